package exact_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

var bothWays = []exact.Options{{}, {NoShortcuts: true}}

func checkOptimal(t *testing.T, g *grid.Grid, want int64) {
	t.Helper()
	for _, opts := range bothWays {
		p, err := exact.Solve(t.Context(), g, opts)
		if err == nil {
			err = p.Verify()
		}
		if err != nil {
			t.Fatalf("%+v: %v%s", opts, err, gridtest.Text(g))
		}
		if p.Balance() != want || p.Bound() != want || p.Algorithm() != "exact" {
			t.Fatalf("%+v: %s gives %d with bound %d, want %d%s", opts, p.Algorithm(), p.Balance(), p.Bound(), want, gridtest.Text(g))
		}
	}
}

var smallShapes = [][2]int{{1, 2}, {1, 9}, {7, 1}, {2, 2}, {2, 7}, {6, 2}, {3, 3}, {3, 4}, {5, 3}, {3, 6}, {4, 4}, {4, 5}}

func TestSolveMatchesEnumeration(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for range gridtest.Pick(3, 10, 30) {
		for _, shape := range smallShapes {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			checkOptimal(t, g, gridtest.Optimum(g, 2))
		}
	}
}

func TestHeavyCellsInEveryPosition(t *testing.T) {
	if testing.Short() {
		t.Skip("it solves every placing of three cells")
	}
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	const rows, cols = 3, 4
	for a := range rows * cols {
		for b := range a + 1 {
			for c := range b + 1 { // where they coincide, one cell dominates
				weights := make([]int64, rows*cols)
				for i := range weights {
					weights[i] = rng.Int64N(40)
				}
				for _, i := range []int{a, b, c} {
					weights[i] += 200 + rng.Int64N(100)
				}
				g := gridtest.New(t, rows, cols, weights)
				checkOptimal(t, g, gridtest.Optimum(g, 2))
				checkWithin(t, g, 0.2, gridtest.Optimum(g, 2))
			}
		}
	}
}

func TestTurningAGridChangesNoOptimum(t *testing.T) {
	t.Parallel()
	for seed, shape := range [][2]int{{5, 5}, {6, 9}, {7, 7}, {4, 40}, {8, 8}, {11, 11}}[:gridtest.Pick(4, 6, 6)] {
		g := gridtest.Random(t, grid.RandomSpec{Rows: shape[0], Cols: shape[1], Seed: uint64(seed), Max: 20, Heavy: 3})
		p, err := exact.Solve(t.Context(), g, exact.Options{NoShortcuts: true})
		if err != nil {
			t.Fatal(err)
		}
		checkOptimal(t, gridtest.Mirror(t, g), p.Balance())
		checkOptimal(t, gridtest.Mirror(t, g.Transpose()), p.Balance())
	}
}

func TestShortcutsAnswerOnWideGrids(t *testing.T) {
	t.Parallel()
	g := gridtest.Uniform(t, 200, 300, 1)
	p, err := exact.Solve(t.Context(), g, exact.Options{})
	if err != nil || p.Verify() != nil || p.Balance() != g.Total()/2 {
		t.Errorf("Solve: got %v, %v", p, err)
	}
	g = gridtest.Random(t, grid.RandomSpec{Rows: 60, Cols: 50, Seed: 1, Max: 1e12})
	p, err = exact.FPTAS(t.Context(), g, 1e-3, exact.Options{})
	if err != nil || p.Verify() != nil || p.Ratio() > 1+1e-3 {
		t.Errorf("FPTAS: got %v, %v", p, err)
	}
}

func TestLongThinGridsNeedNoProgram(t *testing.T) {
	t.Parallel()
	for _, shape := range [][2]int{{1, 20_000}, {10_000, 2}} {
		g := gridtest.Random(t, grid.RandomSpec{Rows: shape[0], Cols: shape[1], Seed: 1, Max: 1e11})
		p, err := exact.Solve(t.Context(), g, exact.Options{})
		if err != nil {
			t.Fatal(err)
		}
		checkOptimal(t, g, p.Balance())
	}
}

func TestDecimalsKeepTheirScale(t *testing.T) {
	t.Parallel()
	var b grid.Builder
	for i := range 12 {
		if err := b.AddFloat(float64(i*i) + 0.125); err != nil {
			t.Fatal(err)
		}
	}
	g, _, err := b.Build(3, 4)
	if err != nil {
		t.Fatal(err)
	}
	if p, err := exact.FPTAS(t.Context(), g, 0.1, exact.Options{NoShortcuts: true}); err != nil || p.Grid() != g {
		t.Errorf("got %v, %v, want a partition of the caller's grid", p, err)
	}
}

func TestReferenceCases(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"cases/bipartition.jsonl", "cases/hard.jsonl"} {
		for _, c := range gridtest.Cases(t, name) {
			checkOptimal(t, c.Grid, c.Optimum)
			checkWithin(t, c.Grid, 0.05, c.Optimum)
		}
	}
}
