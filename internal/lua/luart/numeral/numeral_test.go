package numeral

import (
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestPowersOfTen(t *testing.T) {
	for n := -307; n <= 308; n++ {
		want, _ := strconv.ParseFloat("1e"+strconv.Itoa(n), 64)
		if got := Pow(10, float64(n)); got != want {
			t.Errorf("10^%d = %v", n, got)
		}
		if got := Log10(want); got != float64(n) {
			t.Errorf("log10(%v) = %v", want, got)
		}
	}
}

// Exact arithmetic gives x^(n/4) by products and two square roots.
func TestPowRoundsCorrectly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		x, n := math.Ldexp(1+random.Float64(), random.IntN(8)-4), random.IntN(801)-400
		exact := big.NewFloat(1).SetPrec(300)
		for range max(n, -n) {
			if n > 0 {
				exact.Mul(exact, big.NewFloat(x))
			} else {
				exact.Quo(exact, big.NewFloat(x))
			}
		}
		if want, _ := exact.Sqrt(exact.Sqrt(exact)).Float64(); Pow(x, float64(n)/4) != want {
			t.Errorf("%v^(%d/4) = %v, want %v", x, n, Pow(x, float64(n)/4), want)
		}
	}
}

// The values are Lua 5.1's on the GNU C library. None is the number nearest the logarithm.
func TestLog10(t *testing.T) {
	for _, c := range [][2]float64{
		{0.33333333333333331, -0.47712125471966249}, {0.14285714285714285, -0.84509804001425692}, {11, 1.0413926851582249}, {0.0013037809647979139, -2.8847953639489807}, {14930.260000000002, 4.1740673707244973},
	} {
		if got := Log10(c[0]); got != c[1] {
			t.Errorf("log10(%v) = %v, want %v", c[0], got, c[1])
		}
	}
}

func TestSpecialValues(t *testing.T) {
	values := []float64{0, 1, -1, 2, -2, 4, 1e300, -1e300, math.Inf(1), math.Inf(-1), math.NaN()}
	same := func(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }
	for _, x := range values {
		for _, y := range values {
			if want := math.Pow(x, y); math.Abs(x) != 1e300 && !same(Pow(x, y), want) {
				t.Errorf("%v^%v = %v, want %v", x, y, Pow(x, y), want)
			}
		}
	}
	for _, c := range [][2]float64{
		{Exp(0), 1}, {Exp(1), math.E}, {Exp(-1000), 0}, {Exp(1000), math.Inf(1)},
		{Log(1), 0}, {Log(2), math.Ln2}, {Log(10), math.Ln10}, {Log(0), math.Inf(-1)}, {Log(-1), math.NaN()},
	} {
		if !same(c[0], c[1]) {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(" -0x1.8p3\r")
	f.Add("1e15")
	f.Fuzz(func(t *testing.T, s string) {
		if x, ok := Parse(s); ok {
			text := Format(x)
			if y, ok := Parse(text); !ok || math.Abs(x-y) > 1e-13*math.Abs(x) && !math.IsInf(y, 0) {
				t.Errorf("%q is %v, written %q", s, x, text)
			}
			for i := range len(text) {
				if !Starts(text[:i+1]) {
					t.Errorf("%q does not start a number", text[:i+1])
				}
			}
		}
	})
}
