package grid

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
)

// An origin ties a graph to the map that it was made from.
type origin struct {
	source  Map
	node    []int32 // by node of the source: the node that stands for it, or -1
	wrapped bool    // the source is a grid whose last column was joined to its first
}

// WithOrigin returns the graph as one that was made from another map, so that fields and
// answers can pass between the two. nodes holds, for each node of the source, the node of
// g that stands for it, or -1. It keeps the slice.
func (g *Graph) WithOrigin(source Map, nodes []int32) (*Graph, error) {
	if len(nodes) != source.Len() {
		return nil, fmt.Errorf("%s needs %d entries, not %d", source.Dimensions(), source.Len(), len(nodes))
	}
	for v, node := range nodes {
		if node < -1 || int(node) >= g.Len() {
			return nil, fmt.Errorf("%s: there is no node %d to stand for it", source.Describe(v), node+1)
		}
	}
	c := *g
	c.origin = &origin{source: source, node: nodes}
	return &c, nil
}

// Origins yields the map that m was made from, then the one that that was made from, and so
// on. With each comes, for each of its nodes, the node of m that stands for it, or -1.
// Do not change those slices.
func Origins(m Map) iter.Seq2[Map, []int32] {
	return func(yield func(Map, []int32) bool) {
		var nodes []int32
		for g, ok := m.(*Graph); ok && g.origin != nil; g, ok = g.origin.source.(*Graph) {
			if nodes == nil {
				nodes = g.origin.node
			} else {
				nodes = pick(nodes, g.origin.node, -1)
			}
			if !yield(g.origin.source, nodes) {
				return
			}
		}
	}
}

// Carry returns a field of one map as a field of another. They must have the same shape, or
// have been made from one map, or one from the other. A node has no value if it is blocked
// or the first map lacks it. One that stands for several nodes needs them to agree.
func (f *Field) Carry(from, to Map) (*Field, error) {
	if f.Len() != from.Len() {
		return nil, fmt.Errorf("%s needs %d values, not %d", from.Dimensions(), from.Len(), f.Len())
	}
	for a, sources := range lineage(from) {
		for b, targets := range lineage(to) {
			if !sameNodes(a, b) {
				continue
			}
			if err := cmp.Or(checkSamePlace(a, b), checkSameOrder(a, b)); err != nil {
				return nil, err
			}
			if sources != nil {
				f = f.Pick(sources)
			}
			return f.gather(to, targets)
		}
	}
	if from.Dimensions() != to.Dimensions() {
		return nil, fmt.Errorf("the values are for %s, but this is %s", from.Dimensions(), to.Dimensions())
	}
	return f, nil
}

// lineage is [Origins], after m itself with nil.
func lineage(m Map) iter.Seq2[Map, []int32] {
	return func(yield func(Map, []int32) bool) {
		if yield(m, nil) {
			Origins(m)(yield)
		}
	}
}

// sameNodes reports whether two maps number the same things alike, as far as can be told.
func sameNodes(a, b Map) bool {
	g, isGraph := a.(*Graph)
	h, bothGraphs := b.(*Graph)
	if isGraph || bothGraphs {
		return isGraph && bothGraphs && g.Len() == h.Len() && g.origin == h.origin
	}
	return a.Len() == b.Len() && a.asGrid().cols == b.asGrid().cols
}

// checkSamePlace refuses two grids of one shape that lie in different places.
func checkSamePlace(a, b Map) error {
	// Formats round a raster's place, but by far less than this share of a cell.
	const slack = 0.1
	theirs, placed := a.asGrid().extent()
	ours, bothPlaced := b.asGrid().extent()
	if !placed || !bothPlaced {
		return nil
	}
	for axis, cell := range [...]float64{b.asGrid().georef.CellWidth, b.asGrid().georef.CellHeight} {
		if max(math.Abs(theirs[0][axis]-ours[0][axis]), math.Abs(theirs[1][axis]-ours[1][axis])) > slack*cell {
			return fmt.Errorf("the values are for another place: their %v, but the grid's %v", theirs, ours)
		}
	}
	return nil
}

// checkSameOrder refuses two graphs whose names show that they list the same nodes in different orders.
func checkSameOrder(a, b Map) error {
	g, isGraph := a.(*Graph)
	if !isGraph || g.names == nil {
		return nil
	}
	theirs, ours := g.names, b.(*Graph).names
	if slices.Equal(theirs, ours) || !slices.Equal(slices.Sorted(slices.Values(theirs)), slices.Sorted(slices.Values(ours))) {
		return nil
	}
	return errors.New("the values are for the same nodes in another order; save them as .csv, whose rows are read back by name")
}

// gather gives each node of a map the value of those that it stands for. With nil targets it stands for itself.
func (f *Field) gather(to Map, targets []int32) (*Field, error) {
	if targets == nil {
		for v, w := range to.Weights() {
			if w == Blocked && f.Has(v) {
				return f.Where(func(v int) bool { return to.Weights()[v] != Blocked }), nil
			}
		}
		return f, nil
	}
	firsts, differing := f.firsts(targets, to.Len())
	if differing >= 0 {
		node := targets[differing]
		return nil, fmt.Errorf("%s stands for several nodes, whose values %.60q and %.60q differ",
			to.Describe(int(node)), f.Text(int(firsts[node])), f.Text(differing))
	}
	return f.Pick(firsts), nil
}

// firsts returns the first node that has a value in each of so many groups, or -1. It stops
// at a node whose value is not that of its group's first, which it returns too, or else -1.
func (f *Field) firsts(group []int32, groups int) (firsts []int32, differing int) {
	firsts = make([]int32, groups)
	for i := range firsts {
		firsts[i] = -1
	}
	for v, i := range group {
		switch {
		case i < 0 || !f.Has(v):
		case firsts[i] < 0:
			firsts[i] = int32(v)
		case f.IsText() && f.texts[v] != f.texts[firsts[i]], !f.IsText() && f.numbers[v] != f.numbers[firsts[i]]:
			return firsts, v
		}
	}
	return firsts, -1
}

// Raster returns the grid among the [Origins] of a map, with its nodes, or nil if there is none.
func Raster(m Map) (*Grid, []int32) {
	for source, nodes := range Origins(m) {
		if g, ok := source.(*Grid); ok {
			return g, nodes
		}
	}
	return nil, nil
}

// Unfold returns the [Raster] of a map as the map sees it, with the cells that it lacks blocked.
// merged says that some node stands for several cells. Otherwise they have the map's weights.
func Unfold(m Map) (g *Grid, nodes []int32, merged bool) {
	if g, nodes = Raster(m); g == nil {
		return nil, nil, false
	}
	weights, scale, cells := pick(m.Weights(), nodes, Blocked), m.Scale(), 0
	for _, node := range nodes {
		cells += int(min(node+1, 1))
	}
	if merged = cells > m.Len(); merged {
		for i, node := range nodes {
			if node >= 0 {
				weights[i], scale = g.weights[i], g.scale
			}
		}
	}
	return (&Grid{scale: scale}).derive(g.rows, g.cols, weights, g.georef), nodes, merged
}
