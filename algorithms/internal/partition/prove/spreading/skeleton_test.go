package spreading

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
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

// The best cut is the one edge to a heavy leaf, which few skeletons hold.
func TestSkeletonAnswersForWhatHangsFromIt(t *testing.T) {
	const side = 10
	rng := rand.New(rand.NewPCG(3, 1))
	edges := [][2]int32{{side*side/2 + side/2, side * side}}
	for v := range int32(side * side) {
		edges = append(edges, [2]int32{v, (v + 1) % (side * side)}, [2]int32{v, (v + side) % (side * side)})
	}
	weights := append(slices.Repeat([]int64{1}, side*side), side*side)
	p := problem.New(cuttest.FromEdges(weights, edges, func() int64 { return 1 }), 2, grid.MinCut)
	p.Max = []int64{0, side * side, side * side}
	for range 10 {
		if b := skeletonBound(rng, p, 1e5); b > 1 {
			t.Fatalf("got %d, and the optimum is 1", b)
		}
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
