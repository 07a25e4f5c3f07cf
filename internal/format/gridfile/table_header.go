package gridfile

import (
	"bytes"
	"slices"

	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
)

// firstRowIsHeader judges a first row that is not plainly words.
func (l *layout) firstRowIsHeader() (bool, error) {
	if l.opts.Header != nil {
		return *l.opts.Header, nil
	}
	first, second := l.body[0], l.body[1]
	top := l.across(first, l.left)
	if len(top.texts) == 0 {
		return false, nil
	}
	corner, rest := top.texts[0], top.texts[1:]
	column, below := l.down(l.body[1:], l.left).texts, l.across(second, l.left)
	doubt := func(more string) error {
		return source.ErrorAt(first.line, 0, "the first row (%s) could name the columns or hold weights; pass %s%s or %s",
			show(top.texts), l.Option("header", "true"), more, l.Option("header", "false"))
	}
	// R and Python quote names and not numbers. Spreadsheets quote only what holds a separator.
	if top.allQuoted() && below.quoted <= 1 && len(below.texts) > below.quoted && !bytes.ContainsAny(bytes.Join(top.texts, nil), delimited.Separators) {
		return true, nil
	}
	switch kind := l.kindOf(corner); {
	case l.remarks != nil && l.remarks.underNumbers && (counts(top.texts, 2) || years(top.texts)):
		return true, nil
	case first.n == second.n-1 && l.sep == ' ': // as pandas prints a frame
		return countsFrom("0", top.texts, 1) && (l.named || countsFrom("0", column, 1)), nil
	case kind == emptyField && first.end < second.end:
		return false, nil
	case kind == emptyField && (l.named || isSet(l.opts.Index) || counts(rest, 1) && counts(column, 1)):
		return true, nil
	case kind == emptyField:
		for _, texts := range [][][]byte{rest, column} {
			if countsFrom("0", texts, 1) || counts(texts, 2) || years(texts) || ordered(texts, 3) {
				return false, doubt(" and " + l.Option("index", "true") + ",")
			}
		}
	case kind == wordField && isIndexName(corner), kind == wordField && !l.named && isRowName(corner) && counts(rest, 2) && counts(column, 2):
		return true, nil
	case kind == wordField && l.named:
		if !series(l.down(l.body, l.left).texts) && (consecutive(rest, 2) || years(rest) || ordered(rest, 3) && !ordered(below.texts[min(1, len(below.texts)):], 3)) {
			return false, doubt("")
		}
	case countsFrom("0", top.texts, 2), years(top.texts) && !slices.ContainsFunc(below.texts, isYear):
		return false, doubt("")
	case countsFrom("0", top.texts, 1) && first.n == 1, countsFrom("1", top.texts, minNotedRun):
		l.note("read the first row (%s) as weights; if it names the columns, pass %s", show(top.texts), l.Option("header", "true"))
	}
	return false, nil
}

func (l *layout) firstColumnIsIndex() (bool, error) {
	data := slices.DeleteFunc(slices.Clone(l.body), func(r row) bool { return r.n < l.end || r.lone() && !l.named })
	column := l.down(data, l.left).texts
	if l.opts.Index != nil {
		if *l.opts.Index && l.left > 0 && !l.named && (len(column) == 0 || !ordered(column, 2)) {
			l.left-- // the empty column is the index
		}
		return *l.opts.Index, nil
	}
	if l.end-l.left < 2 || len(data) == 0 {
		return false, nil
	}
	doubt := source.ErrorAt(data[0].line, l.left+1, "the first column (%s) could name the rows or hold weights; pass %s", show(column), l.Either("index"))
	if l.named && l.areNames(column) || l.quotedIndex() {
		return true, nil
	}
	if l.head == nil {
		if countsFrom("0", column, minIndexRun) {
			return false, doubt
		}
		if countsFrom("1", column, minNotedRun) {
			l.note("read the first column (%s) as weights; if it names the rows, pass %s", show(column), l.Option("index", "true"))
		}
		return false, nil
	}
	names := l.across(*l.head, l.left).texts
	switch {
	case l.short && (counts(column, 1) || l.named):
		return true, nil
	case l.short:
		return false, doubt
	case len(names) == 0 || series(names):
		return false, nil
	case len(names[0]) == 0, isIndexName(names[0]), series(names[1:]) && counts(column, 1):
		return true, nil
	case series(names[1:]), countsFrom("0", column, 2), consecutive(column, 3), years(column):
		return false, doubt
	}
	return false, nil
}

// areNames reports whether a column has no number, and more clear names than
// texts such as 85+ that could also be spoilt numbers.
func (l *layout) areNames(column [][]byte) bool {
	var plain, odd int
	for _, text := range column {
		switch kind := l.kindOf(text); {
		case kind == numberField:
			return false
		case kind == wordField && isRowName(text):
			plain++
		case kind == wordField:
			odd++
		}
	}
	return odd == 0 || odd < plain
}

// checkColumns refuses tables that would load, but most likely not as their author meant.
func (l *layout) checkColumns() error {
	first := l.end - l.cols()
	if l.head == nil {
		if l.opts.Header == nil && l.cols() == 3 && l.listsPoints(first) {
			l.note("read three columns of weights, though the first two look like coordinates; if they are x and y, pass %s", l.Option("format", `"xyz"`))
		}
		return nil
	}
	names := l.across(*l.head, l.left).texts
	own := names // those of the cells
	if l.index && !l.short && len(names) > 0 {
		own = names[1:]
	}
	if l.index && len(own) > 1 && counts(l.down(l.body, first).texts, 2) && (isIndexName(own[0]) || series(own[1:]) && !series(own)) {
		return source.ErrorAt(l.head.line, first+1, "the column %s is a second index, as when a table is saved twice; delete it", source.Quote(own[0]))
	}
	if l.opts.Header != nil {
		return nil
	}
	if last := l.down([]row{*l.head}, max(l.head.end-1, 0)).texts; l.cols() > 1 && len(last) == 1 && delimited.IsTotal(last[0]) {
		return source.ErrorAt(l.head.line, l.head.end, "the column %s looks like a summary; delete it, or pass %s to read it as weights", source.Quote(last[0]), l.Option("header", "true"))
	}
	return nil
}

// listsPoints reports whether two columns walk over a raster: in most steps from one
// row to the next, the same one of them stands still while the other rises.
func (l *layout) listsPoints(first int) bool {
	a, b := l.down(l.body, first).texts, l.down(l.body, first+1).texts
	walks := func(still, moving [][]byte) bool {
		steps := 0
		for i := 1; i < len(moving); i++ {
			if bytes.Equal(still[i-1], still[i]) && rises(moving[i-1], moving[i]) {
				steps++
			}
		}
		return steps >= minSampleRows && 2*steps > len(moving)
	}
	return len(a) == len(b) && (walks(a, b) || walks(b, a))
}

// checkSeparator looks out for a guessed separator that really lies within numbers.
func (l *layout) checkSeparator() error {
	if !l.guessedSep {
		return nil
	}
	first := l.body[0]
	l.watchZeros = (l.sep == ',' || l.sep == ' ') && !slices.ContainsFunc(l.down(l.body, l.left).texts, isZeroPadded)
	if l.sep != ',' || l.width != 2 || l.head != nil || l.index || l.opts.Decimal != "" || len(l.titles) == 0 {
		return nil
	}
	above := l.titles[len(l.titles)-1]
	if above.n == 1 && above.line+1 == first.line && !slices.ContainsFunc(l.body, func(r row) bool { return wholes(l.across(r, 0).texts) == nil }) {
		return source.ErrorAt(first.line, 0, `%s under one name could be two cells or one decimal; pass %s or %s`, source.Quote(first.text), l.Option("sep", `","`), l.Option("decimal", `","`))
	}
	return nil
}

func isZeroPadded(text []byte) bool { return delimited.LeadingDigits(text) > 1 && text[0] == '0' }
