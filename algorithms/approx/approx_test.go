package approx

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

var effort = flag.Int("effort", 1, "multiplies the number of random cases")

var smallShapes = [][2]int{{1, 2}, {1, 7}, {6, 1}, {2, 2}, {2, 3}, {2, 7}, {6, 2}, {3, 3}, {3, 4}, {5, 3}, {4, 4}, {4, 5}}

// checkPromises runs every algorithm that applies to g, whose optimum is given,
// or is negative if it is not known.
func checkPromises(t *testing.T, g *grid.Grid, optimum int64) {
	t.Helper()
	fail := func(p *grid.Partition, fault any) {
		t.Helper()
		t.Fatalf("%s: %v (balance %d, bound %d, optimum %d)%s", p.Algorithm(), fault, p.Balance(), p.Bound(), optimum, gridtest.Text(g))
	}
	valid := func(p *grid.Partition, err error) *grid.Partition {
		t.Helper()
		if err != nil {
			t.Fatalf("%v%s", err, gridtest.Text(g))
		}
		if err := p.Verify(); err != nil {
			fail(p, err)
		}
		if p.Bound() < optimum {
			fail(p, "false bound")
		}
		return p
	}
	stn := valid(STN(t.Context(), g, grid.Limits{}))
	if isLine(g) && !stn.Optimal() || !isLine(g) && !meetsLemma12(stn, g.Weights()) {
		fail(stn, "below its promise")
	}
	results := []*grid.Partition{valid(Approx(t.Context(), g, grid.Limits{}))}
	if results[0].Balance() < stn.Balance() {
		fail(results[0], "worse than STN")
	}
	if len(g.Heavy()) == 3 {
		byNSC := valid(ThreeHeavy(t.Context(), g, NSC, grid.Limits{}))
		if 5*optimum < 2*g.Total() && !byNSC.Optimal() && optimum >= 0 {
			fail(byNSC, "the lightest connector is above W/2, so it should be optimal")
		}
		results = append(results, byNSC, valid(ThreeHeavy(t.Context(), g, Erratum, grid.Limits{})))
	}
	for _, p := range results {
		if 4*p.Bound() > 5*p.Balance() {
			fail(p, "not within 5/4 of its bound")
		}
		if min(g.Rows(), g.Cols()) <= 2 && !p.Optimal() {
			fail(p, "not optimal on a thin grid")
		}
	}
}

func meetsLemma12(p *grid.Partition, weights []int64) bool {
	sorted := append(slices.Clone(weights), 0)
	slices.Sort(sorted)
	slices.Reverse(sorted)
	total := p.Weights()[0] + p.Weights()[1]
	if 2*sorted[0] >= total {
		return p.Balance() == total-sorted[0] && p.Optimal()
	}
	return 2*p.Balance() >= total-sorted[2]
}

func TestPromisesOnHostileGrids(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, shape := range smallShapes {
		for range 500 * *effort {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			checkPromises(t, g, gridtest.Optimum(g, 2))
		}
	}
}

// threeHeavyAt returns a grid whose heavy cells are at the given places. Often the
// other weight sits in a few cells, or beside the heavy ones, where it blocks connectors.
func threeHeavyAt(t *testing.T, rng *rand.Rand, rows, cols int, places [3]int) *grid.Grid {
	const total = 10000
	weights, left := make([]int64, rows*cols), int64(total)
	spread := []int64{1, 100, 700, 1333}[rng.IntN(4)]
	for _, i := range places {
		weights[i] = total/5 + 1 + rng.Int64N(spread)
		left -= weights[i]
	}
	lump, near := []int64{30, 300, 2000}[rng.IntN(3)], rng.IntN(2) == 0
	for left > 0 {
		i := rng.IntN(len(weights))
		if near && rng.IntN(20) > 0 {
			i = places[rng.IntN(3)] + []int{-cols, -1, 1, cols}[rng.IntN(4)]
		}
		if i >= 0 && i < len(weights) && weights[i] < total/5 {
			w := min(1+rng.Int64N(lump), left, total/5-weights[i])
			weights[i], left = weights[i]+w, left-w
		}
	}
	return gridtest.New(t, rows, cols, weights)
}

func eachTriple(n int, visit func(places [3]int)) {
	for a := range n {
		for b := range a {
			for c := range b {
				visit([3]int{a, b, c})
			}
		}
	}
}

func TestThreeHeavyCellsInEveryPosition(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, shape := range [][2]int{{1, 6}, {2, 4}, {3, 3}, {3, 4}, {4, 3}, {3, 5}, {4, 4}, {5, 4}} {
		eachTriple(shape[0]*shape[1], func(places [3]int) {
			for range 4 * *effort {
				g := threeHeavyAt(t, rng, shape[0], shape[1], places)
				checkPromises(t, g, gridtest.Optimum(g, 2))
			}
		})
	}
}

func TestReferenceCases(t *testing.T) {
	for _, name := range []string{"cases/bipartition.jsonl", "cases/hard.jsonl"} {
		for _, c := range gridtest.Cases(t, name) {
			checkPromises(t, c.Grid, c.Optimum)
		}
	}
}
