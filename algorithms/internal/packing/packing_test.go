package packing_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/packing"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestBoundIsTrueWhereverItStops(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	gridtest.SmallMaps(t, rng, 1500, func(g *grid.Grid, parts int, optimum int64) {
		meter := effort.New(t.Context())
		meter.Within(1<<rng.IntN(16), func() {
			bound := packing.Bound(g.Weights(), g.Total(), parts, rng.Int64N(optimum+1), g.Bound(parts), meter)
			if bound < optimum {
				t.Fatalf("%d parts: bound %d, optimum %d%s", parts, bound, optimum, gridtest.Text(g))
			}
		})
	})
}

func TestOnePartMustTakeTwoLumps(t *testing.T) {
	weights := []int64{100, 1, 100, 1, 100, 1, 100, 1}
	if got := packing.Bound(weights, 404, 3, 0, 134, effort.New(t.Context())); got != 102 {
		t.Errorf("bound %d, want 102", got)
	}
}

func TestHeaviest(t *testing.T) {
	weights, meter := []int64{5, 9, grid.Blocked, 2, 7, 8}, effort.New(t.Context())
	if got := packing.Heaviest(weights, nil, 3, 0, meter); !slices.Equal(got, []int32{1, 5, 4}) {
		t.Errorf("of all the cells: %v", got)
	}
	if got := packing.Heaviest(weights, []int32{0, 3, 4}, 3, 2, meter); !slices.Equal(got, []int32{4, 0}) {
		t.Errorf("of some cells, above a floor: %v", got)
	}
}
