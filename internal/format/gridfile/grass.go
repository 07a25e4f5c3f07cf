package gridfile

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

// grassKeys are those of r.in.ascii, of which the first six must be there.
var grassKeys = []string{"north", "south", "east", "west", "rows", "cols", "null", "type", "multiplier"}

// isGRASS reports whether text starts with two of the keys, for one may be a table's title.
func isGRASS(text []byte) bool {
	lines := bytes.FieldsFunc(text, func(r rune) bool { return r == '\n' || r == '\r' })
	return len(lines) > 1 && !slices.ContainsFunc(lines[:2], func(line []byte) bool {
		key, _, found := bytes.Cut(line, []byte(":"))
		return !found || !source.OneOf(source.Trim(key), grassKeys...)
	}) && bytes.Contains(bytes.ToLower(text), []byte("north"))
}

// readGRASS reads the ASCII raster of GRASS GIS, whose header gives its outer edges.
func readGRASS(l *loader) (*grid.Grid, error) {
	in := l.src.Scan()
	header, more, err := readGRASSHeader(in)
	if err != nil {
		return nil, err
	}
	var values [6]float64
	for i, key := range grassKeys[:6] {
		entry, ok := header[key]
		if !ok {
			return nil, fmt.Errorf("the GRASS ASCII header has no %s", key)
		}
		if values[i], ok = parseDegrees(entry.text); i >= 4 {
			var n int
			n, ok = parseCount([]byte(entry.text))
			values[i] = float64(n)
		}
		if !ok {
			return nil, source.ErrorAt(entry.line, 2, "%s cannot be %s", key, source.Quote([]byte(entry.text)))
		}
	}
	north, south, east, west, rows, cols := values[0], values[1], values[2], values[3], int(values[4]), int(values[5])
	if err := l.reserve(rows, cols, 2); err != nil {
		return nil, &source.Error{Line: header["rows"].line, Err: err}
	}
	ref := grid.Georef{X: west, Y: south, CellWidth: roundDigits((east-west)/float64(cols), 14), CellHeight: roundDigits((north-south)/float64(rows), 14)}
	if !validGeoref(ref) {
		return nil, source.ErrorAt(header["north"].line, 0, "north must be greater than south, and east than west")
	}
	l.cells.nodata.add("*")
	l.cells.nodata.add(cmp.Or(header["null"].text, "*"))
	if err := l.describeBand(rows, cols, 1, bandMeaning{Scale: header["multiplier"].text}); err != nil {
		return nil, err
	}
	if err := readASCCells(&l.cells, in, more, rows, cols); err != nil {
		return nil, err
	}
	g, err := l.build(rows, cols)
	if err != nil {
		return nil, err
	}
	return g.WithGeoref(ref), nil
}

// readGRASSHeader stops on the first line of cells, and says whether there is one.
func readGRASSHeader(in *source.LineScanner) (header ascHeader, more bool, err error) {
	header = ascHeader{}
	for in.Next() {
		line := source.Trim(delimited.WithoutComment(in.Text))
		name, value, found := bytes.Cut(line, []byte(":"))
		key := strings.ToLower(string(source.Trim(name)))
		switch old, twice := header[key]; {
		case len(line) == 0:
		case !found:
			return header, true, nil
		case !slices.Contains(grassKeys, key):
			return nil, false, source.ErrorAt(in.Number, 1, "%s is no key of a GRASS ASCII header%s", source.Quote(name), suggest.Hint(key, grassKeys))
		case twice:
			return nil, false, source.ErrorAt(in.Number, 1, "%s was already given on line %d", key, old.line)
		default:
			header[key] = ascEntry{strings.Replace(string(source.Trim(value)), ",", ".", 1), in.Number}
		}
	}
	return header, false, in.Err()
}

// parseDegrees reads a number, or degrees, minutes and seconds such as 45:30:15.5N.
func parseDegrees(text string) (value float64, ok bool) {
	text = strings.ToUpper(text)
	negative := strings.HasSuffix(text, "S") != strings.HasPrefix(text, "-") != strings.HasSuffix(text, "W")
	parts, unit := strings.Split(strings.TrimPrefix(strings.TrimRight(text, "NSEW"), "-"), ":"), 1.0
	for _, part := range parts {
		n, _, ok := parseNumber([]byte(part), '.')
		if !ok || n.negative || len(parts) > 3 {
			return 0, false
		}
		value, unit = value+n.float()/unit, unit*60
	}
	if negative {
		value = -value
	}
	return value, true
}
