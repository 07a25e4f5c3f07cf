// Package compose holds the blocks that a method of one's own is built from: distances,
// parts of maps, and ways to grow, change and compare partitions. Each takes a grid or a graph.
package compose

import (
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// eachCutEdge visits the edges whose ends have different labels, from the end with the lower.
func eachCutEdge(m grid.Map, labels []int32, visit func(v, u int32, cost int64)) {
	g := problem.FromMap(m)
	for v := range g.Len() {
		for _, a := range g.Arcs(v) {
			if u := v + a.Step; labels[v] < labels[u] {
				visit(v, u, a.Cost)
			}
		}
	}
}

// freeNodes checks that some nodes are in a map and not blocked. noun is what they are to the caller.
func freeNodes(m grid.Map, nodes []int, noun string) ([]int32, error) {
	if len(nodes) == 0 {
		return nil, fmt.Errorf("at least one %s is needed", noun)
	}
	checked := make([]int32, len(nodes))
	for i, v := range nodes {
		if v < 0 || v >= m.Len() {
			return nil, fmt.Errorf("%s %d: there is no node %d; the nodes are 1 to %d", noun, i+1, v+1, m.Len())
		} else if m.Weights()[v] == grid.Blocked {
			return nil, fmt.Errorf("%s %d: %s is blocked", noun, i+1, m.Describe(v))
		}
		checked[i] = int32(v)
	}
	return checked, nil
}

func checkLen(m grid.Map, values int) error {
	if values != m.Len() {
		return fmt.Errorf("a map of %d nodes needs as many values, not %d", m.Len(), values)
	}
	return nil
}

// partitionOf takes the caller's word that the labels are sound.
func partitionOf(m grid.Map, labels []int32, parts int, bound int64, algorithm string) *grid.Partition {
	if g, ok := m.(*grid.Graph); ok {
		return grid.NewGraphPartition(g, labels, parts, bound, algorithm)
	}
	return grid.NewPartition(m.(*grid.Grid), labels, parts, bound, algorithm)
}
