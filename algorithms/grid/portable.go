package grid

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Generated grids and measured lengths must agree on every machine and Go release. The
// math package uses different instructions on different processors, and the compiler may
// fuse x*y+z unless a conversion parts them; so they use only what is here.

type source struct{ pcg *rand.PCG }

// below returns an unbiased integer in [0, n).
func (s source) below(n int64) int64 {
	for {
		hi, lo := bits.Mul64(s.pcg.Uint64(), uint64(n))
		if lo >= uint64(n) || lo >= -uint64(n)%uint64(n) {
			return int64(hi)
		}
	}
}

// unit returns a number in [0, 1).
func (s source) unit() float64 { return float64(float64(s.pcg.Uint64()>>11) / (1 << 53)) }

func (s source) between(lo, hi float64) float64 { return lo + float64((hi-lo)*s.unit()) }

// log2 sums the series of 2 artanh((x−1)/(x+1)) for the fraction of x.
func log2(x float64) float64 {
	frac, exp := math.Frexp(x)
	if frac < math.Sqrt2/2 {
		frac, exp = float64(2*frac), exp-1
	}
	z := (frac - 1) / (frac + 1)
	zz, sum := z*z, 0.0
	for k := 19.0; k > 0; k -= 2 {
		sum = 1/k + float64(sum*zz)
	}
	return float64(exp) + float64(2/math.Ln2*z*sum)
}

// exp2 sums the exponential series for the fraction of x.
func exp2(x float64) float64 {
	whole := math.Round(x)
	y, sum := (x-whole)*math.Ln2, 1.0
	for k := 13.0; k > 0; k-- {
		sum = 1 + float64(sum*(y/k))
	}
	return math.Ldexp(sum, int(whole))
}

// sincos sums the series for what is left of an angle in degrees after whole quarter turns.
func sincos(degrees float64) (sin, cos float64) {
	quarters := math.Floor(degrees/90 + 0.5)
	x := float64((degrees - float64(90*quarters)) * degree)
	xx := float64(x * x)
	sin, cos = 1, 1
	for _, factor := range &taylorFactors {
		sin, cos = 1-float64(sin*float64(xx*factor[0])), 1-float64(cos*float64(xx*factor[1]))
	}
	sin = float64(sin * x)
	switch int64(quarters) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// taylorFactors holds the ratios of the terms of the sine's series and the cosine's, last first.
var taylorFactors = [...][2]float64{
	{1.0 / 272, 1.0 / 240}, {1.0 / 210, 1.0 / 182}, {1.0 / 156, 1.0 / 132}, {1.0 / 110, 1.0 / 90},
	{1.0 / 72, 1.0 / 56}, {1.0 / 42, 1.0 / 30}, {1.0 / 20, 1.0 / 12}, {1.0 / 6, 1.0 / 2},
}

// asin sums the series for x from 0 to 1.
func asin(x float64) float64 {
	if x > 0.5 {
		return math.Pi/2 - float64(2*asin(math.Sqrt((1-x)/2)))
	}
	sum, power := x, x
	for k := 1.0; power > 1e-17*sum; k += 2 {
		power = float64(power * x * x * k / (k + 1))
		sum += power / (k + 2)
	}
	return sum
}
