package geometry

import (
	"context"

	"github.com/peterstace/simplefeatures/rtree"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Side is a straight piece of border, and the two shapes that it parts. The second is -1 on a coast.
type Side struct {
	From, To [2]float64
	Between  [2]int32
}

// Sides returns each piece of border of some shapes in a plane, once, for drawing. A vertex
// that lies within noise of another shape's side divides that side.
func Sides(ctx context.Context, shapes []grid.Shape, noise float64) ([]Side, error) {
	m, err := newMesh(ctx, shapes)
	if err != nil {
		return nil, err
	}
	sides := make([]Side, 0, len(m.sides)/2)
	pair := func() (single []side) {
		for same := range m.coinciding() {
			if s := m.sides[same[0]]; len(same) == 1 {
				single = append(single, s)
			} else {
				sides = append(sides, Side{m.points[s.from], m.points[s.to], [2]int32{s.owner, m.sides[same[1]].owner}})
			}
		}
		return single
	}
	m.sides = pair()
	t := newTolerance(grid.CRS{}, m.points)
	t.noise = noise
	ends := newIndex(len(m.points), func(v int) rtree.Box { return boxOf(m.points[v]) })
	m.split(m.pointsOnSides(ctx, ends, t))
	for _, s := range pair() {
		sides = append(sides, Side{m.points[s.from], m.points[s.to], [2]int32{s.owner, -1}})
	}
	return sides, ctx.Err()
}
