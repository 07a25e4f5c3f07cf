package cuttest

import (
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// SomeCost returns the cost of a random edge, or 1 in place of 0.
func SomeCost(rng *rand.Rand, g *problem.Graph) int64 {
	if arcs := g.Arcs(rng.Int32N(g.Len())); len(arcs) > 0 {
		return max(arcs[rng.IntN(len(arcs))].Cost, 1)
	}
	return 1
}

// Planted returns a problem too large for [Optimum], and a cut that is at least its optimum.
// It is a row of blocks with few edges between them, so that a bound has little room to err in.
func Planted(rng *rand.Rand) (p *problem.Problem, cut int64) {
	parts, rows, cols := 2+rng.IntN(5), 1+rng.IntN(12), 1+rng.IntN(12)
	size, diagonals := int32(rows*cols), rng.IntN(2) == 0
	var edges [][2]int32
	for v := range size * int32(parts) {
		row, col := v%size/int32(cols), v%int32(cols)
		if col > 0 {
			edges = append(edges, [2]int32{v - 1, v})
		}
		if row > 0 {
			edges = append(edges, [2]int32{v - int32(cols), v})
		}
		if row > 0 && col > 0 && diagonals {
			edges = append(edges, [2]int32{v - int32(cols) - 1 + v%2, v - v%2})
		}
		if v >= size && (v%size == 0 || rng.Int32N(size) == 0) {
			edges = append(edges, [2]int32{v - 1 - v%size - rng.Int32N(size), v})
		}
	}
	p = problem.New(FromEdges(weights(rng, int(size)*parts), edges, numbers(rng)), parts, grid.MinCut)
	clear(p.Max)
	for v := range p.Len() {
		p.Max[1+v/size] += p.Weight[v]
		for _, a := range p.Arcs(v) {
			if (v+a.Step)/size > v/size {
				cut += a.Cost
			}
		}
	}
	return p, cut
}
