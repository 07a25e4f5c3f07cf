package geometry

import (
	"context"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// jumps reports whether a side goes the short way across the edge of the map, as from 179° to -179°.
// One that spans the whole map, as along the foot of Antarctica, does not.
func jumps(crs grid.CRS, a, b point) bool {
	const whole = 1 - 1e-9
	run := math.Abs(a[0] - b[0])
	return crs.OnGlobe() && run > crs.Turn()/2 && run < whole*crs.Turn()
}

func hasJump(crs grid.CRS, ring grid.Ring) bool {
	for i := 1; i < len(ring) && crs.OnGlobe(); i++ {
		if jumps(crs, ring[i-1], ring[i]) {
			return true
		}
	}
	return false
}

func anyRing(s grid.Shape, is func(grid.Ring) bool) bool {
	return slices.ContainsFunc(s, func(p grid.Polygon) bool { return slices.ContainsFunc(p, is) })
}

// unwrap returns a ring whose x runs on past the edge of the map. One that circles a pole is closed through it.
func unwrap(crs grid.CRS, ring grid.Ring) grid.Ring {
	if !hasJump(crs, ring) {
		return ring
	}
	ring = slices.Clone(ring)
	for i := 1; i < len(ring); i++ {
		ring[i] = crs.Near(ring[i], ring[i-1][0])
	}
	if first, last := ring[0], ring[len(ring)-1]; math.Abs(first[0]-last[0]) > crs.Turn()/2 {
		pole := math.Copysign(90, first[1])
		if !crs.Geographic {
			pole = math.Copysign(crs.Turn()/2, first[1])
		}
		return append(ring, point{last[0], pole}, point{first[0], pole}, first)
	}
	return ring
}

// withoutJumps returns shapes that can be treated as if they lay in a plane.
func withoutJumps(ctx context.Context, crs grid.CRS, shapes []grid.Shape) (_ []grid.Shape, err error) {
	if !slices.ContainsFunc(shapes, func(s grid.Shape) bool { return anyRing(s, func(r grid.Ring) bool { return hasJump(crs, r) }) }) {
		return shapes, nil
	}
	shapes = slices.Clone(shapes)
	for v := 0; v < len(shapes) && err == nil; v++ {
		shapes[v], err = Cut(ctx, crs, shapes[v])
	}
	return shapes, err
}

// Cut returns a shape with its longitudes from -180° to 180°, in pieces if it crosses that line.
func Cut(ctx context.Context, crs grid.CRS, s grid.Shape) (grid.Shape, error) {
	const slack = 1 + 1e-12
	edge := crs.Turn() / 2
	if !crs.OnGlobe() || !anyRing(s, func(r grid.Ring) bool {
		return hasJump(crs, r) || slices.ContainsFunc(r, func(p point) bool { return math.Abs(p[0]) > slack*edge })
	}) {
		return s, nil
	}
	var pieces grid.Shape
	for _, polygon := range s {
		rings := make(grid.Polygon, len(polygon))
		for i, ring := range polygon {
			rings[i] = unwrap(crs, ring)
		}
		// Each ring is clipped in its own turns, since a hole may have been unwrapped to another.
		for i, ring := range rings {
			box := boxOf(ring...)
			for turn := max(-2, math.Floor(box.MinX/crs.Turn()+0.5)); turn <= 2 && float64(turn*crs.Turn())-edge < box.MaxX; turn++ {
				moved := slices.Clone(ring)
				for j := range moved {
					moved[j][0] -= float64(turn * crs.Turn())
				}
				if moved = clip(clip(moved, edge), -edge); i == 0 {
					pieces = append(pieces, grid.Polygon{moved})
				} else if len(pieces) > 0 {
					// Merging sums windings, so it does not matter which piece lists the hole.
					pieces[len(pieces)-1] = append(pieces[len(pieces)-1], moved)
				}
			}
		}
	}
	return merge(ctx, grid.CRS{}, []grid.Shape{pieces})
}

// clip keeps what lies on the origin's side of a line of one x, by Sutherland and Hodgman's method.
// That may leave sides that run to and fro along the line.
func clip(ring grid.Ring, x float64) (kept grid.Ring) {
	inside := func(p point) bool { return p[0]/x <= 1 }
	for i, b := range ring {
		if a := ring[(i+len(ring)-1)%len(ring)]; inside(a) != inside(b) {
			west, east := a, b // in one order, so that both owners of a side get the same point
			if a[0] > b[0] {
				west, east = b, a
			}
			kept = append(kept, point{x, between(west, east, (x-west[0])/(east[0]-west[0]))[1]})
		}
		if inside(b) {
			kept = append(kept, b)
		}
	}
	return kept
}
