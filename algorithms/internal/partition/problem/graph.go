package problem

import (
	"cmp"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/dense"
)

// An Arc leads from a node v to the node v+Step. Since it is relative, all the
// cells of a grid can share sixteen lists of arcs.
type Arc struct {
	Step int32
	Cost int64
}

// A Graph is a grid or a graph as the solver sees it. The nodes of a grid are its
// cells in reading order; a blocked one has no arcs and belongs to no part.
type Graph struct {
	// Weight is [grid.Blocked] for a blocked cell.
	Weight []int64
	// Total is the weight of all the free nodes, Heaviest that of the heaviest, and
	// Free their number.
	Total, Heaviest int64
	Free            int
	// Rows and Cols are 0 unless the nodes are the cells of a grid.
	Rows, Cols int
	// Place holds a cell for each node of a graph that was derived from a grid.
	Place []Point

	first  []int32 // where each list begins in arcs
	arcs   []Arc
	shared []uint8 // which list each node has; nil if each has its own
	sides  []uint8 // the same, but nil unless the graph is a lattice
}

// A Point is a cell of a grid.
type Point struct{ Row, Col int32 }

// Distance returns the number of steps between two cells of an open grid.
func (a Point) Distance(b Point) int64 {
	return int64(max(a.Row-b.Row, b.Row-a.Row)) + int64(max(a.Col-b.Col, b.Col-a.Col))
}

// The sides of a cell on which it has a free neighbour.
const (
	North = 1 << iota
	East
	South
	West
)

// NewGraph returns the graph in which node v has the arcs from first[v] up to
// first[v+1]. Each arc must have its reverse, at the same cost.
func NewGraph(weights []int64, first []int32, arcs []Arc) *Graph {
	return (&Graph{Weight: weights, first: first, arcs: arcs}).withSums()
}

func (g *Graph) withSums() *Graph {
	g.Total, g.Heaviest, g.Free = 0, 0, 0
	for _, w := range g.Weight {
		if w != grid.Blocked {
			g.Total, g.Heaviest, g.Free = g.Total+w, max(g.Heaviest, w), g.Free+1
		}
	}
	return g
}

// FromMap returns the solver's view of a grid or a graph.
func FromMap(m grid.Map) *Graph {
	if g, ok := m.(*grid.Graph); ok {
		return FromGraph(g)
	}
	return FromGrid(m.(*grid.Grid))
}

// FromGraph returns the solver's view of a graph.
func FromGraph(g *grid.Graph) *Graph {
	first, to, costs := g.Adjacency()
	own := NewGraph(g.Weights(), nil, nil)
	own.setArcs(len(to), func(arcs []Arc, v int32) []Arc {
		for i := first[v]; i < first[v+1]; i++ {
			if arcs = append(arcs, Arc{to[i] - v, 1}); costs != nil {
				arcs[len(arcs)-1].Cost = costs[i]
			}
		}
		return arcs
	})
	return own
}

// FromGrid returns the solver's view of a grid, which takes one byte for each cell.
func FromGrid(cells *grid.Grid) *Graph {
	weights, cols, free := cells.Weights(), cells.Cols(), cells.Len()-cells.Blocked()
	g := &Graph{Weight: weights, Total: cells.Total(), Heaviest: cells.Max(), Free: free, Rows: cells.Rows(), Cols: cols}
	g.first, g.arcs = make([]int32, 1, 17), make([]Arc, 0, 32)
	for sides := range 16 {
		for i, step := range [...]int{-cols, 1, cols, -1} {
			if sides>>i&1 != 0 {
				g.arcs = append(g.arcs, Arc{int32(step), 1})
			}
		}
		g.first = append(g.first, int32(len(g.arcs)))
	}
	sides := make([]uint8, len(weights))
	dense.Fill(sides, North|East|South|West)
	for col := range cols {
		sides[col] &^= North
		sides[len(sides)-1-col] &^= South
	}
	for v := 0; v < len(sides); v += cols {
		sides[v] &^= West
		sides[v+cols-1] &^= East
	}
	if g.shared, g.sides = sides, sides; free < len(weights) {
		g.wallBlocked()
	}
	return g
}

// wallBlocked takes away the arcs of a lattice's blocked cells.
func (g *Graph) wallBlocked() {
	sides, cols := g.sides, g.Cols
	for v, w := range g.Weight {
		if w != grid.Blocked {
			continue
		}
		s := sides[v]
		sides[v] = 0
		if s&North != 0 {
			sides[v-cols] &^= South
		}
		if s&East != 0 {
			sides[v+1] &^= West
		}
		if s&South != 0 {
			sides[v+cols] &^= North
		}
		if s&West != 0 {
			sides[v-1] &^= East
		}
	}
}

// WithWeights returns the graph with other weights for its free nodes.
func (g *Graph) WithWeights(weights []int64) *Graph {
	h := *g
	h.Weight = slices.Clone(weights)
	for v, w := range g.Weight {
		if w == grid.Blocked {
			h.Weight[v] = w
		}
	}
	return h.withSums()
}

// Without returns the graph with some more nodes blocked.
func (g *Graph) Without(blocked func(v int32) bool) *Graph {
	h := *g
	h.Weight = slices.Clone(g.Weight)
	for v := range g.Len() {
		if blocked(v) {
			h.Weight[v] = grid.Blocked
		}
	}
	if g.Lattice() {
		h.sides = slices.Clone(g.sides)
		h.shared = h.sides
		h.wallBlocked()
		return h.withSums()
	}
	h.setArcs(len(g.arcs), func(arcs []Arc, v int32) []Arc {
		for _, a := range g.Arcs(v) {
			if !h.Blocked(v) && !h.Blocked(v+a.Step) {
				arcs = append(arcs, a)
			}
		}
		return arcs
	})
	return h.withSums()
}

// Len returns the number of nodes, blocked cells included.
func (g *Graph) Len() int32 { return int32(len(g.Weight)) }

// Blocked reports whether v is a blocked cell.
func (g *Graph) Blocked(v int32) bool { return g.Weight[v] == grid.Blocked }

// Placed reports whether the nodes have cells, which [Graph.At] gives.
func (g *Graph) Placed() bool { return g.Cols > 0 || g.Place != nil }

// At returns the cell of v, or the zero Point if the nodes have none.
func (g *Graph) At(v int32) Point {
	switch {
	case g.Cols > 0:
		return Point{v / int32(g.Cols), v % int32(g.Cols)}
	case g.Place != nil:
		return g.Place[v]
	}
	return Point{}
}

// Arcs returns the arcs that leave v. Do not change the slice.
func (g *Graph) Arcs(v int32) []Arc {
	if g.shared != nil {
		v = int32(g.shared[v])
	}
	return g.arcs[g.first[v]:g.first[v+1]]
}

// Cheapest returns the least cost of an edge, or 0 if there is none.
func (g *Graph) Cheapest() int64 {
	if len(g.arcs) == 0 {
		return 0
	}
	return slices.MinFunc(g.arcs, func(a, b Arc) int { return cmp.Compare(a.Cost, b.Cost) }).Cost
}

// Lattice reports whether the graph is a grid with no other arcs than those
// between the free neighbours in it, each of cost 1.
func (g *Graph) Lattice() bool { return g.sides != nil }

// Rectangle reports whether the graph is a lattice with no blocked cell.
func (g *Graph) Rectangle() bool { return g.sides != nil && g.Free == len(g.Weight) }

// Sides returns, for a lattice, the sides on which each cell has a free neighbour.
func (g *Graph) Sides() []uint8 { return g.sides }

// WithBridges returns the graph with more edges, each of cost 0.
func (g *Graph) WithBridges(bridges [][2]int) *Graph {
	ends := make(map[int32][]Arc, 2*len(bridges))
	bridged := make([]bool, g.Len())
	for _, b := range bridges {
		for side, v := range b {
			ends[int32(v)], bridged[v] = append(ends[int32(v)], Arc{Step: int32(b[1-side] - v)}), true
		}
	}
	count := 2 * len(bridges)
	for v := range g.Len() {
		count += len(g.Arcs(v))
	}
	b := *g
	b.setArcs(count, func(arcs []Arc, v int32) []Arc {
		if arcs = append(arcs, g.Arcs(v)...); bridged[v] {
			arcs = append(arcs, ends[v]...)
		}
		return arcs
	})
	return &b
}
