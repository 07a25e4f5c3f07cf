package present

import (
	"math/big"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestProof(t *testing.T) {
	// The parts weigh 4 and 3000, and the cut is 7.
	p := grid.NewPartition(gridtest.Draw(t, "1 1 1 1 0 0 0\n3000 0 0 0 0 0 0"), []int32{1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 2, 2}, 2, 0, "test")
	for _, c := range []struct {
		objective grid.Objective
		bound     int64
		want      string
	}{
		{grid.MinCut, 7, "Proved optimal: no answer to this question has a shorter cut."},
		{grid.MinCut, 6, "Proved: no answer has a cut below 6, so this one is at most 17% above the best."},
		{grid.MinCut, 3, "Proved: no answer has a cut below 3, so this one is at most 2.4 times the best, and may be much closer."},
		{grid.MinCut, 0, "Nothing is proved about how much shorter the cut could be."},
		{grid.MaxMin, 5, "Proved: no answer has a lightest part above 5, so this one is at most 20% below the best."},
		{grid.MinMax, 2999, "Proved: no answer has a heaviest part below 2999, so this one is at most 0.034% above the best."},
	} {
		if got := Proof(p.WithTerms(grid.Terms{Objective: c.objective, Bound: big.NewRat(c.bound, 1)})); got != c.want {
			t.Errorf("%s, bound %d: got %q", c.objective, c.bound, got)
		}
	}
}
