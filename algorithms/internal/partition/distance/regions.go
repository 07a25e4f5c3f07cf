package distance

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A region has up to regionParts, and up to regionNodes. The exact search closes most of those at once.
const regionParts, regionNodes = 5, 160

// HasRegions reports whether [Question.Regions] has any to divide.
func (q *Question) HasRegions() bool {
	return q.Parts > 2 && 2*q.Free <= regionNodes*q.Parts && q.Free <= fixedNodes && q.Plain()
}

// Regions improves a valid answer for as long as the ruler's meter allows. Again and again, it
// divides a few neighbouring parts afresh by the exact search.
func (q *Question) Regions(a Answer, r *centre.Ruler, rng *rand.Rand) Answer {
	m := r.Meter
	for most := m.Left(); m.Live(); {
		size := 2 + rng.IntN(min(regionParts, q.Parts-1)-1)
		links := state.New(q.Problem, a.Partition, m)
		if m.Cancelled() {
			break
		}
		group := links.Neighbourhood(1+rng.Int32N(int32(q.Parts)), size, rng)
		region, own := q.region(a, append([]int32{0}, group...), r)
		if m.Spend(q.Free); len(group) < 2 || region.Free > regionNodes {
			continue
		}
		var found []Answer
		e := region.NewExact()
		e.gap = centre.Far // with no bound to raise, it looks at once for anything better
		m.Within(most/2, func() { found = e.Run(own, 0, m) })
		if len(found) == 0 || m.Cancelled() {
			continue
		}
		better, labels, hints := found[len(found)-1], slices.Clone(a.Label), slices.Clone(a.Centre)
		for v, part := range better.Label {
			if part != 0 {
				labels[v], hints[group[part-1]] = group[part-1], better.Centre[part]
			}
		}
		a = q.Site(state.Measure(q.Problem, labels, m), hints, r)
	}
	return a
}

// region returns the question of some parts alone, as a list by its own parts, and what an answer makes of it.
func (q *Question) region(a Answer, group []int32, r *centre.Ruler) (*Question, Answer) {
	number, labels := make([]int32, q.Parts+1), make([]int32, q.Len())
	for i, part := range group {
		number[part] = int32(i)
	}
	p := problem.New(q.Without(func(v int32) bool { return number[a.Label[v]] == 0 }), len(group)-1, q.Objective)
	p.Pin = make([]int32, q.Len())
	for v, part := range a.Label {
		labels[v], p.Pin[v] = number[part], number[q.Pinned(int32(v))]
	}
	region, own := &Question{Problem: p, Gauge: q.Gauge}, Answer{Partition: state.Measure(p, labels, r.Meter)}
	for i, part := range group {
		p.Min[i], p.Max[i] = q.Min[part], q.Max[part]
		own.Centre, own.Cost = append(own.Centre, a.Centre[part]), append(own.Cost, a.Cost[part])
	}
	if q.Fixed != nil {
		region.Fixed = own.Centre
	}
	return region, own
}
