package vector

import (
	"context"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/outline"
	"github.com/gridlua/gridlua/internal/format/source"
)

// traceRegions returns the outlines of the cells with each label from 1.
func traceRegions(ctx context.Context, g *grid.Grid, labels []int32, regions int) ([]grid.Shape, error) {
	traced, err := outline.Trace(ctx, labels, g.Cols(), regions)
	if err != nil {
		return nil, err
	}
	xs, ys := gridfile.CellEdges(g)
	crs, shapes := g.CRS(), make([]grid.Shape, regions)
	for i, pieces := range traced {
		for _, piece := range pieces {
			polygon := make(grid.Polygon, len(piece))
			for j, corners := range piece {
				ring := make(grid.Ring, 0, len(corners)+1)
				for k, corner := range corners {
					ring = append(ring, [2]float64{xs[corner.Col], ys[corner.Row]})
					// A side of over half a turn would be taken to go the short way round the globe.
					if next := corners[(k+1)%len(corners)].Col; crs.OnGlobe() && math.Abs(xs[next]-xs[corner.Col]) > crs.Turn()/2 {
						third := (xs[next] - xs[corner.Col]) / 3
						ring = append(ring, [2]float64{xs[corner.Col] + third, ys[corner.Row]}, [2]float64{xs[next] - third, ys[corner.Row]})
					}
				}
				polygon[j] = append(ring, ring[0])
			}
			shapes[i] = append(shapes[i], polygon)
		}
	}
	return shapes, nil
}

// cellFeatures returns some cells with their rows, columns and weights: as squares, or else as their centres if the grid has a place.
func cellFeatures(g *grid.Grid, cells []int32, squares bool) (*Layer, error) {
	const cellBytes = 220
	if err := source.Afford(int64(len(cells))*cellBytes, "a feature for each cell"); err != nil {
		return nil, err
	}
	l := &Layer{CRS: g.CRS()}
	rows, cols, weights := make([]float64, len(cells)), make([]float64, len(cells)), make([]int64, len(cells))
	xs, ys := gridfile.CellEdges(g)
	_, placed := g.Georef()
	for i, cell := range cells {
		c := g.Cell(int(cell))
		rows[i], cols[i], weights[i] = float64(c.Row+1), float64(c.Col+1), g.Weights()[cell]
		if west, east, north, south := xs[c.Col], xs[c.Col+1], ys[c.Row], ys[c.Row+1]; squares {
			l.Shapes = append(l.Shapes, grid.Shape{{{{west, south}, {east, south}, {east, north}, {west, north}, {west, south}}}})
		} else if placed {
			l.Points = append(l.Points, [2]float64{(west + east) / 2, (south + north) / 2})
		}
	}
	l.Attributes = []grid.Attribute{integers("row", rows), integers("col", cols), exactWeights(g, weights)}
	return l, nil
}
