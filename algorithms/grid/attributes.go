package grid

import (
	"fmt"
	"math"
	"slices"
)

// WithCosts returns the graph with a cost on each edge, which a cut then sums.
// The builder holds one cost for each of edges, which must list every edge of
// the graph; an edge listed twice must cost the same. rounded is as for [Builder.Build].
func (g *Graph) WithCosts(edges [][2]int, costs *Builder) (costed *Graph, rounded bool, err error) {
	if costs.Len() != len(edges) {
		return nil, false, fmt.Errorf("%d edges need as many costs, not %d", len(edges), costs.Len())
	}
	c := *g
	const unset = -1
	c.costs, c.costScale = slices.Repeat([]int64{unset}, len(g.to)), 0
	if len(edges) > 0 {
		row, inexact, err := costs.Build(1, len(edges))
		if err != nil {
			return nil, false, fmt.Errorf("the costs: %w", err)
		}
		c.costScale, rounded = row.scale, inexact
		for i, e := range edges {
			if err := c.setCost(e, row.weights[i]); err != nil {
				return nil, false, fmt.Errorf("edge %d: %w", i+1, err)
			}
		}
	}
	for v := range g.Len() {
		if i := slices.Index(c.costs[g.first[v]:g.first[v+1]], unset); i >= 0 {
			return nil, false, fmt.Errorf("the edge from %s to %s has no cost", g.Describe(v), g.Describe(int(g.Neighbours(v)[i])))
		}
	}
	return &c, rounded, nil
}

// WithOrderedCosts is [Graph.WithCosts] for one cost on each edge, where the edges
// come in the order of their lower ends, and then of their higher.
func (g *Graph) WithOrderedCosts(costs *Builder) (costed *Graph, rounded bool, err error) {
	if costs.Len() != g.Edges() {
		return nil, false, fmt.Errorf("%d edges need as many costs, not %d", g.Edges(), costs.Len())
	} else if g.Edges() == 0 {
		return g.WithCosts(nil, costs)
	}
	row, rounded, err := costs.Build(1, g.Edges())
	if err != nil {
		return nil, false, fmt.Errorf("the costs: %w", err)
	} else if row.Blocked() > 0 {
		return nil, false, fmt.Errorf("the cost %d is negative", Blocked)
	}
	c := *g
	c.costs, c.costScale = make([]int64, len(g.to)), row.scale
	next, rest := slices.Clone(g.first), row.weights
	for v := range g.Len() {
		for at := next[v]; at < g.first[v+1]; at++ { // the lower neighbours have had their turn
			u := g.to[at]
			c.costs[at], c.costs[next[u]], rest = rest[0], rest[0], rest[1:]
			next[u]++
		}
	}
	return &c, rounded, nil
}

func (g *Graph) setCost(e [2]int, cost int64) error {
	if cost < 0 {
		return fmt.Errorf("the cost %d is negative", cost)
	}
	for side, v := range e {
		u, at, found := e[1-side], 0, false
		if min(u, v) >= 0 && max(u, v) < g.Len() {
			at, found = slices.BinarySearch(g.Neighbours(v), int32(u))
		}
		if !found {
			return fmt.Errorf("the graph does not join node %d to node %d", v+1, u+1)
		}
		at += int(g.first[v])
		if old := g.costs[at]; old >= 0 && old != cost {
			return fmt.Errorf("the edge from %s to %s is given twice, with the costs %s and %s",
				g.Describe(v), g.Describe(u), g.costScale.Format(old), g.costScale.Format(cost))
		}
		g.costs[at] = cost
	}
	return nil
}

// HasCosts reports whether the edges were given costs.
func (g *Graph) HasCosts() bool { return g.costs != nil }

// Cost returns the cost of the edge from v to Neighbours(v)[nth], at
// [Graph.CostScale]. It is 1 unless the graph has costs.
func (g *Graph) Cost(v, nth int) int64 {
	if g.costs == nil {
		return 1
	}
	return g.costs[int(g.first[v])+nth]
}

// CostScale returns the number of decimal places that the costs stand for.
func (g *Graph) CostScale() Scale { return g.costScale }

// WithNames returns the graph with a name for each node. It keeps the slice.
func (g *Graph) WithNames(names []string) (*Graph, error) {
	if len(names) != g.Len() {
		return nil, fmt.Errorf("%d nodes need as many names, not %d", g.Len(), len(names))
	}
	named := *g
	named.names = names
	return &named, nil
}

// Names returns each node's name, or nil if they have none. Do not change the slice.
func (g *Graph) Names() []string { return g.names }

// Describe names a node for a message: by its number from 1, and its name if it has one.
func (g *Graph) Describe(v int) string {
	if g.names == nil {
		return fmt.Sprintf("node %d", v+1)
	}
	return fmt.Sprintf("node %d (%q)", v+1, g.names[v])
}

// WithPositions returns the graph with an x and a y for each node, with y
// rising northwards. It keeps the slice.
func (g *Graph) WithPositions(positions [][2]float64) (*Graph, error) {
	if len(positions) != g.Len() {
		return nil, fmt.Errorf("%d nodes need as many positions, not %d", g.Len(), len(positions))
	}
	for v, at := range positions {
		for _, x := range at {
			if math.IsNaN(x) || math.IsInf(x, 0) {
				return nil, fmt.Errorf("%s: a position needs finite numbers, not %v", g.Describe(v), x)
			}
		}
	}
	placed := *g
	placed.positions = positions
	return &placed, nil
}

// Positions returns each node's x and y, or nil if they have none. Do not change the slice.
func (g *Graph) Positions() [][2]float64 { return g.positions }

// With is [Grid.With] for node v of a graph.
func (g *Graph) With(v int, w float64) (changed *Graph, rounded bool, err error) {
	if v < 0 || v >= g.Len() {
		return nil, false, fmt.Errorf("there is no node %d; the nodes are 1 to %d", v+1, g.Len())
	}
	return replace(g, w, func(u int) bool { return u == v })
}
