package grid_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestNoPartitionPassesTheBound(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 600 {
		g := gridtest.Hostile(t, rng, 1+rng.IntN(3), 2+rng.IntN(2))
		for parts := 2; parts <= min(4, g.Len()); parts++ {
			if best := gridtest.Optimum(g, parts); g.Bound(parts) < best {
				t.Fatalf("%d parts: the bound %d is below the optimum %d of%s", parts, g.Bound(parts), best, gridtest.Text(g))
			}
		}
	}
	for range 100 { // more cells than the bound keeps whole
		g := gridtest.Hostile(t, rng, 4, 4)
		if best := gridtest.Optimum(g, 2); g.Bound(2) < best {
			t.Fatalf("the bound %d is below the optimum %d of%s", g.Bound(2), best, gridtest.Text(g))
		}
	}
}

func TestBoundSeesWhatHalfTheTotalDoesNot(t *testing.T) {
	for _, c := range []struct {
		why, grid string
		parts     int
		want      int64
	}{
		{"a common divisor", "10 10 10 10 10 10 10 10 10 10 10 10 10 10 10", 2, 70},
		{"a dominant cell", "100 1 2", 2, 3},
		{"two of three heavy cells share a part", "30 30 31 1", 2, 32},
		{"a heavy cell serves one part", "100 5 5 5 6", 3, 10},
		{"zeros", "0 0", 2, 0},
	} {
		if got := gridtest.Draw(t, c.grid).Bound(c.parts); got != c.want {
			t.Errorf("%s: got %d, want %d", c.why, got, c.want)
		}
	}
}
