package approx

import (
	"context"
	"iter"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// STN is the paper's algorithm of that name (Section 4.1), for a full rectangle:
// number the cells from the heaviest to the second heaviest, and take the best
// prefix as part 1. It runs in O(N) time. The balance is at least (W − w3)/2
// unless one cell passes W/2, and then that cell stands alone, which is optimal.
//
// A single row or column has no such numbering; it gets its optimal split.
func STN(ctx context.Context, g *grid.Grid, l grid.Limits) (*grid.Partition, error) {
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	j, err := newJob(ctx, g, l, "stn")
	if err != nil {
		return nil, err
	}
	if isLine(g) {
		return j.finish(j.splitLine())
	}
	return j.finish(j.stn())
}

// STNBetween is [STN] along the [STNumbering] from s to t, so s is in part 1 and t in
// part 2. The promise of STN holds only if they are the two heaviest cells.
func STNBetween(ctx context.Context, g *grid.Grid, s, t grid.Cell, l grid.Limits) (*grid.Partition, error) {
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	j, err := newJob(ctx, g, l, "stn")
	if err != nil {
		return nil, err
	}
	if err := checkEnds(g, s, t); err != nil {
		return nil, err
	}
	return j.finish(j.bestPrefix(newSweep(g, s, t).segments(0), 0))
}

// GraphSTN is [STN] for a biconnected graph, in O(nodes + edges) time. For any
// other graph the error names a cut node, or two nodes that no path joins.
func GraphSTN(ctx context.Context, g *grid.Graph, l grid.Limits) (*grid.Partition, error) {
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	meter := effort.New(ctx)
	s, t, err := heaviestTwo(meter, g.Weights())
	if err != nil {
		return nil, err
	}
	return graphSTN(meter, g, s, t, l)
}

// GraphSTNBetween is [STNBetween] for a biconnected graph.
func GraphSTNBetween(ctx context.Context, g *grid.Graph, s, t int, l grid.Limits) (*grid.Partition, error) {
	if err := checkGraphEnds(g, s, t); err != nil {
		return nil, err
	}
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	return graphSTN(effort.New(ctx), g, s, t, l)
}

func graphSTN(meter *effort.Meter, g *grid.Graph, s, t int, l grid.Limits) (*grid.Partition, error) {
	weights := g.Weights()
	order, err := numberGraph(meter, g, s, t, l)
	if err != nil {
		return nil, err
	}
	labels, err := blankLabels(meter, g.Len())
	if err != nil {
		return nil, err
	}
	var sum int64
	for k := 0; k == 0 || improves(weights[order[k]], sum, g.Total()); k++ {
		labels[order[k]], sum = 1, sum+weights[order[k]]
		if err := meter.Step(1); err != nil {
			return nil, err
		}
	}
	return effort.Await(meter, g.Len()+2*g.Edges(), func() *grid.Partition {
		return grid.NewGraphPartition(g, labels, 2, g.Bound(2), "stn")
	})
}

// stn runs STN on a grid of at least two rows and two columns.
func (j job) stn() (split, error) {
	s, t, err := heaviestTwo(j.meter, j.g.Weights())
	if err != nil {
		return split{}, err
	}
	w := newSweep(j.g, j.g.Cell(s), j.g.Cell(t))
	if !w.byColumn() {
		return j.bestPrefix(w.segments(0), 0)
	}
	return j.stnByColumn(w)
}

// improves reports whether the balance rises if a part of weight sum takes the next cell, of
// weight w: whether the rest would still outweigh the part as it is now. Taking
// cells until it fails is steps 4 to 9 of STN. It always fails for the last cell.
func improves(w, sum, total int64) bool { return total-sum-w > sum }

// bestPrefix takes as part 1 the most balanced prefix of an order of the cells.
// Any that the order leaves out are in part 1 already, and weigh sum.
func (j job) bestPrefix(order iter.Seq[segment], sum int64) (split, error) {
	weights, total := j.g.Weights(), j.g.Total()
	cells := 0
	for s := range order {
		for ; s.count > 0 && (improves(weights[s.start], sum, total) || cells == 0); s.count-- {
			cells, sum, s.start = cells+1, sum+weights[s.start], s.start+s.step
			if err := j.meter.Step(1); err != nil {
				return split{}, err
			}
		}
		if s.count > 0 {
			break
		}
	}
	assign := func(labels []int32) error { return j.assignPrefix(labels, order, cells) }
	return split{min(sum, total-sum), total, assign, "stn"}, nil
}

func (j job) assignPrefix(labels []int32, order iter.Seq[segment], cells int) error {
	for s := range order {
		for k := range min(s.count, cells) {
			labels[s.start+k*s.step] = 1
			if err := j.meter.Step(1); err != nil {
				return err
			}
		}
		if cells -= s.count; cells <= 0 {
			break
		}
	}
	return nil
}

// heaviestTwo returns the places of the two largest weights. Among equals it
// takes the first for s and the last for t, since ends far apart give a short cut.
func heaviestTwo(meter *effort.Meter, weights []int64) (s, t int, err error) {
	first, second := weights[0], int64(-1)
	for start := 1; start < len(weights); start += effort.Interval {
		for k, w := range weights[start:min(start+effort.Interval, len(weights))] {
			switch {
			case w < second:
			case w > first:
				s, t, first, second = start+k, s, w, first
			default:
				t, second = start+k, w
			}
		}
		if err := meter.Step(effort.Interval); err != nil {
			return 0, 0, err
		}
	}
	return s, t, nil
}
