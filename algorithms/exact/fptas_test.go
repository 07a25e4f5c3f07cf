package exact_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// checkWithin checks that optimum ≤ bound ≤ (1 + epsilon) × balance, and reports
// whether the program alone fell short of the optimum.
func checkWithin(t *testing.T, g *grid.Grid, epsilon float64, optimum int64) (short bool) {
	t.Helper()
	for _, opts := range bothWays {
		p, err := exact.FPTAS(t.Context(), g, epsilon, opts)
		if err == nil {
			err = p.Verify()
		}
		if err != nil {
			t.Fatalf("epsilon %v, %+v: %v%s", epsilon, opts, err, gridtest.Text(g))
		}
		allowed := new(big.Rat).Mul(new(big.Rat).SetFloat64(epsilon), big.NewRat(p.Balance(), 1))
		if p.Bound() < optimum || big.NewRat(p.Bound()-p.Balance(), 1).Cmp(allowed) > 0 || p.Algorithm() != "fptas" {
			t.Fatalf("epsilon %v, %+v: %s gives %d with bound %d, and the optimum is %d%s",
				epsilon, opts, p.Algorithm(), p.Balance(), p.Bound(), optimum, gridtest.Text(g))
		}
		short = p.Balance() < optimum
	}
	return short
}

func TestFPTASKeepsItsPromise(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 3))
	short := 0
	for _, epsilon := range []float64{math.SmallestNonzeroFloat64, 1e-9, 1e-3, 0.01, 0.1, 0.5, 3, math.MaxFloat64} {
		for range gridtest.Pick(1, 2, 5) {
			for _, shape := range smallShapes {
				if g := gridtest.Hostile(t, rng, shape[0], shape[1]); checkWithin(t, g, epsilon, gridtest.Optimum(g, 2)) {
					short++
				}
			}
		}
	}
	if short == 0 {
		t.Error("every answer was optimal, so scaling was not tested")
	}
}

func TestFPTASReachesWhereSolveDoesNot(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs a large grid")
	}
	t.Parallel()
	g := gridtest.Random(t, grid.RandomSpec{Rows: 7, Cols: 20, Seed: 1, Max: 1e13})
	opts := exact.Options{NoShortcuts: true}
	if _, err := exact.Solve(t.Context(), g, opts); err == nil {
		t.Error("Solve did not refuse")
	}
	if p, err := exact.FPTAS(t.Context(), g, 0.01, opts); err != nil || p.Verify() != nil || p.Ratio() > 1.01 {
		t.Errorf("got %v, %v", p, err)
	}
}

func TestFPTASRefusesABadEpsilon(t *testing.T) {
	t.Parallel()
	for _, epsilon := range []float64{0, -1, math.NaN(), math.Inf(1)} {
		if _, err := exact.FPTAS(t.Context(), gridtest.Uniform(t, 3, 3, 1), epsilon, exact.Options{}); err == nil {
			t.Errorf("%v was accepted", epsilon)
		}
	}
}
