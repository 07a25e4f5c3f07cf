package delimited

import (
	"bytes"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/format/source"
)

// IsMissing knows how R, pandas, NumPy, Julia, Excel, SQL and C spell a missing value.
func IsMissing(text []byte) bool {
	return source.OneOf(text, "", "NA", "NaN", "-nan", "+nan", "N/A", "#N/A", "<NA>", "null", "None", "missing",
		"NODATA", `\N`, "nan(ind)", "-nan(ind)", "1.#QNAN", "-1.#QNAN", "-1.#IND")
}

// IsCode reports whether text is digits that a number would not give back: with a leading zero, or too many.
func IsCode(text string) bool {
	const exactDigits = 15
	return len(text) > 1 && (text[0] == '0' || len(text) > exactDigits) && strings.Trim(text, "0123456789") == ""
}

// ParseNumber reads a decimal whose fraction follows mark, and whose thousands may be set apart.
func ParseNumber(text []byte, mark byte) (float64, bool) {
	if plain, ok := Ungroup(text, mark); ok {
		text = plain
	}
	plain := strings.Replace(string(text), "\u2212", "-", 1)
	if strings.Trim(plain, "0123456789+-eE"+string(mark)) != "" {
		return 0, false
	}
	x, err := strconv.ParseFloat(strings.Replace(plain, string(mark), ".", 1), 64)
	return x, err == nil
}

// CutSign takes a plus or a minus from the start of a number.
func CutSign(text []byte) (rest []byte, negative bool) {
	switch {
	case len(text) == 0 || source.IsDigit(text[0]):
		return text, false
	case text[0] == '+' || text[0] == '-':
		return text[1:], text[0] == '-'
	}
	return bytes.CutPrefix(text, []byte("\u2212"))
}

// Ungroup returns text without the separators of its thousands, if it has some and
// they are all in place: 1,234,567, 1 234 567, 1'234'567 or the Indian 12,34,567.
func Ungroup(text []byte, mark byte) (plain []byte, ok bool) {
	rest, _ := CutSign(text)
	first := LeadingDigits(rest)
	if first == 0 || first > 3 || rest[0] == '0' {
		return nil, false
	}
	rest = rest[first:]
	plain = append(plain, text[:len(text)-len(rest)]...)
	for _, sep := range [...]string{",", ".", " ", "'", "\u2019", "\u00a0", "\u202f", "\u2009", "\xa0"} {
		if sep[0] == mark || !bytes.HasPrefix(rest, []byte(sep)) {
			continue
		}
		group := 0
		for bytes.HasPrefix(rest, []byte(sep)) {
			rest = rest[len(sep):]
			if group = LeadingDigits(rest); group != 3 && (group != 2 || sep != ",") {
				return nil, false
			}
			plain, rest = append(plain, rest[:group]...), rest[group:]
		}
		return append(plain, rest...), group == 3 && (len(rest) == 0 || rest[0] == mark)
	}
	return nil, false
}

// LeadingDigits counts the digits that text starts with.
func LeadingDigits(text []byte) int {
	n := 0
	for n < len(text) && source.IsDigit(text[n]) {
		n++
	}
	return n
}
