package grid

import (
	"errors"
	"fmt"
	"slices"
)

// Position returns the x and y of a cell's centre, with y rising northwards. A grid that has
// no place has cells 1 wide, and its bottom left corner at 0, 0.
func (g *Grid) Position(index int) [2]float64 {
	c, west, south, width, height := g.Cell(index), 0.0, 0.0, 1.0, 1.0
	if g.georef != nil {
		extent, _ := g.extent()
		west, south, width, height = extent[0][0], extent[0][1], g.georef.CellWidth, g.georef.CellHeight
	}
	return [2]float64{west + float64((float64(c.Col)+0.5)*width), south + float64((float64(g.rows-c.Row)-0.5)*height)}
}

// A Lattice says how [Grid.Graph] joins cells. The zero value joins them as a grid does.
type Lattice struct {
	// Diagonal joins cells that meet at a corner too.
	Diagonal bool
	// Wrap joins the last column to the first, as on a map of the world.
	Wrap bool
	// Cost has a number from 0 for each free cell, and an edge costs the mean of its two. With nil, each costs 1.
	Cost *Field
}

// Graph returns a graph with a node for each free cell, in reading order, whose origin is
// the grid. rounded is as for [Builder.Build], of the costs.
func (g *Grid) Graph(l Lattice) (graph *Graph, rounded bool, err error) {
	if g.blocked == g.Len() {
		return nil, false, errors.New("every cell is blocked")
	}
	node, free := slices.Repeat([]int32{-1}, g.Len()), g.Len()-g.blocked
	cells, positions := make([]int32, 0, free), make([][2]float64, 0, free)
	for i, w := range g.weights {
		if w != Blocked {
			node[i], cells, positions = int32(len(cells)), append(cells, int32(i)), append(positions, g.Position(i))
		}
	}
	graph = &Graph{
		nodes:     g.derive(1, free, pick(g.weights, cells, 0), nil),
		first:     make([]int32, 1, free+1),
		positions: positions,
		crs:       g.CRS(),
		origin:    &origin{source: g, node: node, wrapped: l.Wrap},
	}
	var near []int32
	for _, i := range cells {
		near = l.neighbours(g, int(i), node, near[:0])
		graph.to = append(graph.to, near...)
		graph.first = append(graph.first, int32(len(graph.to)))
	}
	if l.Cost == nil {
		return graph, false, nil
	}
	costs, inexact, err := WithWeights(g, l.Cost)
	if err != nil {
		return nil, false, fmt.Errorf("the costs: %w", err)
	}
	var means Builder
	for v, i := range cells {
		for _, u := range graph.Neighbours(v) {
			if int(u) < v {
				continue
			}
			if err := means.AddDecimal(5*(costs.Weights()[i]+costs.Weights()[cells[u]]), -1-int(costs.Scale())); err != nil {
				return nil, false, fmt.Errorf("the costs: %w", err)
			}
		}
	}
	graph, rounded, err = graph.WithOrderedCosts(&means)
	return graph, rounded || inexact, err
}

// neighbours appends the nodes that are joined to a cell's, in order.
func (l Lattice) neighbours(g *Grid, cell int, node, near []int32) []int32 {
	at := g.Cell(cell)
	for down := -1; down <= 1; down++ {
		for across := -1; across <= 1; across++ {
			c := Cell{at.Row + down, at.Col + across}
			if l.Wrap {
				c.Col = (c.Col + g.cols) % g.cols
			}
			if c != at && g.At(c) != Blocked && (l.Diagonal || down == 0 || across == 0) {
				near = append(near, node[g.Index(c)])
			}
		}
	}
	slices.Sort(near)
	return slices.Compact(near)
}

// Period returns how far x runs before it comes round again, if the graph was made from a
// grid that wraps. Otherwise it returns 0.
func (g *Graph) Period() float64 {
	if g.origin == nil {
		return 0
	}
	switch source := g.origin.source.(type) {
	case *Graph:
		return source.Period()
	case *Grid:
		if g.origin.wrapped && source.georef != nil {
			return float64(float64(source.cols) * source.georef.CellWidth)
		} else if g.origin.wrapped {
			return float64(source.cols)
		}
	}
	return 0
}
