package exhaust_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/exhaust"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestMatchesPlainEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	gridtest.SmallMaps(t, rng, 2000, func(g *grid.Grid, parts int, optimum int64) {
		least := 1 + rng.Int64N(optimum+1)
		labels, proved := exhaust.Best(g.Cols(), g.Weights(), parts, least, g.Bound(parts), effort.New(t.Context()))
		if !proved || (labels == nil) != (least > optimum) {
			t.Fatalf("%d parts from %d: labels %v, proved %v, optimum %d%s", parts, least, labels, proved, optimum, gridtest.Text(g))
		}
		if labels == nil {
			return
		}
		if p, err := grid.Score(g, labels, ""); err != nil || p.Parts() != parts || p.Balance() != optimum {
			t.Fatalf("%d parts: labels %v (%v), optimum %d%s", parts, labels, err, optimum, gridtest.Text(g))
		}
	})
}

func TestTakesAFullWordOfCells(t *testing.T) {
	g := gridtest.New(t, 8, 8, slices.Repeat([]int64{1}, exhaust.MaxCells))
	labels, proved := exhaust.Best(8, g.Weights(), 4, 16, 16, effort.New(t.Context()))
	if p, err := grid.Score(g, labels, ""); err != nil || !proved || p.Balance() != 16 {
		t.Errorf("labels %v (%v), proved %v", labels, err, proved)
	}
}

func TestNothingIsProvedWhenWorkRunsOut(t *testing.T) {
	g := gridtest.Random(t, grid.RandomSpec{Rows: 8, Cols: 8, Max: 1e13})
	meter := effort.New(t.Context())
	meter.Within(1000, func() {
		if _, proved := exhaust.Best(8, g.Weights(), 2, 1, g.Bound(2), meter); proved {
			t.Error("it claims a proof")
		}
	})
}
