package grid

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Paint returns the same map with other weights for some nodes, in the user's units. NaN blocks
// a cell, and a number frees a blocked one. The nodes must rise. rounded is as for [Builder.Build].
func Paint(m Map, nodes []int, weights []float64) (painted Map, rounded bool, err error) {
	if len(nodes) != len(weights) || !slices.IsSorted(nodes) {
		return nil, false, errors.New("give one weight for each node, and the nodes in rising order")
	}
	_, blocks := m.(*Grid)
	painted, rounded, err = reweigh(m, func(v int) bool { return len(nodes) > 0 && nodes[0] == v }, func(b *Builder, _ int) error {
		w := weights[0]
		if nodes, weights = nodes[1:], weights[1:]; math.IsNaN(w) && blocks {
			b.Add(Blocked)
			return nil
		}
		return b.AddFloat(w)
	})
	if err == nil && len(nodes) > 0 {
		return nil, false, fmt.Errorf("node %d is given twice, or is not in %s", nodes[0]+1, m.Dimensions())
	}
	return painted, rounded, err
}

// reweigh returns the same map, with the weights that add appends for the chosen nodes.
func reweigh[M Map](m M, chosen func(node int) bool, add func(b *Builder, node int) error) (changed M, rounded bool, err error) {
	old := m.asGrid()
	var b Builder
	b.Grow(old.Len())
	for v, w := range old.weights {
		switch {
		case chosen(v):
			err = add(&b, v)
		case w == Blocked || old.scale == 0:
			b.Add(w)
		default:
			err = b.AddDecimal(w, -int(old.scale))
		}
		if err != nil {
			return changed, false, fmt.Errorf("%s: %w", m.Describe(v), err)
		}
	}
	nodes, rounded, err := b.Build(old.rows, old.cols)
	if err != nil {
		return changed, false, err
	}
	if g, ok := Map(m).(*Graph); ok {
		copied := *g
		copied.nodes = nodes
		return Map(&copied).(M), rounded, nil
	}
	nodes.georef = old.georef
	return Map(nodes).(M), rounded, nil
}

// replace gives the chosen nodes one weight.
func replace[M Map](m M, w float64, chosen func(node int) bool) (M, bool, error) {
	return reweigh(m, chosen, func(b *Builder, _ int) error { return b.AddFloat(w) })
}
