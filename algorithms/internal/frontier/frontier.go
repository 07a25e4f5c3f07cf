// Package frontier finds and counts the connected bipartitions of a full grid
// with a dynamic program that places one cell at a time.
//
// It replaces Section 5 of Wu's paper, which places a column at a time. For a
// short side of m cells there are O(3^m / m^1.5) states, each with at most two
// successors, and each state holds the set of weights that one part can have.
package frontier

import (
	"context"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A Cost is what a call of [Best] would take. It is the same on every machine.
type Cost struct {
	// Bytes is a memory budget that is enough.
	Bytes float64
	// Work is counted in 64-bit words of a bitset. One core does about 10^9 a second.
	Work float64
}

// plannedCells is the largest grid whose cost is worked out cell by cell.
const plannedCells = 100_000

// Estimate returns the cost of [Best], in well under a millisecond for hundreds
// of ordinary cells and in tens of milliseconds at worst. It is infinite for a
// grid that Best does not take.
func Estimate(g *grid.Grid, atLeast, atMost int64) Cost {
	s, balance := stripOf(g), balanceRange(g, atLeast, atMost)
	switch {
	case run.Rectangle(g) != nil:
		return Cost{math.Inf(1), math.Inf(1)}
	case balance.lo > balance.hi:
		return Cost{}
	case s.m <= 2:
		return Cost{Bytes: 4 * float64(g.Len()), Work: 16 * float64(g.Len())}
	case s.m > MaxWidth || g.Len() > plannedCells:
		return roughCost(s, balance)
	}
	if plans := newProblem(context.Background(), s, balance).plans(); len(plans) > 0 {
		return plans[0].cost()
	}
	return Cost{}
}

func balanceRange(g *grid.Grid, atLeast, atMost int64) span {
	return span{max(atLeast, 0), min(atMost, g.Total()/2)}
}

// Best returns the labels of the best connected bipartition whose balance is
// from atLeast to atMost, or nil if there is none. The first cell is in part 1.
// A narrow range is quicker. The limits never change the answer.
//
// The grid must be a full rectangle. Work that does not fit the memory budget is
// refused, before it starts, with [grid.ErrTooLarge].
func Best(ctx context.Context, g *grid.Grid, atLeast, atMost int64, l grid.Limits) ([]int32, error) {
	labels, _, err := BestWithMethod(ctx, g, atLeast, atMost, l)
	return labels, err
}

// BestWithMethod is [Best], and says what ran. The method is "windows" if the ranges of
// weights alone left nothing to search.
func BestWithMethod(ctx context.Context, g *grid.Grid, atLeast, atMost int64, l grid.Limits) ([]int32, grid.Method, error) {
	method := grid.Method{Name: "windows"}
	if err := run.Rectangle(g); err != nil {
		return nil, method, err
	}
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	s, balance := stripOf(g), balanceRange(g, atLeast, atMost)
	if err := run.Err(ctx); err != nil || balance.lo > balance.hi {
		return nil, method, err
	}
	if s.m <= 2 || s.m > MaxWidth || g.Len() > plannedCells {
		if err := Reserve(l, s.m, Estimate(g, atLeast, atMost).Bytes); err != nil {
			return nil, method, err
		}
	}
	if s.m <= 2 {
		labels, err := bestArc(ctx, s, balance)
		return labels, grid.Method{Name: "arc"}, err
	}
	plans, err := makePlans(ctx, s, balance)
	if len(plans) == 0 {
		return nil, method, err
	}
	least := math.Inf(1)
	for _, pl := range plans {
		if least = min(least, pl.cost().Bytes); run.Reserve(l, least) == nil {
			sch := pl.schedule(run.Memory(l))
			labels, err := pl.run(sch, l)
			return labels, pl.method(sch), err
		}
	}
	return nil, method, run.Reserve(l, least)
}

// makePlans does not wait for its own work once ctx ends: for millions of cells,
// merely taking the memory for a table can last longer than a cancelled call may.
func makePlans(ctx context.Context, s strip, balance span) ([]*plan, error) {
	plans, _ := run.Race(ctx, func() []*plan { return newProblem(ctx, s, balance).plans() })
	if err := run.Err(ctx); err != nil {
		return nil, err
	}
	return plans, nil
}
