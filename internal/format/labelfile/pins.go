package labelfile

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// LoadPins reads a table with a row for each pin: row,col,part or x,y,part for a grid,
// and name,part or node,part for a graph. It returns the indices of each part's cells
// or nodes, as far as the last part that has any.
func LoadPins(ctx context.Context, fsys files.FS, name string, in grid.Map) ([][]int, error) {
	r := pinReader{in: in}
	err := gridfile.ReadText(ctx, fsys, name, func(file gridfile.TextFile) error {
		read := r.nodes
		if _, ok := in.(*grid.Grid); ok {
			read = r.cells
		}
		if err := read(file); err != nil || r.rows > 0 {
			return err
		}
		return errors.New("the table has no pins")
	})
	return r.pins, err
}

type pinReader struct {
	in   grid.Map
	pins [][]int
	rows int
}

// reserve makes room for a pin of a part, unless no partition could hold it.
func (r *pinReader) reserve(part int) error {
	if r.rows++; max(part, r.rows) > len(r.in.Weights()) {
		return fmt.Errorf("%s has no room for so many parts or pins", r.in.Dimensions())
	}
	r.pins = append(r.pins, make([][]int, max(part-len(r.pins), 0))...)
	return nil
}

func (r *pinReader) cells(file gridfile.TextFile) error {
	g := r.in.(*grid.Grid)
	_, err := eachRow(file, [][]string{{"row", "col", "part"}, {"x", "y", "part"}}, func(_ int, columns, values []string) error {
		locate := cellByNumber
		if columns[0] == "x" {
			locate = cellByPosition
		}
		cell, err := locate(g, values[0], values[1])
		if err != nil {
			return err
		}
		part, err := fromOne("part", values[2])
		if err = cmp.Or(err, g.CheckCell(cell), r.reserve(part)); err == nil {
			r.pins[part-1] = append(r.pins[part-1], g.Index(cell))
		}
		return err
	})
	return err
}

func fromOne(column, text string) (int, error) {
	n, ok := whole(text, 1)
	if !ok {
		return 0, fmt.Errorf("the %s must be a whole number from 1, not %.40q", column, text)
	}
	return n, nil
}

func cellByNumber(_ *grid.Grid, rowText, colText string) (grid.Cell, error) {
	row, rowErr := fromOne("row", rowText)
	col, colErr := fromOne("col", colText)
	return grid.Cell{Row: row - 1, Col: col - 1}, cmp.Or(rowErr, colErr)
}

// coordinate takes a decimal comma too, except where it could as well group thousands.
func coordinate(text string) (float64, error) {
	if before, after, ok := strings.Cut(text, ","); ok && len(after) != 3 {
		text = before + "." + after
	}
	return strconv.ParseFloat(text, 64)
}

// cellByPosition finds the cell under a point of the map. As in GDAL, a cell holds its west and north edges.
func cellByPosition(g *grid.Grid, xText, yText string) (grid.Cell, error) {
	ref, placed := g.Georef()
	if !placed {
		return grid.Cell{}, errors.New("the grid has no place on a map, so x and y mean nothing; head the table row,col,part")
	}
	x, xErr := coordinate(xText)
	y, yErr := coordinate(yText)
	if xErr != nil || yErr != nil {
		return grid.Cell{}, fmt.Errorf("x and y must be numbers such as 512.5, not %.40q and %.40q", xText, yText)
	}
	west, south := ref.X, ref.Y
	if ref.Centred {
		west, south = west-ref.CellWidth/2, south-ref.CellHeight/2
	}
	east, north := west+float64(g.Cols())*ref.CellWidth, south+float64(g.Rows())*ref.CellHeight
	row, col := math.Floor((north-y)/ref.CellHeight), math.Floor((x-west)/ref.CellWidth)
	if !(row >= 0 && row < float64(g.Rows()) && col >= 0 && col < float64(g.Cols())) {
		return grid.Cell{}, fmt.Errorf("the point %.40s, %.40s is off the map, whose x runs from %.10g to %.10g and y from %.10g to %.10g",
			xText, yText, west, east, south, north)
	}
	return grid.Cell{Row: int(row), Col: int(col)}, nil
}

func (r *pinReader) nodes(file gridfile.TextFile) error {
	var entries []entry
	key, err := eachNode(file, 1, func(e entry) error {
		entries = append(entries, e)
		return r.reserve(e.part)
	})
	if err != nil {
		return err
	}
	find := finder(r.in.(*grid.Graph))
	for _, e := range entries {
		v, err := find(key, e.node)
		if err != nil {
			return errorAt(e.line, "%w", err)
		}
		r.pins[e.part-1] = append(r.pins[e.part-1], v)
	}
	return nil
}
