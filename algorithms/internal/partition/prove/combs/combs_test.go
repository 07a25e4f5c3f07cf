package combs

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/cuttest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func bound(p *problem.Problem, cost int64) (bound int64) {
	fiber.Start(1, func(f *fiber.Fiber) { Search(f, p, cost, func(edges int64) { bound = edges * cost }) }).Resume(math.MaxInt64)
	return bound
}

func TestBoundIsTrue(t *testing.T) {
	rng, met := rand.New(rand.NewPCG(1, 1)), 0
	for i := range gridtest.Pick(500, 2500, 100_000) {
		p := cuttest.Small(rng, 2+i%5)
		if b := bound(p, cuttest.SomeCost(rng, p.Graph)); b > 0 {
			if optimum := cuttest.Optimum(p); b > optimum {
				t.Fatalf("%d is above the optimum %d: %s", b, optimum, cuttest.Describe(p))
			} else if b == optimum {
				met++
			}
		}
	}
	if met == 0 && !testing.Short() {
		t.Error("the bound never met the optimum")
	}
}

func TestBoundIsBelowPlantedCuts(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for range gridtest.Pick(50, 300, 20_000) {
		p, cut := cuttest.Planted(rng)
		if b := bound(p, cuttest.SomeCost(rng, p.Graph)); b > cut {
			t.Fatalf("%d is above a cut of %d: %s", b, cut, cuttest.Describe(p))
		}
	}
}

func TestBoundOnOpenGround(t *testing.T) {
	const side, parts, optimum = 240, 64, 14 * 240
	p := problem.New(problem.FromGrid(gridtest.New(t, side, side, slices.Repeat([]int64{1}, side*side))), parts, grid.MinCut)
	p.Max = slices.Repeat([]int64{side * side / parts}, parts+1)
	if b := bound(p, 1); b > optimum || b < optimum/6 {
		t.Errorf("got %d, and the optimum is %d", b, optimum)
	}
}
