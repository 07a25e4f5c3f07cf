package solve_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestPiecesAreJoinedWhereThatMovesLess(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		g := filled(t, 80, 80, ones)
		for _, c := range []struct{ side, gap, moved int }{{20, 0, 1}, {20, 2, 5}, {2, 9, 4}} {
			start := slices.Repeat([]int32{2}, g.Len())
			for i := range start {
				at, far := g.Cell(i), 30+c.gap
				if min(at.Row, at.Col) >= 10 && max(at.Row, at.Col) < 30 || min(at.Row, at.Col) >= far && max(at.Row, at.Col) < far+c.side {
					start[i] = 1
				}
			}
			opts := solve.Options{StartLabels: start, Targets: []float64{400 + float64(c.side*c.side), 5800}, Tolerance: new(0.05), Objective: grid.MinMoved, Effort: 0.1}
			if p := on.solved(t, g, opts); p.Value() != float64(c.moved) || p.ValueBound() != 1 {
				t.Errorf("%+v: moved %v, with the bound %v", c, p.Value(), p.ValueBound())
			}
		}
	})
}

// Part 2 lies between the pieces of part 1, and only the way round its end leaves it whole.
func TestPiecesAreJoinedRoundAnotherPart(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		g := filled(t, 40, 43, ones)
		start := slices.Repeat([]int32{3}, g.Len())
		for i := range start {
			switch at := g.Cell(i); {
			case at.Col >= 15 && at.Col < 28 && at.Row < 26 && (at.Row < 8 || at.Row >= 13 || at.Col >= 20 && at.Col < 23):
				start[i] = 2
			case at.Col >= 5 && at.Col < 38 && at.Row >= 8 && at.Row < 20:
				start[i] = 1
			}
		}
		if p := on.solved(t, g, solve.Options{Parts: 3, StartLabels: start, Min: []float64{1}, Objective: grid.MinMoved, Effort: 0.1}); p.Value() > 30 {
			t.Errorf("moved %v", p.Value())
		}
	})
}

// Half the blocks are empty, so an arm through them would reach far parts for nothing.
func TestLeastChangeDrawsNoArms(t *testing.T) {
	t.Parallel()
	for seed := range uint64(gridtest.Pick(1, 1, 12)) {
		const side = 40
		rng := rand.New(rand.NewPCG(seed, 1))
		before, after, edges := make([]int64, side*side), make([]int64, side*side), gridtest.Blocks(rng, side)
		for v := range before {
			before[v] = rng.Int64N(2) * rng.Int64N(200)
			after[v] = before[v] + before[v]*int64(v%side)/(4*side) // the east grows by a quarter
		}
		opts := solve.Options{Parts: 10, Tolerance: new(0.01)}
		start := divided(t, graphOf(t, before, edges), opts)
		opts.Start, opts.Objective, opts.Effort = start, grid.MinMoved, gridtest.Pick(0.2, 0.5, 1)
		if p := divided(t, graphOf(t, after, edges), opts); p.Cut() > start.Cut()*11/10 || p.Ratio() > 3 {
			t.Errorf("seed %d: moved %v (bound %v), and the cut went from %d to %d", seed, p.Value(), p.ValueBound(), start.Cut(), p.Cut())
		}
	}
}
