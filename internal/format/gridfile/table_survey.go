package gridfile

import (
	"fmt"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// An extent is what a quick pass over the whole table finds.
type extent struct {
	// rows counts the rows, and filled those that are not all empty cells.
	rows, filled int
	bytes        int64
	// Every field that is not empty lies from column left up to end.
	left, end int
}

// survey measures the table, so that the grid is allocated once or not at all.
func (l *layout) survey() (extent, error) {
	size := extent{end: math.MaxInt}
	// Only if the first rows have an empty edge can the whole table have one.
	margins := !l.emptyIsCell && (!slices.ContainsFunc(l.body, func(r row) bool { return r.lead == 0 && !r.lone() }) ||
		slices.ContainsFunc(l.body[:min(len(l.body), 2)], func(r row) bool { return r.end < r.n }))
	if margins {
		size.left, size.end = l.body[0].lead, l.body[0].end
	}
	tooMany := grid.MaxCells/max(l.usual.end-l.usual.lead-1, 1) + 1
	in := l.records()
	for size.filled <= tooMany && in.Next() {
		size.rows++
		size.bytes += int64(len(in.Text)) + 1
		if in.Line < l.body[0].line || l.isEmpty(in.Text) {
			continue
		}
		if size.filled++; size.filled%checkEvery == 0 {
			cells := min(int64(size.filled)*int64(l.usual.end-l.usual.lead), size.bytes, grid.MaxCells)
			if err := source.Afford(cells*bytesPerCell, "the first "+plural.Count(size.filled, "row")); err != nil {
				return size, err
			}
		}
		if margins && (size.left > 0 || size.end < max(l.body[0].n, l.usual.n)) {
			if r := l.summarize(in.Text, in.Line); r.words == 0 || r.dataLike() && r.numbers > 0 {
				size.left, size.end = min(size.left, r.lead), max(size.end, r.end)
			}
		}
	}
	return size, in.Err()
}

// check refuses a table past the limit, unless it is too short to fill its rows:
// then a ragged row is the better report.
func (e extent) check(cols int) error {
	if e.filled > grid.MaxCells/cols && e.bytes > grid.MaxCells {
		return fmt.Errorf("%w: the rows of %s are past the limit of 10^8 cells", grid.ErrTooLarge, plural.Count(cols, "value"))
	}
	return nil
}

// isEmpty reports whether a row is separators alone.
func (t *table) isEmpty(text []byte) bool {
	if len(text) > 0 && source.IsDigit(text[0]) {
		return false
	}
	for f := delimited.Split(text, t.sep); f.Next(); {
		if len(f.Text) > 0 {
			return false
		}
	}
	return true
}
