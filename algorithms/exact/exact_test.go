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
	rng := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		for _, shape := range smallShapes {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			checkOptimal(t, g, gridtest.Optimum(g, 2))
		}
	}
}

func TestReferenceCases(t *testing.T) {
	for _, name := range []string{"cases/bipartition.jsonl", "cases/hard.jsonl"} {
		for _, c := range gridtest.Cases(t, name) {
			checkOptimal(t, c.Grid, c.Optimum)
		}
	}
}
