package solve

import (
	"cmp"
	"maps"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// renumbered returns a fresh partition with its parts numbered as in the start, as
// far as they are interchangeable. The largest overlaps are matched first.
func (j *job) renumbered(s *state.Partition, m *effort.Meter) *state.Partition {
	p := j.p
	if p.Start == nil || m.Cancelled() {
		return s
	}
	type pair struct{ now, was int32 }
	type class struct{ share, least, most, pinned int64 }
	classOf := func(part int32) class {
		c := class{p.Share[part], p.Min[part], p.Max[part], 0}
		if j.question.Terms.Pins != nil && len(j.question.Terms.Pins[part-1]) > 0 || !p.AlikeInCriteria(1, part) {
			c.pinned = int64(part)
		}
		return c
	}
	overlap := map[pair]int64{}
	for v := 0; v < len(s.Label); {
		both, weight := pair{s.Label[v], p.Start[v]}, int64(0)
		for ; v < len(s.Label) && both == (pair{s.Label[v], p.Start[v]}); v++ {
			weight += p.Weight[v] + 1 // so that weightless ground counts too
		}
		if both.was != 0 && classOf(both.now) == classOf(both.was) {
			overlap[both] += weight
		}
	}
	number, taken := make([]int32, p.Parts+1), make([]bool, p.Parts+1)
	for _, both := range slices.SortedFunc(maps.Keys(overlap), func(a, b pair) int {
		return cmp.Or(cmp.Compare(overlap[b], overlap[a]), int(a.now-b.now), int(a.was-b.was))
	}) {
		if number[both.now] == 0 && !taken[both.was] {
			number[both.now], taken[both.was] = both.was, true
		}
	}
	spare := map[class][]int32{}
	for _, part := range p.AllParts() {
		if !taken[part] {
			spare[classOf(part)] = append(spare[classOf(part)], part)
		}
	}
	for _, part := range p.AllParts() {
		if c := classOf(part); number[part] == 0 {
			number[part], spare[c] = spare[c][0], spare[c][1:]
		}
	}
	labels := make([]int32, len(s.Label))
	for v, part := range s.Label {
		labels[v] = number[part]
	}
	if renumbered := state.Measure(p, labels, m); renumbered.Moved <= s.Moved {
		return renumbered
	}
	return s
}
