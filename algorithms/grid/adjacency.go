package grid

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// adjacencyOf turns a list of edges, in any order and with repeats, into the form of [Graph.Adjacency].
func adjacencyOf(nodes int, edges [][2]int) (first, to []int32, err error) {
	if len(edges) > math.MaxInt32/2 {
		return nil, nil, fmt.Errorf("%w: the graph is past the limit of 2^30 edges", ErrTooLarge)
	}
	first = make([]int32, nodes+1)
	for i, e := range edges {
		for _, v := range e {
			if v < 0 || v >= nodes {
				return nil, nil, fmt.Errorf("edge %d: there is no node %d; the nodes are 1 to %d", i+1, v+1, nodes)
			}
			first[v]++
		}
		if e[0] == e[1] {
			return nil, nil, fmt.Errorf("edge %d joins node %d to itself", i+1, e[0]+1)
		}
	}
	for v := range nodes {
		first[v+1] += first[v]
	}
	to = make([]int32, 2*len(edges))
	for _, e := range slices.Backward(edges) { // each list fills from its end
		for side, v := range e {
			first[v]--
			to[first[v]] = int32(e[1-side])
		}
	}
	kept := to[:0]
	for v := range nodes {
		list := to[first[v]:first[v+1]]
		slices.Sort(list)
		first[v], kept = int32(len(kept)), append(kept, slices.Compact(list)...)
	}
	first[nodes] = int32(len(kept))
	return first, kept, nil
}

// checkAdjacency takes linear time: as the lists are sorted, the nodes that list u come by in the order of its own list.
func checkAdjacency(nodes int, first, to []int32) error {
	if len(first) != nodes+1 || first[0] != 0 || int(first[nodes]) != len(to) || !slices.IsSorted(first) {
		return errors.New("the adjacency needs an offset for each node and one for the end, rising from 0 to the number of neighbours")
	}
	next := slices.Clone(first)
	for v := range int32(nodes) {
		last := v
		for _, u := range to[next[v]:first[v+1]] {
			if u <= last || int(u) >= nodes || next[u] == first[u+1] || to[next[u]] != v {
				return fmt.Errorf("the lists of nodes %d and %d disagree: each must rise, leave out its own node, and hold the nodes that list it", v+1, int(u)+1)
			}
			last = u
			next[u]++
		}
	}
	return nil
}
