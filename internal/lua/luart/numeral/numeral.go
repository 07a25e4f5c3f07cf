// Package numeral converts between Lua numbers and text.
//
// The library reads "010" as 8, refuses "1e3" and prints 1234567.5 with an exponent.
// https://github.com/yuin/gopher-lua/issues/472
// https://github.com/yuin/gopher-lua/issues/491
package numeral

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Space is what C counts as white space.
const Space = " \t\n\v\f\r"

// Append writes x as Lua 5.1 does, with 14 significant digits, except that whole
// numbers up to 2^53 are written in full, and zero and NaN have no sign.
func Append(b []byte, x float64) []byte {
	switch {
	case x == math.Trunc(x) && math.Abs(x) <= 1<<53:
		return strconv.AppendInt(b, int64(x), 10)
	case math.IsNaN(x):
		return append(b, "nan"...)
	case math.IsInf(x, 1):
		return append(b, "inf"...)
	case math.IsInf(x, -1):
		return append(b, "-inf"...)
	}
	return strconv.AppendFloat(b, x, 'g', 14, 64)
}

// Format is [Append] to a new string.
func Format(x float64) string { return string(Append(make([]byte, 0, 24), x)) }

// Parse reads what C's strtod does, with white space allowed around it.
func Parse(s string) (float64, bool) {
	s = strings.Trim(s, Space)
	if strings.Contains(s, "_") {
		return 0, false
	}
	_, digits := cutSign(s)
	if strings.EqualFold(digits, "nan") {
		return math.NaN(), true
	}
	if hasHexPrefix(digits) && !strings.ContainsAny(digits, "pP") {
		s += "p0"
	}
	x, err := strconv.ParseFloat(s, 64)
	return x, err == nil || errors.Is(err, strconv.ErrRange)
}

// ParseBase reads a whole number in a base from 2 to 36.
func ParseBase(s string, base int) (float64, bool) {
	sign, digits := cutSign(strings.Trim(s, Space))
	if base == 16 && hasHexPrefix(digits) {
		digits = digits[2:]
	}
	n, err := strconv.ParseUint(digits, base, 64)
	return sign * float64(n), err == nil
}

func cutSign(s string) (float64, string) {
	if rest, negative := strings.CutPrefix(s, "-"); negative {
		return -1, rest
	}
	return 1, strings.TrimPrefix(s, "+")
}

func hasHexPrefix(s string) bool { return strings.HasPrefix(s, "0x") || strings.HasPrefix(s, "0X") }

// Starts reports whether s, or s and more text, is a number with no white space.
func Starts(s string) bool {
	if strings.ContainsAny(s, Space) {
		return false
	}
	_, word := cutSign(strings.ToLower(s))
	_, ok := Parse(s + "0")
	return ok || strings.HasPrefix("infinity", word) || strings.HasPrefix("nan", word)
}
