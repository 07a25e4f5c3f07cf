package gridfile

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// ascKeys are ESRI's, and GDAL's dx and dy for cells that are not square.
var ascKeys = []string{"ncols", "nrows", "xllcorner", "xllcenter", "yllcorner", "yllcenter", "cellsize", "dx", "dy", "nodata_value"}

// ascNoData is the format's marker where the header names none.
const ascNoData = "-9999"

type ascHeader map[string]ascEntry

type ascEntry struct {
	text string
	line int
}

// readASC reads an ESRI ASCII raster.
func readASC(l *loader) (*grid.Grid, error) {
	in := l.src.Scan()
	header, more, err := readASCHeader(in, &l.cells.nodata)
	if err != nil {
		return nil, err
	}
	rows, cols, err := header.shape(l.Spelling)
	if err != nil {
		return nil, err
	}
	ref, placed, err := header.georef()
	if err != nil {
		return nil, err
	}
	if err := l.reserve(rows, cols, 2); err != nil {
		return nil, &source.Error{Line: header["nrows"].line, Err: err}
	}
	marker := ascNoData
	if entry, ok := header["nodata_value"]; ok {
		marker = entry.text
	}
	l.cells.nodata.add(marker)
	if err := l.describeBand(rows, cols, 1, bandMeaning{}); err != nil {
		return nil, err
	}
	if err := readASCCells(&l.cells, in, more, rows, cols); err != nil {
		return nil, err
	}
	g, err := l.build(rows, cols)
	if err == nil && placed {
		g = g.WithGeoref(ref)
	}
	return g, err
}

// readASCHeader stops on the first line of cells, and says whether there is one.
func readASCHeader(in *source.LineScanner, nodata *noData) (header ascHeader, more bool, err error) {
	header = ascHeader{}
	for in.Next() {
		f := delimited.Split(delimited.WithoutComment(in.Text), ' ')
		if !f.Next() {
			continue
		}
		key := strings.ToLower(string(f.Text))
		if key == "nodata" && len(source.Trim(f.Rest)) > 0 && !slices.ContainsFunc(source.Trim(f.Rest), func(c byte) bool { return c <= ' ' }) {
			key = "nodata_value"
		}
		if !slices.Contains(ascKeys, key) {
			if hint := suggest.Hint(key, ascKeys); hint != "" && source.IsLetter(key[0]) && !nodata.hasWord(f.Text) && key != header["nodata_value"].text {
				return nil, false, source.ErrorAt(in.Number, 1, "%s is no key of an ESRI ASCII header%s", source.Quote(f.Text), hint)
			}
			return header, true, nil
		}
		if !f.Next() {
			return nil, false, source.ErrorAt(in.Number, 2, "%s has no value", key)
		}
		// ArcGIS writes the decimal mark of the machine's locale.
		entry := ascEntry{strings.Replace(string(f.Text), ",", ".", 1), in.Number}
		if old, ok := header[key]; ok {
			return nil, false, source.ErrorAt(in.Number, 1, "%s was already given on line %d", key, old.line)
		}
		if f.Next() {
			return nil, false, source.ErrorAt(in.Number, 3, "%s takes one value, but %s follows it", key, source.Quote(f.Text))
		}
		header[key] = entry
	}
	return header, false, in.Err()
}

func (h ascHeader) shape(s source.Spelling) (rows, cols int, err error) {
	var size [2]int
	for i, key := range [...]string{"ncols", "nrows"} {
		entry, ok := h[key]
		if !ok {
			return 0, 0, fmt.Errorf(`the ESRI ASCII header has no %s; for a plain table of numbers, pass %s`, key, s.Option("format", `"csv"`))
		}
		if size[i], ok = parseCount([]byte(entry.text)); !ok {
			return 0, 0, source.ErrorAt(entry.line, 2, "%s must be a whole number, not %s", key, source.Quote([]byte(entry.text)))
		}
	}
	return size[1], size[0], nil
}

func (h ascHeader) georef() (ref grid.Georef, placed bool, err error) {
	// get returns the value under whichever of two keys is there, and if that is the second.
	get := func(key, other string) (value float64, second bool) {
		entry, ok := h[key]
		alternative, second := h[other]
		switch {
		case ok && second:
			err = source.ErrorAt(max(entry.line, alternative.line), 1, "the header gives both %s and %s", key, other)
		case second:
			key, entry = other, alternative
		case !ok:
			err = fmt.Errorf("the ESRI ASCII header has no %s", key)
			return 0, false
		}
		value, parseErr := strconv.ParseFloat(entry.text, 64)
		if parseErr != nil || math.IsNaN(value) || math.IsInf(value, 0) {
			err = source.ErrorAt(entry.line, 2, "%s must be a number, not %s", key, source.Quote([]byte(entry.text)))
		} else if value <= 0 && key[0] != 'x' && key[0] != 'y' {
			err = source.ErrorAt(entry.line, 2, "%s must be above zero, not %v", key, value)
		}
		return value, second
	}
	_, marked := h["nodata_value"]
	if len(h) == 2 || len(h) == 3 && marked {
		return ref, false, nil
	}
	var yCentred bool
	ref.X, ref.Centred = get("xllcorner", "xllcenter")
	ref.Y, yCentred = get("yllcorner", "yllcenter")
	ref.CellWidth, _ = get("cellsize", "dx")
	ref.CellHeight, _ = get("cellsize", "dy")
	if yCentred && !ref.Centred {
		ref.Y -= ref.CellHeight / 2
	} else if ref.Centred && !yCentred {
		ref.Y += ref.CellHeight / 2
	}
	// The format has no way to say "nowhere", so this is what writers put.
	nowhere := h["xllcorner"].text == "0" && h["yllcorner"].text == "0" && h["cellsize"].text == "1"
	return ref, !nowhere, err
}

// readASCCells reads from the current line on. The format lets rows wrap anywhere;
// but where the first line is one row, each must be, which places a lost value.
func readASCCells(c *cells, in *source.LineScanner, more bool, rows, cols int) error {
	firstLine, firstWidth, width, filled, even := in.Number, 0, 0, 0, true
	for ; more; more = in.Next() {
		f := delimited.Split(delimited.WithoutComment(in.Text), ' ')
		for room := rows*cols - c.Len(); ; {
			if c.addPlain(&f, room); !f.Next() {
				break
			}
			if f.Column > room {
				return source.ErrorAt(in.Number, f.Column, "there are more values than the header's %d rows of %d", rows, cols)
			}
			mark := byte('.')
			if i := bytes.IndexByte(f.Text, ','); i > 0 && i < len(f.Text)-1 {
				mark = ','
			}
			if err := c.addText(f.Text, mark); err != nil {
				return &source.Error{Line: in.Number, Column: f.Column, Err: err}
			}
		}
		if f.Column == 0 {
			continue
		}
		if width, filled = f.Column, filled+1; filled == 1 {
			firstWidth = width
		}
		if firstWidth == cols && width != cols && !in.Unended {
			return source.ErrorAt(in.Number, min(width, cols)+1, "the row has %s, but ncols is %d", plural.Count(width, "value"), cols)
		}
		even = even && width == firstWidth
	}
	switch {
	case in.Err() != nil:
		return in.Err()
	case c.Len() < rows*cols:
		return source.ErrorAt(in.Number, width+1, "%w: it has %d of the %d values in %d rows of %d", source.ErrCutShort, c.Len(), rows*cols, rows, cols)
	case even && rows != cols && firstWidth == rows && min(rows, cols) > 1:
		return source.ErrorAt(firstLine, 0, "there are %d lines of %d values, but the header says %d rows of %d; are the two swapped?",
			filled, firstWidth, rows, cols)
	}
	return nil
}

func writeASC(w io.Writer, s sheet) error {
	header := fmt.Appendf(nil, "ncols         %d\nnrows         %d\n", s.grid.Cols(), s.grid.Rows())
	put := func(key, value string) { header = fmt.Appendf(header, "%-13s %s\n", key, value) }
	decimal := func(f float64) string { return strconv.FormatFloat(f, 'f', -1, 64) }
	ref, placed := s.grid.Georef()
	if !placed {
		ref = grid.Georef{CellWidth: 1, CellHeight: 1}
	}
	anchor := "llcorner"
	if ref.Centred {
		anchor = "llcenter"
	}
	put("x"+anchor, decimal(ref.X))
	put("y"+anchor, decimal(ref.Y))
	switch {
	case ref.CellWidth != ref.CellHeight:
		put("dx", decimal(ref.CellWidth))
		put("dy", decimal(ref.CellHeight))
	case placed && ref.CellWidth == 1:
		put("cellsize", "1.0") // not the "1" of a grid that is nowhere
	default:
		put("cellsize", decimal(ref.CellWidth))
	}
	noData := strconv.FormatInt(s.noData(), 10)
	put("NODATA_value", noData)
	if _, err := w.Write(header); err != nil {
		return err
	}
	if s.labels != nil {
		return writeLabels(w, s, ' ', noData)
	}
	return writeRows(w, s.grid, " ", "\n", "\n", func(dst []byte, i int) []byte { return s.appendCell(dst, i, noData) })
}
