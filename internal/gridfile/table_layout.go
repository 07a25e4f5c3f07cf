package gridfile

import (
	"bytes"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A layout finds, from the first rows, where a table's cells lie.
type layout struct {
	*table
	// The sample is titles, then head if there is a header, then body.
	titles, body []row
	head         *row
	// usual is a row of data with the commonest length, and named says that most
	// rows of data start with a word.
	usual row
	named bool
	// short says that the header has no name for the first column, as R writes it.
	short bool
}

// findLayout sets the table's bounds, and makes room for its cells.
func (t *table) findLayout() error {
	sample, err := t.sample()
	if err != nil {
		return err
	}
	l := &layout{table: t}
	if !l.findUsual(sample) {
		return errNoCells
	}
	l.findTitles(sample)
	size, err := l.survey()
	if err != nil {
		return err
	}
	t.left = size.left
	if l.head != nil {
		t.left = min(t.left, l.head.lead)
	}
	if l.head == nil && len(l.body) > 1 {
		header, err := l.firstRowIsHeader()
		if err != nil {
			return err
		}
		if header {
			l.head, l.body, size.filled = &l.body[0], l.body[1:], size.filled-1
			l.short = l.head.n == l.body[0].n-1 && l.head.end < l.body[0].end
		}
	} else if l.head == nil && isSet(t.opts.Header) {
		return errorAt(l.body[0].line, 0, "no row follows the header")
	}
	first := l.body[0]
	if t.width, t.end = first.n, size.end; l.head != nil {
		t.end = max(t.end, l.head.end)
	}
	t.end, t.lastEmpty = min(t.end, first.n), first.end < first.n
	if t.index, err = l.firstColumnIsIndex(); err != nil {
		return err
	}
	if err := l.checkMeaning(); err != nil {
		return err
	}
	l.finish()
	if err := size.check(t.cols()); err != nil {
		return err
	}
	t.cells.Grow(int(min(int64(size.rows)*int64(t.cols()), size.bytes, grid.MaxCells)))
	return nil
}

func isSet(option *bool) bool { return option != nil && *option }

func isUnset(option *bool) bool { return option != nil && !*option }

func (l *layout) findUsual(sample []row) bool {
	for _, fit := range []func(row) bool{
		func(r row) bool { return r.dataLike() && r.numbers > 0 },
		func(r row) bool { return r.numbers > 0 },
		func(r row) bool { return r.dataLike() && !r.lone() },
	} {
		seen, best, named, all := map[int]int{}, 0, 0, 0
		for _, r := range sample {
			if !fit(r) {
				continue
			}
			if seen[r.n]++; seen[r.n] >= best {
				l.usual, best = r, seen[r.n]
			}
			if all++; r.firstKind == wordField {
				named++
			}
		}
		if l.named = 2*named > all; all > 0 {
			return true
		}
	}
	return false
}

// findTitles parts the lines of text at the top from the body, and takes the last
// of them for the header if it has the shape of one.
func (l *layout) findTitles(sample []row) {
	start := 0
	for sample[start].line < l.usual.line && l.isText(sample, start) && (l.opts.Skip == nil || start == 0) {
		start++
	}
	if l.titles, l.body = sample[:start], sample[start:]; start == 0 {
		return
	}
	last := &sample[start-1]
	full := l.namesEveryColumn(*last)
	l.short = !full && l.namesAllButFirst(*last)
	switch {
	case isUnset(l.opts.Header) && (full || l.opts.Skip != nil), l.opts.Skip != nil && l.opts.Header == nil && !full && !l.short:
		l.titles, l.body, l.short = sample[:start-1], sample[start-1:], false // and its words will be refused
	case isUnset(l.opts.Header):
		l.short = false
	case full, l.short, isSet(l.opts.Header) && (l.opts.Skip != nil || !last.lone() && l.body[0].lead <= l.usual.lead && !ordered(l.across(l.body[0], 1).texts, 2)):
		l.titles, l.head = sample[:start-1], last
	}
}

// isText reports whether a row above the data is a title or a header, rather than
// a row of data with a fault.
func (l *layout) isText(sample []row, i int) bool {
	r, usual := sample[i], l.usual
	if r.words == 0 {
		return false
	}
	headerBelow := false
	for _, below := range sample[i+1:] {
		if headerBelow = below.numbers == 0 && below.words > 1; headerBelow || below.n == usual.n && !below.lone() {
			break
		}
	}
	switch {
	case r.lone() && usual.n == 1:
		return !isDigit(r.first[0]) || len(r.first) > 8 && bytes.ContainsRune(r.first, ' ')
	case r.lone():
		// Under a header, a name with only empty cells after it is a row like the others.
		return !l.named || headerBelow || r.n != usual.n || i == 0 || sample[i-1].end < usual.end
	case r.numbers == 0:
		return r.words > 1
	case r.firstKind != wordField:
		return l.sep == ' ' && r.n != usual.n && r.words >= r.numbers
	case headerBelow && (r.n != usual.n || r.end < usual.end || !r.dataLike()):
		return true
	case l.named && r.dataLike():
		return false
	}
	return r.n != usual.n && r.end != usual.end || r.end-r.lead == 2 && usual.end-usual.lead > 3
}

func (l *layout) namesEveryColumn(r row) bool {
	lead, end := l.usual.lead, l.usual.end
	for _, data := range l.body {
		if data.n == l.usual.n && data.numbers > 0 {
			lead, end = min(lead, data.lead), max(end, data.end)
		}
	}
	return r.numbers == 0 && r.end >= end && r.end <= l.usual.n && r.lead <= lead+1 && (!r.lone() || end-lead <= 2)
}

func (l *layout) namesAllButFirst(r row) bool {
	names := l.across(r, 0)
	return r.numbers == 0 && r.lead == 0 && r.end == r.n && r.n == l.usual.n-1 &&
		(names.allQuoted() && (!r.lone() || l.quotedIndex()) || series(names.texts) || l.named && !r.lone())
}

// quotedIndex reports whether the first column alone is in quotes, as R writes row names.
func (l *layout) quotedIndex() bool {
	column := l.down(l.body, l.left)
	return column.allQuoted() && wholes(column.texts) != nil && l.down(l.body, l.left+1).quoted == 0
}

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
		return errorAt(first.line, 0, "the first row (%s) could name the columns or hold weights; pass header = true%s or header = false",
			show(top.texts), more)
	}
	// R and Python quote names and not numbers. Spreadsheets quote only what holds a separator.
	if top.allQuoted() && below.quoted <= 1 && len(below.texts) > below.quoted && !bytes.ContainsAny(bytes.Join(top.texts, nil), separators) {
		return true, nil
	}
	switch kind := l.kindOf(corner); {
	case first.n == second.n-1 && l.sep == ' ': // as pandas prints a frame
		return countsFrom("0", top.texts, 1) && (l.named || countsFrom("0", column, 1)), nil
	case kind == emptyField && first.end < second.end:
		return false, nil
	case kind == emptyField && (l.named || isSet(l.opts.Index) || counts(rest, 1) && counts(column, 1)):
		return true, nil
	case kind == emptyField:
		for _, texts := range [][][]byte{rest, column} {
			if countsFrom("0", texts, 1) || counts(texts, 2) || years(texts) || ordered(texts, 3) {
				return false, doubt(" and index = true,")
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
		l.note("read the first row (%s) as weights; if it names the columns, pass header = true", show(top.texts))
	}
	return false, nil
}

func (l *layout) firstColumnIsIndex() (bool, error) {
	data := slices.DeleteFunc(slices.Clone(l.body), func(r row) bool { return r.n < l.end || r.lone() && !l.named })
	column := l.down(data, l.left).texts
	if l.opts.Index != nil {
		if *l.opts.Index && l.left > 0 && !l.named && !ordered(column, 1) {
			l.left-- // the empty column is the index
		}
		return *l.opts.Index, nil
	}
	if l.end-l.left < 2 || len(data) == 0 {
		return false, nil
	}
	doubt := errorAt(data[0].line, l.left+1, "the first column (%s) could name the rows or hold weights; pass index = true or index = false", show(column))
	isName := func(text []byte) bool {
		kind := l.kindOf(text)
		return kind == missingField || kind == emptyField || kind == wordField && isRowName(text)
	}
	if l.named && !slices.ContainsFunc(column, func(text []byte) bool { return !isName(text) }) || l.quotedIndex() {
		return true, nil
	}
	if l.head == nil {
		if countsFrom("0", column, minIndexRun) {
			return false, doubt
		}
		if countsFrom("1", column, minNotedRun) {
			l.note("read the first column (%s) as weights; if it names the rows, pass index = true", show(column))
		}
		return false, nil
	}
	names := l.across(*l.head, l.left).texts
	switch {
	case l.short && (counts(column, 1) || l.named):
		return true, nil
	case l.short:
		return false, doubt
	case len(names) == 0 || series(names) || l.opts.Header == nil && isPointList(names):
		return false, nil
	case len(names[0]) == 0, isIndexName(names[0]), series(names[1:]) && counts(column, 1):
		return true, nil
	case series(names[1:]), countsFrom("0", column, 2), consecutive(column, 3), years(column):
		return false, doubt
	}
	return false, nil
}

// checkMeaning refuses tables that would load, but most likely not as their author meant.
func (l *layout) checkMeaning() error {
	if l.cols() < 1 {
		return errorAt(l.body[0].line, 0, "no column follows the index")
	}
	if l.head != nil && l.opts.Header == nil {
		if names := l.across(*l.head, l.left).texts; isPointList(names[min(len(names), l.end-l.left-l.cols()):]) || isPointList(names) {
			return errorAt(l.head.line, 0, "the columns %s make a list of points, not a grid; pivot it to one line for each row of the grid, "+
				"or pass header = true to read three columns of weights", show(names))
		}
		if last := l.down([]row{*l.head}, l.head.end-1).texts; l.cols() > 1 && len(last) == 1 && isTotalName(last[0]) {
			return errorAt(l.head.line, l.head.end, "the column %s looks like a summary; delete it, or pass header = true to read it as weights", quote(last[0]))
		}
	}
	if !l.guessedSep {
		return nil
	}
	if n := len(l.titles); l.sep == ',' && l.head == nil && l.width == 2 && !l.index && n > 0 && l.titles[n-1].n == 1 && l.titles[n-1].line+1 == l.body[0].line &&
		l.opts.Decimal == "" && !slices.ContainsFunc(l.body, func(r row) bool { return wholes(l.across(r, 0).texts) == nil }) {
		return errorAt(l.body[0].line, 0, `%s under one name could be two cells or one decimal; pass sep = "," or decimal = ","`, quote(l.body[0].text))
	}
	l.watchZeros = (l.sep == ',' || l.sep == ' ') && !slices.ContainsFunc(l.down(l.body, l.left).texts, isZeroPadded)
	return nil
}

func isZeroPadded(text []byte) bool { return leadingDigits(text) > 1 && text[0] == '0' }

// finish sets the first line to read, and notes what lies round the cells.
func (l *layout) finish() {
	if l.opts.Skip != nil && *l.opts.Skip > 0 {
		l.skipped = append(l.skipped, "the first "+count(*l.opts.Skip, "line"))
	}
	if n := len(l.titles); n > 0 {
		l.from = l.titles[n-1].line + 1
		l.skipped = append(l.skipped, count(n, "title line")+" ("+quote(l.titles[0].first)+")")
	}
	if l.head != nil {
		l.from = l.head.line + 1
		l.skipped = append(l.skipped, "the header row")
	}
	if l.index {
		l.skipped = append(l.skipped, "the index column")
	}
	if l.left > 0 {
		l.skipped = append(l.skipped, count(l.left, "empty column")+" at the left")
	}
	if l.width > l.end {
		l.skipped = append(l.skipped, count(l.width-l.end, "empty column")+" at the right")
	}
}
