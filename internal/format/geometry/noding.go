package geometry

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"
)

// cancel drops the sides that others run back along, and the points that are then unused.
func (m *mesh) cancel() {
	kept := &mesh{}
	numbers := make([]int32, len(m.points))
	keep := func(v int32) int32 {
		if numbers[v] == 0 {
			kept.points = append(kept.points, m.points[v])
			numbers[v] = int32(len(kept.points))
		}
		return numbers[v] - 1
	}
	for same := range m.coinciding() {
		s, net := m.sides[same[0]], 0
		for _, i := range same {
			if net--; m.sides[i].from == s.from {
				net += 2
			}
		}
		if net < 0 {
			s.from, s.to, net = s.to, s.from, -net
		}
		for ; net > 0 && s.from != s.to; net-- {
			kept.sides = append(kept.sides, side{from: keep(s.from), to: keep(s.to)})
		}
	}
	*m = *kept
}

// node splits the sides until they meet only at their ends, and no point is within the
// rounding of another, or of a side. Tests of left and right are then beyond doubt.
func (m *mesh) node(ctx context.Context, t tolerance) error {
	// A split moves a side by no more than the rounding, so it seldom causes another.
	const mostRounds = 50
	for range mostRounds {
		m.cancel()
		points := newIndex(len(m.points), func(v int) rtree.Box { return boxOf(m.points[v]) })
		changed := m.fuse(ctx, points, t.noise)
		if !changed {
			changed = m.split(m.pointsOnSides(ctx, points, t))
			changed = changed || m.split(m.crossings(ctx))
			t.crs.Geographic, t.crs.WebMercator, t.crs.Metres = false, false, 0 // bending is allowed for once
		}
		if !changed || ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return errTangled
}

// fuse makes one point of those that only rounding parts. Its radius is twice that of
// pointsOnSides, so that the pieces of a split side are shorter than the side.
func (m *mesh) fuse(ctx context.Context, points index, noise float64) (changed bool) {
	same := newForest(len(m.points))
	for v, p := range m.points {
		if stopped(ctx, v) {
			return false
		}
		points.search(widen(boxOf(p), point{2 * noise, 2 * noise}), func(u int) { changed = same.join(int32(u), int32(v)) || changed })
	}
	for i, s := range m.sides {
		m.sides[i] = side{from: same.root(s.from), to: same.root(s.to)}
	}
	return changed
}

// A stop is a point at which a side is to be split.
type stop struct {
	side, point int32
	along       float64
}

func (m *mesh) pointsOnSides(ctx context.Context, points index, t tolerance) (stops []stop) {
	for i, s := range m.sides {
		if stopped(ctx, i) {
			return nil
		}
		a, b := m.points[s.from], m.points[s.to]
		scale, span := t.scale(between(a, b, 0.5)), minus(b, a)
		ground := scaled(span, scale)
		length := norm(ground)
		points.search(widen(boxOf(a, b), t.reach(a, b, scale, 0)), func(v int) {
			at := minus(m.points[v], a)
			along := dot(scaled(at, scale), ground) / length
			if int32(v) != s.from && int32(v) != s.to && along > 0 && along < length &&
				(math.Abs(cross(span, at)) <= t.noise*norm(span) || math.Abs(cross(ground, scaled(at, scale))) < length*t.bow(along, length)) {
				stops = append(stops, stop{int32(i), int32(v), along})
			}
		})
	}
	return stops
}

// crossings adds a point wherever two sides cross.
func (m *mesh) crossings(ctx context.Context) (stops []stop) {
	sides := m.indexSides()
	for i, s := range m.sides {
		if stopped(ctx, i) {
			return nil
		}
		a, b := m.points[s.from], m.points[s.to]
		sides.search(boxOf(a, b), func(j int) {
			c, d := m.points[m.sides[j].from], m.points[m.sides[j].to]
			if j <= i || a == c || a == d || b == c || b == d {
				return
			}
			ha, hb := cross(minus(d, c), minus(a, c)), cross(minus(d, c), minus(b, c))
			hc, hd := cross(minus(b, a), minus(c, a)), cross(minus(b, a), minus(d, a))
			if (ha < 0) != (hb < 0) && (hc < 0) != (hd < 0) {
				// Sides in one line may seem to cross by rounding, but then not within both.
				at := between(a, b, ha/(ha-hb))
				if along := dot(minus(at, c), minus(d, c)); along > 0 && along < dot(minus(d, c), minus(d, c)) {
					v := int32(len(m.points))
					m.points, stops = append(m.points, at), append(stops, stop{int32(i), v, ha / (ha - hb)}, stop{int32(j), v, along})
				}
			}
		})
	}
	return stops
}

func (m *mesh) indexSides() index {
	return newIndex(len(m.sides), func(i int) rtree.Box { return boxOf(m.points[m.sides[i].from], m.points[m.sides[i].to]) })
}

func (m *mesh) split(stops []stop) (changed bool) {
	slices.SortFunc(stops, func(a, b stop) int {
		return cmp.Or(cmp.Compare(a.side, b.side), cmp.Compare(a.along, b.along), cmp.Compare(a.point, b.point))
	})
	for _, at := range stops {
		m.sides = append(m.sides, side{from: m.sides[at.side].from, to: at.point, owner: m.sides[at.side].owner})
		m.sides[at.side].from = at.point
	}
	return len(stops) > 0
}
