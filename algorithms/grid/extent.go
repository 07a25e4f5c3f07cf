package grid

import (
	"errors"
	"fmt"
	"math"
)

// bounds are the x and y of a rectangle's south-west corner, and then of its north-east.
type bounds [2][2]float64

// String describes the extent for a message.
func (e bounds) String() string {
	return fmt.Sprintf("x runs from %.10g to %.10g and y from %.10g to %.10g", e[0][0], e[1][0], e[0][1], e[1][1])
}

// extent returns the ground that a grid covers, if it has a place on a map.
func (g *Grid) extent() (bounds, bool) {
	ref, placed := g.Georef()
	west, south := ref.X, ref.Y
	if ref.Centred {
		west, south = west-float64(ref.CellWidth/2), south-float64(ref.CellHeight/2)
	}
	return bounds{{west, south}, {west + float64(float64(g.cols)*ref.CellWidth), south + float64(float64(g.rows)*ref.CellHeight)}}, placed
}

// NodeAt returns the index of the cell under a point of the map. As in GDAL, a cell holds its west and north edges.
func (g *Grid) NodeAt(at [2]float64) (int, error) {
	extent, placed := g.extent()
	if !placed {
		return 0, errors.New("the grid has no place on a map, so its cells cannot be found by x and y")
	}
	// Decimals such as 10.3 and 0.1 are inexact in binary, so a point within this share of a cell of an edge is on it.
	const onEdge = 1e-6
	x := g.CRS().Near(at, (extent[0][0]+extent[1][0])/2)[0]
	row := math.Floor((extent[1][1]-at[1])/g.georef.CellHeight + onEdge)
	col := math.Floor((x-extent[0][0])/g.georef.CellWidth + onEdge)
	if !(row >= 0 && row < float64(g.rows) && col >= 0 && col < float64(g.cols)) {
		return 0, fmt.Errorf("the point %.10g, %.10g is off the map, whose %v", at[0], at[1], extent)
	}
	return g.Index(Cell{Row: int(row), Col: int(col)}), nil
}
