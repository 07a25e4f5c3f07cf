package present

import (
	"github.com/gridlua/gridlua/algorithms/compose"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// asRaster returns what to write for a graph that was made from a grid: that raster, if the
// name is a raster's. A table is one too, unless nodes stand for several cells.
func asRaster(o format.Output) (format.Output, error) {
	ext := source.Extension(o.Name)
	isTable := ext == ".csv" || ext == ".tsv"
	if o.Each || !isTable && ext != ".asc" && ext != ".tif" && ext != ".tiff" && ext != ".npy" && ext != ".geojson" {
		return o, nil
	}
	g, _, merged := grid.Unfold(o.Map)
	if g == nil || merged && isTable {
		return o, nil
	}
	var err error
	switch p := o.Partition; {
	case p != nil:
		labels, _ := compose.LabelsOn(g, p) // g is its origin
		o.Partition = grid.NewPartition(g, labels, p.Parts(), 0, p.Algorithm()).WithTerms(grid.Terms{Shares: p.Terms().Shares})
	case o.Field != nil:
		o.Field, err = o.Field.Carry(o.Map, g)
	case merged:
		o.Field, err = grid.WeightField(o.Map).Carry(o.Map, g)
	}
	o.Map = g
	return o, err
}
