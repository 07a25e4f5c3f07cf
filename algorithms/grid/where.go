package grid

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
)

// Where returns the map on the nodes to keep. A grid keeps its shape, with its other cells
// blocked. A graph's nodes are numbered anew, in order, and keep all that they have; where
// they have no names, their old numbers become their names. Its origin is m.
func Where(m Map, keep []bool) (Map, error) {
	if len(keep) != m.Len() {
		return nil, fmt.Errorf("%s needs %d values, not %d", m.Dimensions(), m.Len(), len(keep))
	}
	weights, kept := slices.Clone(m.Weights()), 0
	for v, w := range weights {
		if !keep[v] {
			weights[v] = Blocked
		} else if w != Blocked {
			kept++
		}
	}
	if kept == 0 {
		return nil, errors.New("no node would be left")
	}
	if g, ok := m.(*Graph); ok {
		return g.induced(keep), nil
	}
	g := m.asGrid()
	return g.derive(g.rows, g.cols, weights, g.georef), nil
}

// induced returns the subgraph on one or more nodes.
func (g *Graph) induced(keep []bool) *Graph {
	var old []int32
	node := slices.Repeat([]int32{-1}, g.Len())
	for v, kept := range keep {
		if kept {
			node[v], old = int32(len(old)), append(old, int32(v))
		}
	}
	sub := &Graph{
		nodes: g.nodes.derive(1, len(old), pick(g.Weights(), old, 0), nil), first: make([]int32, 1, len(old)+1),
		costScale: g.costScale, crs: g.crs, origin: &origin{source: g, node: node},
	}
	var arcs []int32
	for _, v := range old {
		for arc := g.first[v]; arc < g.first[v+1]; arc++ {
			if u := node[g.to[arc]]; u >= 0 {
				sub.to, arcs = append(sub.to, u), append(arcs, arc)
			}
		}
		sub.first = append(sub.first, int32(len(sub.to)))
	}
	sub.costs, sub.names = pickAny(g.costs, arcs), pickAny(g.names, old)
	sub.positions, sub.shapes, sub.borders = pickAny(g.positions, old), pickAny(g.shapes, old), pickAny(g.borders, arcs)
	if g.names == nil {
		sub.names = make([]string, len(old))
		for i, v := range old {
			sub.names[i] = strconv.Itoa(int(v) + 1)
		}
	}
	for _, a := range g.attributes {
		a.Values = a.Values.Pick(old)
		sub.attributes = append(sub.attributes, a)
	}
	return sub
}

// pickAny returns some of the values, or nil if there are none to pick from.
func pickAny[T any](values []T, at []int32) []T {
	if values == nil {
		return nil
	}
	var none T
	return pick(values, at, none)
}
