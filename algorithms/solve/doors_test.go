package solve_test

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// Without the search by doors, each of these is left with a gap.
func TestMazesWithLoopsAreSolvedToTheirBound(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for _, c := range []struct {
		seed        uint64
		side, parts int
	}{{1, 101, 16}, {6, 201, 32}}[:gridtest.Pick(1, 1, 2)] {
		g := floorPlan(t, rand.New(rand.NewPCG(c.seed, 1)), c.side, 2, 1)
		p, err := solve.Solve(t.Context(), g, solve.Options{Parts: c.parts})
		if err != nil {
			t.Fatal(err)
		}
		if err := p.Verify(); err != nil || !p.Optimal() {
			t.Errorf("%+v: balance %d, bound %d, error %v", c, p.Balance(), p.Bound(), err)
		}
	}
}

func TestMazesCanBeCancelledAnywhere(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	g := floorPlan(t, rand.New(rand.NewPCG(1, 1)), 41, 6, 1)
	gridtest.CancelEverywhere(t, func(ctx context.Context) error {
		_, err := solve.Solve(ctx, g, solve.Options{Parts: 8, Effort: gridtest.Pick(0.02, 0.02, 0.1)})
		return err
	})
}
