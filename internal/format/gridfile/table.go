package gridfile

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A table reads delimited text. It samples the top for the separator, titles, header
// and index, measures the whole, and then reads the cells into a slice of the right size.
type table struct {
	*loader
	sep        byte
	guessedSep bool
	// mark is the decimal mark, or 0 until a number needs one; markLine is where it was learnt.
	mark     byte
	markLine int
	// skip is the number of lines that are not read at all, and from is the first that may hold cells.
	skip, from int
	// A row is empty up to column left, then has its name if index is set, then its
	// cells up to column end. The first row has width fields, and maybe an empty last one.
	left, end, width int
	index, lastEmpty bool
	// emptyIsCell keeps the rows and columns that hold only empty cells.
	emptyIsCell bool
	// watchZeros takes 05 or 000 for a sign that the separator cuts through numbers.
	watchZeros bool
	// booleans takes True and False for 1 and 0.
	booleans bool
	// comment is the last one above the table.
	comment []byte
	remarks *remarks
	pivot   *pivot

	rows              int
	sawEmpty, grouped bool
	skipped           []string
}

func readTable(l *loader) (*grid.Grid, error) {
	sep, _ := delimited.Separator(l.opts) // checked by load
	return readSeparated(l, sep)
}

// newTable detects the separator if it is 0.
func newTable(l *loader, sep byte) *table {
	t := &table{loader: l, sep: sep, emptyIsCell: l.cells.nodata.anyWord(func(word string) bool { return word == "" })}
	if l.opts.Decimal != "" {
		t.mark = l.opts.Decimal[0]
	}
	if l.opts.Skip != nil {
		t.skip = *l.opts.Skip
	}
	return t
}

func readSeparated(l *loader, sep byte) (*grid.Grid, error) {
	t := newTable(l, sep)
	sample, err := t.sample()
	if err != nil {
		return nil, err
	}
	read := func() (*grid.Grid, error) { return t.readMatrix(sample) }
	if points, err := t.findPoints(sample); err != nil {
		return nil, err
	} else if points != nil {
		read = points.read
	} else if l.format.name == "xyz" || l.opts.Column != "" {
		return nil, errors.New("this is no list of points, with x, y and a weight in each row")
	}
	g, err := read()
	for _, text := range l.opts.NoData {
		if _, _, number := parseNumber([]byte(text), ','); err == nil && number && strings.Contains(text, ",") && t.mark == ',' && l.opts.Decimal == "" {
			return nil, fmt.Errorf("%s could be one decimal or two markers; pass %s for one, or give them apart", l.Option("nodata", text), l.Option("decimal", `","`))
		}
	}
	return g, err
}

// readMatrix reads a table that has a row for each row of the grid.
func (t *table) readMatrix(sample []row) (*grid.Grid, error) {
	if err := t.findLayout(t.findRemarks(sample)); err != nil {
		return nil, err
	}
	pass, err := t.readRows(t.emptyIsCell)
	if err == nil && pass.emptyInside > 0 && (t.sawEmpty || t.cols() == 1) {
		// This file leaves blocked cells empty, so an empty row is a wall of them.
		t.cells.Builder, t.cells.negatives, t.rows = grid.Builder{}, 0, 0
		pass, err = t.readRows(true)
	}
	if err != nil {
		return nil, err
	}
	t.noteSkipped(pass)
	g, err := t.build(t.rows, t.cols())
	if err != nil || t.pivot == nil {
		return g, err
	}
	return t.orient(g)
}

func (t *table) cols() int {
	if t.index {
		return t.end - t.left - 1
	}
	return t.end - t.left
}

func (t *table) records() *delimited.Records {
	hash := t.cells.nodata.anyWord(func(word string) bool { return strings.HasPrefix(word, "#") })
	in := &delimited.Records{In: t.src.Scan(), Skip: t.skip, HashIsData: hash}
	if t.remarks != nil {
		in.Cut = t.remarks.cut
	}
	return in
}

// A tally counts the lines that one pass over the rows left out.
type tally struct {
	blanks, comments int
	// empty counts rows of empty cells, and emptyInside those between other rows.
	empty, emptyInside int
	footers            int
	footer             string
	footerLine         int
}

// readRows reads the cells. If walls is set, rows of empty cells inside the grid are kept.
func (t *table) readRows(walls bool) (pass tally, err error) {
	in, empty := t.records(), 0
	flush := func(inside bool) error {
		n := empty
		if empty = 0; !t.emptyIsCell && !(walls && inside) {
			if pass.empty += n; inside {
				pass.emptyInside += n
			}
			return nil
		}
		if err := t.admit(t.rows+n, t.cols(), 0); err != nil {
			return err
		}
		for t.rows += n; t.cells.Len() < t.rows*t.cols(); {
			t.cells.Add(grid.Blocked)
		}
		return nil
	}
	for gap := false; in.Next(); {
		if gap = gap || in.Gap; in.Line < t.from {
			continue
		}
		if t.isEmpty(in.Text) {
			if r := t.summarize(in.Text, in.Line); r.n >= t.end && (r.n > 1 || len(source.Trim(in.Text)) > 0) {
				empty++
			} else {
				pass.blanks++
			}
			gap = true
			continue
		}
		if t.rows > 0 && (pass.footers > 0 || !source.IsDigit(in.Text[0])) {
			if footer, err := t.isFooter(in, gap, &pass); err != nil {
				return pass, err
			} else if footer {
				continue
			}
		}
		if empty > 0 {
			if err := flush(t.rows > 0); err != nil {
				return pass, err
			}
		}
		if err := t.readRow(in); err != nil {
			return pass, err
		}
		t.rows, gap = t.rows+1, false
	}
	if err := in.Err(); err != nil {
		return pass, err
	}
	pass.blanks, pass.comments = pass.blanks+in.Blanks, in.Comments
	return pass, flush(false)
}

// isFooter reports whether a row is text under the table, such as its source.
func (t *table) isFooter(in *delimited.Records, gap bool, pass *tally) (bool, error) {
	if f := delimited.Split(in.Text, t.sep); pass.footers == 0 && !gap && (t.index || f.Next() && t.kindOf(f.Text) != wordField) {
		return false, nil
	}
	r := t.summarize(in.Text, in.Line)
	switch {
	case pass.footers > 0 && (r.words == 0 || r.dataLike() && r.numbers > 0 && r.n >= t.end):
		return false, source.ErrorAt(pass.footerLine, 1, "%s stands among the rows of numbers; a file may hold one table, with text only above and below it", pass.footer)
	case pass.footers > 0:
	case r.firstKind != wordField || !isRowName(r.first):
		return false, nil
	case r.lone() && (gap || t.cols() > 1), gap && r.numbers == 0 && r.words > 1, gap && (r.n < t.end || r.n > t.width) && !(t.index && r.dataLike()):
		pass.footer, pass.footerLine = source.Quote(r.first), r.line
	default:
		return false, nil
	}
	pass.footers++
	return true, nil
}

func (t *table) readRow(in *delimited.Records) error {
	f := delimited.Split(in.Text, t.sep)
	for f.Column < t.left && f.Next() {
		if len(f.Text) > 0 {
			return source.ErrorAt(in.Line, f.Column, "%s lies left of the grid", source.Quote(f.Text))
		}
	}
	if t.index && f.Next() && t.opts.Index == nil && t.rows > 0 && delimited.IsTotal(f.Text) {
		return source.ErrorAt(in.Line, f.Column, "the row %s looks like a summary; delete it, or pass %s to read it as weights", source.Quote(f.Text), t.Option("index", "true"))
	}
	if t.pivot != nil {
		t.pivot.down = append(t.pivot.down, coordinates([][]byte{f.Text})...)
	}
	endsEmpty := false
	for t.cells.addPlain(&f, t.end); f.Column < t.end; t.cells.addPlain(&f, t.end) {
		if !f.Next() {
			return t.ragged(in, f.Column, f.Column+1)
		}
		if err := t.addField(f, in.Line); err != nil {
			return t.explain(err, f, in.Line)
		}
		endsEmpty = f.Column == t.end && len(f.Text) == 0
	}
	for f.Next() {
		if len(f.Text) > 0 {
			return t.ragged(in, t.summarize(in.Text, in.Line).n, f.Column)
		}
	}
	// Where rows end in a separator, a row that lacks a cell would seem to end in an empty one.
	if f.Column < t.width && endsEmpty || f.Column > t.width && t.lastEmpty && t.width == t.end {
		return t.ragged(in, f.Column, t.end)
	}
	return nil
}

func (t *table) ragged(in *delimited.Records, n, column int) error {
	hint := ""
	switch {
	case n < t.width && in.In.Unended:
		hint = "; is the file cut short?"
	case t.guessedSep && t.sep == ',' && max(n, t.width) == 2:
		hint = "; if the commas are decimal marks, pass " + t.Option("decimal", `","`)
	case t.guessedSep && t.sep == '\t' && strings.Contains(string(in.Text), "\t\t"):
		hint = "; if the tabs only line up the columns, pass " + t.Option("sep", `" "`)
	case t.rows == 1 && t.opts.Skip == nil:
		hint = "; if the table starts here, pass " + t.Option("skip", strconv.Itoa(in.Line-1))
	}
	return source.ErrorAt(in.Line, column, "the row has %s, but the first row has %d%s", plural.Count(n, "value"), t.width, hint)
}

// explain places a cell's fault, and adds the option that would accept it.
func (t *table) explain(err error, f delimited.Fields, line int) error {
	if _, placed := errors.AsType[*source.Error](err); placed {
		return err
	}
	if errors.Is(err, errNotNumber) {
		if t.rows == 0 && t.opts.Header == nil {
			err = fmt.Errorf("%w; if the row names the columns, %s; if it is a title, %s", err, t.Option("header", "true"), t.Option("skip", strconv.Itoa(line)))
		}
		if f.Column == t.left+1 && t.cols() > 1 && t.opts.Index == nil {
			err = fmt.Errorf("%w; if the column names the rows, %s", err, t.Option("index", "true"))
		}
	}
	return &source.Error{Line: line, Column: f.Column, Err: err}
}

func (t *table) noteSkipped(pass tally) {
	add := func(n int, noun, more string) {
		if n > 0 {
			t.skipped = append(t.skipped, plural.Count(n, noun)+more)
		}
	}
	add(pass.comments, "comment", "")
	add(pass.blanks, "blank line", "")
	add(pass.empty, "row", " of empty cells")
	add(pass.footers, "line", " of text at the end ("+pass.footer+")")
	if n := len(t.skipped); n > 0 {
		text := t.skipped[n-1]
		if n > 1 {
			text = strings.Join(t.skipped[:n-1], ", ") + " and " + text
		}
		if pass.emptyInside > 0 || t.sawEmpty && (pass.empty > 0 || t.left > 0 || t.width > t.end) {
			text += "; to keep all empty cells as blocked ones, pass " + t.Option("nodata", `""`)
		}
		t.note("skipped %s", text)
	}
	if t.grouped {
		t.note("read numbers whose thousands are set apart, with a decimal %s", markName(t.decimalMark()))
	}
}
