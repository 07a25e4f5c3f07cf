package solve_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// solved returns a verified partition into so many parts, or fails the test.
func solved(t testing.TB, g *grid.Grid, opts solve.Options) *grid.Partition {
	t.Helper()
	p, err := solve.Solve(t.Context(), g, opts)
	if err == nil {
		err = p.Verify()
	}
	if err != nil {
		t.Fatalf("%d parts: %v%s", opts.Parts, err, describe(g))
	}
	if want := max(opts.Parts, 2); p.Parts() != want {
		t.Fatalf("%d parts, want %d%s", p.Parts(), want, describe(g))
	}
	return p
}

func describe(g *grid.Grid) string {
	if g.Len() > 1000 {
		return ""
	}
	return gridtest.Text(g)
}

func TestSmallGridsMatchEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 1500 {
		rows := 1 + rng.IntN(4)
		g := gridtest.Hostile(t, rng, rows, 1+rng.IntN(13/rows))
		g = punch(t, rng, g, rng.IntN(3)*15)
		for parts := 2; parts <= min(4, g.Len()-g.Blocked()); parts++ {
			p, want := solved(t, g, solve.Options{Parts: parts, Seed: rng.Uint64()}), gridtest.Optimum(g, parts)
			if p.Balance() != want || p.Bound() != want {
				t.Fatalf("%d parts: balance %d and bound %d, want %d%s", parts, p.Balance(), p.Bound(), want, describe(g))
			}
		}
	}
}
