package cycles

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/cuttest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/subsets"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// Small problems are otherwise over before any gate is learnt.
func TestGatesMissNothing(t *testing.T) {
	defer func(usual func(int) int64) { patience = usual }(patience)
	patience = func(int) int64 { return 20 }
	rng, settled := rand.New(rand.NewPCG(1, 1)), 0
	problems := gridtest.Pick(12, 40, 120)
	for i := range problems {
		p := cuttest.Ask(rng, cuttest.PlanarGraph(rng, 4, 3+rng.IntN(3)), 2+i%2)
		got, want := cuttest.Bound(p, 1e6, Search), cuttest.Bound(p, 1e9, subsets.Search)
		if got > want {
			t.Fatalf("got %d, above the optimum %d: %s", got, want, cuttest.Describe(p))
		} else if got == want {
			settled++
		}
	}
	if settled < problems/2 {
		t.Errorf("only %d were settled", settled)
	}
}
