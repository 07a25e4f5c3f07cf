package spreading

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/cuttest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// skeletonBound tries any number of hubs, however unsuitable, and any least cost.
func skeletonBound(rng *rand.Rand, p *problem.Problem, work int64) (bound int64) {
	cost, hubs := cuttest.SomeCost(rng, p.Graph), 1+p.Free>>rng.IntN(5)
	s := fiber.Start(1, func(f *fiber.Fiber) {
		spreadOnSkeleton(f, p, cost, hubs, 1<<30, func(edges int64) { bound = max(bound, edges*cost) })
	})
	defer s.Close()
	s.Resume(work)
	return bound
}

func TestSkeletonBoundIsTrue(t *testing.T) {
	rng, met := rand.New(rand.NewPCG(1, 1)), 0
	for i := range gridtest.Pick(200, 600, 30_000) {
		p := cuttest.Small(rng, 2+i%4)
		if b := skeletonBound(rng, p, 1e4); b > 0 {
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

func TestSkeletonBoundIsBelowPlantedCuts(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for range gridtest.Pick(10, 50, 3000) {
		p, cut := cuttest.Planted(rng)
		if b := skeletonBound(rng, p, 1e5); b > cut {
			t.Fatalf("%d is above a cut of %d: %s", b, cut, cuttest.Describe(p))
		}
	}
}
