// Package geometry finds which polygons or points are neighbours, and merges polygons.
//
// Both rest on one observation: in most layers nearly every side occurs twice, once each
// way. Those pair off by hashing, and only the rest need a search in space.
//
// Each product is wrapped in float64(…), so that no processor fuses it and gets another graph.
package geometry

import (
	"cmp"
	"context"
	"iter"
	"math"
	"math/bits"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"

	"github.com/gridlua/gridlua/algorithms/grid"
)

type point = [2]float64

func minus(a, b point) point   { return point{a[0] - b[0], a[1] - b[1]} }
func dot(a, b point) float64   { return float64(a[0]*b[0]) + float64(a[1]*b[1]) }
func cross(a, b point) float64 { return float64(a[0]*b[1]) - float64(a[1]*b[0]) }
func norm(a point) float64     { return math.Sqrt(dot(a, a)) }

// between returns the point that lies a share of the way from a to b.
func between(a, b point, share float64) point {
	return point{a[0] + float64(share*(b[0]-a[0])), a[1] + float64(share*(b[1]-a[1]))}
}

func boxOf(points ...point) rtree.Box {
	box := rtree.Box{MinX: math.Inf(1), MinY: math.Inf(1), MaxX: math.Inf(-1), MaxY: math.Inf(-1)}
	for _, p := range points {
		box = rtree.Box{MinX: min(box.MinX, p[0]), MinY: min(box.MinY, p[1]), MaxX: max(box.MaxX, p[0]), MaxY: max(box.MaxY, p[1])}
	}
	return box
}

func widen(box rtree.Box, by point) rtree.Box {
	return rtree.Box{MinX: box.MinX - by[0], MinY: box.MinY - by[1], MaxX: box.MaxX + by[0], MaxY: box.MaxY + by[1]}
}

func meets(a, b rtree.Box) bool {
	return a.MinX <= b.MaxX && b.MinX <= a.MaxX && a.MinY <= b.MaxY && b.MinY <= a.MaxY
}

// An index finds the boxes that meet a box.
type index struct{ tree *rtree.RTree }

func newIndex(n int, box func(i int) rtree.Box) index {
	items := make([]rtree.BulkItem, n)
	for i := range items {
		items[i] = rtree.BulkItem{Box: box(i), RecordID: i}
	}
	return index{rtree.BulkLoad(items)}
}

func (x index) search(box rtree.Box, visit func(i int)) {
	x.tree.RangeSearch(box, func(i int) error { visit(i); return nil })
}

// stopped looks at the context once in many steps of a quick loop.
func stopped(ctx context.Context, step int) bool { return step%256 == 0 && ctx.Err() != nil }

// A side runs between two points of a mesh, with its owner's interior on the left.
type side struct{ from, to, owner int32 }

// A mesh holds the sides of some shapes, in their order, and each distinct vertex once.
type mesh struct {
	points []point
	sides  []side
}

func newMesh(ctx context.Context, shapes []grid.Shape) (*mesh, error) {
	vertices := 0
	for _, s := range shapes {
		for _, polygon := range s {
			for _, ring := range polygon {
				vertices += len(ring)
			}
		}
	}
	m := &mesh{sides: make([]side, 0, vertices), points: make([]point, 0, vertices/2)}
	// slots is a hash table of the points' numbers plus one. A Go map takes four times as long.
	width := bits.Len(uint(vertices + vertices/4))
	slots := make([]int32, 1<<width)
	number := func(p point) int32 {
		const odd = 0x9e3779b97f4a7c15
		x, y := math.Float64bits(p[0]+0), math.Float64bits(p[1]+0) // adding 0 turns -0 into 0
		h := (x ^ x>>32) * odd
		for at := int((h ^ h>>29 ^ y ^ y>>32) * odd >> (64 - width)); ; at = (at + 1) & (len(slots) - 1) {
			if slots[at] == 0 {
				m.points = append(m.points, p)
				slots[at] = int32(len(m.points))
			}
			if m.points[slots[at]-1] == p {
				return slots[at] - 1
			}
		}
	}
	for owner, s := range shapes {
		if stopped(ctx, owner) {
			return nil, ctx.Err()
		}
		for _, polygon := range s {
			for i, ring := range polygon {
				if len(ring) < 3 {
					continue
				}
				backwards, from := windsBackwards(ring, i), number(ring[0])
				for j := range ring {
					if backwards {
						j = len(ring) - 1 - j
					} else {
						j = (j + 1) % len(ring)
					}
					if ring[j] != m.points[from] {
						to := number(ring[j])
						m.sides, from = append(m.sides, side{from, to, int32(owner)}), to
					}
				}
			}
		}
	}
	return m, nil
}

// groupBy sorts the numbers below n by a key below keys. Those with key k are order[first[k]:first[k+1]].
func groupBy(n, keys int, key func(i int) int32) (order, first []int32) {
	order, first = make([]int32, n), make([]int32, keys+2)
	for i := range n {
		first[key(i)+2]++
	}
	for k := range keys {
		first[k+2] += first[k+1]
	}
	for i := range n {
		next := &first[key(i)+1]
		order[*next] = int32(i)
		*next++
	}
	return order, first[:keys+1]
}

// coinciding yields each set of sides that join the same two points, either way.
func (m *mesh) coinciding() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		far := func(i int32) int32 { return max(m.sides[i].from, m.sides[i].to) }
		order, first := groupBy(len(m.sides), len(m.points), func(i int) int32 { return min(m.sides[i].from, m.sides[i].to) })
		for v := range m.points {
			here := order[first[v]:first[v+1]]
			slices.SortFunc(here, func(i, j int32) int { return cmp.Or(cmp.Compare(far(i), far(j)), cmp.Compare(i, j)) })
			for n := 0; len(here) > 0; here = here[n:] {
				for n = 1; n < len(here) && far(here[n]) == far(here[0]); n++ {
				}
				if !yield(here[:n]) {
					return
				}
			}
		}
	}
}

// forest is a union-find structure, in which the least member leads each set.
type forest []int32

func newForest(n int) forest {
	f := make(forest, n)
	for i := range f {
		f[i] = int32(i)
	}
	return f
}

func (f forest) root(v int32) int32 {
	for f[v] != v {
		f[v] = f[f[v]]
		v = f[v]
	}
	return v
}

// join reports whether the two were apart.
func (f forest) join(u, v int32) bool {
	u, v = f.root(u), f.root(v)
	f[max(u, v)] = min(u, v)
	return u != v
}
