package instance

import (
	"context"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// scoringEffort leaves the solver next to no work beyond its terms and its first bound.
const scoringEffort = 1e-3

// Score checks labels from any source, and returns them as a partition.
func (in Instance) Score(labels []int32, algorithm string) (*grid.Partition, error) {
	if in.Graph != nil {
		return grid.ScoreGraph(in.Graph, labels, algorithm)
	}
	return grid.Score(in.Grid, labels, algorithm)
}

// ScoreOn is [Instance.Score] on the terms of a solve: its objective, targets, limits,
// pins and bridges. The solver works those out, with a bound, and its own labels are dropped.
func (in Instance) ScoreOn(ctx context.Context, opts solve.Options, labels []int32, algorithm string) (*grid.Partition, error) {
	for i, w := range in.Weights() {
		if w != grid.Blocked && labels[i] == 0 {
			return nil, fmt.Errorf("%s is in no part", in.Describe(i))
		}
	}
	last := int(slices.Max(labels))
	if opts.Parts != 0 && opts.Parts != last {
		return nil, fmt.Errorf("the last part in the labels is %d, but in the options it is %d", last, opts.Parts)
	}
	opts.Parts, opts.StartLabels, opts.Effort, opts.Timeout = last, labels, scoringEffort, 0
	solved, err := in.Solve(ctx, opts)
	if err != nil {
		return nil, err
	}
	var p *grid.Partition
	if in.Graph != nil {
		p = grid.NewGraphPartition(in.Graph, labels, last, 0, algorithm)
	} else {
		p = grid.NewPartition(in.Grid, labels, last, 0, algorithm)
	}
	terms := solved.Terms()
	terms.Start = nil
	p = p.WithTerms(terms)
	if err := p.Verify(); err != nil {
		return nil, err
	}
	return p, nil
}
