package exact_test

import (
	"testing"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestCountGivesA068416(t *testing.T) {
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
	for _, shape := range smallShapes {
		want := len(gridtest.Bipartitions(gridtest.Uniform(t, shape[0], shape[1], 1)))
		if got, err := exact.Count(t.Context(), shape[0], shape[1], grid.Limits{}); err != nil || got.Int64() != int64(want) {
			t.Errorf("%v: got %v, %v, want %d", shape, got, err, want)
		}
	}
}

func TestStates(t *testing.T) {
	// Three rows have eight vectors, and 010 and 101 have two topologies each.
	// Six vectors have one run of zeros, 010 has two and 111 none: 6×2 + 10 + 1.
	if got, err := exact.States(t.Context(), 3, grid.Limits{}); err != nil || got != (exact.StateCounts{States: 8, Topologies: 10, Bound: 23}) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, err := exact.States(t.Context(), 0, grid.Limits{}); err == nil {
		t.Error("a side of 0 was accepted")
	}
}
