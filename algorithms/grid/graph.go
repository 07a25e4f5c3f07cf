package grid

import (
	"errors"
	"fmt"
	"slices"
)

var errNoNodes = errors.New("a graph needs at least one node")

// A Graph is an undirected graph with weighted nodes. Nodes count from 0 in Go
// and from 1 in messages.
type Graph struct {
	nodes     *Grid   // one row, for its checks and sums
	first, to []int32 // as [Graph.Adjacency] gives them
	costs     []int64
	costScale Scale
	names     []string
	positions [][2]float64

	attributes []Attribute
	shapes     []Shape
	borders    []float64 // beside to
	crs        CRS
	origin     *origin
}

// NewGraph returns a graph with one node for each weight. An edge given twice
// counts once. The graph keeps weights, which must not change afterwards.
func NewGraph(weights []int64, edges [][2]int) (*Graph, error) {
	g, _, err := (&Builder{digits: weights}).BuildGraph(edges)
	return g, err
}

// BuildGraph is [Builder.Build] for a graph, with a node for each weight added.
func (b *Builder) BuildGraph(edges [][2]int) (g *Graph, rounded bool, err error) {
	if g, rounded, err = b.buildNodes(); err != nil {
		return nil, false, err
	}
	if g.first, g.to, err = adjacencyOf(g.Len(), edges); err != nil {
		return nil, false, err
	}
	return g, rounded, nil
}

// BuildAdjacency is [Builder.BuildGraph] for edges in the form that [Graph.Adjacency]
// gives. It checks the slices and keeps them, so a large graph is never copied.
func (b *Builder) BuildAdjacency(first, to []int32) (g *Graph, rounded bool, err error) {
	if g, rounded, err = b.buildNodes(); err != nil {
		return nil, false, err
	}
	if err := checkAdjacency(g.Len(), first, to); err != nil {
		return nil, false, err
	}
	g.first, g.to = first, to
	return g, rounded, nil
}

func (b *Builder) buildNodes() (g *Graph, rounded bool, err error) {
	if b.Len() == 0 {
		return nil, false, errNoNodes
	}
	if v := slices.IndexFunc(b.digits, func(w int64) bool { return w < 0 }); v >= 0 {
		return nil, false, fmt.Errorf("node %d: the weight %d is negative", v+1, b.digits[v])
	}
	nodes, rounded, err := b.Build(1, b.Len())
	return &Graph{nodes: nodes}, rounded, err
}

// Len returns the number of nodes.
func (g *Graph) Len() int { return g.nodes.Len() }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.to) / 2 }

// Total returns the sum of the weights.
func (g *Graph) Total() int64 { return g.nodes.total }

// Scale returns the number of decimal places that the weights stand for.
func (g *Graph) Scale() Scale { return g.nodes.scale }

// Weights returns the weight of each node. Do not change the slice.
func (g *Graph) Weights() []int64 { return g.nodes.weights }

// Neighbours returns the nodes joined to v, in order. Do not change the slice.
func (g *Graph) Neighbours(v int) []int32 { return g.to[g.first[v]:g.first[v+1]:g.first[v+1]] }

// Adjacency returns the edges as compressed sparse rows: node v has the neighbours
// to[first[v]:first[v+1]], in rising order, and each edge is listed from both ends.
// costs lies beside to, or is nil if every edge costs 1. Do not change the slices.
func (g *Graph) Adjacency() (first, to []int32, costs []int64) { return g.first, g.to, g.costs }

// Bound is [Grid.Bound] for a graph.
func (g *Graph) Bound(parts int) int64 { return g.nodes.Bound(parts) }
