package problem

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Corners is the [Criterion] that measures a grid's borders as [grid.Partition.Length] does. It
// limits nothing. Its sums are a 0 for the nodes outside the problem, the labels, and last the number of corners.
type Corners struct {
	// A square is four nodes that meet at a point, each as its place in the sums, or 0 for one outside the problem.
	squares   [][4]int32
	first, of []int32 // each node's squares
	side      float64 // of a typical node, in cells
	nodes     int     // that are free
}

// NewCorners returns the criterion for the free cells of a grid, of which g may have more blocked.
func NewCorners(g *Graph, cells []int64) *Corners {
	squares, cols := make([][4]int32, 0, g.Free), int32(g.Cols)
	for start := int32(0); start+cols < g.Len(); start += cols {
		for v := start; v+1 < start+cols; v++ {
			square := [4]int32{v + 1, v + 2, v + cols + 1, v + cols + 2}
			if min(cells[v], cells[v+1], cells[v+cols], cells[v+cols+1]) == grid.Blocked {
				continue
			}
			for i, place := range square {
				if g.Blocked(place - 1) {
					square[i] = 0
				}
			}
			if !mostlyOutside(square) {
				squares = append(squares, square)
			}
		}
	}
	return newCorners(squares, g.Len(), g.Free, 1)
}

// mostlyOutside reports whether a square has too few nodes in the problem for their labels to matter.
func mostlyOutside(s [4]int32) bool { return min(s[0], 1)+min(s[1], 1)+min(s[2], 1)+min(s[3], 1) < 3 }

func newCorners(squares [][4]int32, n int32, free int, side float64) *Corners {
	c := &Corners{squares: squares, first: make([]int32, n+3), side: side, nodes: free}
	for _, s := range squares {
		for _, place := range distinct(s) {
			c.first[place+2]++
		}
	}
	for i := range c.first[1:] {
		c.first[i+1] += c.first[i]
	}
	c.of = make([]int32, c.first[n+2])
	for i, s := range squares {
		for _, place := range distinct(s) {
			c.of[c.first[place+1]] = int32(i)
			c.first[place+1]++
		}
	}
	return c
}

// distinct returns a square with 0 in place of each node that it has already listed.
func distinct(s [4]int32) [4]int32 {
	if s[3] == s[0] || s[3] == s[1] || s[3] == s[2] {
		s[3] = 0
	}
	if s[2] == s[0] || s[2] == s[1] {
		s[2] = 0
	}
	if s[1] == s[0] {
		s[1] = 0
	}
	return s
}

// MeasuresCorners reports whether the problem has that criterion.
func (p *Problem) MeasuresCorners() bool {
	return slices.ContainsFunc(p.Criteria, func(c Criterion) bool { _, ok := c.(*Corners); return ok })
}

// corner returns 1 if three of a square's nodes are in one part, and the fourth is not.
func corner(labels Sums, s *[4]int32) int64 {
	w, x, y, z := labels[s[0]], labels[s[1]], labels[s[2]], labels[s[3]]
	if w == x && y != z && w > 0 && (w == y || w == z) || y == z && w != x && y > 0 && (y == w || y == x) {
		return 1
	}
	return 0
}

// Measure implements [Criterion], as do the methods that follow.
func (c *Corners) Measure(labels []int32) Sums {
	s := make(Sums, len(labels)+2)
	for v, part := range labels {
		s[v+1] = int64(part)
	}
	var corners int64
	for i := range c.squares {
		square := &c.squares[i]
		if corners += corner(s, square); min(square[0], square[1], square[2], square[3]) == 0 {
			corners-- // it is a corner if the whole problem is one part, which must have the length 0
		}
	}
	s[len(s)-1] = corners
	return s
}

func (c *Corners) Move(s Sums, v, _, to int32) Sums {
	s[len(s)-1] += c.relabel(s, v, to)
	return s
}

// relabel changes the label of v alone, and returns the corners that that adds.
func (c *Corners) relabel(s Sums, v, to int32) (gained int64) {
	squares := c.of[c.first[v+1]:c.first[v+2]]
	for _, i := range squares {
		gained -= corner(s, &c.squares[i])
	}
	s[v+1] = int64(to)
	for _, i := range squares {
		gained += corner(s, &c.squares[i])
	}
	return gained
}

// Try makes the moves and takes them back, which no other thread can see, since the criterion is global.
func (c *Corners) Try(s Sums, nodes []int32, from, to int32, _ *Prices) Change {
	var gained int64
	for _, v := range nodes {
		gained += c.relabel(s, v, to)
	}
	for _, v := range nodes {
		s[v+1] = int64(from)
	}
	return Change{Pull: c.pull(gained)}
}

func (c *Corners) pull(corners int64) float64 {
	return float64(float64(-corners*grid.CornerSaving)*c.side) / grid.EdgeLength
}

func (c *Corners) Report(s Sums, into *Score) {
	corners := s[len(s)-1]
	into.Length, into.Pull = into.Cut*grid.EdgeLength-corners*grid.CornerSaving, into.Pull+c.pull(corners)
}

func (*Corners) Miss(Sums, int32) int64 { return 0 }
func (*Corners) Global() bool           { return true }
func (*Corners) Alike(_, _ int32) bool  { return true }
func (*Corners) Apart() []int32         { return nil }

// tiledShrinkage tells a contraction by tiles, which leaves about a quarter of the nodes, from a matching.
const tiledShrinkage = 3

// Contract takes tiles as the cells of a coarser grid, so that a staircase of them costs what a
// diagonal does. Under any other contraction the corners stay as they are.
func (c *Corners) Contract(coarse []int32, n int32) Criterion {
	side, tiled := c.side, c.nodes >= tiledShrinkage*int(n)
	if tiled {
		side = float64(side * math.Sqrt(float64(c.nodes)/float64(n)))
	}
	squares := make([][4]int32, 0, n)
	for _, s := range c.squares {
		for i, place := range s {
			if place != 0 {
				s[i] = coarse[place-1]
			}
		}
		if d := distinct(s); d == s || !tiled && d != [4]int32{s[0]} {
			squares = append(squares, s)
		}
	}
	return newCorners(squares, n, int(n), side)
}

func (c *Corners) Induce(nodes, _, _ []int32) Criterion {
	place := make([]int32, len(c.first))
	for i, v := range nodes {
		place[v+1] = int32(i + 1)
	}
	var squares [][4]int32
	for i, v := range nodes {
		for _, k := range c.of[c.first[v+1]:c.first[v+2]] {
			s := c.squares[k]
			s = [4]int32{place[s[0]], place[s[1]], place[s[2]], place[s[3]]}
			if !mostlyOutside(s) && max(s[0], s[1], s[2], s[3]) == int32(i+1) { // so that each is listed once
				squares = append(squares, s)
			}
		}
	}
	return newCorners(squares, int32(len(nodes)), len(nodes), c.side)
}

// Shorter is the [Criterion] that the length be below some figure. Like [Nearer], it serves enumeration only.
type Shorter struct {
	Criterion
	g    *Graph
	than int64
}

// Shorter returns the problem, which must measure corners, with a limit on the length in their place.
func (p *Problem) Shorter(than int64) *Problem {
	criteria := slices.Clone(p.Criteria)
	for i, c := range criteria {
		if corners, ok := c.(*Corners); ok {
			criteria[i] = &Shorter{corners, p.Graph, than}
		}
	}
	return p.WithCriteria(criteria...)
}

// Miss is 0 until every node has a part.
func (c *Shorter) Miss(s Sums, part int32) int64 {
	if part != 0 {
		return 0
	}
	var score Score
	for v := range c.g.Len() {
		if s[v+1] == 0 && !c.g.Blocked(v) {
			return 0
		}
		for _, a := range c.g.Arcs(v) {
			if a.Step > 0 && s[v+1] != s[v+1+a.Step] {
				score.Cut += a.Cost
			}
		}
	}
	c.Report(s, &score)
	return max(score.Length-c.than+1, 0)
}
