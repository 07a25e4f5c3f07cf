// Package approx splits a grid in two connected parts in linear time, within 5/4
// of the best balance. It follows Section 4 and the erratum of B. Y. Wu,
// "Algorithms for the minimum non-separating path and the balanced connected
// bipartition problems on grid graphs" (J. Comb. Optim. 26, 2013).
//
// The arguments, and each departure from the paper, are in docs/approximation.md.
// Below, N is the number of cells, W the total weight, and w1 ≥ w2 ≥ w3 the three
// largest weights. A cell is heavy if it weighs more than W/5.
package approx

import (
	"context"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// Working memory for each cell, in bytes.
const (
	labelBytes      = 4
	threeHeavyBytes = 16
)

// Approx returns a bipartition of a full rectangle whose bound is at most 5/4 of
// its balance, in O(N) time. With one or two rows or columns it is optimal.
// Otherwise it is the result of [STN] or, where exactly three cells are heavy,
// the better of that and [ThreeHeavy] by the method of the erratum.
func Approx(ctx context.Context, g *grid.Grid, l grid.Limits) (*grid.Partition, error) {
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	j, err := newJob(ctx, g, l, "approx")
	if err != nil {
		return nil, err
	}
	heavy, err := effort.Await(j.meter, g.Len(), g.Heavy)
	switch {
	case err != nil:
		return nil, err
	case j.thin():
		return j.finish(j.splitThin())
	case len(heavy) != 3:
		return j.finish(j.stn())
	}
	if err := run.Reserve(l, threeHeavyBytes*float64(g.Len())); err != nil {
		return nil, err
	}
	return j.finish(j.betterOfBoth([3]grid.Cell(heavy)))
}

func (j job) betterOfBoth(heavy [3]grid.Cell) (split, error) {
	first, err := j.byErratum(heavy)
	if err != nil {
		return split{}, err
	}
	second, err := j.stn()
	if second.upperBound = first.upperBound; err != nil || second.balance > first.balance {
		return second, err
	}
	return first, nil
}

// A job is one call on a grid.
type job struct {
	g         *grid.Grid
	meter     *effort.Meter
	algorithm string
}

func newJob(ctx context.Context, g *grid.Grid, l grid.Limits, algorithm string) (job, error) {
	j := job{g, effort.New(ctx), algorithm}
	if err := run.Rectangle(g); err != nil {
		return j, err
	}
	if err := run.Reserve(l, labelBytes*float64(g.Len())); err != nil {
		return j, err
	}
	return j, j.meter.Check()
}

func (j job) thin() bool { return min(j.g.Rows(), j.g.Cols()) <= 2 }

// blankLabels puts n cells in part 2.
func blankLabels(meter *effort.Meter, n int) ([]int32, error) {
	labels := make([]int32, n)
	return labels, fill(meter, labels, 2)
}

func fill(meter *effort.Meter, labels []int32, label int32) error {
	for chunk := range slices.Chunk(labels, effort.Interval) {
		for i := range chunk {
			chunk[i] = label
		}
		if err := meter.Step(len(chunk)); err != nil {
			return err
		}
	}
	return nil
}

// A split is a bipartition whose labels are not yet written.
type split struct {
	balance    int64
	upperBound int64                      // no balance is higher
	assign     func(labels []int32) error // given labels of 2, writes those of part 1
	method     string                     // for [grid.Method]
}

// assigner returns the function that labels a part 1 of cell(0) to cell(n-1).
func (j job) assigner(n int, cell func(k int) int) func([]int32) error {
	return func(labels []int32) error {
		for k := range n {
			labels[cell(k)] = 1
			if err := j.meter.Step(1); err != nil {
				return err
			}
		}
		return nil
	}
}

// finish makes the partition, or passes on the error that came in its place. The
// bound is the lower of the split's own and what the weights alone allow.
func (j job) finish(s split, err error) (*grid.Partition, error) {
	if err != nil {
		return nil, err
	}
	labels, err := blankLabels(j.meter, j.g.Len())
	if err != nil {
		return nil, err
	}
	if err := s.assign(labels); err != nil {
		return nil, err
	}
	return effort.Await(j.meter, len(labels), func() *grid.Partition {
		bound := s.upperBound
		if bound > s.balance {
			bound = min(bound, j.g.Bound(2))
		}
		return grid.NewPartition(j.g, labels, 2, bound, j.algorithm).WithMethod(grid.Method{Name: s.method})
	})
}
