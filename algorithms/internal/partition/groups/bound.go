package groups

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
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
