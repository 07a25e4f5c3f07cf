package groups

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// With under coarseGrained nodes to a part, clusters often cannot be divided as they stand.
	// With more they can, and trees on the nodes would be slow.
	coarseGrained = 256
	// One step in uphillOdds may add a split, which leads out of dead ends.
	uphillOdds = 200
	// Two parts get pairTrees to be drawn anew.
	pairTrees = 4
)

// CoarseGrained reports whether the parts have few enough nodes for [Recombine].
func CoarseGrained(p *problem.Problem) bool { return p.Free < coarseGrained*p.Parts }

// Recombine is a random walk from s. Each step merges two neighbouring parts and cuts a spanning tree
// that splits at most one of their groups. It goes first by p's limits, and then by the splits. It returns the
// best partition that it meets, after so much work or at a valid one with the fewest splits.
func Recombine(p *problem.Problem, s *state.Partition, fewest, work int64, rng *rand.Rand, m *effort.Meter) *state.Partition {
	parts := make([][]int32, p.Parts+1)
	for _, part := range p.AllParts() {
		parts[part] = []int32{part}
	}
	s = s.Clone()
	c := newClustering(counted(p), slices.Clone(s.Label), parts, rng, m)
	c.goal = fewestSplits
	now := s.Score(p)
	best, labels := now, slices.Clone(s.Label)
	var moved, from []int32
	relabel := func(v, to int32) {
		added, _ := s.Lengthening(p, v, to)
		s.Relabel(p, v, to, added)
	}
	for end := m.Spent() + work; (best.Excess > 0 || best.Splits > fewest) && m.Spent() < end && m.Spend(8); {
		a := 1 + rng.Int32N(int32(p.Parts))
		for try := 0; now.Excess > 0 && s.Miss(p, a) == 0 && try < p.Parts/4; try++ {
			a = 1 + rng.Int32N(int32(p.Parts))
		}
		b := c.neighbour(a)
		if b == 0 {
			continue
		}
		c.gather(a, b)
		cut := c.bestCut(1, pairTrees)
		if cut.place == 0 {
			continue
		}
		misses := func() int64 { return s.Miss(p, a) + s.Miss(p, b) + s.Miss(p, 0) }
		roots, next := [2]int32{c.root[a], c.root[b]}, problem.Score{Excess: now.Excess - misses()}
		c.apply(cut, a, b)
		moved, from = moved[:0], from[:0]
		for _, v := range c.region.Nodes {
			if s.Label[v] != c.label[v] {
				moved, from = append(moved, v), append(from, s.Label[v])
				relabel(v, c.label[v])
			}
		}
		m.Spend(4 * len(moved))
		next.Excess, next.Splits = next.Excess+misses(), s.Splits(p)
		if next.Excess > now.Excess || next.Excess == now.Excess && next.Splits > now.Splits && (next.Splits > now.Splits+1 || rng.IntN(uphillOdds) > 0) {
			for i, v := range moved {
				relabel(v, from[i])
				c.label[v] = from[i]
			}
			c.root[a], c.root[b] = roots[0], roots[1]
		} else if now = next; now.Excess < best.Excess || now.Excess == best.Excess && now.Splits < best.Splits {
			best = now
			copy(labels, s.Label)
			m.Spend(len(labels) / 16)
		}
	}
	return state.Measure(p, labels, m)
}
