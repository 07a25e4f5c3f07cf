package gridfile

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// noData holds the values that mark a blocked cell: first the user's, then the file's.
type noData struct {
	words   []marker
	numbers []marker
	// fractional says that one of the numbers could pass for a decimal weight.
	fractional bool
	// wholes holds those that could pass for whole weights, and wholeAt their places in numbers.
	wholes  []int64
	wholeAt []int
}

type marker struct {
	text  string
	exact number
	float float64
	// expected says that the user named this marker, and no cell has matched it yet.
	expected bool
}

// addGiven adds the user's marker. One with commas is a list, unless they are decimal marks.
func (d *noData) addGiven(text string, decimalComma bool) {
	if _, _, ok := parseNumber(source.Trim([]byte(text)), ','); ok && decimalComma {
		text = strings.Replace(text, ",", ".", 1)
	}
	if !strings.Contains(text, ",") {
		d.addMarker(text, true)
		return
	}
	d.add(text) // it may be a word
	for piece := range strings.SplitSeq(text, ",") {
		if piece = strings.TrimSpace(piece); piece != "" {
			d.addMarker(piece, true)
		}
	}
}

// add adds a marker that the file names.
func (d *noData) add(text string) { d.addMarker(text, false) }

func (d *noData) addMarker(text string, given bool) {
	word := source.Trim([]byte(text))
	m := marker{text: string(word), expected: given && len(word) > 0}
	var ok bool
	if m.exact, _, ok = parseNumber(word, '.'); !ok {
		if f, err := strconv.ParseFloat(m.text, 64); err == nil && math.IsInf(f, 0) {
			d.numbers = append(d.numbers, marker{exact: number{digits: 1, exp: 1e9, negative: f < 0}, float: f})
			m.float = f
		}
		if !slices.ContainsFunc(d.words, func(old marker) bool { return strings.EqualFold(old.text, m.text) }) {
			d.words = append(d.words, m)
		}
		return
	}
	if slices.ContainsFunc(d.numbers, func(old marker) bool { return old.exact == m.exact }) {
		return
	}
	m.float = m.exact.float()
	d.fractional = d.fractional || m.exact.exp < 0 && m.float > 0
	if m.exact.exp >= 0 && m.float >= 0 && m.float <= grid.MaxTotal {
		d.wholes, d.wholeAt = append(d.wholes, int64(m.float)), append(d.wholeAt, len(d.numbers))
	}
	d.numbers = append(d.numbers, m)
}

// unmatched returns the user's markers that no cell has matched.
func (d *noData) unmatched() (texts []string) {
	for _, m := range d.numbers {
		if m.expected {
			texts = append(texts, m.text)
		}
	}
	for _, m := range d.words {
		if m.expected {
			texts = append(texts, strconv.Quote(m.text))
		}
	}
	return texts
}

// anyWord reports whether one of the words that were added passes a test.
func (d *noData) anyWord(test func(string) bool) bool {
	return slices.ContainsFunc(d.words, func(m marker) bool { return test(m.text) })
}

func (d *noData) hasWord(text []byte) bool {
	return delimited.IsMissing(text) || d.anyWord(func(word string) bool { return source.OneOf(text, word) })
}

// The methods that start with "match" are for cells, and remember the marker.

func (d *noData) matchWord(text []byte) bool {
	for i, m := range d.words {
		if source.OneOf(text, m.text) {
			d.words[i].expected = false
		}
	}
	return d.hasWord(text)
}

func (d *noData) matchWhole(w int64) bool {
	i := slices.Index(d.wholes, w)
	if i >= 0 {
		d.numbers[d.wholeAt[i]].expected = false
	}
	return i >= 0
}

func (d *noData) matchNumber(n number) bool {
	if len(d.numbers) == 0 {
		return false
	}
	for i := range d.numbers {
		if d.numbers[i].exact == n {
			d.numbers[i].expected = false
			return true
		}
	}
	mayDiffer := n.negative || n.exp > 0 || n.digits > grid.MaxTotal || n.exp < 0 && d.fractional
	return mayDiffer && d.matchFloat(n.float(), 64)
}

// matchFloat allows for markers such as -3.4028235e38 and -9999.9, which a header
// and its cells may give to different lengths.
func (d *noData) matchFloat(f float64, bits int) bool {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		for i, m := range d.words {
			if m.float == f || math.IsNaN(f) && strings.EqualFold(m.text, "nan") {
				d.words[i].expected = false
			}
		}
	}
	for i := range d.numbers {
		// What could be a weight must be the marker, or the same as a 32-bit float.
		marker, single := d.numbers[i].float, float64(float32(f))
		switch {
		case f == marker,
			single == float64(float32(marker)) && single != 0 && (bits == 32 || f < 0 || f != math.Trunc(f) && (single == f || single == marker) && marker != math.Trunc(marker)),
			math.Abs(f) > grid.MaxTotal && math.Abs(f/marker-1) < 1e-3:
			d.numbers[i].expected = false
			return true
		}
	}
	return math.IsNaN(f)
}
