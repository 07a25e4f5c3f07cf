package labelfile

import (
	"fmt"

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
	parts, err := grid.WeightField(saved).Carry(saved, m)
	if err != nil {
		return nil, err
	}
	return parts.Labels(m)
}
