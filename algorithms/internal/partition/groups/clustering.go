package groups

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/spanning"
)

// A snapshot divides a graph into connected clusters, each of which stands for some parts
// and has the number of the lowest.
type snapshot struct {
	label []int32   // by node
	parts [][]int32 // by cluster; the lists never change
	root  []int32   // by cluster: one of its nodes
	count int
}

func (s snapshot) clone() snapshot {
	return snapshot{slices.Clone(s.label), slices.Clone(s.parts), slices.Clone(s.root), s.count}
}

// A column is a weight of the nodes, with each part's limits on it.
type column struct{ weight, least, most []int64 }

// columns returns the main weight and then the further ones.
func columns(p *problem.Problem) []column {
	list := []column{{p.Weight, p.Min, p.Max}}
	for _, c := range p.Criteria {
		if w, ok := c.(*problem.Weighting); ok {
			list = append(list, column{w.Weight, w.Min, w.Max})
		}
	}
	return list
}

// A goal says which cuts to prefer.
type goal int

const (
	wholeGroups  goal = iota // any that splits no group and keeps the limits, and no other
	evenParts                // the nearest to the parts' aims
	fewestSplits             // any within the limits, and best between groups
)

// A clustering is a snapshot that can be changed, by cutting spanning trees of its clusters.
type clustering struct {
	snapshot
	p       *problem.Problem
	columns []column // the last counts nodes
	aims    []float64
	goal    goal
	// A cut through a group may miss the main weight's limits by slack, which finer nodes will make up.
	slack int64
	rng   *rand.Rand
	meter *effort.Meter

	// Of the clusters last gathered.
	region spanning.Region
	member []bool
	cutter
}

func newClustering(p *problem.Problem, labels []int32, parts [][]int32, rng *rand.Rand, m *effort.Meter) *clustering {
	c := &clustering{
		snapshot: snapshot{label: labels, parts: make([][]int32, p.Parts+1), root: make([]int32, p.Parts+1)},
		p:        p, columns: columns(p), aims: p.Aims(p.AllParts(), p.Total), rng: rng, meter: m, member: make([]bool, p.Parts+1),
	}
	number := make([]int32, p.Parts+1)
	for a, list := range parts {
		if list != nil {
			number[a] = slices.Min(list)
			c.parts[number[a]], c.count = list, c.count+1
		}
	}
	for v, a := range labels {
		c.label[v], c.root[number[a]] = number[a], int32(v)
	}
	return c
}

// survey makes the region the union of some clusters that touch.
func (c *clustering) survey(clusters ...int32) {
	for _, a := range clusters {
		c.member[a] = true
	}
	c.region.Gather(c.p.Graph, c.label, c.member, c.root[clusters[0]], c.meter)
	for _, a := range clusters {
		c.member[a] = false
	}
}

// neighbour returns a cluster that touches one, or 0.
func (c *clustering) neighbour(a int32) (b int32) {
	c.survey(a)
	seen := 0
	for _, v := range c.region.Nodes {
		for _, arc := range c.p.Arcs(v) {
			if other := c.label[v+arc.Step]; other != a {
				if seen++; c.rng.IntN(seen) == 0 {
					b = other
				}
			}
		}
	}
	return b
}

// merge joins the two clusters last gathered.
func (c *clustering) merge(a, b int32) {
	a, b = min(a, b), max(a, b)
	c.parts[a], c.parts[b], c.count = slices.Concat(c.parts[a], c.parts[b]), nil, c.count-1
	for _, v := range c.region.Nodes {
		c.label[v] = a
	}
}

// apply puts the two sides of a cut of the present tree in place of the clusters last gathered,
// and returns the lower of their numbers.
func (c *clustering) apply(cut cut, old ...int32) int32 {
	for _, a := range old {
		c.parts[a] = nil
	}
	side := make([]uint8, len(c.region.Nodes)) // by index: 1 in the branch
	side[c.tree.order[cut.place]] = 1
	for _, i := range c.tree.order[cut.place+1:] {
		side[i] = side[c.tree.up[i]]
	}
	parts := [2][]int32{slices.Clone(c.free[cut.free:]), slices.Clone(c.free[:cut.free])}
	for _, pin := range c.pins {
		parts[side[pin.index]] = append(parts[side[pin.index]], pin.part)
	}
	number := [2]int32{slices.Min(parts[0]), slices.Min(parts[1])}
	c.parts[number[0]], c.parts[number[1]], c.count = parts[0], parts[1], c.count+2-len(old)
	for i, v := range c.region.Nodes {
		c.label[v], c.root[number[side[i]]] = number[side[i]], v
	}
	return min(number[0], number[1])
}
