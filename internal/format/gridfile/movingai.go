package gridfile

import (
	"cmp"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// readMovingAI reads a map of the Moving AI pathfinding benchmarks. Ground and swamp weigh
// 1. Trees, what is out of bounds, and water, which cannot be entered from land, are blocked.
func readMovingAI(l *loader) (*grid.Grid, error) {
	in := l.src.lines()
	rows, cols, err := readMovingAIHeader(in)
	if err != nil {
		return nil, err
	}
	if err := l.reserve(rows, cols, 1); err != nil {
		return nil, &Error{Line: in.number, Err: err}
	}
	for in.next() {
		line := trim(in.text)
		switch {
		case len(line) == 0:
			continue
		case l.cells.Len() == rows*cols:
			return nil, errorAt(in.number, 0, "there are more rows than the header's height of %d", rows)
		}
		for i, c := range line[:min(len(line), cols)] {
			switch c {
			case '.', 'G', 'S', 'g', 's':
				if l.cells.nodata.matchWord(line[i : i+1]) {
					l.cells.Add(grid.Blocked)
				} else {
					l.cells.Add(1)
				}
			case '@', 'O', 'T', 'W', 'o', 't', 'w':
				l.cells.Add(grid.Blocked)
			default:
				if err := l.cells.addWord(line[i : i+1]); err != nil {
					return nil, errorAt(in.number, i+1, "%s is no terrain of a Moving AI map (.GS are free and @OTW blocked); to block it, pass %s",
						quote(line[i:i+1]), l.option("nodata", quote(line[i:i+1])))
				}
			}
		}
		if len(line) != cols {
			return nil, errorAt(in.number, min(len(line), cols)+1, "the row has %s, but the width is %d", plural.Count(len(line), "cell"), cols)
		}
	}
	if l.cells.Len() < rows*cols || in.err() != nil {
		return nil, cmp.Or(in.err(), errorAt(in.number, 0, "%w: it has %d of its %d rows", errCutShort, l.cells.Len()/cols, rows))
	}
	return l.build(rows, cols)
}

func readMovingAIHeader(in *lines) (rows, cols int, err error) {
	for in.next() {
		f := splitFields(withoutComment(in.text), ' ')
		if !f.next() {
			continue
		}
		switch key := f.text; {
		case oneOf(key, "type"):
		case oneOf(key, "map"):
			if rows == 0 || cols == 0 {
				return 0, 0, errorAt(in.number, 0, "the header of a Moving AI map needs a height and a width above zero")
			}
			return rows, cols, nil
		case oneOf(key, "height", "width"):
			size := &rows
			if oneOf(key, "width") {
				size = &cols
			}
			f.next()
			var ok bool
			if *size, ok = parseCount(f.text); !ok {
				return 0, 0, errorAt(in.number, 2, "%s must be followed by a whole number", key)
			}
		default:
			return 0, 0, errorAt(in.number, 1, "%s is no key of a Moving AI map, which starts with type, height, width and map", quote(key))
		}
	}
	return 0, 0, cmp.Or(in.err(), fmt.Errorf("%w: it ends within its header", errCutShort))
}
