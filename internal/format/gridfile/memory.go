package gridfile

import (
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/source"
)

// bytesPerCell is a weight and its decimal places, while a grid is built.
const bytesPerCell = 10

// checkEvery is the number of rows after which a count of them looks at the memory they will take.
const checkEvery = 1 << 22

// admit checks that a grid is within the limits, and that it fits in memory beside so
// many bytes of the reader's own.
func (l *loader) admit(rows, cols int, beside int64) error {
	if err := l.checkSize(rows, cols); err != nil {
		return err
	}
	return source.Afford(int64(rows*cols)*bytesPerCell+beside, fmt.Sprintf("%d×%d cells", rows, cols))
}

func (l *loader) checkSize(rows, cols int) error {
	if err := grid.CheckSize(rows, cols); err != nil || l.opts.CheckSize == nil {
		return err
	}
	return l.opts.CheckSize(rows, cols)
}

// reserve checks the shape that a header claims and makes room for it, but for no
// more cells than the file could hold at the given bytes a cell.
func (l *loader) reserve(rows, cols, cellBytes int) error {
	if err := l.checkSize(rows, cols); err != nil {
		return err
	}
	cells := min(int64(rows*cols), l.src.MaxBytes()/int64(cellBytes))
	if err := source.Afford(cells*bytesPerCell, fmt.Sprintf("%d×%d cells", rows, cols)); err != nil {
		return err
	}
	l.cells.Grow(int(cells))
	return nil
}
