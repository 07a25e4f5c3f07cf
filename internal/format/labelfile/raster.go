package labelfile

import (
	"fmt"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/source"
)

// readRaster reads the parts of a grid: as a grid of numbers, as a line for each free cell, or as rows of names.
func readRaster(file *source.File, g *grid.Grid) (*grid.Field, error) {
	saved, err := gridfile.Load(file.Ctx, file.FS, file.Name, gridfile.Options{}, nil)
	if err != nil {
		if names := readNames(file, g); names != nil {
			return names, nil
		}
		return nil, err
	}
	if saved.Cols() == 1 && saved.Len() == g.Len()-g.Blocked() && saved.Dimensions() != g.Dimensions() {
		if parts, err := readList(file, g, 0); err == nil {
			return parts, nil
		}
	}
	if _, err := FromGrid(saved, g); err != nil {
		return nil, err
	}
	return grid.WeightField(saved), nil
}

// readNames returns nil unless a file is a table of the grid's shape with no number in it.
func readNames(file *source.File, g *grid.Grid) *grid.Field {
	t, err := delimited.Open(file, delimited.Options{})
	if err != nil || len(t.Names) != g.Cols() {
		return nil
	}
	var names []string
	for t.Rewind(true); len(names) <= g.Len() && t.Next(); {
		for _, field := range t.Fields {
			if len(field) > 0 && !source.IsLetter(field[0]) && !delimited.IsMissing(field) {
				return nil
			}
			names = append(names, string(field))
		}
	}
	if len(names) != g.Len() || t.Err() != nil {
		return nil
	}
	return grid.NewTextField(names)
}

// FromGrid reads a grid whose weights are parts, as a saved partition loads. A blocked cell is 0.
func FromGrid(saved *grid.Grid, m grid.Map) ([]int32, error) {
	if saved.Dimensions() != m.Dimensions() {
		return nil, fmt.Errorf("the labels are for %s, but this is %s", saved.Dimensions(), m.Dimensions())
	}
	if err := CheckPlace(saved, m); err != nil {
		return nil, err
	}
	return grid.WeightField(saved).Labels(m)
}

// CheckPlace refuses labels that were made on a raster of the same shape, but somewhere else.
func CheckPlace(labelled, m grid.Map) error {
	// Formats round a raster's place, but by far less than this share of a cell.
	const slack = 0.1
	a, isGrid := labelled.(*grid.Grid)
	b, bothGrids := m.(*grid.Grid)
	if !isGrid || !bothGrids {
		return nil
	}
	theirs, placed := a.Extent()
	ours, bothPlaced := b.Extent()
	if !placed || !bothPlaced {
		return nil
	}
	for axis, cells := range [...]int{b.Cols(), b.Rows()} {
		cell := (ours[1][axis] - ours[0][axis]) / float64(cells)
		if max(math.Abs(theirs[0][axis]-ours[0][axis]), math.Abs(theirs[1][axis]-ours[1][axis])) > slack*cell {
			return fmt.Errorf("the labels are for another place: their %v, but the grid's %v", theirs, ours)
		}
	}
	return nil
}
