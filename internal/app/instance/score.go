package instance

import (
	"context"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// Score checks labels from any source, and returns them as a partition.
func (in Instance) Score(labels []int32, algorithm string) (*grid.Partition, error) {
	if in.Graph != nil {
		return grid.ScoreGraph(in.Graph, labels, algorithm)
	}
	return grid.Score(in.Grid, labels, algorithm)
}

// ScoreOn is [Instance.Score] on the terms of a solve: its objective, targets, limits,
// pins and bridges, with the bound that takes no search.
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
	var m grid.Map = in.Grid
	if in.Graph != nil {
		m = in.Graph
	}
	opts.Parts = last
	q, err := solve.Compile(ctx, m, opts)
	if err != nil {
		return nil, err
	}
	p := q.Answer(labels, algorithm)
	if err := p.Verify(); err != nil {
		return nil, err
	}
	return p, nil
}
