package geometry

import (
	"context"
	"math/bits"
)

// A site is a point rounded to whole numbers within siteRange of 0, for which the tests below are exact.
type site = [2]int64

const siteRange = 1 << 28

func leftTurn(a, b, c site) bool { return (b[0]-a[0])*(c[1]-a[1]) > (b[1]-a[1])*(c[0]-a[0]) }

// inCircle reports whether d lies inside the circle through a, b and c, which run anticlockwise.
func inCircle(a, b, c, d site) bool {
	var high, low uint64 // the determinant, in 128 bits
	rows := [...]site{{a[0] - d[0], a[1] - d[1]}, {b[0] - d[0], b[1] - d[1]}, {c[0] - d[0], c[1] - d[1]}}
	for i, p := range rows {
		q, r := rows[(i+1)%3], rows[(i+2)%3]
		square, minor := uint64(p[0]*p[0]+p[1]*p[1]), q[0]*r[1]-q[1]*r[0]
		h, l := bits.Mul64(square, uint64(minor))
		if minor < 0 {
			h -= square
		}
		var carry uint64
		low, carry = bits.Add64(low, l, 0)
		high += h + carry
	}
	return int64(high) > 0 || high == 0 && low > 0
}

// A triangulation is built by Guibas and Stolfi's divide and conquer. Arcs 2i and 2i+1 are the two
// ways along one edge.
type triangulation struct {
	sites []site
	arcs  []arc
	// free lists the edges that were removed.
	free []int32
}

// An arc leaves a site, between the arcs next anticlockwise and clockwise. A removed one has the site -1.
type arc struct{ site, next, previous int32 }

// triangulate returns Delaunay's triangulation of two or more distinct sites, sorted by x and then y.
func triangulate(ctx context.Context, sites []site) (*triangulation, error) {
	t := &triangulation{sites: sites, arcs: make([]arc, 0, 6*len(sites))}
	t.build(ctx, 0, int32(len(sites)))
	return t, ctx.Err()
}

func (t *triangulation) tail(a int32) site { return t.sites[t.arcs[a].site] }
func (t *triangulation) head(a int32) site { return t.tail(a ^ 1) }

// onward returns the arc that follows another round the face on its left.
func (t *triangulation) onward(a int32) int32 { return t.arcs[a^1].previous }

func (t *triangulation) add(from, to int32) (a int32) {
	if n := len(t.free) - 1; n >= 0 {
		a, t.free = t.free[n], t.free[:n]
	} else {
		a, t.arcs = int32(len(t.arcs)), append(t.arcs, arc{}, arc{})
	}
	t.arcs[a], t.arcs[a^1] = arc{from, a, a}, arc{to, a ^ 1, a ^ 1}
	return a
}

// splice joins the rings of arcs round two sites, or parts them if they are one.
func (t *triangulation) splice(a, b int32) {
	t.arcs[a].next, t.arcs[b].next = t.arcs[b].next, t.arcs[a].next
	t.arcs[t.arcs[a].next].previous, t.arcs[t.arcs[b].next].previous = a, b
}

// connect adds an arc from the head of a to the tail of b.
func (t *triangulation) connect(a, b int32) int32 {
	c := t.add(t.arcs[a^1].site, t.arcs[b].site)
	t.splice(c, t.onward(a))
	t.splice(c^1, b)
	return c
}

func (t *triangulation) remove(a int32) {
	t.splice(a, t.arcs[a].previous)
	t.splice(a^1, t.arcs[a^1].previous)
	t.arcs[a].site, t.arcs[a^1].site, t.free = -1, -1, append(t.free, a)
}

// build returns the arcs of the hull that leave the first site anticlockwise, and the last clockwise.
func (t *triangulation) build(ctx context.Context, from, to int32) (first, last int32) {
	const worthStopping = 1 << 10
	if to-from == 2 || to-from > worthStopping && ctx.Err() != nil {
		a := t.add(from, from+1)
		return a, a ^ 1
	}
	if to-from == 3 {
		a, b := t.add(from, from+1), t.add(from+1, from+2)
		t.splice(a^1, b)
		if p := t.sites[from:]; leftTurn(p[0], p[1], p[2]) {
			t.connect(b, a)
		} else if leftTurn(p[0], p[2], p[1]) {
			c := t.connect(b, a)
			return c ^ 1, c
		}
		return a, b ^ 1
	}
	first, left := t.build(ctx, from, (from+to)/2)
	right, last := t.build(ctx, (from+to)/2, to)
	for { // down to the halves' lower tangent
		if leftTurn(t.tail(right), t.tail(left), t.head(left)) {
			left = t.onward(left)
		} else if leftTurn(t.tail(left), t.head(right), t.tail(right)) {
			right = t.arcs[right^1].next
		} else {
			break
		}
	}
	base := t.connect(right^1, left)
	if t.arcs[left].site == t.arcs[first].site {
		first = base ^ 1
	}
	if t.arcs[right].site == t.arcs[last].site {
		last = base
	}
	for { // and up again, with an edge at each step
		a, b := t.head(base), t.tail(base)
		above := func(candidate int32) bool { return leftTurn(t.head(candidate), a, b) }
		left, right = t.arcs[base^1].next, t.arcs[base].previous
		for valid := above(left); valid && inCircle(a, b, t.head(left), t.head(t.arcs[left].next)); {
			next := t.arcs[left].next
			t.remove(left)
			left = next
		}
		for valid := above(right); valid && inCircle(a, b, t.head(right), t.head(t.arcs[right].previous)); {
			next := t.arcs[right].previous
			t.remove(right)
			right = next
		}
		switch {
		case !above(left) && !above(right):
			return first, last
		case !above(left) || above(right) && inCircle(t.head(left), t.tail(left), t.tail(right), t.head(right)):
			base = t.connect(right, base^1)
		default:
			base = t.connect(base^1, left^1)
		}
	}
}
