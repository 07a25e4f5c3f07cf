package groups

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/enumerate"
)

// Join each part to the groups that it touches, taking a node in no group as a group of its own.
// Each of the C components of that graph is a cluster, and it has at least parts + groups − C edges.
// The splits are its edges less the groups, so they are at least parts − C. That holds for
// groups in pieces too. Below, a cluster of t parts weighs from t × the lowest limit to t × the highest.

// Bound returns a number of splits that no valid partition is below, in linear time.
func Bound(p *problem.Problem, m *effort.Meter) int64 {
	splits := heavySplits(p, m)
	for _, col := range columns(p) {
		splits = max(splits, int64(p.Parts)-mostClusters(p, col))
	}
	return splits
}

// heavySplits counts the parts that each group needs for its weights, its pins and its islands.
func heavySplits(p *problem.Problem, m *effort.Meter) (splits int64) {
	c := p.Splits()
	needs := make([]int64, c.Groups+1)
	for _, col := range columns(p) {
		most := max(slices.Max(col.most[1:]), 1)
		for group, weight := range groupWeights(p, col) {
			needs[group] = max(needs[group], min((weight+most-1)/most, int64(p.Parts)))
		}
		m.Spend(int(p.Len()) / 8)
	}
	distinct := func(labels []int32) {
		seen, count := map[[2]int32]bool{}, make([]int64, c.Groups+1)
		var last [2]int32
		for v, label := range labels {
			if pair := [2]int32{c.Group[v], label}; label != 0 && pair != last && !seen[pair] {
				seen[pair], last = true, pair
				count[pair[0]]++
				needs[pair[0]] = max(needs[pair[0]], count[pair[0]])
			}
		}
	}
	if distinct(p.Pin); p.Islands {
		_, runs := p.Pieces(nil, m)
		island := make([]int32, p.Len())
		for _, r := range runs {
			for v := r.From; v < r.To; v++ {
				island[v] = r.Piece + 1
			}
		}
		distinct(island)
	}
	for _, parts := range needs[1:] {
		splits += max(parts-1, 0)
	}
	return splits
}

// groupWeights returns a list by group, with -1 for one that has no nodes.
func groupWeights(p *problem.Problem, col column) []int64 {
	c := p.Splits()
	sums := slices.Repeat([]int64{-1}, int(c.Groups)+1)
	for v, group := range c.Group {
		if group != 0 {
			sums[group] = max(sums[group], 0) + col.weight[v]
		}
	}
	return sums
}

// mostClusters gives each group a share, such that those of any cluster add up to at least 1. A group
// that is lighter than a part gets its fraction of one. A heavier one gets 1, less the fraction that
// it lacks to be a cluster, but at least a half, since another heavy one might make that up.
func mostClusters(p *problem.Problem, col column) int64 {
	least, most := slices.Min(col.least[1:]), slices.Max(col.most[1:])
	if least > most {
		return int64(p.Parts) // there is no answer, as other bounds will say
	}
	var groups, shares int64 // in units of 1/least
	add := func(weight int64) {
		if groups++; weight < least {
			shares += weight
		} else if least > 0 {
			lacks := max((weight+most-1)/most*least-weight, 0)
			shares += max(least-lacks, (least+1)/2)
		}
	}
	for _, weight := range groupWeights(p, col) {
		if weight >= 0 {
			add(weight)
		}
	}
	for v, group := range p.Splits().Group {
		if group == 0 && !p.Blocked(int32(v)) {
			add(col.weight[v])
		}
	}
	if least == 0 {
		return groups
	}
	return min(groups, shares/least)
}

// A Prover bounds the splits by searching all the clusterings of a few groups.
type Prover struct {
	p       *problem.Problem
	graph   *problem.Graph // with a node for each group
	islands int
}

// NewProver returns nil if there are too many groups.
func NewProver(p *problem.Problem, m *effort.Meter) *Prover {
	c := p.Splits()
	node, ofGroup := make([]int32, p.Len()), make([]int32, c.Groups+1) // from 1
	var weights []int64
	for v := range p.Len() {
		if p.Blocked(v) {
			continue
		}
		if c.Group[v] == 0 || ofGroup[c.Group[v]] == 0 {
			if weights = append(weights, 0); len(weights) > enumerate.MaxNodes {
				return nil
			}
			ofGroup[c.Group[v]] = int32(len(weights))
		}
		node[v] = ofGroup[c.Group[v]]
		weights[node[v]-1] += p.Weight[v]
	}
	var touch [enumerate.MaxNodes][enumerate.MaxNodes]bool
	for v := range p.Len() {
		for _, a := range p.Arcs(v) {
			touch[node[v]-1][node[v+a.Step]-1] = true
		}
	}
	m.Spend(int(p.Len()))
	first, arcs := []int32{0}, []problem.Arc{}
	for i := range weights {
		for j := range weights {
			if touch[i][j] && i != j {
				arcs = append(arcs, problem.Arc{Step: int32(j - i), Cost: 1})
			}
		}
		first = append(first, int32(len(arcs)))
	}
	graph := problem.NewGraph(weights, first, arcs)
	islands, _ := graph.Pieces(nil, m)
	return &Prover{p, graph, len(islands)}
}

// Refutes reports whether it has proved, within the meter's work, that so few splits are not enough.
func (r *Prover) Refutes(splits int64, m *effort.Meter) bool {
	// More clusters could be merged into just so many.
	clusters := int64(r.p.Parts) - splits
	switch {
	case clusters <= int64(r.islands):
		return false
	case clusters > int64(r.graph.Free):
		return true
	}
	q := problem.New(r.graph, int(clusters), grid.MinCut)
	least, most := slices.Min(r.p.Min[1:]), max(slices.Max(r.p.Max[1:]), 1)
	// possible tries each way to share some parts among the clusters from one on, the largest first.
	var possible func(cluster, parts, largest int64) bool
	possible = func(cluster, parts, largest int64) bool {
		if !m.Spend(int(clusters)) {
			return true
		}
		if cluster > clusters {
			return enumerate.New(q).Find(q.Tightened(), problem.NoCut, m) != nil || !m.Spend(enumerate.MaxNodes*enumerate.MaxNodes)
		}
		others := clusters - cluster
		for size := min(largest, parts-others); size*(others+1) >= parts; size-- {
			if q.Min[cluster], q.Max[cluster] = size*least, min(size, q.Total/most+1)*most; possible(cluster+1, parts-size, size) {
				return true
			}
		}
		return false
	}
	return !possible(1, int64(r.p.Parts), int64(r.p.Parts))
}
