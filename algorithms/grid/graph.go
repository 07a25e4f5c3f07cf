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
	nodes     *Grid // one row, for its checks and sums
	neighbour [][]int32
	edges     int
	costs     [][]int64 // beside neighbour; nil if every edge costs 1
	costScale Scale
	names     []string
	positions [][2]float64

	attributes []Attribute
	shapes     []Shape
	crs        CRS
}

// NewGraph returns a graph with one node for each weight. An edge given twice
// counts once. The graph keeps weights, which must not change afterwards.
func NewGraph(weights []int64, edges [][2]int) (*Graph, error) {
	if len(weights) == 0 {
		return nil, errNoNodes
	}
	return newGraph(weights, 0, edges)
}

// BuildGraph is [Builder.Build] for a graph, with a node for each weight added.
func (b *Builder) BuildGraph(edges [][2]int) (g *Graph, rounded bool, err error) {
	if b.Len() == 0 {
		return nil, false, errNoNodes
	}
	nodes, rounded, err := b.Build(1, b.Len())
	if err != nil {
		return nil, false, err
	}
	g, err = newGraph(nodes.weights, nodes.scale, edges)
	return g, rounded && err == nil, err
}

func newGraph(weights []int64, scale Scale, edges [][2]int) (*Graph, error) {
	if v := slices.IndexFunc(weights, func(w int64) bool { return w < 0 }); v >= 0 {
		return nil, fmt.Errorf("node %d: the weight %d is negative", v+1, weights[v])
	}
	nodes, err := newScaled(1, len(weights), weights, scale)
	if err != nil {
		return nil, err
	}
	g := &Graph{nodes: nodes, neighbour: make([][]int32, len(weights))}
	for i, e := range edges {
		for _, v := range e {
			if v < 0 || v >= len(weights) {
				return nil, fmt.Errorf("edge %d: there is no node %d; the nodes are 1 to %d", i+1, v+1, len(weights))
			}
		}
		if e[0] == e[1] {
			return nil, fmt.Errorf("edge %d joins node %d to itself", i+1, e[0]+1)
		}
		g.neighbour[e[0]] = append(g.neighbour[e[0]], int32(e[1]))
		g.neighbour[e[1]] = append(g.neighbour[e[1]], int32(e[0]))
	}
	for v, list := range g.neighbour {
		slices.Sort(list)
		g.neighbour[v] = slices.Compact(list)
		g.edges += len(g.neighbour[v])
	}
	g.edges /= 2
	return g, nil
}

// Len returns the number of nodes.
func (g *Graph) Len() int { return g.nodes.Len() }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return g.edges }

// Total returns the sum of the weights.
func (g *Graph) Total() int64 { return g.nodes.total }

// Scale returns the number of decimal places that the weights stand for.
func (g *Graph) Scale() Scale { return g.nodes.scale }

// Weights returns the weight of each node. Do not change the slice.
func (g *Graph) Weights() []int64 { return g.nodes.weights }

// Neighbours returns the nodes joined to v, in order. Do not change the slice.
func (g *Graph) Neighbours(v int) []int32 { return g.neighbour[v] }

// Bound is [Grid.Bound] for a graph.
func (g *Graph) Bound(parts int) int64 { return g.nodes.Bound(parts) }
