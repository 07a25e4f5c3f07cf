package exact_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestCountGivesA068416(t *testing.T) {
	t.Parallel()
	for i, want := range []string{
		"0", "6", "53", "627", "16213", "1123743", "221984391", "127561384993", "215767063451331", "1082828220389781579",
		"16209089366362071416785", "726438398002211876667379681",
	} {
		if got, err := exact.Count(t.Context(), i+1, i+1, grid.Limits{}); err != nil || got.String() != want {
			t.Errorf("%d×%[1]d: got %v, %v, want %s", i+1, got, err, want)
		}
	}
}

func TestCountMatchesEnumeration(t *testing.T) {
	t.Parallel()
	for _, shape := range smallShapes {
		want := len(gridtest.Bipartitions(gridtest.Uniform(t, shape[0], shape[1], 1)))
		if got, err := exact.Count(t.Context(), shape[0], shape[1], grid.Limits{}); err != nil || got.Int64() != int64(want) {
			t.Errorf("%v: got %v, %v, want %d", shape, got, err, want)
		}
	}
}

func ones(t testing.TB, rows, cols int) *grid.Grid {
	return gridtest.New(t, rows, cols, slices.Repeat([]int64{1}, rows*cols))
}

func TestCountWithinGivesA348456(t *testing.T) {
	t.Parallel()
	for i, want := range []string{"2", "70", "80518", "7157114189"} {
		n := 2*i + 2
		if got, err := exact.CountWithin(t.Context(), ones(t, n, n), exact.CountOptions{Tolerance: new(0.0)}); err != nil || got.String() != want {
			t.Errorf("%d×%[1]d: got %v, %v, want %s", n, got, err, want)
		}
	}
}

func TestCountWithinMatchesEnumeration(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	for _, shape := range smallShapes {
		splits := gridtest.Bipartitions(gridtest.Uniform(t, shape[0], shape[1], 1))
		for range 30 {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			// Limits that some split meets exactly show an error of one.
			least, most := splits[rng.IntN(len(splits))].Weight(g), splits[rng.IntN(len(splits))].Weight(g)
			least, most = min(least, g.Total()-least)+rng.Int64N(2), max(most, g.Total()-most)
			var want int64
			for _, s := range splits {
				if a, b := s.Weight(g), g.Total()-s.Weight(g); min(a, b) >= least && max(a, b) <= most {
					want++
				}
			}
			got, err := exact.CountWithin(t.Context(), g, exact.CountOptions{Min: new(float64(least)), Max: new(float64(most))})
			if err != nil || got.Int64() != want {
				t.Fatalf("from %d to %d: got %v, %v, want %d\n%s", least, most, got, err, want, gridtest.Text(g))
			}
		}
	}
}

// With no part of one cell, the count falls by one for each cell, and it takes several words.
func TestCountWithinCarries(t *testing.T) {
	t.Parallel()
	want, _ := exact.Count(t.Context(), 5, 40, grid.Limits{})
	want.Sub(want, big.NewInt(5*40))
	if got, err := exact.CountWithin(t.Context(), ones(t, 40, 5), exact.CountOptions{Min: new(2.0)}); err != nil || got.Cmp(want) != 0 || want.IsUint64() {
		t.Errorf("got %v, %v, want %v", got, err, want)
	}
}

func TestCountWithinRefuses(t *testing.T) {
	t.Parallel()
	even := exact.CountOptions{Tolerance: new(0.0)}
	for _, g := range []*grid.Grid{ones(t, 18, 18), ones(t, 1000, 1000), gridtest.Random(t, grid.RandomSpec{Rows: 9, Cols: 9, Min: 1, Max: 1e12})} {
		if _, err := exact.CountWithin(t.Context(), g, exact.CountOptions{Tolerance: new(0.01)}); !errors.Is(err, grid.ErrTooLarge) {
			t.Errorf("%d×%d: got %v", g.Rows(), g.Cols(), err)
		}
	}
	if _, err := exact.CountWithin(t.Context(), gridtest.New(t, 1, 3, []int64{1, 1, grid.Blocked}), even); !errors.Is(err, grid.ErrBlocked) {
		t.Errorf("a blocked cell: got %v", err)
	}
	gridtest.CancelEverywhere(t, func(ctx context.Context) error {
		_, err := exact.CountWithin(ctx, ones(t, 4, 5), even)
		return err
	})
}

func TestStates(t *testing.T) {
	t.Parallel()
	// Three rows have eight vectors, and 010 and 101 have two topologies each.
	// Six vectors have one run of zeros, 010 has two and 111 none: 6×2 + 10 + 1.
	if got, err := exact.States(t.Context(), 3, grid.Limits{}); err != nil || got != (exact.StateCounts{States: 8, Topologies: 10, Bound: 23}) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := exact.States(t.Context(), 0, grid.Limits{}); err == nil {
		t.Error("a side of 0 was accepted")
	}
}
