package grid

import (
	"fmt"
	"math"
	"slices"
)

// Paint returns the same map with other weights for some nodes, in the user's units. NaN blocks
// a cell, and a number frees a blocked one. The nodes must rise. rounded is as for [Builder.Build].
func Paint(m Map, nodes []int, weights []float64) (painted Map, rounded bool, err error) {
	old := m.asGrid()
	graph, isGraph := m.(*Graph)
	if len(nodes) != len(weights) || !slices.IsSorted(nodes) {
		return nil, false, fmt.Errorf("give one weight for each node, and the nodes in rising order")
	}
	var b Builder
	b.Grow(old.Len())
	for v, w := range old.weights {
		switch chosen := len(nodes) > 0 && nodes[0] == v; {
		case chosen && math.IsNaN(weights[0]) && !isGraph:
			b.Add(Blocked)
			nodes, weights = nodes[1:], weights[1:]
		case chosen:
			err = b.AddFloat(weights[0])
			nodes, weights = nodes[1:], weights[1:]
		case w == Blocked || old.scale == 0:
			b.Add(w)
		default:
			err = b.AddDecimal(w, -int(old.scale))
		}
		if err != nil {
			return nil, false, fmt.Errorf("%s: %w", m.Describe(v), err)
		}
	}
	if len(nodes) > 0 {
		return nil, false, fmt.Errorf("node %d is given twice, or is not in %s", nodes[0]+1, m.Dimensions())
	}
	changed, rounded, err := b.Build(old.rows, old.cols)
	if err != nil {
		return nil, false, err
	}
	if isGraph {
		copied := *graph
		copied.nodes = changed
		return &copied, rounded, nil
	}
	changed.georef = old.georef
	return changed, rounded, nil
}
