package metric

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/heap"
)

// Paths returns the length of each node's shortest way to any of some free nodes, or +Inf if
// it has none, by Dijkstra's algorithm. It stops early if the meter is cancelled.
//
// It also divides the nodes that it reaches among the sources, as labels from 1. Each goes to
// its nearest, except that a cell which would touch its part only at a corner joins a neighbour's.
func (s *Space) Paths(sources []int32, m *effort.Meter) (distances []float64, labels []int32) {
	n := len(s.weights())
	distances, labels = slices.Repeat([]float64{math.Inf(1)}, n), make([]int32, n)
	settled := make([]bool, n)
	var queue heap.Queue
	reach := func(v int32, distance float64, label int32) {
		if distance < distances[v] {
			distances[v], labels[v] = distance, label
			queue.PushLength(v, distance)
		}
	}
	for i, v := range sources {
		reach(v, 0, int32(i+1))
	}
	var steps []Step
	for queue.Len() > 0 && !m.Cancelled() {
		v, _ := queue.Pop()
		if settled[v] {
			continue
		}
		settled[v], steps = true, s.Steps(v, steps[:0])
		if s.cells != nil && distances[v] > 0 {
			labels[v] = joined(labels[v], steps, labels, settled)
		}
		for _, step := range steps {
			reach(step.To, distances[v]+step.Length, labels[v])
		}
		m.Spend(4)
	}
	return distances, labels
}

// joined returns a label if a settled neighbour has it, or else that of one that is settled.
// There is always one, since the cells that a diagonal step passes are nearer than its end.
func joined(label int32, steps []Step, labels []int32, settled []bool) int32 {
	other := label
	for _, step := range steps {
		if !step.Diagonal && settled[step.To] {
			if other = labels[step.To]; other == label {
				break
			}
		}
	}
	return other
}
