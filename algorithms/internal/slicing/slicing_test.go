package slicing_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/slicing"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func slicer(t *testing.T, g *grid.Grid) *slicing.Slicer {
	meter := effort.New(t.Context())
	s, err := slicing.New(g, g.Weights(), slicing.Runs(g, meter), meter)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func TestPartsAreConnectedAndNotEmpty(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		g := gridtest.Punch(t, rng, gridtest.Hostile(t, rng, 1+rng.IntN(15), 1+rng.IntN(15)), 15*rng.IntN(3))
		free := g.Len() - g.Blocked()
		if free < 2 {
			continue
		}
		parts := 2 + rng.IntN(free-1)>>rng.IntN(5)
		if p, err := grid.Score(g, slicer(t, g).Divide(parts), ""); err != nil || p.Parts() != parts {
			t.Fatalf("%d parts: %v%s", parts, err, gridtest.Text(g))
		}
	}
}

func TestStopsAnywhere(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 1))
	g := gridtest.Punch(t, rng, gridtest.Uniform(t, 60, 60, 1), 25)
	meter := effort.New(t.Context())
	s, err := slicing.New(g, g.Weights(), slicing.Runs(g, meter), meter)
	if err != nil {
		t.Fatal(err)
	}
	var labels []int32
	for work := int64(0); labels == nil; work += 50 {
		meter.Within(work, func() { labels = s.Divide(5) })
	}
	if _, err := grid.Score(g, labels, ""); err != nil {
		t.Error(err)
	}
}

func TestEvenGroundIsCutInSquares(t *testing.T) {
	g := gridtest.New(t, 20, 40, slices.Repeat([]int64{1}, 800))
	p, err := grid.Score(g, slicer(t, g).Divide(8), "")
	if err != nil {
		t.Fatal(err)
	}
	if p.Balance() != 100 || p.Cut() != 40+3*20 {
		t.Errorf("balance %d and cut %d, want 100 and 100", p.Balance(), p.Cut())
	}
}

func TestIslandsMatchAFloodFill(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	for range 500 {
		rows, cols := 1+rng.IntN(12), 1+rng.IntN(12)
		weights := make([]int64, rows*cols)
		for i := range weights {
			weights[i] = rng.Int64N(3) - 1
		}
		g := gridtest.New(t, rows, cols, weights)
		if got, want := slicer(t, g).Islands(), g.Islands(); !slices.Equal(got, want) {
			t.Fatalf("islands %v, want %v%s", got, want, gridtest.Text(g))
		}
	}
}
