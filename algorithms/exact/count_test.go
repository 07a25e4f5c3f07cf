package exact_test

import (
	"testing"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
)

func TestCountGivesA068416(t *testing.T) {
	for i, want := range []string{
		"0", "6", "53", "627", "16213", "1123743", "221984391", "127561384993", "215767063451331", "1082828220389781579",
	} {
		if got, err := exact.Count(t.Context(), i+1, i+1, grid.Limits{}); err != nil || got.String() != want {
			t.Errorf("%d×%[1]d: got %v, %v, want %s", i+1, got, err, want)
		}
	}
}
