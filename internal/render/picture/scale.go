package picture

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A scale turns weights into shades.
type scale struct {
	low, high    int64 // the weights at its two ends; both grid.Blocked if no cell is free
	below, above bool  // whether any weight lies past an end
	log          bool
}

// newScale spreads the shades over the weights that most blocks have. A few far
// heavier ones share the darkest shade, and a skewed spread is made logarithmic.
func newScale(v *view) scale {
	least, most := int64(math.MaxInt64), int64(grid.Blocked)
	for _, b := range v.blocks {
		if !b.blocked() {
			least, most = min(least, b.weight), max(most, b.weight)
		}
	}
	s := scale{low: min(least, most), high: most}
	sample := sampleAbove(v.blocks, least)
	if len(sample) == 0 {
		return s
	}
	ordinary := max(len(sample)-len(v.heavy), 1)
	if top := sample[ordinary-1-ordinary/500]; (most-least)/4 > top-least {
		s.high = top
	}
	if median := sample[(ordinary-1)/2]; median-least < (s.high-least)/8 {
		// No logarithm reaches zero, and a few specks should not stretch the scale.
		low := max(cmp.Or(least, sample[0]), sample[ordinary/20]/10)
		if s.high/10 >= low {
			s.low, s.log = low, true
		}
	}
	s.below, s.above = least < s.low, most > s.high
	return s
}

// sampleAbove returns some thousands of the weights above floor, sorted.
func sampleAbove(blocks []block, floor int64) []int64 {
	const size = 4096
	var sample []int64
	rng, seen := rand.NewPCG(1, 1), uint64(0)
	for _, b := range blocks {
		if b.weight <= floor {
			continue
		}
		if seen++; seen <= size {
			sample = append(sample, b.weight)
		} else if i := rng.Uint64() % seen; i < size {
			sample[i] = b.weight
		}
	}
	slices.Sort(sample)
	return sample
}

// position returns where a weight lies on the scale, from 0 to 1.
func (s scale) position(w int64) float64 {
	switch {
	case s.low == s.high:
		return 0.25
	case w <= s.low:
		return 0
	case w >= s.high:
		return 1
	case s.log:
		return math.Log(float64(w)/float64(s.low)) / math.Log(float64(s.high)/float64(s.low))
	}
	return float64(w-s.low) / float64(s.high-s.low)
}

// level returns which of so many shades a weight takes.
func (s scale) level(w int64, shades int) int {
	return min(int(s.position(w)*float64(shades)), shades-1)
}

// ticks returns round weights strictly between the ends.
func (s scale) ticks() (ticks []int64) {
	if s.log {
		for w := int64(1); w < s.high; w *= 10 {
			if w > s.low {
				ticks = append(ticks, w)
			}
		}
		return ticks
	}
	step := roundStep((s.high - s.low + 4) / 5)
	for w := (s.low/step + 1) * step; w < s.high; w += step {
		ticks = append(ticks, w)
	}
	return ticks
}

// roundStep returns the first of 1, 2, 5, 10, 20, 50… that is at least n.
func roundStep(n int64) int64 {
	for power := int64(1); ; power *= 10 {
		for _, step := range [...]int64{power, 2 * power, 5 * power} {
			if step >= n {
				return step
			}
		}
	}
}

// ends returns the labels of the scale's two ends.
func (v *view) ends() (low, high string) {
	low, high = decimal(v.scale.low, v.places), decimal(v.scale.high, v.places)
	if v.scale.below {
		low = "≤ " + low
	}
	if v.scale.above {
		high = "≥ " + high
	}
	return low, high
}
