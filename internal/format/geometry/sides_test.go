package geometry

import (
	"maps"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

func TestSidesPairBordersThatShareNoVertices(t *testing.T) {
	box := func(x0, y0, x1, y1 float64) grid.Shape {
		return grid.Shape{{{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}, {x0, y0}}}}
	}
	sides, err := Sides(t.Context(), []grid.Shape{box(0, 0, 1, 3), box(1, 0, 2, 1), box(1, 1, 2, 3)}, 1e-9)
	lengths := map[[2]int32]float64{}
	for _, s := range sides {
		lengths[[2]int32{max(s.Between[0], s.Between[1]), min(s.Between[0], s.Between[1])}] += norm(minus(s.From, s.To))
	}
	if want := map[[2]int32]float64{{1, 0}: 1, {2, 0}: 2, {2, 1}: 1, {0, -1}: 5, {1, -1}: 2, {2, -1}: 3}; err != nil || !maps.Equal(lengths, want) {
		t.Errorf("%v, %v; want %v", lengths, err, want)
	}
}
