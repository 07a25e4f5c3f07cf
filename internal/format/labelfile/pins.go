package labelfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// LoadPins reads a table with a row for each pin: x,y,part, or row,col,part for a grid,
// or name,part or node,part for a graph. It returns the indices of each part's cells
// or nodes, as far as the last part that has any.
func LoadPins(ctx context.Context, fsys files.FS, name string, m grid.Map, note func(string)) (pins [][]int, err error) {
	err = source.Read(ctx, fsys, name, source.Telling(note, func(file *source.File) error {
		pins, err = readPins(file, m, false)
		return err
	}))
	return pins, err
}

// LoadCentres is [LoadPins] for a table with one row for each part. Without a column for the part, they are in order.
func LoadCentres(ctx context.Context, fsys files.FS, name string, m grid.Map, note func(string)) (centres []int, err error) {
	err = source.Read(ctx, fsys, name, source.Telling(note, func(file *source.File) error {
		pins, err := readPins(file, m, true)
		for i, own := range pins {
			if len(own) != 1 {
				return fmt.Errorf("part %d has %d centres; give one row for each part", i+1, len(own))
			}
			centres = append(centres, own[0])
		}
		return err
	}))
	return centres, err
}

func readPins(file *source.File, m grid.Map, inOrder bool) (pins [][]int, err error) {
	t, err := openTable(file, m)
	if err != nil {
		return nil, err
	}
	column := delimited.Find(t.Names, partHeadings...)
	if inOrder = inOrder && column < 0; !inOrder && (column < 0 || len(t.Names) < 2) {
		return nil, errPinHeader(m)
	} else if g, isGraph := m.(*grid.Graph); isGraph && inOrder && len(t.Names) == 1 && isNode(g, t.Names[0]) {
		t.Rewind(true)
		t.Names = []string{"name"}
	} else if isGraph && inOrder && isNode(g, t.Names[0]) {
		return nil, errors.New("the first line must name the columns: name or node or x,y")
	}
	rows, err := t.ReadAll(m.Len())
	if err != nil {
		return nil, err
	} else if len(rows.Lines) == 0 {
		return nil, errors.New("the table has no pins")
	}
	nodes, err := pinnedNodes(file, m, rows, column)
	for row, v := range nodes {
		if inOrder {
			pins = append(pins, []int{v})
			continue
		}
		part, err := fromOne("part", rows.Texts[column][row])
		if part > m.Len() {
			err = fmt.Errorf("%s has no room for so many parts", m.Dimensions())
		}
		if err != nil {
			return nil, errorAt(rows.Lines, row, err)
		}
		pins = append(pins, make([][]int, max(part-len(pins), 0))...)
		pins[part-1] = append(pins[part-1], v)
	}
	return pins, err
}

func errPinHeader(m grid.Map) error {
	if _, isGrid := m.(*grid.Grid); isGrid {
		return errors.New("the first line must name the columns: row,col,part or x,y,part")
	}
	return errors.New("the first line must name the columns: name,part or node,part or x,y,part")
}

func pinnedNodes(file *source.File, m grid.Map, rows *delimited.Columns, part int) ([]int, error) {
	x, y := delimited.PointColumns(rows.Names)
	if g, isGraph := m.(*grid.Graph); isGraph {
		if x < 0 || g.Positions() == nil && delimited.Find(rows.Names, "name", "node") >= 0 {
			return findNodes(file, g, rows, part)
		}
		located, err := nodesAt(g.Locator().NodeAt, g.CRS(), rows, x, y)
		// Beside a point, a name may be the depot's and not the node's, and an id most often is.
		if i := delimited.Find(rows.Names, "name", "node"); i >= 0 {
			alone := &delimited.Columns{Names: rows.Names[i : i+1], Texts: rows.Texts[i : i+1], Lines: rows.Lines}
			if named, unknown := findNodes(file, g, alone, -1); unknown == nil {
				if err == nil && !slices.Equal(named, located) {
					file.Note("went by the column %q, though x and y lie at other nodes; to go by those, leave it out", rows.Names[i])
				}
				return named, nil
			}
		}
		return located, err
	}
	g := m.(*grid.Grid)
	if row, col := delimited.Find(rows.Names, "row"), delimited.Find(rows.Names, "col", "column"); row >= 0 && col >= 0 {
		return cellsByNumber(g, rows, row, col)
	} else if x < 0 {
		return nil, errPinHeader(m)
	} else if _, placed := g.Georef(); !placed {
		return nil, errors.New("the grid has no place on a map, so x and y mean nothing; head the table row,col,part")
	}
	return nodesAt(g.NodeAt, g.CRS(), rows, x, y)
}

func fromOne(column, text string) (int, error) {
	n, ok := whole(text, 1)
	if !ok {
		return 0, fmt.Errorf("the %s must be a whole number from 1, not %.40q", column, text)
	}
	return n, nil
}

func cellsByNumber(g *grid.Grid, rows *delimited.Columns, rowColumn, colColumn int) (cells []int, err error) {
	for i := range rows.Lines {
		row, rowErr := fromOne("row", rows.Texts[rowColumn][i])
		col, colErr := fromOne("col", rows.Texts[colColumn][i])
		cell := grid.Cell{Row: row - 1, Col: col - 1}
		if err := cmp.Or(rowErr, colErr, g.CheckCell(cell)); err != nil {
			return nil, errorAt(rows.Lines, i, err)
		}
		cells = append(cells, g.Index(cell))
	}
	return cells, nil
}

func nodesAt(locate func([2]float64) (int, error), crs grid.CRS, rows *delimited.Columns, x, y int) ([]int, error) {
	if crs.Projection != "" && !crs.Geographic && crs.Metres > 0 && delimited.Find(rows.Names[x:x+1], delimited.LongitudeHeadings...) == 0 {
		return nil, errors.New("the pins are in degrees, but the map is projected; give them as x,y in the map's own coordinates")
	}
	xs, xErr := rows.Coordinates(x)
	ys, yErr := rows.Coordinates(y)
	if err := cmp.Or(xErr, yErr); err != nil {
		return nil, err
	}
	nodes := make([]int, len(xs))
	for row := range nodes {
		err := errors.New("the pin lacks its x or its y")
		if !math.IsNaN(xs[row] + ys[row]) {
			nodes[row], err = locate([2]float64{xs[row], ys[row]})
		}
		if err != nil {
			return nil, errorAt(rows.Lines, row, err)
		}
	}
	return nodes, nil
}
