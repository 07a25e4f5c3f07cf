package gridfile

import (
	"errors"
	"fmt"
	"math"
	"strconv"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// cells collects weights in reading order. Its errors do not name the place.
type cells struct {
	grid.Builder
	source.Spelling
	nodata noData
	width  floatWidth
	// mask, if it is set, marks the cells that are blocked whatever they hold.
	mask []bool
	// scaling, if it is set, turns what is stored into weights.
	scaling *scaling
	// negative is [Options.Negative]. It was applied to so many cells, down to lowest.
	negative  string
	negatives int
	lowest    float64
}

// A scaling is how a raster packs its values: a weight is what is stored × scale + offset.
type scaling struct{ scale, offset float64 }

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
	errNegative  = errors.New("is negative")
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

func (c *cells) masked() bool { return c.Len() < len(c.mask) && c.mask[c.Len()] }

func (c *cells) addWord(text []byte) error {
	if c.nodata.matchWord(text) || c.masked() {
		c.Add(grid.Blocked)
		return nil
	}
	if unsigned, _ := delimited.CutSign(text); source.OneOf(unsigned, "inf", "infinity") {
		return fmt.Errorf("the weight is infinite; if that marks no data, pass %s", c.Option("nodata", source.Quote(text)))
	}
	return fmt.Errorf("%s %w; if it marks no data, pass %s", source.Quote(text), errNotNumber, c.Option("nodata", source.Quote(text)))
}

func (c *cells) addNumber(n number, long bool, text []byte) error {
	if c.nodata.matchNumber(n) || c.masked() {
		c.Add(grid.Blocked)
		return nil
	}
	if c.scaling != nil {
		return c.addScaled(n.float())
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
		return c.addOutOfRange(n.float(), n.negative, string(text[:min(len(text), 40)]), n.float())
	}
	return nil
}

func (c *cells) addInt(w int64) error {
	switch {
	case w < 0:
		return c.addFloat(float64(w), 64)
	case w > grid.MaxTotal: // the nearest float may be the limit itself
		return c.addFloat(max(float64(w), grid.MaxTotal+2), 64)
	case c.nodata.matchWhole(w) || c.masked():
		w = grid.Blocked
	case c.scaling != nil:
		return c.addScaled(float64(w))
	}
	c.Add(w)
	return nil
}

// addFloat adds the shortest decimal that reads back as a float of the given size.
func (c *cells) addFloat(f float64, bits int) error {
	switch {
	case c.nodata.matchFloat(f, bits) || c.masked():
		c.Add(grid.Blocked)
	case math.IsInf(f, 0):
		return c.addWord([]byte(strconv.FormatFloat(f, 'g', -1, 64)))
	case c.scaling != nil:
		return c.addScaled(shortest(f, bits).float())
	case f < 0 || f > grid.MaxTotal:
		f = shortest(f, bits).float()
		return c.addOutOfRange(f, f < 0, plainFloat(f, bits), f)
	case f == math.Trunc(f):
		c.Add(int64(f))
	default:
		n := shortest(f, bits)
		return c.AddDecimal(n.digits, n.exp)
	}
	return nil
}

// addScaled keeps 14 digits of the larger term. That drops the error of binary
// arithmetic, so that 3 × 0.1 is 0.3, and 2731 × 0.1 − 273.1 is 0.
func (c *cells) addScaled(stored float64) error {
	const digits, mostPlaces = 14, 22 // a float holds 10^22 exactly
	product := float64(stored * c.scaling.scale)
	f, places := product+c.scaling.offset, 0
	if size := max(math.Abs(product), math.Abs(c.scaling.offset)); size > 0 && size < grid.MaxTotal {
		places = min(max(digits-1-int(math.Floor(math.Log10(size))), 0), mostPlaces)
	}
	whole := math.Round(f * math.Pow10(places))
	if whole >= 0 && whole <= grid.MaxTotal {
		return c.AddDecimal(int64(whole), -places)
	}
	f = whole / math.Pow10(places)
	return c.addOutOfRange(f, f < 0, plainFloat(f, 64), stored)
}

func plainFloat(f float64, bits int) string { return strconv.FormatFloat(f, 'g', -1, bits) }

// addOutOfRange takes a weight f that is negative or too large, and that the file holds as stored.
func (c *cells) addOutOfRange(f float64, negative bool, text string, stored float64) error {
	switch {
	case !negative:
		return fmt.Errorf("%w: the weight %s is past the limit of 2^53; if it marks no data, pass %s", grid.ErrTooLarge, text, c.Option("nodata", plainFloat(stored, 64)))
	case c.negative == negativeZero:
		c.Add(0)
	case c.negative == negativeBlock:
		c.Add(grid.Blocked)
	default:
		return fmt.Errorf("the weight %s %w; if it marks no data, pass %s", text, errNegative, c.Option("nodata", plainFloat(stored, 64)))
	}
	c.negatives, c.lowest = c.negatives+1, min(c.lowest, f)
	return nil
}
