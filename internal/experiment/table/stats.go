package table

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mathext"
)

// stats describes a sample. With one value, sd and the interval are zero wide.
type stats struct {
	mean, sd, min, median, max float64
	low, high                  float64 // Student's 95% interval for the mean
}

// describe sorts a sample that is not empty and computes its statistics. A NaN
// spreads to all of them.
func describe(xs []float64) stats {
	slices.Sort(xs) // NaN comes first
	s := stats{min: xs[0], median: quantile(xs, 0.5), max: xs[len(xs)-1]}
	switch nan := math.NaN(); {
	case math.IsNaN(s.min):
		return stats{nan, nan, nan, nan, nan, nan, nan}
	case !finite(s.min) || !finite(s.max):
		s.mean, s.sd = s.min+s.max, nan
	case s.min == s.max:
		s.mean, s.low, s.high = s.min, s.min, s.min
		return s
	default:
		s.mean, s.sd = moments(xs)
	}
	half := float64(student95(len(xs)-1) * (s.sd / math.Sqrt(float64(len(xs)))))
	s.low, s.high = s.mean-half, s.mean+half
	return s
}

// moments returns the mean and the sample deviation of sorted, finite values. They are
// scaled by a power of two so that no square overflows, and each product is rounded
// by a conversion so that processors with fused multiply-add agree with the rest.
func moments(xs []float64) (mean, sd float64) {
	_, scale := math.Frexp(max(-xs[0], xs[len(xs)-1]))
	n := float64(len(xs))
	var total, drift, squares sum
	for _, x := range xs {
		total.add(math.Ldexp(x, -scale))
	}
	mean = total.value() / n
	for _, x := range xs {
		d := math.Ldexp(x, -scale) - mean
		drift.add(d)
		squares.add(float64(d * d))
	}
	// The drift undoes the rounding of the mean, which matters for close values near 2^53.
	shift := drift.value() / n
	variance := max(0, squares.value()-float64(shift*drift.value())) / (n - 1)
	return math.Ldexp(mean+shift, scale), math.Ldexp(math.Sqrt(variance), scale)
}

// sum adds with Neumaier's compensation for rounding.
type sum struct{ high, low float64 }

func (s *sum) add(x float64) {
	next := s.high + x
	if math.Abs(s.high) >= math.Abs(x) {
		s.low += s.high - next + x
	} else {
		s.low += x - next + s.high
	}
	s.high = next
}

func (s *sum) value() float64 { return s.high + s.low }

// quantile interpolates in a sorted sample, as R and NumPy do by default.
func quantile(xs []float64, p float64) float64 {
	whole, part := math.Modf(p * float64(len(xs)-1))
	i := int(whole)
	if part == 0 || xs[i] == xs[i+1] {
		return xs[i]
	}
	return float64((1-part)*xs[i]) + float64(part*xs[i+1])
}

// student95 returns the 97.5th percentile of Student's t. It keeps nine decimals, as
// later ones vary with the processor.
func student95(freedom int) float64 {
	if freedom < 1 {
		return math.NaN()
	}
	df := float64(freedom)
	y := mathext.InvRegIncBeta(0.5, df/2, 0.95)
	return math.Round(1e9*math.Sqrt(df*y/(1-y))) / 1e9
}
