package gridfile

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// noData holds the values that mark a blocked cell.
type noData struct {
	words   []string
	numbers []number
	floats  []float64 // the same numbers
	// fractional says that one of them could pass for a decimal weight.
	fractional bool
	wholes     []int64 // those of them that could pass for whole weights
}

func (d *noData) add(text string) {
	word := trim([]byte(text))
	n, _, ok := parseNumber(word, '.')
	if !ok {
		d.words = append(d.words, string(word))
		if f, err := strconv.ParseFloat(string(word), 64); err == nil && math.IsInf(f, 0) {
			d.numbers, d.floats = append(d.numbers, number{digits: 1, exp: 1e9, negative: f < 0}), append(d.floats, f)
		}
		return
	}
	f := n.float()
	d.numbers, d.floats = append(d.numbers, n), append(d.floats, f)
	d.fractional = d.fractional || n.exp < 0 && f > 0
	if n.exp >= 0 && f >= 0 && f <= grid.MaxTotal {
		d.wholes = append(d.wholes, int64(f))
	}
}

// hasWord knows the spellings of R, pandas, NumPy, Julia, Excel, SQL and C.
func (d *noData) hasWord(text []byte) bool {
	return oneOf(text, "", "NA", "NaN", "-nan", "+nan", "N/A", "#N/A", "<NA>", "null", "None", "missing",
		"NODATA", `\N`, "nan(ind)", "-nan(ind)", "1.#QNAN", "-1.#QNAN", "-1.#IND") || oneOf(text, d.words...)
}

func (d *noData) hasNumber(n number) bool {
	if len(d.numbers) == 0 {
		return false
	}
	mayDiffer := n.negative || n.exp > 0 || n.digits > grid.MaxTotal || n.exp < 0 && d.fractional
	return slices.Contains(d.numbers, n) || mayDiffer && d.hasFloat(n.float(), 64)
}

// hasFloat allows for markers such as -3.4028235e38 and -9999.9, which a header
// and its cells may give to different lengths.
func (d *noData) hasFloat(f float64, bits int) bool {
	for _, marker := range d.floats {
		// What could be a weight must be the marker, or the same as a 32-bit float.
		single := float64(float32(f))
		switch {
		case f == marker,
			single == float64(float32(marker)) && single != 0 && (bits == 32 || f < 0 || f != math.Trunc(f) && (single == f || single == marker) && marker != math.Trunc(marker)),
			math.Abs(f) > grid.MaxTotal && math.Abs(f/marker-1) < 1e-3:
			return true
		}
	}
	return false
}

// cells collects weights in reading order. Its errors do not name the place.
type cells struct {
	grid.Builder
	nodata noData
	width  floatWidth
}

// A floatWidth says what the decimals in a text stand for. GDAL and NumPy spell
// 32-bit floats out in full, as 0.10000000149011612 for 0.1. That noise is dropped
// only if some decimal is too long to be exact, and every one is a 32-bit float.
type floatWidth int

const (
	undecided floatWidth = iota
	singles
	asWritten
)

var (
	errNotNumber = errors.New("is not a number")
	// errReadAgain says that the floatWidth has changed, and with it the cells read so far.
	errReadAgain = errors.New("the decimals must be read again")
)

// addText adds a number with no grouping, or a word for no data.
func (c *cells) addText(text []byte, mark byte) error {
	n, long, ok := parseNumber(text, mark)
	if !ok {
		return c.addWord(text)
	}
	return c.addNumber(n, long, text)
}

func (c *cells) addWord(text []byte) error {
	if c.nodata.hasWord(text) {
		c.Add(grid.Blocked)
		return nil
	}
	if unsigned, _ := cutSign(text); oneOf(unsigned, "inf", "infinity") {
		return fmt.Errorf("the weight is infinite; if that marks no data, pass nodata = %s", quote(text))
	}
	return fmt.Errorf("%s %w; if it marks no data, pass nodata = %[1]s", quote(text), errNotNumber)
}

func (c *cells) addNumber(n number, long bool, text []byte) error {
	if c.nodata.hasNumber(n) {
		c.Add(grid.Blocked)
		return nil
	}
	if c.width != asWritten && n.exp < 0 && !n.negative {
		switch f := n.float(); {
		case f == 0 || float64(float32(f)) != f:
			was := c.width
			if c.width = asWritten; was == singles {
				return errReadAgain
			}
		case c.width == singles:
			n = shortest(f, 32)
		case long && f != math.Trunc(f):
			c.width = singles
			return errReadAgain
		}
	}
	if n.negative || c.AddDecimal(n.digits, n.exp) != nil {
		return outOfRange(n.float(), n.negative, string(text[:min(len(text), 40)]))
	}
	return nil
}

func (c *cells) addInt(w int64) error {
	switch {
	case w < 0:
		return c.addFloat(float64(w), 64)
	case w > grid.MaxTotal: // the nearest float may be the limit itself
		return c.addFloat(max(float64(w), grid.MaxTotal+2), 64)
	case slices.Contains(c.nodata.wholes, w):
		w = grid.Blocked
	}
	c.Add(w)
	return nil
}

// addFloat adds the shortest decimal that reads back as a float of the given size.
func (c *cells) addFloat(f float64, bits int) error {
	switch {
	case math.IsNaN(f) || c.nodata.hasFloat(f, bits):
		c.Add(grid.Blocked)
	case math.IsInf(f, 0):
		return c.addWord([]byte(strconv.FormatFloat(f, 'g', -1, 64)))
	case f < 0 || f > grid.MaxTotal:
		return outOfRange(f, f < 0, strconv.FormatFloat(f, 'g', -1, bits))
	case f == math.Trunc(f):
		c.Add(int64(f))
	default:
		n := shortest(f, bits)
		return c.AddDecimal(n.digits, n.exp)
	}
	return nil
}

func outOfRange(f float64, negative bool, text string) error {
	marker := strconv.FormatFloat(f, 'g', -1, 64)
	if negative {
		return fmt.Errorf("the weight %s is negative; if it marks no data, pass nodata = %s", text, marker)
	}
	return fmt.Errorf("%w: the weight %s is past the limit of 2^53; if it marks no data, pass nodata = %s", grid.ErrTooLarge, text, marker)
}

// addPlain is the fast lane: it adds fields up to column last for as long as they
// are bare whole numbers, and leaves any other for the caller.
func (c *cells) addPlain(f *fields, last int) {
	if f.done {
		return
	}
	line, sep, column, start := f.rest, f.sep, f.column, 0
	markers := c.nodata.wholes
	for column < last {
		i := start
		for i < len(line) && line[i] == ' ' {
			i++
		}
		first, w := i, int64(0)
		for ; i < len(line) && isDigit(line[i]); i++ {
			w = w*10 + int64(line[i]-'0')
		}
		if n := i - first; n == 0 || n >= exactDigits || line[first] == '0' && n > 1 || i < len(line) && line[i] != sep {
			break
		}
		if len(markers) > 0 && slices.Contains(markers, w) {
			w = grid.Blocked
		}
		c.Add(w)
		column++
		if i == len(line) {
			start, f.done = i, true
			break
		}
		start = i + 1
	}
	f.rest, f.column = line[start:], column
}
