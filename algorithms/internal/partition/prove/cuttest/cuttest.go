// Package cuttest makes small problems for the tests of the bounds on the cut, and
// solves them by enumeration.
package cuttest

import (
	"context"
	"fmt"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/question"
)

// FromEdges returns the graph with these edges, at the costs that cost draws.
func FromEdges(weights []int64, edges [][2]int32, cost func() int64) *problem.Graph {
	lists := make([][]problem.Arc, len(weights))
	for _, e := range edges {
		c := cost()
		lists[e[0]] = append(lists[e[0]], problem.Arc{Step: e[1] - e[0], Cost: c})
		lists[e[1]] = append(lists[e[1]], problem.Arc{Step: e[0] - e[1], Cost: c})
	}
	first := []int32{0}
	for v, list := range lists {
		first = append(first, first[v]+int32(len(list)))
	}
	return problem.NewGraph(weights, first, slices.Concat(lists...))
}

// numbers returns a source of weights or costs of one of several kinds.
func numbers(rng *rand.Rand) func() int64 {
	return []func() int64{
		func() int64 { return 1 },
		func() int64 { return 3 },
		func() int64 { return rng.Int64N(3) },
		func() int64 { return 1 + rng.Int64N(9) },
		func() int64 { return rng.Int64N(1 << rng.IntN(8)) },
		func() int64 { return rng.Int64N(1 << 45) },
	}[rng.IntN(6)]
}

func weights(rng *rand.Rand, n int) []int64 {
	list, draw := make([]int64, n), numbers(rng)
	for v := range list {
		list[v] = draw()
	}
	return list
}

// AnyGraph returns a graph of n nodes that may be dense, or in pieces.
func AnyGraph(rng *rand.Rand, n int) *problem.Graph {
	var edges [][2]int32
	degree := 2 + rng.IntN(6)
	for v := range int32(n) {
		for u := range v {
			if rng.IntN(n) < degree {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return FromEdges(weights(rng, n), edges, numbers(rng))
}

// PlanarEdges returns some of the edges of a grid with diagonals, its nodes shuffled.
func PlanarEdges(rng *rand.Rand, rows, cols int) (edges [][2]int32) {
	name, kept := rng.Perm(rows*cols), 65+rng.IntN(40)
	join := func(u, v int) {
		if rng.IntN(100) < kept {
			edges = append(edges, [2]int32{int32(name[u]), int32(name[v])})
		}
	}
	for v := range name {
		if v%cols > 0 {
			join(v, v-1)
		}
		if v >= cols {
			join(v, v-cols)
		}
		if turn := rng.IntN(2); v%cols > 0 && v >= cols {
			join(v-turn, v-cols-1+turn)
		}
	}
	rng.Shuffle(len(edges), func(i, j int) { edges[i], edges[j] = edges[j], edges[i] })
	return edges
}

// PlanarGraph returns a graph with the edges of [PlanarEdges].
func PlanarGraph(rng *rand.Rand, rows, cols int) *problem.Graph {
	return FromEdges(weights(rng, rows*cols), PlanarEdges(rng, rows, cols), numbers(rng))
}

// Grid returns a lattice, in half the cases with blocked cells.
func Grid(rng *rand.Rand, rows, cols int) *problem.Graph {
	list := weights(rng, rows*cols)
	for range rng.IntN(2) * rng.IntN(1+len(list)/4) {
		list[rng.IntN(len(list))] = grid.Blocked
	}
	g, err := grid.New(rows, cols, list)
	if err != nil {
		panic(err)
	}
	return problem.FromGrid(g)
}

// Small returns a problem of any kind that is small enough for [Optimum].
func Small(rng *rand.Rand, parts int) *problem.Problem {
	shape := [][2]int{{3, 4}, {4, 3}, {3, 3}, {2, 5}, {1, 7}, {2, 2}}[rng.IntN(6)]
	switch rng.IntN(3) {
	case 0:
		return Ask(rng, AnyGraph(rng, shape[0]*shape[1]), parts)
	case 1:
		return Ask(rng, PlanarGraph(rng, shape[0], shape[1]), parts)
	}
	return Ask(rng, Grid(rng, shape[0], shape[1]), parts)
}

// Ask returns a problem on g with random targets, limits and pins.
func Ask(rng *rand.Rand, g *problem.Graph, parts int) *problem.Problem {
	p, shares := problem.New(g, parts, grid.MinCut), int64(0)
	pieces, _ := g.Pieces(nil, effort.New(context.Background()))
	p.Islands = len(pieces) > 1
	unequal, percent := rng.IntN(3) == 0, []int64{0, 3, 10, 20, 40, 100}[rng.IntN(6)]
	for part := 1; part <= parts; part++ {
		if unequal {
			p.Share[part] += rng.Int64N(3)
		}
		shares += p.Share[part]
	}
	for part := 1; part <= parts; part++ {
		target := g.Total * p.Share[part] / shares
		p.Min[part], p.Max[part] = target-target*percent/100, min(target+1+target*percent/100, g.Total)
	}
	switch rng.IntN(8) { // some limits are on one side only
	case 0:
		clear(p.Min)
	case 1:
		p.Max = problem.New(g, parts, grid.MinCut).Max
	}
	if rng.IntN(3) == 0 {
		p.Pin = make([]int32, g.Len())
		for range 1 + rng.IntN(4) {
			if v := rng.Int32N(g.Len()); !g.Blocked(v) {
				p.Pin[v] = 1 + rng.Int32N(int32(parts))
			}
		}
	}
	return p
}

// Optimum returns the least cut, or [problem.NoCut], by trying every set for every part.
func Optimum(p *problem.Problem) int64 {
	neighbours, free := make([]uint, p.Len()), uint(0)
	for v := range p.Len() {
		for _, a := range p.Arcs(v) {
			neighbours[v] |= 1 << (v + a.Step)
		}
		if !p.Blocked(v) {
			free |= 1 << v
		}
	}
	best := slices.Repeat([]int64{problem.NoCut}, 1<<p.Len()) // the borders of the parts so far, by their union
	best[0] = 0
	for part := int32(1); int(part) <= p.Parts; part++ {
		next := slices.Repeat([]int64{problem.NoCut}, len(best))
		for s := free; s != 0; s = (s - 1) & free {
			border := borderOf(p, neighbours, s, part)
			for others := free &^ s; border != problem.NoCut; others = (others - 1) & free &^ s {
				if best[others] != problem.NoCut {
					next[others|s] = min(next[others|s], best[others]+border)
				}
				if others == 0 || part == 1 || int(part) == p.Parts {
					break
				}
			}
			if part == 1 {
				next[s] = border
			}
		}
		best = next
	}
	if best[free] == problem.NoCut {
		return problem.NoCut
	}
	return best[free] / 2
}

// borderOf returns [problem.NoCut] unless the set can be that part.
func borderOf(p *problem.Problem, neighbours []uint, s uint, part int32) (border int64) {
	var weight int64
	for rest := s; rest != 0; rest &= rest - 1 {
		v := int32(bits.TrailingZeros(rest))
		if weight += p.Weight[v]; p.Pinned(v) != 0 && p.Pinned(v) != part {
			return problem.NoCut
		}
	}
	if weight < p.Min[part] || weight > p.Max[part] {
		return problem.NoCut
	}
	reached := s & -s
	for todo := reached; todo != 0; {
		v := int32(bits.TrailingZeros(todo))
		todo, reached = todo&(todo-1)|neighbours[v]&s&^reached, reached|neighbours[v]&s
		for _, a := range p.Arcs(v) {
			if s>>(v+a.Step)&1 == 0 {
				border += a.Cost
			}
		}
	}
	if reached != s {
		return problem.NoCut
	}
	return border
}

// CutOf returns the cut of a partition of up to 64 nodes, or [problem.NoCut] if it is not valid.
func CutOf(p *problem.Problem, labels []int32) (cut int64) {
	neighbours, sets := make([]uint, p.Len()), make([]uint, p.Parts+1)
	for v := range p.Len() {
		for _, a := range p.Arcs(v) {
			neighbours[v] |= 1 << (v + a.Step)
		}
		if sets[labels[v]] |= 1 << v; p.Blocked(v) != (labels[v] == 0) {
			return problem.NoCut
		}
	}
	for part := 1; part <= p.Parts; part++ {
		border := borderOf(p, neighbours, sets[part], int32(part))
		if border == problem.NoCut || sets[part] == 0 {
			return problem.NoCut
		}
		cut += border
	}
	return cut / 2
}

// Bound runs one method for at most so much work, and returns the bound that it reaches.
func Bound(p *problem.Problem, work int64, search func(*fiber.Fiber, *question.Question, int64)) int64 {
	var q *question.Question
	s := fiber.Start(1, func(f *fiber.Fiber) {
		q = question.New(f, p)
		search(f, q, 1<<30)
	})
	defer s.Close()
	if s.Resume(work); q.Bound == problem.NoCut {
		return problem.NoCut
	}
	return q.Bound * q.Unit
}

// Describe writes a problem out for a test's failure.
func Describe(p *problem.Problem) string {
	text := fmt.Sprintf("%d×%d weights %v min %v max %v pins %v edges", p.Rows, p.Cols, p.Weight, p.Min[1:], p.Max[1:], p.Pin)
	for v := range p.Len() {
		for _, a := range p.Arcs(v) {
			if a.Step > 0 {
				text += fmt.Sprintf(" %d-%d:%d", v, v+a.Step, a.Cost)
			}
		}
	}
	return text
}
