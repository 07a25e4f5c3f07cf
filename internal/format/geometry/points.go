package geometry

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

const (
	// longEdge is how many times the spacing at both its ends an edge must be to cross empty land.
	// Of the edges among evenly random points, some 2% are that long.
	longEdge = 3
	// flatAngle is the cosine of an angle, some 170°, beyond which an edge only passes by a point between its ends.
	flatAngle = -0.985
)

// Join returns the edges of the points' Delaunay triangulation, less the long ones that they can
// stay connected without. Points that coincide are joined in a row, and each to the first point
// at every neighbouring place. Each edge has the lesser number first, and they are in order.
func Join(ctx context.Context, crs grid.CRS, points []point) (edges [][2]int32, err error) {
	rounded := roundToSites(flatten(crs, points))
	order := []int32(newForest(len(points)))
	slices.SortFunc(order, func(u, v int32) int {
		return cmp.Or(cmp.Compare(rounded[u][0], rounded[v][0]), cmp.Compare(rounded[u][1], rounded[v][1]), cmp.Compare(u, v))
	})
	// The points at site s are order[first[s]:first[s+1]].
	var sites []site
	var first []int32
	for i, v := range order {
		if i > 0 && rounded[v] == rounded[order[i-1]] {
			edges = append(edges, [2]int32{order[i-1], v})
		} else {
			sites, first = append(sites, rounded[v]), append(first, int32(i))
		}
	}
	if first = append(first, int32(len(order))); len(sites) < 2 {
		return edges, nil
	}
	t, err := triangulate(ctx, sites)
	if err != nil {
		return nil, err
	}
	for _, e := range t.shortEdges(func(a, b int32) float64 { return crs.Distance(points[order[first[a]]], points[order[first[b]]]) }) {
		for end, s := range e {
			u := order[first[e[1-end]]]
			for _, v := range order[first[s]+int32(end) : first[s+1]] {
				edges = append(edges, [2]int32{min(u, v), max(u, v)})
			}
		}
	}
	slices.SortFunc(edges, func(a, b [2]int32) int { return cmp.Or(cmp.Compare(a[0], b[0]), cmp.Compare(a[1], b[1])) })
	return edges, ctx.Err()
}

// shortEdges returns the edges that are neither long nor flat, and the shortest others that connect them.
func (t *triangulation) shortEdges(distance func(a, b int32) float64) (kept [][2]int32) {
	type edge struct {
		arc    int32
		length float64
	}
	ends := func(e edge) [2]int32 { return [2]int32{t.arcs[e.arc].site, t.arcs[e.arc^1].site} }
	var edges, dropped []edge
	// A site's spacing is the distance to its third nearest neighbour, so that a close pair is not a town.
	nearest := slices.Repeat([][3]float64{{math.Inf(1), math.Inf(1), math.Inf(1)}}, len(t.sites))
	for a := int32(0); int(a) < len(t.arcs); a += 2 {
		if t.arcs[a].site < 0 {
			continue
		}
		e := edge{a, distance(t.arcs[a].site, t.arcs[a^1].site)}
		if t.passesBy(a) || t.passesBy(a^1) {
			dropped = append(dropped, e)
			continue
		}
		edges = append(edges, e)
		for _, s := range ends(e) {
			n := &nearest[s]
			n[0], n[1], n[2] = min(n[0], e.length), max(n[0], min(n[1], e.length)), max(n[1], min(n[2], e.length))
		}
	}
	spacing := func(s int32) float64 {
		// A corner's third neighbour may be across the empty land, so the second limits it.
		return min(nearest[s][2], float64(math.Sqrt2*nearest[s][1]))
	}
	pieces := newForest(len(t.sites))
	for _, e := range edges {
		if s := ends(e); e.length > longEdge*max(spacing(s[0]), spacing(s[1])) {
			dropped = append(dropped, e)
		} else {
			pieces.join(s[0], s[1])
			kept = append(kept, s)
		}
	}
	slices.SortStableFunc(dropped, func(a, b edge) int { return cmp.Compare(a.length, b.length) })
	for _, e := range dropped {
		if s := ends(e); pieces.join(s[0], s[1]) {
			kept = append(kept, s)
		}
	}
	return kept
}

// passesBy reports whether the corner on an arc's left is all but flat.
func (t *triangulation) passesBy(a int32) bool {
	corner := t.head(t.onward(a))
	to := func(s site) point { return point{float64(s[0] - corner[0]), float64(s[1] - corner[1])} }
	u, v := to(t.tail(a)), to(t.head(a))
	return dot(u, v) < flatAngle*norm(u)*norm(v)
}

// flatten maps the globe to a plane by the stereographic projection, which keeps circles and so
// the triangulation. It projects from the emptiest of a few poles.
func flatten(crs grid.CRS, points []point) []point {
	if !crs.OnGlobe() {
		return points
	}
	type vector = [3]float64
	dot := func(a, b vector) float64 { return float64(a[0]*b[0]) + float64(a[1]*b[1]) + float64(a[2]*b[2]) }
	unit := func(a vector) vector {
		length := math.Sqrt(dot(a, a))
		return vector{a[0] / length, a[1] / length, a[2] / length}
	}
	cross := func(a, b vector) vector {
		return vector{cross(point{a[1], a[2]}, point{b[1], b[2]}), cross(point{a[2], a[0]}, point{b[2], b[0]}), cross(point{a[0], a[1]}, point{b[0], b[1]})}
	}
	ups, opposite := make([]vector, len(points)), vector{1e-9, 2e-9} // off the axis, and never nothing
	for v, p := range points {
		ups[v] = unit(crs.Cartesian(p))
		opposite = vector{opposite[0] - ups[v][0], opposite[1] - ups[v][1], opposite[2] - ups[v][2]}
	}
	pole, clearance := vector{}, -1.0
	for _, candidate := range []vector{opposite, {-5, -4, -6}, {1, 2, 17}, {2, 1, -19}, {-13, 3, 7}} {
		candidate, nearest := unit(candidate), -1.0
		for _, up := range ups {
			nearest = max(nearest, dot(up, candidate))
		}
		if 1-nearest > clearance {
			pole, clearance = candidate, 1-nearest
		}
	}
	east := unit(cross(pole, vector{0, 0, 1}))
	north, flat := cross(east, pole), make([]point, len(points))
	for v, up := range ups {
		depth := max(1-dot(up, pole), 1e-12)
		flat[v] = point{dot(up, east) / depth, dot(up, north) / depth}
	}
	return flat
}

// roundToSites scales by a power of two, so that whole coordinates stay exactly in line.
func roundToSites(points []point) []site {
	box, sites := boxOf(points...), make([]site, len(points))
	_, exponent := math.Frexp(max(box.MaxX-box.MinX, box.MaxY-box.MinY))
	for v, p := range points {
		for axis, x := range minus(p, point{box.MinX, box.MinY}) {
			sites[v][axis] = int64(math.Round(math.Ldexp(x, -exponent)*(2*siteRange))) - siteRange
		}
	}
	return sites
}
