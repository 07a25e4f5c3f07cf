package gridfile

import (
	"cmp"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// readMovingAI reads a map of the Moving AI pathfinding benchmarks. Ground and swamp weigh
// 1. Trees, what is out of bounds, and water, which cannot be entered from land, are blocked.
func readMovingAI(l *loader) (*grid.Grid, error) {
	in := l.src.Scan()
	rows, cols, err := readMovingAIHeader(in)
	if err != nil {
		return nil, err
	}
	if err := l.reserve(rows, cols, 1); err != nil {
		return nil, &source.Error{Line: in.Number, Err: err}
	}
	for in.Next() {
		line := source.Trim(in.Text)
		switch {
		case len(line) == 0:
			continue
		case l.cells.Len() == rows*cols:
			return nil, source.ErrorAt(in.Number, 0, "there are more rows than the header's height of %d", rows)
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
					return nil, source.ErrorAt(in.Number, i+1, "%s is no terrain of a Moving AI map (.GS are free and @OTW blocked); to block it, pass %s",
						source.Quote(line[i:i+1]), l.Option("nodata", source.Quote(line[i:i+1])))
				}
			}
		}
		if len(line) != cols {
			return nil, source.ErrorAt(in.Number, min(len(line), cols)+1, "the row has %s, but the width is %d", plural.Count(len(line), "cell"), cols)
		}
	}
	if l.cells.Len() < rows*cols || in.Err() != nil {
		return nil, cmp.Or(in.Err(), source.ErrorAt(in.Number, 0, "%w: it has %d of its %d rows", source.ErrCutShort, l.cells.Len()/cols, rows))
	}
	return l.build(rows, cols)
}

func readMovingAIHeader(in *source.LineScanner) (rows, cols int, err error) {
	for in.Next() {
		f := delimited.Split(delimited.WithoutComment(in.Text), ' ')
		if !f.Next() {
			continue
		}
		switch key := f.Text; {
		case source.OneOf(key, "type"):
		case source.OneOf(key, "map"):
			if rows == 0 || cols == 0 {
				return 0, 0, source.ErrorAt(in.Number, 0, "the header of a Moving AI map needs a height and a width above zero")
			}
			return rows, cols, nil
		case source.OneOf(key, "height", "width"):
			size := &rows
			if source.OneOf(key, "width") {
				size = &cols
			}
			f.Next()
			var ok bool
			if *size, ok = parseCount(f.Text); !ok {
				return 0, 0, source.ErrorAt(in.Number, 2, "%s must be followed by a whole number", key)
			}
		default:
			return 0, 0, source.ErrorAt(in.Number, 1, "%s is no key of a Moving AI map, which starts with type, height, width and map", source.Quote(key))
		}
	}
	return 0, 0, cmp.Or(in.Err(), fmt.Errorf("%w: it ends within its header", source.ErrCutShort))
}
