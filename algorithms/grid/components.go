package grid

import "slices"

// Components returns each node's island, from 1, or 0 for a blocked cell, and the number of
// nodes in each. The largest comes first, and of equal ones that which begins first.
func Components(m Map) (island []int32, sizes []int) {
	if g, ok := m.(*Graph); ok {
		island, sizes = g.islands()
	} else {
		island, sizes = m.asGrid().islands()
	}
	order := make([]int32, len(sizes))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, func(a, b int32) int { return sizes[b] - sizes[a] })
	rank := make([]int32, len(sizes)+1)
	for place, i := range order {
		rank[i+1] = int32(place + 1)
	}
	for v, i := range island {
		island[v] = rank[i]
	}
	return island, pick(sizes, order, 0)
}

// LargestComponent returns the first of the graph's [Components], as [Where] does, or the graph itself if it is connected.
func (g *Graph) LargestComponent() *Graph { return largest(g).(*Graph) }

func largest(m Map) Map {
	island, sizes := Components(m)
	if len(sizes) < 2 {
		return m
	}
	keep := make([]bool, len(island))
	for v, i := range island {
		keep[v] = i == 1
	}
	m, _ = Where(m, keep) // some node is kept
	return m
}

// islands numbers the islands from 1, in the order of their first nodes.
func (g *Graph) islands() (island []int32, sizes []int) {
	island = make([]int32, g.Len())
	var queue []int32
	for start := range island {
		if island[start] != 0 {
			continue
		}
		island[start], queue = int32(len(sizes)+1), append(queue[:0], int32(start))
		for next := 0; next < len(queue); next++ {
			for _, u := range g.Neighbours(int(queue[next])) {
				if island[u] == 0 {
					island[u], queue = island[start], append(queue, u)
				}
			}
		}
		sizes = append(sizes, len(queue))
	}
	return island, sizes
}
