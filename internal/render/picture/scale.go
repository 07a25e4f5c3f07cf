package picture

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A scale turns values into shades. They are a field's numbers, or else a grid's weights as it holds them.
type scale struct {
	low, high    float64 // the values at its two ends; both NaN if there are none
	below, above bool    // whether any value lies past an end
	log          bool
	whole        bool // whether all the values are
	// weights says that the values are weights, which have so many decimal places.
	weights bool
	places  grid.Scale
}

// fit sets the ends as the options ask, or else spreads the shades over the usual values. Then
// a few far greater ones share the darkest shade, a skewed spread is made logarithmic, and one
// on both sides of zero is centred on it. So many of the values are known to be outliers.
func (s scale) fit(values iter.Seq[float64], outliers int, o Options) scale {
	least, most := math.Inf(1), math.Inf(-1)
	s.whole = true
	for x := range values {
		least, most, s.whole = min(least, x), max(most, x), s.whole && x == math.Trunc(x)
	}
	s.low, s.high = least, most
	switch sample := sampleAbove(values, least); {
	case o.Scale != nil:
		s.low, s.high, s.log = s.held(o.Scale[0]), s.held(o.Scale[1]), o.Log
		s.whole = s.whole && s.high-s.low >= 5 // so that the ticks too agree from picture to picture
	case least > most:
		s.low, s.high = math.NaN(), math.NaN()
	case least < 0 && most > 0:
		s.high = max(most, -least)
		s.low = -s.high
	case len(sample) > 0:
		ordinary := max(len(sample)-outliers, 1)
		if top := sample[ordinary-1-ordinary/500]; (most-least)/4 > top-least {
			s.high = top
		}
		if median := sample[(ordinary-1)/2]; least >= 0 && median-least < (s.high-least)/8 {
			// No logarithm reaches zero, and a few specks should not stretch the scale.
			speck := sample[ordinary/20] / 10
			if s.whole {
				speck = math.Floor(speck)
			}
			if low := max(cmp.Or(least, sample[0]), speck); s.high/10 >= low {
				s.low, s.log = low, true
			}
		}
	}
	s.below, s.above = least < s.low, most > s.high
	return s
}

// held returns a number in the user's units as the values are held.
func (s scale) held(x float64) float64 {
	return min(x*math.Pow10(min(int(s.places), 300)), math.MaxFloat64/4)
}

func (s scale) empty() bool { return math.IsNaN(s.low) }

// hue returns the ramp for a field: one that is pale at zero, if that is the middle.
func (s scale) hue() hue {
	if s.low < 0 && s.low == -s.high {
		return diverging
	}
	return terrain
}

// sampleAbove returns some thousands of the values above floor, sorted.
func sampleAbove(values iter.Seq[float64], floor float64) []float64 {
	const size = 4096
	var sample []float64
	rng, seen := rand.NewPCG(1, 1), uint64(0)
	for x := range values {
		if x <= floor {
			continue
		}
		if seen++; seen <= size {
			sample = append(sample, x)
		} else if i := rng.Uint64() % seen; i < size {
			sample[i] = x
		}
	}
	slices.Sort(sample)
	return sample
}

// position returns where a value lies on the scale, from 0 to 1.
func (s scale) position(x float64) float64 {
	switch {
	case s.low == s.high:
		return 0.25
	case x <= s.low:
		return 0
	case x >= s.high:
		return 1
	case s.log:
		return (math.Log(x) - math.Log(s.low)) / (math.Log(s.high) - math.Log(s.low))
	}
	return (x/2 - s.low/2) / (s.high/2 - s.low/2) // halves cannot overflow
}

// level returns which of so many shades a value takes.
func (s scale) level(x float64, shades int) int {
	return max(min(int(s.position(x)*float64(shades)), shades-1), 0)
}

// ticks returns round values strictly between the ends.
func (s scale) ticks() (ticks []float64) {
	const about = 7
	add := func(x float64) {
		if x > s.low && x < s.high {
			ticks = append(ticks, x)
		}
	}
	if s.log {
		for power := int(math.Floor(math.Log10(s.low))); math.Pow10(power) < s.high; power++ {
			add(math.Pow10(power))
		}
		return ticks
	}
	step := roundStep(s.high/about - s.low/about)
	if s.whole {
		step = max(step, 1)
	}
	for i := range about + 2 {
		add((math.Floor(s.low/step) + float64(i)) * step)
	}
	return ticks
}

// roundStep returns the least of …0.5, 1, 2, 5, 10, 20… that is at least x.
func roundStep(x float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(x))))
	for _, step := range [...]float64{1, 2, 5} {
		if step*power >= x {
			return step * power
		}
	}
	return 10 * power
}

// label writes a value in the user's units, and a weight exactly.
func (s scale) label(x float64) string {
	if s.exact(x) {
		return decimal(int64(x), s.places)
	}
	return short(x / s.held(1))
}

func (s scale) exact(x float64) bool {
	return s.weights && x >= 0 && x <= grid.MaxTotal && x == math.Trunc(x)
}

// tickLabel is a label, or its shorter form in powers of ten.
func (s scale) tickLabel(x float64) string {
	text := s.label(x)
	if len(text) > 7 && x > 0 && s.exact(x) {
		return slices.MinFunc([]string{text, scientific(int64(x), s.places)}, func(a, b string) int { return len(a) - len(b) })
	}
	return text
}

// ends returns the labels of the two ends.
func (s scale) ends() (low, high string) {
	low, high = s.label(s.low), s.label(s.high)
	if s.below {
		low = "≤ " + low
	}
	if s.above {
		high = "≥ " + high
	}
	return low, high
}

// fitFinite returns the scale for the finite ones of some values.
func fitFinite(values []float64, o Options) scale {
	return scale{}.fit(func(yield func(float64) bool) {
		for _, x := range values {
			if finite(x) && !yield(x) {
				return
			}
		}
	}, 0, o)
}
