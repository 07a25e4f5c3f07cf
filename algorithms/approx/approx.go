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
	"errors"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/poll"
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
	if j.thin() {
		return j.splitThin()
	}
	heavy := g.Heavy()
	if len(heavy) != 3 {
		return j.stn(g.Total())
	}
	if err := run.Reserve(l, threeHeavyBytes*float64(g.Len())); err != nil {
		return nil, err
	}
	first, err := j.byErratum([3]grid.Cell(heavy))
	if err != nil || first.Optimal() {
		return first, err
	}
	second, err := j.stn(first.Bound())
	if errors.Is(err, grid.ErrTimeout) || err == nil && second.Balance() <= first.Balance() {
		return first, nil
	}
	return second, err
}

// A job is one call on a grid.
type job struct {
	g         *grid.Grid
	poll      *poll.Poller
	algorithm string
}

func newJob(ctx context.Context, g *grid.Grid, l grid.Limits, algorithm string) (job, error) {
	j := job{g, poll.New(ctx), algorithm}
	if err := run.Rectangle(g); err != nil {
		return j, err
	}
	if err := run.Reserve(l, labelBytes*float64(g.Len())); err != nil {
		return j, err
	}
	return j, j.poll.Now()
}

func (j job) thin() bool { return min(j.g.Rows(), j.g.Cols()) <= 2 }

// blankLabels puts n cells in part 2.
func blankLabels(p *poll.Poller, n int) ([]int32, error) {
	labels := make([]int32, n)
	for start := 0; start < n; start += poll.Interval {
		chunk := labels[start:min(start+poll.Interval, n)]
		for i := range chunk {
			chunk[i] = 2
		}
		if err := p.Step(len(chunk)); err != nil {
			return nil, err
		}
	}
	return labels, nil
}

// finish makes the partition. Its bound is the lower of ceiling, which the
// caller has proved, and what the weights alone allow.
func (j job) finish(labels []int32, ceiling int64) (*grid.Partition, error) {
	if err := j.poll.Now(); err != nil {
		return nil, err
	}
	bound := min(ceiling, j.g.Bound(2))
	if err := j.poll.Now(); err != nil {
		return nil, err
	}
	return grid.NewPartition(j.g, labels, 2, bound, j.algorithm), nil
}
