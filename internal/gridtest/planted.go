package gridtest

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// Roads returns the edges of a random spanning tree of a square lattice, and a quarter of its other edges.
func Roads(rng *rand.Rand, side int) (kept [][2]int) {
	edges, leader := lattice(side), make([]int, side*side)
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	for v := range leader {
		leader[v] = v
	}
	root := func(v int) int {
		for ; leader[v] != v; v = leader[v] {
			leader[v] = leader[leader[v]]
		}
		return v
	}
	for _, e := range edges {
		if a, b := root(e[0]), root(e[1]); a != b || rng.IntN(4) == 0 {
			leader[a], kept = b, append(kept, e)
		}
	}
	return kept
}

// Blocks returns the edges of a square lattice with a random diagonal in each square.
func Blocks(rng *rand.Rand, side int) [][2]int {
	edges := lattice(side)
	for v := range side * (side - 1) {
		if turn := rng.IntN(2); (v+1)%side != 0 {
			edges = append(edges, [2]int{v + turn, v + side + 1 - turn})
		}
	}
	return edges
}

func lattice(side int) (edges [][2]int) {
	for v := range side * side {
		if (v+1)%side != 0 {
			edges = append(edges, [2]int{v, v + 1})
		}
		if v+side < side*side {
			edges = append(edges, [2]int{v, v + side})
		}
	}
	return edges
}

// Planted returns a connected graph with skewed weights, under which so many connected parts,
// grown in turn from random nodes, weigh exactly the same.
func Planted(rng *rand.Rand, nodes int, edges [][2]int, parts int) (*grid.Graph, error) {
	near, taken := make([][]int, nodes), make([]bool, nodes)
	for _, e := range edges {
		near[e[0]], near[e[1]] = append(near[e[0]], e[1]), append(near[e[1]], e[0])
	}
	members, heads := make([][]int, parts), make([]int, parts)
	for part, v := range rng.Perm(nodes)[:parts] {
		members[part], taken[v] = []int{v}, true
	}
	for left := nodes - parts; left > 0; {
		for part, own := range members {
			for ; heads[part] < len(own); heads[part]++ {
				if i := slices.IndexFunc(near[own[heads[part]]], func(u int) bool { return !taken[u] }); i >= 0 {
					u := near[own[heads[part]]][i]
					members[part], taken[u], left = append(own, u), true, left-1
					break
				}
			}
		}
	}
	weights, each := make([]int64, nodes), int64(100*nodes/parts)
	for _, own := range members {
		var sum int64
		for _, v := range own {
			weights[v] = int64(1000*math.Exp(0.7*rng.NormFloat64())) + 1
			sum += weights[v]
		}
		left := each
		for _, v := range own {
			weights[v] = weights[v] * each / sum
			left -= weights[v]
		}
		weights[own[0]] += left
	}
	return grid.NewGraph(weights, edges)
}
