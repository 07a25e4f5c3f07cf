package solve_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/approx"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/frontier"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestNeverWorseThanApproxAndNeverAFalseBound(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range gridtest.Pick(10, 50, 400) {
		g := gridtest.Hostile(t, rng, 1+rng.IntN(5), 2+rng.IntN(20))
		if i%2 == 0 {
			g = gridtest.Random(t, grid.RandomSpec{Rows: g.Rows() + 2, Cols: g.Cols(), Seed: rng.Uint64(), Max: 20, Heavy: 3})
		}
		p, err := solve.Solve(t.Context(), g, solve.Options{Effort: 0.1})
		if err == nil {
			err = p.Verify()
		}
		if err != nil {
			t.Fatalf("%v%s", err, gridtest.Text(g))
		}
		q, err := approx.Approx(t.Context(), g, grid.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		if p.Balance() < q.Balance() || p.Bound() > q.Bound() {
			t.Fatalf("%d to %d, but approx has %d to %d%s", p.Balance(), p.Bound(), q.Balance(), q.Bound(), gridtest.Text(g))
		}
		if g.Total() > 1e6 {
			continue // too slow to check
		}
		if better, err := frontier.Best(t.Context(), g, p.Bound()+1, g.Total(), grid.Limits{}); err != nil || better != nil {
			t.Fatalf("the bound %d is passed by %v (%v)%s", p.Bound(), better, err, gridtest.Text(g))
		}
	}
}
