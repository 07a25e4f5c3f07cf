package frontier

import (
	"context"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A layer holds, for each state after k cells, the weights within its window
// that the top part can have.
type layer struct {
	k      int
	window window
	data   []uint64
}

// sets is a way to store layers. Their memory arrives uncleared.
type sets interface {
	// start fills the layer after the first column.
	start(dst layer, starts []start)
	// advance fills dst from the layer before it.
	advance(ctx context.Context, threads int, dst, src layer, st *step) error
	// first returns the state's first weight on the way from one weight to
	// another, which may be lower. Both are included.
	first(l layer, state uint32, from, to int64) (weight int64, ok bool)
}

// A point is a state in layer k with one of its weights.
type point struct {
	k      int
	state  uint32
	weight int64
}

// A mark is a layer that is kept, on a stack of which free is the rest.
type mark struct {
	layer
	free []uint64
}

// A solver carries out a plan.
type solver struct {
	*plan
	*automaton
	ctx     context.Context
	threads int
	meter   meter
	working [2][]uint64
	moves   []move // of each cell, as the trace finds them
}

func (pl *plan) run(ctx context.Context, sch schedule, l grid.Limits) ([]int32, error) {
	s := &solver{plan: pl, ctx: ctx, threads: run.Threads(l), moves: make([]move, pl.cells)}
	s.meter = meter{report: l.Progress, total: pl.walk + (pl.sweepWork()-pl.walk)*float64(len(sch.strides))}
	free, release, err := allocate(int64(sch.words))
	if err != nil {
		return nil, err
	}
	defer release()
	if s.automaton, err = compile(ctx, pl.m, s.threads); err != nil {
		return nil, err
	}
	largest := int(slices.Max(pl.words))
	s.working[0], s.working[1], free = free[:largest], free[largest:2*largest], free[2*largest:]

	base := s.push(pl.m, pl.windows[pl.m], free)
	s.sets.start(base.layer, s.starts)
	marks, last, err := s.sweep(base, pl.stop, sch.strides[0], func(k int) window { return pl.windows[k] })
	if err != nil {
		return nil, err
	}
	end, found, err := s.bestEnding(last)
	if err == nil && found {
		end, err = s.trace(marks, end, sch.strides[1:])
	}
	if err != nil {
		return nil, err
	}
	s.meter.finish()
	if !found {
		return nil, nil
	}
	return s.labels(end.state), nil
}

func (s *solver) push(k int, w window, free []uint64) mark {
	words := int(s.words[k])
	return mark{layer{k, w, free[:words]}, free[words:]}
}

// sweep computes the layers after from, up to stop, which it returns. It also
// returns from and a mark every stride layers, short of the plan's last layer.
func (s *solver) sweep(from mark, stop, stride int, windowAt func(k int) window) ([]mark, layer, error) {
	marks, src := []mark{from}, from.layer
	for k := from.k + 1; k <= stop; k++ {
		dst := layer{k, windowAt(k), s.working[k%2]}
		if (k-from.k)%stride == 0 && k < s.stop {
			marks = append(marks, s.push(k, dst.window, marks[len(marks)-1].free))
			dst = marks[len(marks)-1].layer
		}
		if err := s.sets.advance(s.ctx, s.threads, dst, src, &s.steps[src.k%s.m]); err != nil {
			return nil, src, err
		}
		s.meter.add(s.work[k])
		src = dst
	}
	return marks, src, nil
}

// trace records the moves that lead from the first mark to end, and returns the
// point at which they begin.
func (s *solver) trace(marks []mark, end point, strides []int) (_ point, err error) {
	for _, from := range slices.Backward(marks) {
		if len(strides) == 0 {
			end, err = s.pathTo(from.layer, end)
		} else {
			var closer []mark
			stop := from.k + max(end.k-from.k-1, 0)/strides[0]*strides[0]
			closer, _, err = s.sweep(from, stop, strides[0], func(k int) window { return s.towards(k, end) })
			if err == nil {
				end, err = s.trace(closer, end, strides[1:])
			}
		}
		if err != nil {
			break
		}
	}
	return end, err
}

// labels plays the moves from the start that has this state.
func (s *solver) labels(state uint32) []int32 {
	begin := s.starts[slices.IndexFunc(s.starts, func(b start) bool { return b.state == state })]
	for row := begin.first; row < begin.last; row++ {
		s.moves[row] = joinOther
	}
	labels, top := make([]int32, s.cells), int32(1)
	for k, how := range s.moves {
		if how == swapTop {
			top = 3 - top
		}
		if labels[s.index(k)] = top; how == joinOther {
			labels[s.index(k)] = 3 - top
		}
	}
	return labels
}
