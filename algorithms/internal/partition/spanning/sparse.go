package spanning

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A Sparse is the exact search for a connected graph with at most one cycle: a tree, a ring,
// or a ring with trees on it. Every partition is a cut of one of its few spanning trees.
type Sparse struct {
	cycle    []int32 // in order; empty for a tree
	onCycle  []bool
	cheapest int64 // the least cost of an edge
	divider  Divider
	tree     Tree
	costs    []int64 // by place

	// The last question, and how many edges of the cycle are known to be whole in any answer to it.
	last   *problem.Problem
	maxCut int64
	whole  int
}

// NewSparse returns the search for a connected graph, or nil if that has several cycles.
func NewSparse(g *problem.Graph) *Sparse {
	arcs := 0
	for v := range g.Len() {
		if arcs += len(g.Arcs(v)); arcs > 2*g.Free {
			return nil
		}
	}
	s := &Sparse{onCycle: make([]bool, g.Len()), cheapest: problem.NoCut}
	degree, leaves := make([]int, g.Len()), []int32{}
	for v := range g.Len() {
		if degree[v] = len(g.Arcs(v)); degree[v] == 1 {
			leaves = append(leaves, v)
		}
		for _, a := range g.Arcs(v) {
			s.cheapest = min(s.cheapest, a.Cost)
		}
	}
	for i := 0; i < len(leaves); i++ {
		for _, a := range g.Arcs(leaves[i]) {
			if degree[leaves[i]+a.Step]--; degree[leaves[i]+a.Step] == 1 {
				leaves = append(leaves, leaves[i]+a.Step)
			}
		}
	}
	for v := int32(slices.Index(degree, 2)); v >= 0 && !s.onCycle[v]; {
		s.cycle, s.onCycle[v] = append(s.cycle, v), true
		if i := slices.IndexFunc(g.Arcs(v), func(a problem.Arc) bool { return degree[v+a.Step] == 2 && !s.onCycle[v+a.Step] }); i >= 0 {
			v += g.Arcs(v)[i].Step
		}
	}
	return s
}

// Find returns the labels of a partition that keeps p's pins and its limits on weight, with a cut of
// at most maxCut, or nil. If it returns nil and the meter is still live, there is none. Asked
// the same again, it goes on from the spanning tree at which it stopped.
func (s *Sparse) Find(p *problem.Problem, maxCut int64, m *effort.Meter) []int32 {
	parts, complete := p.AllParts(), true
	maxCut = min(maxCut, problem.NoCut/4)
	var cuts []Cut
	try := func(maxCost int64) {
		var exact bool
		cuts, exact = s.divider.Divide(&s.tree, p, parts, s.costs, maxCost, m)
		complete = complete && exact
	}
	if len(s.cycle) == 0 {
		s.span(p, int32(slices.IndexFunc(p.Weight, func(w int64) bool { return w >= 0 })), -1, m)
		try(maxCut)
	} else {
		s.span(p, s.cycle[0], s.cycle[1], m)
		for i, v := range s.tree.Node {
			if s.onCycle[v] {
				s.costs[i] = maxCut + 1 // so that the cycle stays whole
			}
		}
		try(maxCut)
	}
	if s.last == nil || !slices.Equal(p.Min, s.last.Min) || !slices.Equal(p.Max, s.last.Max) || !slices.Equal(p.Pin, s.last.Pin) || maxCut != s.maxCut {
		s.last, s.maxCut, s.whole = p, maxCut, 0
	}
	// Otherwise as many edges are cut as there are parts, and one in any stretch of the cycle that is too heavy for a part.
	affordable := s.cheapest <= maxCut/int64(p.Parts)
	for i, room := 0, slices.Max(p.Max); affordable && cuts == nil && i < len(s.cycle) && m.Live(); i++ {
		if room -= p.Weight[s.cycle[i]]; room < 0 {
			break
		}
		if i < s.whole {
			continue
		}
		if try(maxCut - s.span(p, s.cycle[i], s.cycle[(i+1)%len(s.cycle)], m)); complete && cuts == nil {
			s.whole = i + 1
		}
	}
	if cuts == nil {
		if !complete {
			m.Spend(int(m.Left()))
		}
		return nil
	}
	labels := make([]int32, p.Len())
	s.tree.Label(labels, cuts...)
	return labels
}

// span draws the tree that lacks the edge from root to another node, and returns that edge's cost.
func (s *Sparse) span(p *problem.Problem, root, other int32, m *effort.Meter) (lacking int64) {
	t := &s.tree
	t.Node, t.Up, s.costs = append(t.Node[:0], root), append(t.Up[:0], 0), append(s.costs[:0], 0)
	for i := int32(0); int(i) < len(t.Node); i++ {
		v := t.Node[i]
		for _, a := range p.Arcs(v) {
			if u := v + a.Step; v == root && u == other {
				lacking = a.Cost
			} else if u != root && u != t.Node[t.Up[i]] {
				t.Node, t.Up, s.costs = append(t.Node, u), append(t.Up, i), append(s.costs, a.Cost)
			}
		}
	}
	m.Spend(2 * len(t.Node))
	return lacking
}
