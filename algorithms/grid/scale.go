package grid

import (
	"math"
	"math/big"
	"strconv"
)

// A Scale is a number of decimal places: at scale 2, the weight 150 stands for 1.5.
// A grid always has the smallest scale that holds its weights.
type Scale int

// Float returns the float64 nearest to the decimal that w stands for.
func (s Scale) Float(w int64) float64 {
	if s <= 22 { // both operands are exact, so the quotient is correctly rounded
		return float64(w) / math.Pow10(int(s))
	}
	f, _ := strconv.ParseFloat(s.Format(w), 64) // Format always writes a number
	return f
}

// Denominator returns the weight that stands for 1, for exact arithmetic.
func (s Scale) Denominator() *big.Int {
	return new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(s)), nil)
}

// Format returns the exact decimal that w stands for, with no trailing zeros.
func (s Scale) Format(w int64) string { return string(s.Append(nil, w)) }

// Append appends what [Scale.Format] returns to dst.
func (s Scale) Append(dst []byte, w int64) []byte {
	if w < 0 {
		dst, w = append(dst, '-'), -w
	}
	places := int(s)
	for places > 0 && w%10 == 0 {
		places, w = places-1, w/10
	}
	if places == 0 {
		return strconv.AppendInt(dst, w, 10)
	}
	var buf [20]byte
	digits := strconv.AppendInt(buf[:0], w, 10)
	if whole := len(digits) - places; whole > 0 {
		return append(append(append(dst, digits[:whole]...), '.'), digits[whole:]...)
	}
	dst = append(dst, "0."...)
	for range places - len(digits) {
		dst = append(dst, '0')
	}
	return append(dst, digits...)
}

// dropZeros divides out the decimal places that no weight uses, so that equal
// grids are stored alike.
func dropZeros(weights []int64, s Scale) Scale {
	for ; s > 0; s-- {
		for _, w := range weights {
			if w > 0 && w%10 != 0 {
				return s
			}
		}
		for i, w := range weights {
			if w > 0 {
				weights[i] = w / 10
			}
		}
	}
	return 0
}
