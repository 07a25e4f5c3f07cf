package geometry

import (
	"cmp"
	"math"
	"slices"

	"github.com/peterstace/simplefeatures/rtree"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// unpaired holds the sides that have no twin: coasts, and borders whose vertices differ.
type unpaired struct {
	*mesh
	tolerance
	shapes     []grid.Shape
	perimeters []float64
	// chains are in the order of their owners.
	chains []chain
	index  index
	// copies is the first of the sides that repeat others one turn of the globe to the east.
	copies int32
}

// A chain is a few consecutive sides, which share one entry in the index to keep it small.
type chain struct{ first, end, owner int32 }

const chainLength = 8

func newUnpaired(m *mesh, twins []int32, shapes []grid.Shape, t tolerance) *unpaired {
	u := &unpaired{mesh: m, tolerance: t, shapes: shapes, perimeters: make([]float64, len(shapes)), copies: int32(len(m.sides))}
	for i, s := range m.sides {
		if twins[i] != noTwin {
			continue
		}
		if n := len(u.chains) - 1; n >= 0 {
			if c := &u.chains[n]; c.end == int32(i) && c.owner == s.owner && c.end-c.first < chainLength && m.sides[i-1].to == s.from {
				c.end++
				continue
			}
		}
		u.chains = append(u.chains, chain{int32(i), int32(i) + 1, s.owner})
	}
	u.copyAcrossSeam()
	u.index = newIndex(len(u.chains), func(i int) rtree.Box { return u.box(u.chains[i], u.scaleOf(u.chains[i]), 0) })
	return u
}

// copyAcrossSeam lets what lies at the western edge of a map of the world meet what lies at the eastern.
func (u *unpaired) copyAcrossSeam() {
	if !u.crs.OnGlobe() {
		return
	}
	turn, east := u.crs.Turn(), boxOf(u.points...).MaxX
	for _, c := range u.chains {
		const margin = 1.0 / 360 // of a turn, which is wider than any useful snap
		sides := u.sides[c.first:c.end]
		if !slices.ContainsFunc(sides, func(s side) bool {
			return min(u.points[s.from][0], u.points[s.to][0])+turn <= east+float64(margin*turn)
		}) {
			continue
		}
		first := int32(len(u.sides))
		for _, s := range sides {
			a, b, n := u.points[s.from], u.points[s.to], int32(len(u.points))
			u.points, u.sides = append(u.points, point{a[0] + turn, a[1]}, point{b[0] + turn, b[1]}), append(u.sides, side{n, n + 1, s.owner})
		}
		u.chains = append(u.chains, chain{first, int32(len(u.sides)), c.owner})
	}
	slices.SortStableFunc(u.chains, func(a, b chain) int { return cmp.Compare(a.owner, b.owner) })
}

func (u *unpaired) perimeter(v int32) float64 {
	if u.perimeters[v] == 0 {
		u.perimeters[v] = u.crs.Perimeter(u.shapes[v])
	}
	return u.perimeters[v]
}

func (u *unpaired) scaleOf(c chain) point { return u.scale(u.points[u.sides[c.first].from]) }

func (u *unpaired) sideBox(i int32, scale point, distance float64) rtree.Box {
	a, b := u.points[u.sides[i].from], u.points[u.sides[i].to]
	return widen(boxOf(a, b), u.reach(a, b, scale, distance))
}

func (u *unpaired) box(c chain, scale point, distance float64) rtree.Box {
	box := boxOf()
	for i := c.first; i < c.end; i++ {
		b := u.sideBox(i, scale, distance)
		box = rtree.Box{MinX: min(box.MinX, b.MinX), MinY: min(box.MinY, b.MinY), MaxX: max(box.MaxX, b.MaxX), MaxY: max(box.MaxY, b.MaxY)}
	}
	return box
}

// near visits the pairs of one of a chain's sides and a wanted shape's that may lie within a distance.
func (u *unpaired) near(nth int, distance float64, wanted func(owner int32) bool, visit func(owner int32, p *pair)) {
	c := u.chains[nth]
	scale := u.scaleOf(c)
	var boxes [chainLength]rtree.Box
	for i := c.first; i < c.end; i++ {
		boxes[i-c.first] = u.sideBox(i, scale, distance)
	}
	var p pair
	u.index.search(u.box(c, scale, distance), func(other int) {
		d := u.chains[other]
		if !wanted(d.owner) || c.first >= u.copies && d.first >= u.copies {
			return
		}
		for j := d.first; j < d.end; j++ {
			box := u.sideBox(j, scale, 0)
			for i := c.first; i < c.end; i++ {
				if meets(boxes[i-c.first], box) && u.compare(&p, u.sides[i], u.sides[j], scale) {
					visit(d.owner, &p)
				}
			}
		}
	})
}

// A pair is two sides, measured along the longer and to its left.
type pair struct {
	long, short side
	length      float64
	// from and to are the ends of the shorter.
	from, to point
	// start and end are the shares of the shorter between which it lies beside the longer.
	start, end float64
	noise      float64
}

// compare fills in a pair, unless a side is too short to have a direction.
func (u *unpaired) compare(p *pair, long, short side, scale point) bool {
	span := func(s side) point { return scaled(minus(u.points[s.to], u.points[s.from]), scale) }
	if a, b := span(long), span(short); dot(a, a) < dot(b, b) {
		long, short = short, long
	}
	direction := span(long)
	*p = pair{long: long, short: short, length: norm(direction), noise: float64(u.noise * scale[1])}
	place := func(v int32) point {
		at := span(side{from: long.from, to: v})
		return point{dot(direction, at) / p.length, cross(direction, at) / p.length}
	}
	if p.from, p.to = place(short.from), place(short.to); p.from[0] != p.to[0] {
		a, b := p.from[0]/(p.from[0]-p.to[0]), (p.from[0]-p.length)/(p.from[0]-p.to[0])
		p.start, p.end = max(0, min(a, b)), min(1, max(a, b))
	}
	return p.length > 0
}

// beside returns the length over which two sides lie beside each other, and how far apart they come there.
func (p *pair) beside() (length, width float64) {
	a, b := between(p.from, p.to, p.start), between(p.from, p.to, p.end)
	if length = math.Abs(a[0] - b[0]); p.end <= p.start || length <= 2*p.noise {
		return 0, math.Inf(1)
	}
	return length, max(math.Abs(a[1]), math.Abs(b[1]))
}

// facing reports whether the sides run opposite ways, within 45°, as those of neighbours do.
func (p *pair) facing() bool { return p.from[0]-p.to[0] > math.Abs(p.from[1]-p.to[1]) }

// record adds what a pair of sides shows to the contact of their owners.
func (u *unpaired) record(p *pair, snap float64, c *contact) {
	shortLength := norm(minus(p.to, p.from))
	// excess is how far a point of the shorter side is from the longer's line, beyond what rounding and bending explain.
	excess := func(share float64) float64 {
		at := between(p.from, p.to, share)
		return math.Abs(at[1]) - p.noise - max(u.bow(at[0], p.length), u.bow(float64(share*shortLength), shortLength))
	}
	length, width := p.beside()
	shared := func() float64 {
		a, b := u.points[p.short.from], u.points[p.short.to]
		return u.crs.Distance(between(a, b, p.start), between(a, b, p.end))
	}
	bent := length > 0 && excess(p.start) <= 0 && excess(p.end) <= 0
	switch {
	case width <= lastDigits*p.noise:
		c.exact, c.touches = c.exact+shared(), true
		c.overlaps = c.overlaps || !p.facing() && length > snap
		return
	case width <= snap && p.facing():
		c.snapped, c.touches = c.snapped+shared(), true
		return
	case bent && p.facing():
		c.bent, c.width = c.bent+shared(), max(c.width, width)
	}
	// apart is how far a point is from a side, beyond the rounding.
	apart := func(at, a, b point) float64 {
		span, share := minus(b, a), 0.0
		if span != (point{}) {
			share = max(0, min(dot(minus(at, a), span)/dot(span, span), 1))
		}
		return norm(minus(at, between(a, b, share))) - p.noise
	}
	a, b := point{}, point{p.length, 0}
	distance := min(apart(p.from, a, b), apart(p.to, a, b), apart(a, p.from, p.to), apart(b, p.from, p.to))
	crosses := (p.from[1] < 0) != (p.to[1] < 0) && (cross(minus(p.to, p.from), minus(a, p.from)) < 0) != (cross(minus(p.to, p.from), minus(b, p.from)) < 0)
	if !crosses && distance > snap {
		return
	}
	if c.touches = true; bent {
		return
	}
	if crosses && distance > snap+u.bow(p.length/2, p.length) {
		c.overlaps = true
	} else if middle := (p.start + p.end) / 2; !c.overlaps && snap == 0 && length > 0 && between(p.from, p.to, middle)[1] > 0 && excess(middle) > 0 {
		// The shorter leaves the longer on its inner side, but may pass beyond a sharp corner.
		c.overlaps = u.crs.Holds(u.shapes[p.long.owner], u.justInside(p.short, middle))
	}
}

// justInside returns a point of a side's owner that is next to the side.
func (u *unpaired) justInside(s side, share float64) point {
	const step = 1e-3 // of the side's length
	a, b := u.points[s.from], u.points[s.to]
	at := between(a, b, share)
	return point{at[0] - float64(step*(b[1]-a[1])), at[1] + float64(step*(b[0]-a[0]))}
}
