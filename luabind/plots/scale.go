package plots

import (
	"math"
	"strconv"
	"strings"
)

// A scale maps an axis to [0, 1], even if its range is empty, tiny or vast.
type scale struct {
	log    bool
	whole  bool    // every value is an integer
	lo, hi float64 // logarithms, if log
}

// newScale spans the values with a margin. It skips those that a log scale cannot show.
func newScale(values []float64, log bool) scale {
	s := scale{log: log, whole: true, lo: math.Inf(1), hi: math.Inf(-1)}
	for _, v := range values {
		if !log || v > 0 {
			s.lo, s.hi = min(s.lo, s.flat(v)), max(s.hi, s.flat(v))
			s.whole = s.whole && v == math.Trunc(v)
		}
	}
	if s.lo > s.hi {
		s.lo, s.hi = 0, 1
	}
	margin, size := (s.hi/2-s.lo/2)/12, max(-s.lo, s.hi)
	switch {
	case log && margin < 1e-13*max(size, 1):
		margin = 0.5
	case size < 1e-290:
		margin = 1
	case margin < 1e-15*size:
		margin = size / 10
	}
	s.lo, s.hi = max(s.lo-margin, -math.MaxFloat64), min(s.hi+margin, math.MaxFloat64)
	return s
}

func (s scale) flat(v float64) float64 {
	if s.log {
		return math.Log2(v) * (math.Ln2 / math.Ln10) // Log10 is wrong for subnormal numbers on some processors
	}
	return v
}

// at returns the place of v, which is 0 for a value below a log scale.
func (s scale) at(v float64) float64 {
	if s.log && v <= 0 {
		return 0
	}
	return (s.flat(v)/2 - s.lo/2) / (s.hi/2 - s.lo/2)
}

// ticks marks the scale with no more than about n labels.
func (s scale) ticks(n int) []tick {
	if s.log && s.hi-s.lo > 0.8 {
		return s.decades(n)
	}
	lo, hi := s.lo, s.hi
	if s.log {
		lo, hi = max(math.Pow(10, lo), 1e-300), min(math.Pow(10, hi), math.MaxFloat64)
	}
	least := (hi/2 - lo/2) / float64(n) * 2
	if s.whole && hi-lo >= 1 {
		least = max(least, 1)
	}
	if !(least > 0) {
		return nil
	}
	exponent := int(math.Floor(math.Log10(least)))
	step := int64(1)
	for _, next := range []int64{2, 5, 10} {
		if decimal(step, exponent) < least {
			step = next
		}
	}
	if step == 10 {
		step, exponent = 1, exponent+1
	}
	size := max(-lo, hi)
	plain := size < 1e7 && (size >= 1e-3 || exponent >= -4)
	var ticks []tick
	for k := int64(math.Ceil(lo / decimal(step, exponent))); decimal(k*step, exponent) <= hi; k++ {
		v := decimal(k*step, exponent)
		label := scientific(v)
		if plain {
			label = strconv.FormatFloat(v, 'f', max(0, -exponent), 64)
		}
		ticks = s.mark(ticks, v, label)
	}
	return ticks
}

// decades marks powers of ten, and the digits between them where there is room.
func (s scale) decades(n int) []tick {
	span := s.hi - s.lo
	stride := int(math.Ceil(span / float64(n+1)))
	var ticks []tick
	for exponent := int(math.Floor(s.lo)); float64(exponent) <= s.hi; exponent++ {
		for digit := int64(1); digit <= 9 && (digit == 1 || stride == 1); digit++ {
			v, label := decimal(digit, exponent), ""
			if digit == 1 && exponent%stride == 0 || (digit == 2 || digit == 5) && span < 2 || digit == 3 && span >= 2 && 2*span < float64(n) {
				if label = scientific(v); s.lo > -4 && s.hi < 5 {
					label = strconv.FormatFloat(v, 'f', -1, 64)
				}
			}
			if label != "" || span < 40 {
				ticks = s.mark(ticks, v, label)
			}
		}
	}
	return ticks
}

func (s scale) mark(ticks []tick, v float64, label string) []tick {
	if at := s.at(v); at >= 0 && at <= 1 && (v > 0 || !s.log) {
		return append(ticks, numberTick(at, label))
	}
	return ticks
}

// decimal returns the number nearest to digits × 10^exponent, which prints as it reads.
func decimal(digits int64, exponent int) float64 {
	v, _ := strconv.ParseFloat(strconv.FormatInt(digits, 10)+"e"+strconv.Itoa(exponent), 64) // infinite if too large
	return v
}

// scientific writes a number with a caret before its exponent.
func scientific(v float64) string {
	digits, tail, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
	exponent, _ := strconv.Atoi(tail)
	switch digits {
	case "0":
		return digits
	case "1", "-1":
		return digits + "0^" + strconv.Itoa(exponent)
	}
	return digits + "×10^" + strconv.Itoa(exponent)
}
