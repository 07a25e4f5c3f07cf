// Package groups finds partitions that split few groups of nodes, and bounds the splits.
//
// It follows Shahmizad and Buchanan. A cluster is a connected set of whole groups that weighs as
// much as some parts may. Each cluster can nearly always be divided with one split fewer than it
// has parts, and never with less, so the search is for the most clusters.
package groups

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A Pass is a multilevel pass whose goal limits the splits. It works on a graph in which each
// group that should stay whole is one node, so that such groups move whole.
type Pass struct {
	multilevel.Pass
	// A pass that starts afresh searches for clusters for the work Search, or until they allow the Fewest splits.
	Search, Fewest int64
}

type pass struct {
	Pass
	splits   *problem.Splits
	annealer *refine.Annealer
	rng      *rand.Rand
	meter    *effort.Meter
}

// Run is as [multilevel.Pass.Run], but a varied pass returns nothing if it finds too few clusters.
func (p Pass) Run(annealer *refine.Annealer, rng *rand.Rand, m *effort.Meter) []*state.Partition {
	r := pass{p, p.Goal.Splits(), annealer, rng, m}
	switch {
	case r.splits.Most >= int64(p.Goal.Free): // no partition has so many
		return p.Pass.Run(annealer, rng, m)
	case len(p.From) == 1 && r.splits.Most > 0 && r.splits.Price == 0 && p.From[0].Splits(p.Goal) == r.splits.Most && !r.groupsMoveFreely() && (!p.Varied || rng.IntN(2) == 0):
		return r.confined(&draft{Partition: p.From[0]})
	case len(p.From) > 0:
		return r.vCycle(r.splits.Most)
	}
	var ends []*state.Partition
	if r.splits.Most >= int64(p.Goal.Parts) { // more than clusters would use
		ends = p.Pass.Run(annealer, rng, m)
	} else if !p.Varied || rng.IntN(2) == 0 {
		ends = r.keepingWhole()
	}
	if !m.Cancelled() && !meets(ends, p.Goal) {
		ends = append(ends, r.byClusters()...)
	}
	if len(ends) == 0 && !p.Varied {
		return p.Pass.Run(annealer, rng, m)
	}
	return ends
}

// keepingWhole divides the graph of whole groups, if they all fit in parts.
func (r *pass) keepingWhole() []*state.Partition {
	if heavySplits(r.Limits, r.meter) > 0 {
		return nil
	}
	level := joinGroups(r.Goal, pinnedApart(r.Goal), nil, r.meter)
	if level == nil || level.Free < level.Parts {
		return nil
	}
	return r.runOn(level, nil)
}

// byClusters drafts a partition from the most clusters that it finds, and refines that.
func (r *pass) byClusters() (ends []*state.Partition) {
	d := r.draft()
	if d == nil {
		return nil
	}
	most, free := d.Splits(r.Goal)+int64(len(d.owed)), r.Goal.Splitting(problem.AnySplits)
	if d.Score(free).Excess > 0 && CoarseGrained(r.Goal) {
		d = &draft{Partition: Recombine(free, d.Partition, most, r.Search, r.rng, r.meter)}
		most = d.Splits(r.Goal)
	}
	if r.From = []*state.Partition{d.Partition}; d.owed == nil && r.groupsMoveFreely() || r.splits.Most > most {
		if ends = r.vCycle(max(r.splits.Most, most)); meets(ends, free) {
			return ends
		}
	}
	return append(ends, r.confined(d)...)
}

func meets(ends []*state.Partition, p *problem.Problem) bool {
	return slices.ContainsFunc(ends, func(s *state.Partition) bool { return s.Score(p).Excess == 0 })
}

// With groupsPerPart, whole groups can pass between clusters and leave those within their limits.
const groupsPerPart = 16

// groupsMoveFreely reports whether a pass that moves whole groups is likely to meet the limits again.
func (r *pass) groupsMoveFreely() bool {
	return CoarseGrained(r.Goal) || int(r.splits.Groups) >= groupsPerPart*r.Goal.Parts
}

// confined continues from a draft, and lets each group lie only in the parts that it does or owes
// weight to. So the limits stay within reach, however far the coarse levels stray from them.
func (r *pass) confined(d *draft) []*state.Partition {
	c, split := r.splits, splitGroups(r.splits, d.Label)
	seen := map[[2]int32]bool{}
	for _, pair := range d.owed {
		split[pair[0]], seen[pair] = true, true
	}
	// The whole groups of each part become one, so that they can be contracted together.
	group, pairs := make([]int32, len(d.Label)), slices.Clone(d.owed)
	var last [2]int32
	for v, part := range d.Label {
		if group[v] = c.Group[v]; group[v] != 0 && !split[group[v]] {
			group[v] = c.Groups + part
		}
		if pair := [2]int32{group[v], part}; pair != last && group[v] != 0 && !seen[pair] {
			seen[pair], pairs = true, append(pairs, pair)
		}
		last = [2]int32{group[v], part}
	}
	inner := r.Pass.Pass
	inner.Goal = r.Goal.Confining(group, c.Groups+int32(r.Goal.Parts), pairs)
	inner.Limits, inner.From = inner.Goal.With(r.Limits.Min, r.Limits.Max), []*state.Partition{d.Partition}
	ends := inner.Run(r.annealer, r.rng, r.meter)
	for _, s := range ends {
		s.MeasureCriteria(r.Goal, r.meter)
	}
	return ends
}

// chooseOpen returns, by group, whether its nodes may move singly in a pass from some partitions.
func (r *pass) chooseOpen(most int64) []bool {
	s, open := r.From[0], make([]bool, r.splits.Groups+1)
	spare := most - s.Splits(r.Goal)
	for _, from := range r.From {
		for group, split := range splitGroups(r.splits, from.Label) {
			// To have fewer splits, some of those groups move piece by piece, which may reunite them.
			open[group] = open[group] || split && (spare >= 0 && r.splits.Price == 0 || r.rng.IntN(2) == 0)
		}
	}
	if spare >= int64(len(s.Border)) {
		return slices.Repeat([]bool{true}, len(open))
	}
	for try := int64(0); try < openPerSpare*spare; try++ {
		open[r.splits.Group[s.Border[r.rng.IntN(len(s.Border))]]] = true
	}
	return open
}

// openPerSpare groups on a border are opened for each split that is to spare, so that the annealer has a choice.
const openPerSpare = 3

// vCycle continues from the pass's partitions, within a limit on the splits.
func (r *pass) vCycle(most int64) []*state.Partition {
	inner, open := r.Pass.Pass, r.chooseOpen(most)
	inner.Goal = r.Goal.Splitting(most)
	// Beside whole groups, very fine nodes would mislead the annealer about what a weight is worth.
	if slices.Contains(open[1:], true) && !CoarseGrained(r.Goal) {
		inner.Limits = r.Limits.Splitting(most)
		return inner.Run(r.annealer, r.rng, r.meter)
	}
	var labels [][]int32
	for _, s := range r.From {
		labels = append(labels, s.Label)
	}
	if level := joinGroups(inner.Goal, open, labels, r.meter); level != nil {
		return r.runOn(level, labels)
	}
	return nil
}

// More work than mostPerNode finds nothing more in a small graph.
const mostPerNode = 4000

// runOn runs the pass on a level of joined groups, and brings its partitions back.
func (r *pass) runOn(level *coarsen.Level, from [][]int32) []*state.Partition {
	inner, goal := r.Pass.Pass, level.Problem
	if c := goal.Splits(); c.Most >= 0 && !slices.ContainsFunc(c.Group, c.Divisible) {
		// Nothing can be split, and a plain problem has quicker methods.
		goal = goal.WithCriteria(slices.DeleteFunc(slices.Clone(goal.Criteria), func(d problem.Criterion) bool { return d == c })...)
		if len(goal.Criteria) == 0 {
			goal.Criteria = nil
		}
	}
	inner.Work = min(inner.Work, mostPerNode*int64(goal.Free))
	inner.Goal, inner.Limits, inner.From = goal, goal.With(r.Limits.Min, r.Limits.Max), nil
	for _, labels := range from {
		inner.From = append(inner.From, state.Measure(goal, level.Restrict(labels), r.meter))
	}
	ends := inner.Run(r.annealer, r.rng, r.meter)
	for i, s := range ends {
		ends[i] = level.Project(s, r.meter)
	}
	return ends
}

// joinGroups makes one node of each piece of a group that is not open, as far as some labellings agree on it.
func joinGroups(p *problem.Problem, open []bool, keep [][]int32, m *effort.Meter) *coarsen.Level {
	c := p.Splits()
	return coarsen.Join(p, func(v int32) bool { return c.Group[v] != 0 && !open[c.Group[v]] }, append(slices.Clip(keep), c.Group), m)
}

// splitGroups returns, by group, whether its nodes have several labels other than 0.
func splitGroups(c *problem.Splits, labels []int32) []bool {
	split, first := make([]bool, c.Groups+1), make([]int32, c.Groups+1)
	for v, label := range labels {
		if group := c.Group[v]; first[group] == 0 {
			first[group] = label
		} else if label != first[group] && label != 0 {
			split[group] = true
		}
	}
	return split
}

// pinnedApart returns, by group, whether it holds the pins of several parts.
func pinnedApart(p *problem.Problem) []bool { return splitGroups(p.Splits(), p.Pin) }
