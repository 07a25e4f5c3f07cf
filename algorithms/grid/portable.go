package grid

import (
	"math"
	"math/bits"
	"math/rand/v2"
)

// Generated grids must agree on every machine and Go release. The math package
// uses different instructions on different processors, and the compiler may fuse
// x*y+z unless a conversion parts them; so the generators use only what is here.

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
