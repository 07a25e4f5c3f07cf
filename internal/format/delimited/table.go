// Package delimited reads delimited text: the rows and fields that every table shares, and
// tables with named columns, such as pins, labels, edges and points.
package delimited

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// Options settle what a table leaves open.
type Options struct {
	// Header, if it is set, knows the header by its names. It may be a comment, as NumPy writes it.
	// Where it knows none, the header is the first line that is as wide as most.
	Header func(names []string) bool
	// Sep is the separator, and Decimal the decimal mark; 0 detects them.
	Sep, Decimal byte
	// Skip is the number of lines above the table that are not read.
	Skip int
	// HashIsData turns off comments that start with #, under the header.
	HashIsData bool
}

// OptionsOf takes the options sep, decimal and skip.
func OptionsOf(o format.Options) (opts Options, err error) {
	if o.Decimal != "" {
		opts.Decimal = o.Decimal[0]
	}
	if o.Skip != nil {
		opts.Skip = *o.Skip
	}
	opts.Sep, err = Separator(o)
	return opts, err
}

// A Table is delimited text with a header. Lines above that are taken for a title.
type Table struct {
	Names []string
	// Known says that [Options.Header] knew the names.
	Known bool
	// Commented says that they stood in a comment.
	Commented bool
	// Fields has the current row's value for each name, in UTF-8. They last until the next row.
	Fields [][]byte
	Line   int

	file       *source.File
	opts       Options
	headerLine int
	in         *Records
	fault      error
	// spare is how many more cells the rows so far could have filled.
	spare int64
	// hides says that a comment has looked like a row.
	hides bool
}

const (
	// topLines is how far down a header is looked for.
	topLines = 40
	// mostColumns is a spreadsheet's width, and longestHeader allows for names of some length.
	mostColumns, longestHeader = 1 << 14, 512 << 10
	// A row may leave out its last cells, but not so many that a small file makes a huge table.
	cellsPerByte, spareCells = 4, 1 << 18
)

// Open finds a table's header, and stands before its first row.
func Open(f *source.File, opts Options) (*Table, error) {
	t := &Table{file: f, opts: opts}
	seps := []byte(Separators)
	if opts.Sep != 0 {
		seps = []byte{opts.Sep}
	}
	var top []topLine
	for in := f.Scan(); len(top) < topLines; {
		if !in.Next() {
			if err := in.Err(); err != nil {
				return nil, err
			}
			break
		}
		text := source.Trim(in.Text)
		if in.Number <= opts.Skip || len(bytes.Trim(text, Separators+`"`)) == 0 {
			continue
		} else if len(text) > longestHeader && len(top) == 0 {
			return nil, source.ErrorAt(in.Number, 0, "the line is too long for a header, past the limit of 512 KiB")
		} else if len(text) > longestHeader {
			break
		}
		line := topLine{bytes.Clone(source.FromCodePage(in.Text)), in.Number, text[0] == '#' || text[0] == '%'}
		for _, sep := range seps {
			if names := line.names(sep); opts.Header != nil && opts.Header(names) && (!line.comment || sep != ' ' || len(names) <= mostCommentedWords) {
				t.Names, t.Known, t.Commented, t.opts.Sep, t.headerLine = names, true, line.comment, sep, line.number
				return t, t.begin()
			}
		}
		if !line.comment && !bytes.HasPrefix(bytes.Trim(text, `"`), []byte("sep=")) {
			top = append(top, line)
		}
	}
	if len(top) == 0 {
		return nil, errors.New("the file is empty, or holds only comments")
	}
	t.guessHeader(top, seps)
	return t, t.begin()
}

// mostCommentedWords tells a commented header from a sentence about the columns.
const mostCommentedWords = 4

type topLine struct {
	text    []byte
	number  int
	comment bool
}

func (l topLine) names(sep byte) (names []string) {
	text := l.text
	if l.comment {
		text = bytes.TrimLeft(text, "#% ")
	}
	for f := splitNamed(text, sep); len(names) <= mostColumns && f.Next(); {
		names = append(names, string(f.value()))
	}
	return names
}

// guessHeader takes the separator that gives the most lines one width, and the first full line of that width.
func (t *Table) guessHeader(top []topLine, seps []byte) {
	t.opts.Sep, t.headerLine, t.Names = seps[0], top[0].number, top[0].names(seps[0])
	best := 0
	for _, sep := range seps {
		rows, lines, width := make([][]string, len(top)), map[int]int{}, 0
		for i, line := range top {
			rows[i] = line.names(sep)
			if n := len(rows[i]); n > 1 {
				if lines[n]++; lines[n] >= lines[width] {
					width = n
				}
			}
		}
		first := slices.IndexFunc(rows, func(names []string) bool {
			return len(names) == width && slices.ContainsFunc(names[1:], func(name string) bool { return name != "" })
		})
		if first >= 0 && lines[width] > best && 2*lines[width] >= len(top)-first {
			t.opts.Sep, t.headerLine, t.Names, best = sep, top[first].number, rows[first], lines[width]
		}
	}
}

func (t *Table) begin() error {
	if len(t.Names) > mostColumns {
		return source.ErrorAt(t.headerLine, 0, "the header is past the limit of %d columns", mostColumns)
	}
	// R quotes the names of the rows, and gives their column none.
	if t.Rewind(false); t.in.Next() {
		f := splitNamed(t.in.Text, t.opts.Sep)
		if f.Next() && f.Quoted && f.Skip(len(t.Names)) && len(f.Text) > 0 && !f.Next() {
			t.Names = slices.Insert(t.Names, 0, "")
		}
	}
	t.Rewind(false)
	return nil
}

// Rewind stands before the first row again. With headless, that is the line that was taken for the header.
func (t *Table) Rewind(headless bool) {
	t.in, t.fault = &Records{In: t.file.Scan(), Skip: t.headerLine, HashIsData: t.opts.HashIsData, sep: t.opts.Sep, passed: t.noteHiddenRow}, nil
	if headless {
		t.in.Skip--
	}
}

// noteHiddenRow speaks up, once, where a comment may be a row whose first value is such as "#1 Store".
func (t *Table) noteHiddenRow(comment []byte) {
	if f := splitNamed(comment, t.opts.Sep); !t.hides && len(comment) > 1 && comment[0] == '#' && comment[1] > '#' && f.Skip(len(t.Names)) && !f.Next() {
		t.hides = true
		t.file.Note("left out line %d, and any other that starts with #, as a comment; if it is a row, put its first value in quotes", t.in.Line)
	}
}

// Next moves to the next row that is not empty.
func (t *Table) Next() bool {
	for t.in.Next() {
		t.Fields, t.Line = t.Fields[:0], t.in.Line
		filled := 0
		for f := splitNamed(source.FromCodePage(t.in.Text), t.opts.Sep); f.Next(); {
			if len(f.Text) > 0 {
				filled = f.Column
			}
			if f.Column <= len(t.Names) {
				t.Fields = append(t.Fields, f.value())
			}
		}
		if filled > len(t.Names) {
			t.fault = source.ErrorAt(t.Line, 0, "the row has %s, but the header has %d", plural.Count(filled, "value"), len(t.Names))
			return false
		} else if filled > 0 {
			if t.spare += int64(len(t.in.Text)*cellsPerByte - len(t.Names)); t.spare < -spareCells {
				t.fault = source.ErrorAt(t.Line, 0, "the rows are far shorter than the header, which has %d names", len(t.Names))
				return false
			}
			t.Fields = append(t.Fields, make([][]byte, len(t.Names)-len(t.Fields))...)
			return true
		}
	}
	t.fault = t.in.Err()
	return false
}

// Sep returns the separator.
func (t *Table) Sep() byte { return t.opts.Sep }

// Err returns the fault that ended the rows, if any.
func (t *Table) Err() error { return t.fault }

// Find returns the column that has the first of some names that any has, in any case, or -1.
func Find(names []string, wanted ...string) int {
	for _, want := range wanted {
		if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, want) }); i >= 0 {
			return i
		}
	}
	return -1
}

// splitNamed is [Split] for fields that may be names, in which an apostrophe is no quote.
func splitNamed(line []byte, sep byte) Fields { return Fields{Rest: line, Sep: sep, named: true} }

// value returns the current field with its doubled quotes made single.
func (f *Fields) value() []byte {
	if f.Quoted && bytes.Contains(f.Text, []byte(`""`)) {
		return bytes.ReplaceAll(f.Text, []byte(`""`), []byte(`"`))
	}
	return f.Text
}

// LongitudeHeadings are the names of a column of longitudes.
var LongitudeHeadings = []string{"lon", "lng", "long", "longitude"}

// PointColumns returns -1 unless a header names both coordinates. A map's own come before degrees.
func PointColumns(names []string) (x, y int) {
	for _, axes := range [][2][]string{
		{{"x", "point_x", "x_coord", "xcoord"}, {"y", "point_y", "y_coord", "ycoord"}},
		{{"easting", "east"}, {"northing", "north"}}, {LongitudeHeadings, {"lat", "latitude"}},
	} {
		if x, y = Find(names, axes[0]...), Find(names, axes[1]...); x >= 0 && y >= 0 {
			return x, y
		}
	}
	return -1, -1
}
