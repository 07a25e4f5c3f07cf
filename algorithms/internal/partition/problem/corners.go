package problem

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Corners is the [Criterion] that measures a grid's borders as [grid.Partition.Length] does. It
// limits nothing. Its sums are the number of corners, and then the labels.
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
	each := func(visit func(place, square int32)) {
		for i, s := range squares {
			for k, place := range s {
				if !slices.Contains(s[:k], place) {
					visit(place, int32(i))
				}
			}
		}
	}
	each(func(place, _ int32) { c.first[place+2]++ })
	for i := range c.first[1:] {
		c.first[i+1] += c.first[i]
	}
	c.of = make([]int32, c.first[n+2])
	each(func(place, square int32) {
		c.of[c.first[place+1]] = square
		c.first[place+1]++
	})
	return c
}

// corner returns 1 if three of a square's nodes are in one part, and the fourth is not.
func corner(labels Sums, s [4]int32) int64 {
	var l [4]int64
	for i, place := range s {
		if place != 0 {
			l[i] = labels[place]
		}
	}
	if l[0] == l[1] && l[2] != l[3] && l[0] != 0 && (l[0] == l[2] || l[0] == l[3]) || l[2] == l[3] && l[0] != l[1] && l[2] != 0 && (l[2] == l[0] || l[2] == l[1]) {
		return 1
	}
	return 0
}

// Measure implements [Criterion], as do the methods that follow.
func (c *Corners) Measure(labels []int32) Sums {
	s := make(Sums, len(labels)+1)
	for v, part := range labels {
		s[v+1] = int64(part)
	}
	for _, square := range c.squares {
		if s[0] += corner(s, square); min(square[0], square[1], square[2], square[3]) == 0 {
			s[0]-- // it is a corner if the whole problem is one part, which must have the length 0
		}
	}
	return s
}

func (c *Corners) Move(s Sums, v, _, to int32) Sums {
	squares := c.of[c.first[v+1]:c.first[v+2]]
	for _, i := range squares {
		s[0] -= corner(s, c.squares[i])
	}
	s[v+1] = int64(to)
	for _, i := range squares {
		s[0] += corner(s, c.squares[i])
	}
	return s
}

// Try makes the moves and takes them back, which no other thread can see, since the criterion is global.
func (c *Corners) Try(s Sums, nodes []int32, from, to int32, _ *Prices) Change {
	before := s[0]
	for _, v := range nodes {
		c.Move(s, v, from, to)
	}
	gained := s[0] - before
	for _, v := range nodes {
		s[v+1] = int64(from)
	}
	s[0] = before
	return Change{Pull: c.pull(gained)}
}

func (c *Corners) pull(corners int64) float64 {
	return float64(float64(-corners*grid.CornerSaving)*c.side) / grid.EdgeLength
}

func (c *Corners) Report(s Sums, into *Score) {
	into.Length, into.Pull = into.Cut*grid.EdgeLength-s[0]*grid.CornerSaving, into.Pull+c.pull(s[0])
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
	side, distinct := c.side, 2
	if c.nodes >= tiledShrinkage*int(n) {
		side, distinct = float64(side*math.Sqrt(float64(c.nodes)/float64(n))), 4
	}
	return c.mapped(func(v int32) int32 { return coarse[v] }, n, side, distinct)
}

func (c *Corners) Induce(nodes, _, _ []int32) Criterion {
	place, listed := make(map[int32]int32, len(nodes)), &Corners{}
	for i, v := range nodes {
		place[v] = int32(i + 1)
	}
	for _, v := range nodes {
		for _, i := range c.of[c.first[v+1]:c.first[v+2]] {
			// Each square is listed for the first of its nodes that is kept.
			if s := c.squares[i]; s[slices.IndexFunc(s[:], func(at int32) bool { return place[at-1] != 0 })] == v+1 {
				listed.squares = append(listed.squares, s)
			}
		}
	}
	return listed.mapped(func(v int32) int32 { return place[v] }, int32(len(nodes)), c.side, 2)
}

// mapped returns the criterion for n other nodes, with the squares that have so many distinct ones.
func (c *Corners) mapped(place func(v int32) int32, n int32, side float64, distinct int) *Corners {
	var squares [][4]int32
	for _, s := range c.squares {
		count := 0
		for i, at := range s {
			if at != 0 {
				s[i] = place(at - 1)
			}
			if !slices.Contains(s[:i], s[i]) {
				count++
			}
		}
		if count >= distinct && !mostlyOutside(s) {
			squares = append(squares, s)
		}
	}
	return newCorners(squares, n, int(n), side)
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
