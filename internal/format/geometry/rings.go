package geometry

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// signedArea returns twice the area of a ring in the plane of x and y: positive if it runs anticlockwise.
func signedArea(ring grid.Ring) (area float64) {
	for i := 2; i < len(ring); i++ {
		area += cross(minus(ring[i-1], ring[0]), minus(ring[i], ring[0]))
	}
	return area
}

// windsBackwards reports whether a polygon's nth ring has the interior on its right.
func windsBackwards(ring grid.Ring, nth int) bool { return (signedArea(ring) < 0) == (nth == 0) }

// RightHanded returns a polygon's nth ring so that it runs anticlockwise, or clockwise if it is a hole.
func RightHanded(ring grid.Ring, nth int) grid.Ring {
	if windsBackwards(ring, nth) {
		ring = slices.Clone(ring)
		slices.Reverse(ring)
	}
	return ring
}

// Nest makes polygons of closed rings as a shapefile lists them: outer rings clockwise and holes
// anticlockwise, in any order. A hole that lies in nothing is taken for an outer ring.
func Nest(ctx context.Context, crs grid.CRS, rings []grid.Ring) (grid.Shape, error) {
	if len(rings) == 1 {
		return grid.Shape{rings}, nil
	}
	var outers, holes []grid.Ring
	for _, ring := range rings {
		if signedArea(unwrap(crs, ring)) > 0 {
			holes = append(holes, ring)
		} else {
			outers = append(outers, ring)
		}
	}
	return nest(ctx, crs, outers, holes)
}

// nest gives each hole to the smallest outer ring that holds it.
func nest(ctx context.Context, crs grid.CRS, outers, holes []grid.Ring) (grid.Shape, error) {
	// A ring this long is a mainland, and testing each of its lakes against it would take quadratic time.
	const long = 4096
	shape, areas := make(grid.Shape, len(outers)), make([]float64, len(outers))
	for i, ring := range outers {
		shape[i], areas[i] = grid.Polygon{ring}, math.Abs(signedArea(unwrap(crs, ring)))
	}
	if len(holes) == 0 {
		return shape, nil
	}
	boxes := newIndex(len(outers), func(i int) rtree.Box {
		if hasJump(crs, outers[i]) {
			return widen(boxOf(outers[i]...), point{crs.Turn(), 0})
		}
		return boxOf(outers[i]...)
	})
	var around []int
	for _, hole := range holes {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		// A vertex may touch the outer ring, but the middle of a side does not.
		at, area := between(hole[0], crs.Near(hole[1], hole[0][0]), 0.5), math.Abs(signedArea(unwrap(crs, hole)))
		around = around[:0]
		boxes.search(boxOf(at), func(i int) {
			if areas[i] > area {
				around = append(around, i)
			}
		})
		slices.SortFunc(around, func(i, j int) int { return cmp.Or(cmp.Compare(areas[i], areas[j]), i-j) })
		if n := slices.IndexFunc(around, func(i int) bool {
			return i == around[len(around)-1] && len(outers[i]) > long || crs.Holds(grid.Shape{shape[i][:1]}, at)
		}); n >= 0 {
			shape[around[n]] = append(shape[around[n]], hole)
		} else {
			shape = append(shape, grid.Polygon{hole})
		}
	}
	return shape, nil
}
