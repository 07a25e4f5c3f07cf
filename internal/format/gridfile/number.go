package gridfile

import (
	"bytes"
	"math"
	"strconv"
	"unicode/utf8"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// A number is digits × 10^exp, with no trailing zero in digits, so that equal
// numbers compare equal however they were spelt.
type number struct {
	digits   int64
	exp      int
	negative bool
}

// exactDigits is the length of the longest weight. A longer number is a binary
// float written out in full, as by NumPy's "%.18e" or GDAL's "%.20g".
const exactDigits = 16

// parseNumber reads a decimal whose fraction follows mark. It takes a long one for
// the shortest decimal of the same 64-bit float, and says so.
func parseNumber(text []byte, mark byte) (n number, long, ok bool) {
	text, negative := delimited.CutSign(text)
	i, seen, length, zeros, pointed := 0, false, 0, 0, false
	for ; i < len(text); i++ {
		c := text[i]
		if c == mark && !pointed {
			pointed = true
			continue
		}
		if !source.IsDigit(c) {
			break
		}
		seen = true
		if pointed {
			n.exp--
		}
		if c == '0' {
			zeros += min(length, 1)
			continue
		}
		if length += zeros + 1; length <= exactDigits {
			for ; zeros > 0; zeros-- {
				n.digits *= 10
			}
			n.digits = n.digits*10 + int64(c-'0')
		}
		zeros = 0
	}
	exp, ok := parseExponent(text[i:])
	switch {
	case !ok || !seen:
		return number{}, false, false
	case length == 0:
		return number{}, false, true
	case length > exactDigits:
		n, long = parseLong(text, i, mark), true
	default:
		n.exp += zeros + exp
	}
	n.negative = negative
	return n, long, true
}

// parseExponent reads what follows the digits: nothing, or e, or Fortran's D, and a power.
func parseExponent(text []byte) (exp int, ok bool) {
	if len(text) == 0 {
		return 0, true
	}
	if c := text[0] | 0x20; c != 'e' && c != 'd' || len(text) > 1 && text[1] >= utf8.RuneSelf {
		return 0, false
	}
	text, negative := delimited.CutSign(text[1:])
	for _, c := range text {
		if !source.IsDigit(c) {
			return 0, false
		}
		exp = min(exp*10+int(c-'0'), 1e9)
	}
	if negative {
		exp = -exp
	}
	return exp, len(text) > 0
}

// parseLong reads a well-formed, unsigned number whose digits end at end.
func parseLong(text []byte, end int, mark byte) number {
	plain := append(make([]byte, 0, 32), text...)
	if i := bytes.IndexByte(plain, mark); i >= 0 {
		plain[i] = '.'
	}
	if end < len(plain) {
		plain[end] = 'e'
	}
	f, _ := strconv.ParseFloat(string(plain), 64) // fails only by range, and then gives infinity
	if f == 0 {
		return number{digits: 1, exp: -1e9} // too small to keep, which counts as rounding
	}
	return shortest(min(f, math.MaxFloat64), 64)
}

// shortest returns the shortest decimal that reads back as the finite float f of
// the given size. A whole f is kept as it is, for 32-bit floats hold large counts.
func shortest(f float64, bits int) number {
	if f == math.Trunc(f) {
		bits = 64
	}
	var buf [32]byte
	text := strconv.AppendFloat(buf[:0], math.Abs(f), 'e', -1, bits) // d.ddde±dd
	n, i := number{negative: f < 0, exp: 1}, 0
	for ; text[i] != 'e'; i++ {
		if text[i] != '.' {
			n.digits, n.exp = n.digits*10+int64(text[i]-'0'), n.exp-1
		}
	}
	exp, _ := parseExponent(text[i:])
	n.exp += exp
	return n
}

func (n number) float() float64 {
	f := float64(n.digits)
	// With two exact operands, one operation is correctly rounded.
	switch exact := n.digits <= 1<<53 && n.exp >= -22 && n.exp <= 22; {
	case exact && n.exp < 0:
		f /= math.Pow10(-n.exp)
	case exact:
		f *= math.Pow10(n.exp)
	default:
		var buf [32]byte
		text := strconv.AppendInt(append(strconv.AppendInt(buf[:0], n.digits, 10), 'e'), int64(n.exp), 10)
		f, _ = strconv.ParseFloat(string(text), 64) // infinite past the range
	}
	if n.negative {
		return -f
	}
	return f
}

// parseCount reads a whole number that is not negative, such as a size in a header.
// One too large for any grid comes back as a number that still is.
func parseCount(text []byte) (int, bool) {
	n, _, ok := parseNumber(text, '.')
	if !ok || n.negative || n.exp < 0 {
		return 0, false
	}
	return int(min(n.float(), 1e18)), true
}

// parseGrouped is parseNumber for tables, where thousands may be grouped.
func parseGrouped(text []byte, mark byte) (n number, long, grouped, ok bool) {
	if mark == ',' && len(text) > 0 && (text[0] == ',' || text[len(text)-1] == ',') {
		return number{}, false, false, false // a separator, as in "1, 2"
	}
	if n, long, ok = parseNumber(text, mark); ok {
		return n, long, false, true
	}
	if plain, grouped := delimited.Ungroup(text, mark); grouped {
		n, long, ok = parseNumber(plain, mark)
	}
	return n, long, ok, ok
}

// marksOf reports under which decimal marks text is a number.
func marksOf(text []byte) (point, comma bool) {
	if len(text) > 0 && delimited.LeadingDigits(text) == len(text) {
		return true, true
	}
	_, _, _, point = parseGrouped(text, '.')
	_, _, _, comma = parseGrouped(text, ',')
	return point, comma
}
