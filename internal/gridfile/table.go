package gridfile

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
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

	rows              int
	sawEmpty, grouped bool
	skipped           []string
}

func readTable(l *loader) (*grid.Grid, error) {
	t := &table{loader: l, emptyIsCell: slices.Contains(l.cells.nodata.words, "")}
	t.sep, _ = l.opts.separator() // checked by Load
	if l.opts.Decimal != "" {
		t.mark = l.opts.Decimal[0]
	}
	if l.opts.Skip != nil {
		t.skip = *l.opts.Skip
	}
	if err := t.findLayout(); err != nil {
		return nil, err
	}
	pass, err := t.readRows(t.emptyIsCell)
	if err == nil && pass.emptyInside > 0 && (t.sawEmpty || t.cols() == 1) {
		// This file leaves blocked cells empty, so an empty row is a wall of them.
		t.cells.Builder, t.rows = grid.Builder{}, 0
		pass, err = t.readRows(true)
	}
	if err != nil {
		return nil, err
	}
	t.noteSkipped(pass)
	return l.build(t.rows, t.cols())
}

func (t *table) cols() int {
	if t.index {
		return t.end - t.left - 1
	}
	return t.end - t.left
}

func (t *table) records() *records {
	hash := slices.ContainsFunc(t.cells.nodata.words, func(word string) bool { return strings.HasPrefix(word, "#") })
	return &records{in: t.src.lines(), skip: t.skip, hashIsData: hash}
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
		if err := grid.CheckSize(t.rows+n, t.cols()); err != nil {
			return err
		}
		for t.rows += n; t.cells.Len() < t.rows*t.cols(); {
			t.cells.Add(grid.Blocked)
		}
		return nil
	}
	for gap := false; in.next(); {
		if gap = gap || in.gap; in.line < t.from {
			continue
		}
		if t.isEmpty(in.text) {
			if r := t.summarize(in.text, in.line); r.n >= t.end && (r.n > 1 || len(trim(in.text)) > 0) {
				empty++
			} else {
				pass.blanks++
			}
			gap = true
			continue
		}
		if t.rows > 0 && (pass.footers > 0 || !isDigit(in.text[0])) {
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
	if err := in.err(); err != nil {
		return pass, err
	}
	pass.blanks, pass.comments = pass.blanks+in.blanks, in.comments
	return pass, flush(false)
}

// isFooter reports whether a row is text under the table, such as its source.
func (t *table) isFooter(in *records, gap bool, pass *tally) (bool, error) {
	if f := splitFields(in.text, t.sep); pass.footers == 0 && !gap && (t.index || f.next() && t.kindOf(f.text) != wordField) {
		return false, nil
	}
	r := t.summarize(in.text, in.line)
	switch {
	case pass.footers > 0 && (r.words == 0 || r.dataLike() && r.numbers > 0 && r.n >= t.end):
		return false, errorAt(pass.footerLine, 1, "%s stands among the rows of numbers; a file may hold one table, with text only above and below it", pass.footer)
	case pass.footers > 0:
	case r.firstKind != wordField || !isRowName(r.first):
		return false, nil
	case r.lone() && (gap || t.cols() > 1), gap && r.numbers == 0 && r.words > 1, gap && (r.n < t.end || r.n > t.width) && !(t.index && r.dataLike()):
		pass.footer, pass.footerLine = quote(r.first), r.line
	default:
		return false, nil
	}
	pass.footers++
	return true, nil
}

func (t *table) readRow(in *records) error {
	f := splitFields(in.text, t.sep)
	for f.column < t.left && f.next() {
		if len(f.text) > 0 {
			return errorAt(in.line, f.column, "%s lies left of the grid", quote(f.text))
		}
	}
	if t.index && f.next() && t.opts.Index == nil && t.rows > 0 && isTotalName(f.text) {
		return errorAt(in.line, f.column, "the row %s looks like a summary; delete it, or pass index = true to read it as weights", quote(f.text))
	}
	endsEmpty := false
	for t.cells.addPlain(&f, t.end); f.column < t.end; t.cells.addPlain(&f, t.end) {
		if !f.next() {
			return t.ragged(in, f.column, f.column+1)
		}
		if err := t.addField(f, in.line); err != nil {
			return t.explain(err, f, in.line)
		}
		endsEmpty = f.column == t.end && len(f.text) == 0
	}
	for f.next() {
		if len(f.text) > 0 {
			return t.ragged(in, t.summarize(in.text, in.line).n, f.column)
		}
	}
	// Where rows end in a separator, a row that lacks a cell would seem to end in an empty one.
	if f.column < t.width && endsEmpty || f.column > t.width && t.lastEmpty && t.width == t.end {
		return t.ragged(in, f.column, t.end)
	}
	return nil
}

func (t *table) ragged(in *records, n, column int) error {
	hint := ""
	switch {
	case n < t.width && in.in.unended:
		hint = "; is the file cut short?"
	case t.guessedSep && t.sep == ',' && max(n, t.width) == 2:
		hint = `; if the commas are decimal marks, pass decimal = ","`
	case t.guessedSep && t.sep == '\t' && strings.Contains(string(in.text), "\t\t"):
		hint = `; if the tabs only line up the columns, pass sep = " "`
	case t.rows == 1 && t.opts.Skip == nil:
		hint = fmt.Sprintf("; if the table starts here, pass skip = %d", in.line-1)
	}
	return errorAt(in.line, column, "the row has %s, but the first row has %d%s", count(n, "value"), t.width, hint)
}

// explain places a cell's fault, and adds the option that would excuse it.
func (t *table) explain(err error, f fields, line int) error {
	if _, placed := errors.AsType[*Error](err); placed {
		return err
	}
	if errors.Is(err, errNotNumber) {
		if t.rows == 0 && t.opts.Header == nil {
			err = fmt.Errorf("%w; if the row names the columns, header = true; if it is a title, skip = %d", err, line)
		}
		if f.column == t.left+1 && t.cols() > 1 && t.opts.Index == nil {
			err = fmt.Errorf("%w; if the column names the rows, index = true", err)
		}
	}
	return &Error{Line: line, Column: f.column, Err: err}
}

func (t *table) noteSkipped(pass tally) {
	add := func(n int, noun, more string) {
		if n > 0 {
			t.skipped = append(t.skipped, count(n, noun)+more)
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
			text += `; to keep all empty cells as blocked ones, pass nodata = ""`
		}
		t.note("skipped %s", text)
	}
	if t.grouped {
		t.note("read numbers whose thousands are set apart, with a decimal %s", markName(t.decimalMark()))
	}
}
