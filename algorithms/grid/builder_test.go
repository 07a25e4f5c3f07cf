package grid_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

func TestDecimalsAddUpExactly(t *testing.T) {
	var b grid.Builder
	for _, w := range []float64{0.1, 0.2, 3, 1e-7} {
		if err := b.AddFloat(w); err != nil {
			t.Fatal(err)
		}
	}
	g, rounded, err := b.Build(2, 2)
	if err != nil || rounded {
		t.Fatal(rounded, err)
	}
	if got := g.Scale().Format(g.Total()); got != "3.3000001" || g.Scale().Float(g.Total()) != 3.3000001 {
		t.Errorf("the total is %s", got)
	}
}

func TestBuilderRefusesWhatIsNoWeight(t *testing.T) {
	var b grid.Builder
	wantError(t, b.AddFloat(math.NaN()), "NaN")
	wantError(t, b.AddFloat(math.Inf(1)), "infinite")
	wantError(t, b.AddFloat(-0.5), "negative")
	wantError(t, b.AddFloat(1e16), "2^53")
	wantError(t, b.AddDecimal(1, 400), "2^53")
	b.Add(grid.MaxTotal)
	b.Add(1)
	_, _, err := b.Build(1, 2)
	wantError(t, err, "2^53")
}

// Rationals are the reference: each weight is exact, or else off by at most half a
// unit of a place that had to go, and the builder says so.
func TestBuilderAgreesWithRationals(t *testing.T) {
	power := func(exp int) *big.Rat {
		return new(big.Rat).SetFrac(big.NewInt(1), new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(exp)), nil))
	}
	rng := rand.New(rand.NewPCG(1, 1))
	for range 3000 {
		var b grid.Builder
		var want []*big.Rat
		for range 1 + rng.IntN(6) {
			digits, places := rng.Int64N(1e15)>>rng.IntN(50), rng.IntN(1+rng.IntN(30))
			if err := b.AddDecimal(digits, -places); err != nil {
				t.Fatal(err)
			}
			want = append(want, new(big.Rat).Mul(big.NewRat(digits, 1), power(places)))
		}
		g, rounded, err := b.Build(1, len(want))
		if err != nil {
			t.Fatal(err)
		}
		exact := true
		for i, w := range g.Weights() {
			got, _ := new(big.Rat).SetString(g.Scale().Format(w))
			off, _ := got.Sub(got, want[i]).Abs(got).Float64()
			exact = exact && off == 0
			if off > 6*g.Scale().Float(g.Total())/grid.MaxTotal {
				t.Fatalf("cell %d is %s, but should be %s", i, g.Scale().Format(w), want[i].FloatString(30))
			}
		}
		if rounded == exact {
			t.Fatalf("rounded is %v, but exact is %v", rounded, exact)
		}
	}
}
