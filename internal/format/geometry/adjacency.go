package geometry

import (
	"context"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Rule says which shapes are neighbours.
type Rule struct {
	// Queen asks only for a shared point, and not for a stretch of border.
	Queen bool
	// Snap is the distance within which borders count as shared, as [grid.CRS] measures.
	Snap float64
	// Admit, if it is set, may refuse the number of edges as it grows.
	Admit func(edges int) error
}

// Adjacency is how the shapes of a layer meet. Each pair has the lesser number first.
type Adjacency struct {
	Edges [][2]int32
	// Lengths holds the border that each edge shares, which is 0 at a corner.
	Lengths []float64
	// Overlaps lists pairs that cover some of the same ground, beyond the rule's Snap.
	Overlaps [][2]int32
	// Gaps has the narrowest gap of each island that all but touches another.
	Gaps []Gap
	// NearMisses lists pairs that are not taken for neighbours, though rounding or a change of projection may be all that parts their borders.
	NearMisses []Gap
}

// A contact is what one shape has been found to share with another.
type contact struct {
	// exact is the border that coincides, snapped that which lies within the rule's Snap, and bent that within the tolerance.
	exact, snapped, bent float64
	// width is the most that the bent borders are apart.
	width             float64
	touches, overlaps bool
	listed            bool
}

// Adjacent finds the neighbours among shapes.
func Adjacent(ctx context.Context, crs grid.CRS, shapes []grid.Shape, rule Rule) (*Adjacency, error) {
	shapes, err := withoutJumps(ctx, crs, shapes)
	if err != nil {
		return nil, err
	}
	m, err := newMesh(ctx, shapes)
	if err != nil {
		return nil, err
	}
	twins, paired := m.twins(), len(m.sides)
	rest := newUnpaired(m, twins, shapes, newTolerance(crs, m.points))
	var atPoint, firstAt []int32
	if rule.Queen {
		atPoint, firstAt = groupBy(paired, len(m.points), func(i int) int32 { return m.sides[i].from })
	}

	found, contacts := new(Adjacency), make([]contact, len(shapes))
	var others []int32
	var doubts []doubt
	with := func(other int32) *contact {
		if !contacts[other].listed {
			contacts[other].listed, others = true, append(others, other)
		}
		return &contacts[other]
	}
	nextSide, nextChain := 0, 0
	for v := range int32(len(shapes)) {
		for ; nextSide < paired && m.sides[nextSide].owner == v; nextSide++ {
			s := m.sides[nextSide]
			if other := twins[nextSide]; other > v {
				with(other).exact += crs.Distance(m.points[s.from], m.points[s.to])
			}
			if rule.Queen {
				for _, i := range atPoint[firstAt[s.from]:firstAt[s.from+1]] {
					if other := m.sides[i].owner; other > v {
						with(other).touches = true
					}
				}
			}
		}
		for ; nextChain < len(rest.chains) && rest.chains[nextChain].owner == v; nextChain++ {
			if stopped(ctx, nextChain) {
				return nil, ctx.Err()
			}
			rest.near(nextChain, rule.Snap, func(other int32) bool { return other > v }, func(other int32, p *pair) {
				rest.record(p, rule.Snap, with(other))
			})
		}
		slices.Sort(others)
		for _, other := range others {
			c := contacts[other]
			if c.bent > 0 && c.exact == 0 && rule.Snap == 0 {
				doubts = append(doubts, doubt{len(found.Edges), c.width, rule.Queen && c.touches})
			}
			found.add([2]int32{v, other}, c, rule, rest.perimeter)
			contacts[other] = contact{}
		}
		if others = others[:0]; stopped(ctx, int(v)) {
			return nil, ctx.Err()
		}
		if rule.Admit != nil {
			if err := rule.Admit(len(found.Edges) + len(found.Overlaps)); err != nil {
				return nil, err
			}
		}
	}
	found.settle(doubts)
	return found, rest.explainIslands(ctx, found, rule.Snap)
}

func (a *Adjacency) add(ends [2]int32, c contact, rule Rule, perimeter func(v int32) float64) {
	// A snapped stretch shorter than the snap is a corner, unless it is much of a small shape's border.
	const much = 1.0 / 16
	length := c.exact + c.snapped + c.bent
	if c.exact+c.bent == 0 && c.snapped > 0 && c.snapped <= min(rule.Snap, much*perimeter(ends[0]), much*perimeter(ends[1])) {
		length = 0
	}
	if length > 0 || rule.Queen && c.touches {
		a.Edges, a.Lengths = append(a.Edges, ends), append(a.Lengths, length)
	}
	if c.overlaps {
		a.Overlaps = append(a.Overlaps, ends)
	}
}

// A doubt is an edge whose borders coincide only if rounding or a change of projection has moved them.
type doubt struct {
	edge  int
	width float64
	// corner says that it is an edge anyway, by a shared point.
	corner bool
}

// settle keeps the doubtful edges if they are common, as in any reprojected layer whose corners meet the
// middles of sides. A few are slivers like any other, and other tools would not count them.
func (a *Adjacency) settle(doubts []doubt) {
	const common = 0.05
	if float64(len(doubts)) >= common*float64(len(a.Edges)) {
		return
	}
	kept := 0
	for i, ends := range a.Edges {
		if len(doubts) > 0 && doubts[0].edge == i {
			d := doubts[0]
			if a.NearMisses, a.Lengths[i], doubts = append(a.NearMisses, Gap{ends, d.width}), 0, doubts[1:]; !d.corner {
				continue
			}
		}
		a.Edges[kept], a.Lengths[kept], kept = ends, a.Lengths[i], kept+1
	}
	a.Edges, a.Lengths = a.Edges[:kept], a.Lengths[:kept]
}

const noTwin = -1

// twins returns, for each side that just one other runs back along, the owner of that other.
func (m *mesh) twins() []int32 {
	twins := slices.Repeat([]int32{noTwin}, len(m.sides))
	for same := range m.coinciding() {
		if len(same) == 2 && m.sides[same[0]].from == m.sides[same[1]].to {
			twins[same[0]], twins[same[1]] = m.sides[same[1]].owner, m.sides[same[0]].owner
		}
	}
	return twins
}
