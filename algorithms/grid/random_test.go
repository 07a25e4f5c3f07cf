package grid_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

var distributions = []grid.Distribution{grid.Uniform, grid.LogUniform, grid.Pareto, grid.Clusters}

// Published experiments name their seeds, so these must never change.
func TestSeedsKeepTheirGrids(t *testing.T) {
	for i, want := range []int64{5113957765, 709624539, 56789, 2407194101} {
		g := gridtest.Random(t, grid.RandomSpec{Rows: 50, Cols: 60, Seed: 7, Dist: distributions[i], Min: 1, Max: 1e6, Heavy: 3})
		if g.Total() != want {
			t.Errorf("%s: the total is %d, want %d", distributions[i], g.Total(), want)
		}
	}
}

func TestMediansFollowTheDistributions(t *testing.T) {
	for dist, want := range map[grid.Distribution]float64{
		grid.Uniform:    (1e3 + 1e9) / 2,
		grid.LogUniform: math.Sqrt(1e3 * 1e9),
		grid.Pareto:     1e3 * math.Pow(2, 1/1.16),
	} {
		g := gridtest.Random(t, grid.RandomSpec{Rows: 300, Cols: 300, Dist: dist, Min: 1e3, Max: 1e9})
		if got := float64(slices.Sorted(slices.Values(g.Weights()))[g.Len()/2]); math.Abs(got/want-1) > 0.08 {
			t.Errorf("%s: the median is %v, want about %v", dist, got, want)
		}
	}
}

func TestWeightsReachBothEndsAndNoFurther(t *testing.T) {
	for _, dist := range distributions {
		g := gridtest.Random(t, grid.RandomSpec{Rows: 60, Cols: 60, Dist: dist, Min: 0, Max: 3})
		if low := slices.Min(g.Weights()); low != 0 || g.Max() != 3 {
			t.Errorf("%s: weights run from %d to %d, want 0 to 3", dist, low, g.Max())
		}
	}
}

func TestHeavyPlantsExactlySoMany(t *testing.T) {
	for seed := range uint64(400) {
		spec := grid.RandomSpec{Rows: 1 + int(seed%3), Cols: 4 + int(seed%5), Seed: seed, Dist: distributions[seed/4%4], Max: int64(seed % 7 * 30), Heavy: 1 + int(seed%4)}
		if g := gridtest.Random(t, spec); len(g.Heavy()) != spec.Heavy {
			t.Fatalf("%+v gives %d heavy cells:%s", spec, len(g.Heavy()), gridtest.Text(g))
		}
	}
}

func TestRandomStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := grid.Random(ctx, grid.RandomSpec{Rows: 9, Cols: 9}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
