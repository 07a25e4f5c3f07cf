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
	return grid.NewGraph(evenWeights(rng, nodes, grown(rng, nodes, edges, parts)), edges)
}

// A Plant is a graph like census blocks, with further weights. Some connected parts share every weight exactly.
type Plant struct {
	Graph   *grid.Graph
	Further []*grid.Field
	// Cut is that of those parts.
	Cut int
}

// PlantWeights is [Planted] on [Blocks], for so many weights in all.
func PlantWeights(rng *rand.Rand, side, parts, weights int) (p Plant) {
	nodes, edges := side*side, Blocks(rng, side)
	members, labels := grown(rng, nodes, edges, parts), make([]int, nodes)
	for part, own := range members {
		for _, v := range own {
			labels[v] = part
		}
	}
	for _, e := range edges {
		if labels[e[0]] != labels[e[1]] {
			p.Cut++
		}
	}
	p.Graph, _ = grid.NewGraph(evenWeights(rng, nodes, members), edges) // the weights are small, and the edges in range
	for range weights - 1 {
		numbers := make([]float64, nodes)
		for v, w := range evenWeights(rng, nodes, members) {
			numbers[v] = float64(w)
		}
		p.Further = append(p.Further, grid.NewField(numbers))
	}
	return p
}

// grown returns the nodes of each of so many parts.
func grown(rng *rand.Rand, nodes int, edges [][2]int, parts int) [][]int {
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
	return members
}

func evenWeights(rng *rand.Rand, nodes int, members [][]int) []int64 {
	weights, each := make([]int64, nodes), int64(100*nodes/len(members))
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
	return weights
}
