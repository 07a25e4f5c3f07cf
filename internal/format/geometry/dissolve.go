package geometry

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Dissolve returns the ground that any of the shapes covers, as polygons that are valid under
// the OGC's Simple Features, with outer rings anticlockwise. The shapes may overlap or cross
// themselves. If one jumps across 180°, the result is cut there.
func Dissolve(ctx context.Context, crs grid.CRS, shapes []grid.Shape) (grid.Shape, error) {
	shapes, err := withoutJumps(ctx, crs, shapes)
	if err != nil {
		return nil, err
	}
	return merge(ctx, crs, shapes)
}

func merge(ctx context.Context, crs grid.CRS, shapes []grid.Shape) (grid.Shape, error) {
	m, err := newMesh(ctx, shapes)
	if err != nil {
		return nil, err
	}
	if err := m.node(ctx, newTolerance(crs, m.points)); err != nil {
		return nil, err
	}
	a := newArrangement(m)
	if err := a.wind(ctx); err != nil {
		return nil, err
	}
	var outers, holes []grid.Ring
	for _, ring := range a.boundary() {
		if signedArea(ring) > 0 {
			outers = append(outers, ring)
		} else {
			holes = append(holes, ring)
		}
	}
	shape, err := nest(ctx, grid.CRS{}, outers, holes)
	if len(shape) > len(outers) {
		return nil, errTangled
	}
	return shape, err
}

var errTangled = errors.New("the polygons' borders are too tangled to merge")

// An arrangement is a noded mesh as a plane graph. Arcs 2i and 2i+1 are the two ways along one edge.
type arrangement struct {
	*mesh
	// tail is the point that an arc leaves, and rise how many more shapes cover its left than its right.
	tail, rise []int32
	// around lists the arcs that leave each point, anticlockwise from due south, and place is each arc's place in it.
	around, first, place []int32
	// cover is the winding number of the face on each arc's left.
	cover []int32
}

func newArrangement(m *mesh) *arrangement {
	a := &arrangement{mesh: m}
	for same := range m.coinciding() {
		s, times := m.sides[same[0]], int32(len(same))
		a.tail, a.rise = append(a.tail, s.from, s.to), append(a.rise, times, -times)
	}
	a.around, a.first = groupBy(len(a.tail), len(m.points), func(arc int) int32 { return a.tail[arc] })
	for v, p := range m.points {
		slices.SortFunc(a.around[a.first[v]:a.first[v+1]], func(i, j int32) int {
			c, d := minus(m.points[a.tail[i^1]], p), minus(m.points[a.tail[j^1]], p)
			return cmp.Or(cmp.Compare(half(c), half(d)), cmp.Compare(0, cross(c, d)))
		})
	}
	a.place = make([]int32, len(a.tail))
	for i, arc := range a.around {
		a.place[arc] = int32(i)
	}
	return a
}

// half is 0 for the directions after due south and up to due north, and 1 for the rest.
func half(direction point) int {
	if direction[0] > 0 || direction[0] == 0 && direction[1] > 0 {
		return 0
	}
	return 1
}

// clockwise returns the next arc that leaves the same point.
func (a *arrangement) clockwise(arc int32) int32 {
	if v := a.tail[arc]; a.place[arc] == a.first[v] {
		return a.around[a.first[v+1]-1]
	}
	return a.around[a.place[arc]-1]
}

// wind finds every face's winding number: by a ray from the westernmost point of each connected
// piece, and from there across its edges.
func (a *arrangement) wind(ctx context.Context) error {
	pieces := newForest(len(a.points))
	for _, s := range a.sides {
		pieces.join(s.from, s.to)
	}
	west := newForest(len(a.points))
	for v, p := range a.points {
		if w := &west[pieces.root(int32(v))]; slices.Compare(p[:], a.points[*w][:]) < 0 {
			*w = int32(v)
		}
	}
	const unknown = math.MinInt32
	a.cover = slices.Repeat([]int32{unknown}, len(a.tail))
	sides := a.indexSides()
	var stack []int32
	reach := func(arc, cover int32) {
		if a.cover[arc] == unknown {
			a.cover[arc], stack = cover, append(stack, arc)
		}
	}
	for piece := range int32(len(a.points)) {
		if pieces.root(piece) != piece {
			continue
		}
		if err := ctx.Err(); err != nil {
			return err
		}
		p, outside := a.points[west[piece]], int32(0)
		sides.search(rtree.Box{MinX: math.Inf(-1), MinY: p[1], MaxX: p[0], MaxY: p[1]}, func(i int) {
			s := a.sides[i]
			from, to := minus(a.points[s.from], p), minus(a.points[s.to], p)
			if pieces.root(s.from) == piece || (from[1] > 0) == (to[1] > 0) {
				return
			}
			if left := cross(minus(to, from), minus(point{}, from)) > 0; from[1] > 0 && left {
				outside++
			} else if to[1] > 0 && !left {
				outside--
			}
		})
		for reach(a.around[a.first[west[piece]+1]-1], outside); len(stack) > 0; {
			arc := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			reach(arc^1, a.cover[arc]-a.rise[arc])
			reach(a.clockwise(arc), a.cover[arc]-a.rise[arc])
		}
	}
	return nil
}

// boundary returns the rings that have covered ground on their left and none on their right.
// Turning as far left as it can keeps a walk to one face, and each loop that it closes is a ring.
func (a *arrangement) boundary() (rings []grid.Ring) {
	bounds := func(arc int32) bool { return a.cover[arc] != 0 && a.cover[arc^1] == 0 }
	walked, depth := make([]bool, len(a.tail)), make([]int32, len(a.points))
	var path []int32
	visit := func(v int32) {
		if depth[v] == 0 {
			path = append(path, v)
			depth[v] = int32(len(path))
			return
		}
		ring := append(make(grid.Ring, 0, len(path)-int(depth[v])+2), a.points[v])
		for _, u := range path[depth[v]:] {
			ring, depth[u] = append(ring, a.points[u]), 0
		}
		rings, path = append(rings, append(ring, a.points[v])), path[:depth[v]]
	}
	for start := range int32(len(a.tail)) {
		if walked[start] || !bounds(start) {
			continue
		}
		visit(a.tail[start])
		for arc := start; !walked[arc]; {
			walked[arc] = true
			visit(a.tail[arc^1])
			back := arc ^ 1
			for arc = a.clockwise(back); arc != back && !bounds(arc); {
				arc = a.clockwise(arc)
			}
		}
		for _, v := range path {
			depth[v] = 0
		}
		path = path[:0]
	}
	return rings
}
