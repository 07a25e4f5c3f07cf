package multilevel

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// maxRegion is the most parts that are divided anew together. More seldom beat the old borders.
	maxRegion = 5
	// regionsPerPass is the fewest regions that share the work.
	regionsPerPass = 4
)

// Regions is a large neighbourhood search. It merges a few neighbouring parts of a
// copy of s, divides them afresh, and keeps the result unless its border is longer,
// again and again for about so much work. The limits of p hold throughout.
func Regions(p *problem.Problem, s *state.Partition, work int64, annealer *refine.Annealer, rng *rand.Rand, m *effort.Meter) *state.Partition {
	t, seen := state.New(p, s.Clone(), m), make([]bool, p.Len())
	for end := m.Spent() + work; m.Spend(64) && m.Spent() < end; {
		parts := t.Neighbourhood(1+rng.Int32N(int32(p.Parts)), min(2+rng.IntN(maxRegion-1), p.Parts-1), rng)
		if len(parts) < 2 {
			continue
		}
		nodes := nodesOf(p, t, parts, seen)
		region := p.Induced(nodes, parts, t.Label)
		region.Objective = grid.MinCut
		old := make([]int32, len(nodes))
		for i, v := range nodes {
			old[i] = int32(slices.Index(parts, t.Label[v]) + 1)
		}
		m.Spend(6*len(nodes) + int(p.Len())/64)
		energy := state.Measure(region, old, m).Energy(region)
		pass := Pass{Limits: region, Goal: region, Work: work * int64(len(parts)) / int64(max(p.Parts, regionsPerPass*len(parts))), Varied: true}
		for _, r := range pass.Run(annealer, rng, m) {
			if r.Energy(region) > energy || r.Score(region).Excess > 0 || m.Cancelled() {
				continue
			}
			for i, v := range nodes {
				if to := parts[r.Label[i]-1]; to != t.Label[v] {
					t.Move(v, to)
				}
			}
			t.Commit()
			energy = r.Energy(region)
		}
	}
	return t.Finish()
}

// nodesOf lists the nodes of some parts that touch. It leaves seen clear.
func nodesOf(p *problem.Problem, t *state.State, parts []int32, seen []bool) []int32 {
	nodes := []int32{t.Boundary[parts[0]][0]}
	seen[nodes[0]] = true
	for i := 0; i < len(nodes); i++ {
		for _, a := range p.Arcs(nodes[i]) {
			if u := nodes[i] + a.Step; !seen[u] && slices.Contains(parts, t.Label[u]) {
				nodes, seen[u] = append(nodes, u), true
			}
		}
	}
	for _, v := range nodes {
		seen[v] = false
	}
	return nodes
}
