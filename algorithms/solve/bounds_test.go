package solve_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// unenumerated solves a puzzle as a large map would be, with work that may run out at any point.
// It returns nil if there is no answer, and fails the test if an answer or a refutation is false.
func (z *puzzle) unenumerated(t *testing.T, rng *rand.Rand, feasible bool) *grid.Partition {
	t.Helper()
	var m grid.Map = z.graph
	if z.grid != nil {
		m = z.grid
	}
	work := rng.Int64N(1 << (6 + rng.IntN(12)))
	p, err := solve.DivideUnenumerated(t.Context(), m, z.opts, work)
	if errors.Is(err, grid.ErrNotFound) || errors.Is(err, grid.ErrInfeasible) && !feasible {
		return nil
	}
	if err == nil {
		err = p.Verify()
	}
	if err != nil || !feasible || !z.keepsAll(p.Labels()) {
		t.Fatalf("with the work %d: %v; feasible is %v\n%v", work, err, feasible, z)
	}
	return p
}

func TestBoundsHoldWithoutEnumeration(t *testing.T) {
	t.Parallel()
	rng, answered, count := rand.New(rand.NewPCG(7, 7)), 0, gridtest.Pick(60, 200, 5000)
	for range count {
		z := drawAims(t, rng, 3+rng.IntN(8))
		want, feasible := z.optimum()
		if p := z.unenumerated(t, rng, feasible); p != nil {
			answered++
			best := want.value(z.opts.Objective)
			if value, bound := p.ExactValue(); best.Cmp(value)*best.Cmp(bound) > 0 {
				t.Fatalf("%v is not between the value %v and the bound %v\n%v", best, value, bound, z)
			}
		}
	}
	if answered < count/6 {
		t.Errorf("only %d of the questions had an answer", answered)
	}
}

func TestDistanceBoundsHoldWhenWorkRunsOut(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(8, 8))
	for range gridtest.Pick(30, 75, 2000) {
		z, best := drawDistance(t, rng, 3+rng.IntN(8)), math.Inf(1)
		z.eachAnswer(func(labels []int32) { best = min(best, z.distance(labels)) })
		if p := z.unenumerated(t, rng, !math.IsInf(best, 1)); p != nil {
			_, exact := p.ExactValue()
			if bound, _ := exact.Float64(); bound > best+z.rounding() {
				t.Fatalf("the bound %v is above %v\n%v", bound, best, z)
			}
		}
	}
}
