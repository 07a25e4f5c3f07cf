package gridfile

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A layout finds, from the first rows, where a table's cells lie.
type layout struct {
	*table
	// The sample is titles, then maybe head and a row of units under it, then body.
	titles, body []row
	head, units  *row
	// usual is a row of data with the commonest length, and named says that most
	// rows of data start with a word.
	usual row
	named bool
	// short says that the header has no name for the first column, as R writes it.
	short bool
}

// findLayout sets the table's bounds, and makes room for its cells.
func (t *table) findLayout(sample []row) error {
	l := &layout{table: t}
	if !l.findUsual(sample) {
		return errNoCells
	}
	// Text under the table says nothing of its columns.
	for l.isBelow(sample[len(sample)-1]) {
		sample = sample[:len(sample)-1]
	}
	pivoted, err := l.findPivot(sample)
	if err != nil {
		return err
	} else if !pivoted {
		l.findTitles(sample)
	}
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
		return source.ErrorAt(l.body[0].line, 0, "no row follows the header")
	}
	first := l.body[0]
	if t.width, t.end = first.n, size.end; l.head != nil {
		t.end = max(t.end, l.head.end)
	}
	t.end, t.lastEmpty = min(t.end, first.n), first.end < first.n
	if t.index = pivoted; !pivoted {
		if t.index, err = l.firstColumnIsIndex(); err != nil {
			return err
		}
	}
	if t.cols() < 1 {
		return source.ErrorAt(first.line, 0, "no column follows the index")
	}
	if err := cmp.Or(l.checkColumns(), l.checkSeparator()); err != nil {
		return err
	}
	l.finish()
	if err := size.check(t.cols()); err != nil {
		return err
	}
	cells := min(int64(size.rows)*int64(t.cols()), size.bytes, grid.MaxCells)
	if err := source.Afford(cells*bytesPerCell, fmt.Sprintf("%d×%d cells", size.filled, t.cols())); err != nil {
		return err
	}
	t.cells.Grow(int(cells))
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

func (l *layout) isBelow(r row) bool {
	return r.line > l.usual.line && r.firstKind == wordField && !(l.named && r.dataLike() && r.n == l.usual.n)
}

// findTitles separates the lines of text at the top from the body, and takes the last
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
	if start > 1 && l.namesEveryColumn(sample[start-2]) && l.variety(sample[start-2]) > l.variety(*last) && last.n == l.usual.n && !isUnset(l.opts.Header) {
		l.titles, l.head, l.units = sample[:start-2], &sample[start-2], last
		return
	}
	full := l.namesEveryColumn(*last)
	l.short = !full && l.namesAllButFirst(*last)
	noTitles := l.opts.Skip != nil
	header := full || l.short
	if l.opts.Header != nil {
		header = *l.opts.Header && (header || noTitles || !last.lone() && !l.looksNumbered(l.body[0]))
	}
	if l.short = l.short && header; header {
		l.titles, l.head = sample[:start-1], last
	} else if full || noTitles {
		l.titles, l.body = sample[:start-1], sample[start-1:] // and its words will be refused
	}
}

// looksNumbered reports whether a row of numbers is a likelier header than the text above it.
func (l *layout) looksNumbered(r row) bool {
	names := l.across(r, 1).texts
	return r.lead > l.usual.lead || r.words > 0 || counts(l.across(r, 0).texts, 2) || consecutive(names, 2) || ordered(names, 3)
}

// variety counts a row's different fields: names differ, and units repeat.
func (l *layout) variety(r row) int {
	texts := l.across(r, 0).texts
	slices.SortFunc(texts, bytes.Compare)
	return len(slices.CompactFunc(texts, bytes.Equal))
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
		return !source.IsDigit(r.first[0]) || len(r.first) > 8 && bytes.ContainsRune(r.first, ' ')
	case r.lone():
		// Under a header, a name with only empty cells after it is a row like the others.
		return !l.named || headerBelow || r.n != usual.n || i == 0 || sample[i-1].end < usual.end
	case r.numbers == 0:
		return r.words > 1
	case l.sep == ' ' && r.words > r.numbers && r.words > 1: // a sentence, which may be as long as a row by chance
		return true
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

// finish sets the first line to read, and notes what lies round the cells.
func (l *layout) finish() {
	if l.opts.Skip != nil && *l.opts.Skip > 0 {
		l.skipped = append(l.skipped, "the first "+plural.Count(*l.opts.Skip, "line"))
	}
	if n := len(l.titles); n > 0 {
		l.from = l.titles[n-1].line + 1
		l.skipped = append(l.skipped, plural.Count(n, "title line")+" ("+source.Quote(l.titles[0].first)+")")
	}
	if l.head != nil {
		l.from = l.head.line + 1
		l.skipped = append(l.skipped, "the header row")
	}
	if l.units != nil {
		l.from = l.units.line + 1
		l.skipped = append(l.skipped, "a second header row")
	}
	if l.index {
		l.skipped = append(l.skipped, "the index column")
	}
	if l.left > 0 {
		l.skipped = append(l.skipped, plural.Count(l.left, "empty column")+" at the left")
	}
	if l.width > l.end {
		l.skipped = append(l.skipped, plural.Count(l.width-l.end, "empty column")+" at the right")
	}
}
