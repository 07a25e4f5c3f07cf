package gridfile

import (
	"bytes"
	"math"
	"slices"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// These tests tell the names of rows and columns from weights. Only bare digits
// count as a name, so 0.0 never does.

const (
	// minIndexRun is the length from which a first column of 0, 1, 2… is in doubt.
	minIndexRun = 3
	// minNotedRun is the length from which 1, 2, 3… as weights is worth a note.
	minNotedRun = 5
)

// wholes returns the texts as whole numbers, or nil unless they all are.
func wholes(texts [][]byte) []int {
	var values []int
	for _, text := range texts {
		n, err := strconv.Atoi(string(text))
		if err != nil {
			return nil
		}
		values = append(values, n)
	}
	return values
}

// consecutive reports whether there are at least least texts, each one more than the last.
func consecutive(texts [][]byte, least int) bool {
	values := wholes(texts)
	for i, v := range values {
		if v != values[0]+i {
			return false
		}
	}
	return len(values) >= least
}

func countsFrom(first string, texts [][]byte, least int) bool {
	return consecutive(texts, least) && string(texts[0]) == first
}

// counts reports whether texts number things as pandas or R would.
func counts(texts [][]byte, least int) bool {
	return countsFrom("0", texts, least) || countsFrom("1", texts, least)
}

func isYear(text []byte) bool {
	return len(text) == 4 && delimited.LeadingDigits(text) == 4 && string(text) >= "1900" && string(text) <= "2100"
}

func years(texts [][]byte) bool {
	return ordered(texts, 2) && !slices.ContainsFunc(texts, func(text []byte) bool { return !isYear(text) })
}

// ordered reports whether there are at least least numbers that all rise or all
// fall, as coordinates do.
func ordered(texts [][]byte, least int) bool {
	up, down := true, true
	for i := 1; i < len(texts); i++ {
		up, down = up && rises(texts[i-1], texts[i]), down && rises(texts[i], texts[i-1])
	}
	return len(texts) >= least && (up || down)
}

// rises reports whether a and b are numbers, and b is the greater.
func rises(a, b []byte) bool {
	value := func(text []byte) float64 {
		if v, ok := coordinate(text); ok {
			return v
		}
		return math.NaN()
	}
	return value(a) < value(b)
}

// series reports whether names follow one pattern: V1, V2, V3, or a, b, c, or numbers.
func series(names [][]byte) bool {
	if len(names) < 2 {
		return false
	}
	stem := func(name []byte) string {
		return string(slices.DeleteFunc(bytes.Clone(name), func(c byte) bool { return source.IsDigit(c) || c == '.' || c == '-' }))
	}
	numbered, lettered := true, true
	for i, name := range names {
		numbered = numbered && bytes.ContainsAny(name, "0123456789") && stem(name) == stem(names[0])
		lettered = lettered && (i >= 26 || len(name) == 1 && name[0] == names[0][0]+byte(i))
	}
	return numbered || lettered
}

// isIndexName reports whether a column's name says that it names the rows.
func isIndexName(name []byte) bool {
	return source.OneOf(name, "rownames", "rowname", "row.names", "row_names", "row", "rows", "index", "idx", "id", "name", "label",
		"#", "Unnamed: 0", "...1", `y\x`, "y/x", `row\col`, "row/col", `lat\lon`, "lat/lon")
}

// isRowName tells a name or a date from a number that is spoilt, such as 1O or $5.
func isRowName(text []byte) bool {
	first, _ := utf8.DecodeRune(text)
	switch {
	case len(text) == 0 || first >= '¢' && first <= '¥' || first == '€' || first >= utf8.RuneSelf && unicode.IsDigit(first):
		return false
	case source.IsLetter(text[0]) || text[0] >= utf8.RuneSelf || text[0] == '[' || text[0] == '(' || text[0] == '_':
		return true
	}
	digits := delimited.LeadingDigits(text)
	return digits > 0 && digits+1 < len(text) && bytes.IndexByte([]byte("-/:"), text[digits]) >= 0
}

// boolean knows the spellings of Python, R and Excel, in English, German and French.
func boolean(text []byte) (value int64, ok bool) {
	if source.OneOf(text, "true", "wahr", "vrai") {
		return 1, true
	}
	return 0, source.OneOf(text, "false", "falsch", "faux")
}

// show gives the first few texts for a message.
func show(texts [][]byte) string {
	shown := bytes.Join(texts[:min(len(texts), 4)], []byte(", "))
	if len(texts) > 4 {
		shown = append(shown, ", ..."...)
	}
	return source.Quote(shown)
}
