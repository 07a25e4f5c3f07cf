package solve_test

import (
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

func TestBridgesCross180(t *testing.T) {
	graph, _ := grid.NewGraph([]int64{1, 1, 1}, [][2]int{{1, 2}})
	graph, _ = graph.WithCRS(grid.NewCRS("EPSG:4326")).WithPositions([][2]float64{{-179.2, 52}, {172, 52}, {179.5, 52}})
	cells := slices.Repeat([]int64{grid.Blocked}, 36)
	cells[0], cells[33], cells[34], cells[35] = 1, 1, 1, 1
	raster, _ := grid.New(1, 36, cells)
	raster = raster.WithGeoref(grid.Georef{X: -180, Y: 40, CellWidth: 10, CellHeight: 10, Projection: "EPSG:4326"})
	for _, m := range []grid.Map{graph, raster} {
		p, err := solve.Divide(t.Context(), m, solve.Options{Parts: 2, Islands: solve.BridgeIslands})
		if err != nil {
			t.Fatal(err)
		}
		if got := p.Terms().Bridges; !slices.Equal(got, [][2]int{{0, m.Len() - 1}}) {
			t.Errorf("the bridges are %v", got)
		}
	}
}
