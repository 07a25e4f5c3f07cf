package bound

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/cuttest"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestEachBoundOnTheCutIsTrue(t *testing.T) {
	t.Parallel()
	rng, m, met := rand.New(rand.NewPCG(1, 1)), effort.New(t.Context()), map[string]int{}
	for i := range gridtest.Pick(600, 1000, 2500) {
		p := cuttest.Small(rng, 2+i%4)
		if i%100 == 0 {
			p = cuttest.Ask(rng, cuttest.Grid(rng, 4, 4), 2)
		}
		optimum := cuttest.Optimum(p)
		bounds := map[string]int64{"all": Cut(p, m), "pieces": cutByPieces(p, m)}
		if p.Lattice() {
			bounds["perimeters"] = cutByPerimeters(p, cellCounts(p, m), m)
		}
		if p.Rectangle() {
			bounds["corners"] = cutByCorners(p, cellCounts(p, m))
		}
		for name, b := range bounds {
			if b > optimum {
				t.Fatalf("%s gives %d, above the optimum %d: %s", name, b, optimum, cuttest.Describe(p))
			} else if b == optimum && b > 0 {
				met[name]++
			}
		}
	}
	if len(met) != 4 {
		t.Errorf("some bound never met the optimum: %v", met)
	}
}

func evenRectangle(t testing.TB, rows, cols, parts int, tolerance float64) *problem.Problem {
	p := problem.New(problem.FromGrid(gridtest.New(t, rows, cols, slices.Repeat([]int64{7}, rows*cols))), parts, grid.MinCut)
	p.Min, p.Max, _ = problem.Limits{Tolerance: &tolerance}.Resolve(p.Total, 0, p.Share)
	return p
}

func TestCutProvesStraightCuts(t *testing.T) {
	for _, c := range []struct {
		rows, cols, parts int
		tolerance         float64
		want              int64
	}{
		{6, 6, 9, 0, 24}, {9, 9, 9, 0.1, 36}, {60, 60, 36, 0, 600}, {60, 60, 36, 0.03, 600}, {30, 70, 21, 0.01, 320},
		{1000, 1000, 64, 0, 14000}, {1000, 1000, 64, 0.005, 14000}, {1000, 1000, 4, 0.001, 2000},
		{100, 100, 2, 0.1, 100}, {5, 1000, 8, 0.03, 35},
	} {
		if got := Cut(evenRectangle(t, c.rows, c.cols, c.parts, c.tolerance), effort.New(t.Context())); got != c.want {
			t.Errorf("%+v: got %d", c, got)
		}
	}
}

func BenchmarkCut(b *testing.B) {
	g := gridtest.Punch(b, rand.New(rand.NewPCG(1, 1)), gridtest.Uniform(b, 1000, 1000, 1), 1)
	p := problem.New(problem.FromGrid(g), 64, grid.MinCut)
	for b.Loop() {
		Cut(p, effort.New(b.Context()))
	}
}
