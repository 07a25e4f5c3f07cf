package groups

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// Clusters are divided on a level of nodesPerPart for each part, where a tree nearly always has a
	// cut within a percent. A graph of fewestNodes is not contracted, since that could hide a cluster.
	nodesPerPart, fewestNodes = 64, 2048
	// A cluster gets splitTrees to fall in two, and two neighbours get redrawTrees to be drawn anew.
	splitTrees, redrawTrees = 2, 4
	// Neighbours that cannot be drawn anew are merged at one time in mergeOdds, down to
	// mergeDepth clusters below the most so far. That leads out of dead ends.
	mergeOdds, mergeDepth = 4, 2
	// The clusters' borders get shortenShare of the work of the search, and at most shortenSteps for each.
	shortenShare, shortenSteps = 2, 64
	// Dividing a cluster takes the best cut of fewestTrees, or of up to mostTrees while that misses the limits.
	fewestTrees, mostTrees = 3, 48
)

// A draft is a partition near its limits, with the groups that must be split to meet them.
type draft struct {
	*state.Partition
	owed [][2]int32 // a group, and a part that it must give weight to
}

// draft searches for clusters, and divides them. It returns nil if it fails, or if the pass is
// varied and they are too few for the goal.
func (r *pass) draft() *draft {
	p, rng, m := r.Goal, r.rng, r.meter
	level, _ := coarsen.Hierarchy(p, coarsen.Options{NodesPerPart: max(nodesPerPart, fewestNodes/p.Parts), Threads: r.Threads}, rng, m)
	if m.Cancelled() {
		return nil
	}
	coarse := counted(level.With(p.Min, p.Max))
	whole := joinGroups(coarse, pinnedApart(coarse), nil, m)
	blocks := initial.NewDrafter(level.Problem, rng, m).Islands()
	if m.Cancelled() || blocks == nil {
		return nil
	}
	labels, parts := make([]int32, level.Len()), make([][]int32, p.Parts+1)
	for _, b := range blocks {
		parts[b.Parts[0]] = b.Parts
		for _, v := range b.Nodes {
			labels[v] = b.Parts[0]
		}
	}
	c := newClustering(whole.Problem, whole.Restrict(labels), parts, rng, m)
	if c.multiply(p.Parts-int(r.Fewest), r.Search); m.Cancelled() || r.Varied && int64(p.Parts-c.count) > r.splits.Most {
		return nil
	}
	c.shorten(r.Search / shortenShare)
	c = newClustering(coarse, whole.Project(state.Measure(whole.Problem, c.label, m), m).Label, c.parts, rng, m)
	c.goal, c.slack = evenParts, level.Max[1]-p.Max[1]
	debts, ok := c.divide()
	if !ok {
		return nil
	}
	d := &draft{}
	for _, edge := range debts {
		if pair := [2]int32{coarse.Splits().Group[edge[0]], c.label[edge[1]]}; pair[0] != 0 && !slices.Contains(d.owed, pair) {
			d.owed = append(d.owed, pair)
		}
	}
	for d.Partition = state.Measure(level.Problem, c.label, m); level.Finer != nil && !m.Cancelled(); level = level.Finer {
		d.Partition = level.Project(d.Partition, m)
	}
	if m.Cancelled() {
		return nil
	}
	return d
}

// counted returns the problem with no start, and with a last weight that counts the nodes, of which each part needs one.
func counted(p *problem.Problem) *problem.Problem {
	ones := func(n int) []int64 { return slices.Repeat([]int64{1}, n) }
	nodes := problem.NewWeighting(p.Graph, ones(int(p.Len())), ones(p.Parts+1), slices.Repeat([]int64{int64(p.Len())}, p.Parts+1))
	q := p.WithCriteria(append(slices.Clip(p.Criteria), nodes)...)
	q.Start = nil
	return q
}

// multiply is a random walk among clusterings. It ends at the one with the most clusters, once
// there are so many or so much work is spent.
func (c *clustering) multiply(wanted int, work int64) {
	var best snapshot
	for end := c.meter.Spent() + work; c.count < wanted && c.meter.Spent() < end && c.meter.Spend(8); {
		a := c.label[c.rng.IntN(len(c.label))]
		if len(c.parts[a]) > 1 && c.redraw(splitTrees, a) {
			continue
		}
		b := c.neighbour(a)
		if b == 0 || c.redraw(redrawTrees, a, b) || c.count <= best.count-mergeDepth || c.rng.IntN(mergeOdds) > 0 {
			continue
		}
		if c.count > best.count {
			best = c.snapshot.clone()
			c.meter.Spend(len(c.label)/8 + len(c.parts))
		}
		c.merge(a, b)
	}
	if best.count > c.count {
		c.snapshot = best
	}
}

// shorten redraws neighbouring clusters for so much work, and keeps what shortens their border.
func (c *clustering) shorten(work int64) {
	var labels []int32
	end := c.meter.Spent() + work
	for step := 0; step < shortenSteps*(c.count-1) && c.meter.Spent() < end && c.meter.Spend(8); step++ {
		a := c.label[c.rng.IntN(len(c.label))]
		b := c.neighbour(a)
		if b == 0 {
			continue
		}
		c.gather(a, b)
		labels = labels[:0]
		for _, v := range c.region.Nodes {
			labels = append(labels, c.label[v])
		}
		before, parts, roots := c.border(), [2][]int32{c.parts[a], c.parts[b]}, [2]int32{c.root[a], c.root[b]}
		cut := c.bestCut(1, redrawTrees)
		if cut.place == 0 {
			continue
		}
		if c.apply(cut, a, b); c.border() > before {
			for i, v := range c.region.Nodes {
				c.parts[c.label[v]], c.label[v] = nil, labels[i]
			}
			c.parts[a], c.parts[b], c.root[a], c.root[b] = parts[0], parts[1], roots[0], roots[1]
		}
	}
}

// border returns the cost of the arcs that leave the clusters last gathered.
func (c *clustering) border() (cost int64) {
	for _, v := range c.region.Nodes {
		for _, arc := range c.p.Arcs(v) {
			if c.label[v+arc.Step] != c.label[v] {
				cost += arc.Cost
			}
		}
	}
	c.meter.Spend(len(c.region.Nodes))
	return cost
}

// redraw cuts the union of some clusters in two, if one of so many trees allows that.
func (c *clustering) redraw(trees int, clusters ...int32) bool {
	c.gather(clusters...)
	cut := c.bestCut(1, trees)
	if cut.place > 0 {
		c.apply(cut, clusters...)
	}
	return cut.place > 0
}

// divide cuts the clusters until each is one part, and reports whether it could. It returns the debts of its cuts.
func (c *clustering) divide() (debts [][2]int32, ok bool) {
	for a := int32(1); int(a) <= c.p.Parts; a++ {
		if len(c.parts[a]) < 2 {
			continue
		}
		c.gather(a)
		best := c.bestCut(fewestTrees, mostTrees)
		if best.place == 0 {
			return nil, false
		}
		if best.debt != [2]int32{} {
			debts = append(debts, best.debt)
		}
		a = min(a, c.apply(best, a)) - 1
	}
	return debts, true
}
