// Package spanning draws spanning trees of connected sets of nodes, and cuts them into
// parts. Whatever edges of a tree are cut, the parts are connected.
package spanning

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A Tree lists its nodes by place, each after its parent, so the root is at place 0.
// A place also names the edge to its parent, and the branch below that edge. The zero
// value is ready to be drawn, and each drawing reuses its memory.
type Tree struct {
	Node []int32
	// Up is the place of the parent.
	Up []int32

	load []int64
}

// A Cut gives a branch to a part, less the branches that are cut from it.
type Cut struct{ Place, Part int32 }

// BreadthFirst draws the tree of the nodes with root's label that it can reach, and
// gives them the label seen. In open ground that tree is a comb, whose branches are
// rectangles; behind a door, a whole room is one branch.
func (t *Tree) BreadthFirst(g *problem.Graph, labels []int32, root, seen int32, rng *rand.Rand, m *effort.Meter) {
	order, up, own := append(t.Node[:0], root), append(t.Up[:0], 0), labels[root]
	labels[root] = seen
	turn, backwards := rng.IntN(12), rng.IntN(2) == 0
	for i := 0; i < len(order) && !m.Cancelled(); i++ {
		arcs := g.Arcs(order[i])
		for j := range arcs {
			if j = (j + turn) % len(arcs); backwards {
				j = len(arcs) - 1 - j
			}
			if u := order[i] + arcs[j].Step; labels[u] == own {
				order, up, labels[u] = append(order, u), append(up, int32(i)), seen
			}
		}
		m.Spend(3)
	}
	t.Node, t.Up = order, up
}

// loads returns the weight of each branch. The tree's next method may overwrite it.
func (t *Tree) loads(g *problem.Graph) []int64 {
	load := t.clearLoads()
	for i := len(load) - 1; i > 0; i-- {
		load[i] += g.Weight[t.Node[i]]
		load[t.Up[i]] += load[i]
	}
	load[0] += g.Weight[t.Node[0]]
	return load
}

func (t *Tree) clearLoads() []int64 {
	t.load = dense.Resized(t.load, len(t.Node))
	clear(t.load)
	return t.load
}

// Balanced appends each cut that leaves two parts within their limits: the branch for
// one and the rest for the other. An edge that serves both ways round is listed twice,
// unless the parts are alike, when every branch goes to a. Pins are not looked at.
func (t *Tree) Balanced(cuts []Cut, p *problem.Problem, a, b int32) []Cut {
	load, alike := t.loads(p.Graph), p.Alike(a, b)
	least, most := max(p.Min[a], load[0]-p.Max[b]), min(p.Max[a], load[0]-p.Min[b])
	for i := int32(1); int(i) < len(load); i++ {
		if least <= load[i] && load[i] <= most {
			cuts = append(cuts, Cut{i, a})
		}
		if rest := load[0] - load[i]; !alike && least <= rest && rest <= most {
			cuts = append(cuts, Cut{i, b})
		}
	}
	return cuts
}

// Label writes the parts that some cuts make, of which one must be at place 0.
func (t *Tree) Label(labels []int32, cuts ...Cut) {
	for _, v := range t.Node {
		labels[v] = 0
	}
	for _, c := range cuts {
		labels[t.Node[c.Place]] = c.Part
	}
	for i, v := range t.Node {
		if labels[v] == 0 {
			labels[v] = labels[t.Node[t.Up[i]]]
		}
	}
}

// Even returns cuts for some parts, of which there are no more than nodes, whatever their
// limits and pins. With equal shares the lightest is as heavy as the tree allows: the greedy
// cuts of Perl and Schach decide whether a weight can be had, and bisection finds the best.
func (t *Tree) Even(p *problem.Problem, parts []int32, m *effort.Meter) []Cut {
	total := t.loads(p.Graph)[0]
	aims := p.Aims(parts, total)
	largest := slices.Max(aims)
	for i := range aims {
		aims[i] = (aims[i] + 1) / (largest + 1)
	}
	var cuts []Cut
	// greedy cuts off each branch as soon as it has the next part's fraction of a weight,
	// and reports whether all the parts get theirs. The last one keeps all that is left.
	greedy := func(weight int64) bool {
		load, last, need := t.clearLoads(), len(parts)-1, int64(float64(weight)*aims[0])
		cuts = cuts[:0]
		for i := len(load) - 1; i > 0; i-- {
			if load[i] += p.Weight[t.Node[i]]; load[i] < need || len(cuts) == last {
				load[t.Up[i]] += load[i]
				continue
			}
			cuts = append(cuts, Cut{int32(i), parts[len(cuts)]})
			need = int64(float64(weight) * aims[len(cuts)])
		}
		m.Spend(1 + len(load)/3)
		cuts = append(cuts, Cut{0, parts[last]})
		return len(cuts) == len(parts) && load[0]+p.Weight[t.Node[0]] >= need
	}
	lo, hi := int64(0), min(int64(largest)+int64(largest)/512+1, total)
	for lo < hi && !m.Cancelled() {
		if try := hi - (hi-lo)/2; greedy(try) {
			lo = try
		} else {
			hi = try - 1
		}
	}
	greedy(lo)
	return cuts
}
