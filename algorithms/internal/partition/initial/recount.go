package initial

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Recount returns a partition with p's number of parts, given the labels and the weights by part
// of one with another number. It merges or halves the parts that miss their limits, and then the
// lightest or the heaviest. Those with pins keep their numbers. It returns nil if too few can be changed.
func Recount(p *problem.Problem, labels []int32, weights []int64, misses func(part int32) bool, rng *rand.Rand, m *effort.Meter) []int32 {
	pinned := p.PinnedParts()
	var free []int32 // the lightest first
	for part := 1; part < len(weights); part++ {
		if part > p.Parts || !pinned[part] {
			free = append(free, int32(part))
		}
	}
	rng.Shuffle(len(free), func(i, j int) { free[i], free[j] = free[j], free[i] })
	slices.SortStableFunc(free, func(a, b int32) int { return cmp.Compare(weights[a], weights[b]) })
	m.Spend(len(labels) + 8*len(free))
	if p.Parts >= len(weights) {
		slices.Reverse(free)
	}
	keeps := func(part int32) bool { return !misses(part) }
	free = append(slices.DeleteFunc(slices.Clone(free), keeps), slices.DeleteFunc(free, misses)...)
	if p.Parts < len(weights) {
		return mergeLightest(p, labels, slices.Clone(weights), free)
	}
	return halveHeaviest(p, slices.Clone(labels), int32(len(weights)-1), free, rng, m)
}

func mergeLightest(p *problem.Problem, labels []int32, weights []int64, free []int32) []int32 {
	parts := int32(len(weights) - 1)
	nodes, into, grown := dense.Members(labels, int(parts)), make([]int32, parts+1), make([]bool, parts+1)
	for part := range into {
		into[part] = int32(part)
	}
	var vacant []int32
	surplus := int(parts) - p.Parts
	for _, part := range free {
		if surplus == 0 || grown[part] {
			continue
		}
		var lightest int32
		for _, v := range nodes[part] {
			for _, a := range p.Arcs(v) {
				if other := dense.Root(into, labels[v+a.Step]); other != part && (lightest == 0 || weights[other] < weights[lightest]) {
					lightest = other
				}
			}
		}
		if lightest == 0 {
			continue
		}
		into[part], grown[lightest], weights[lightest], surplus = lightest, true, weights[lightest]+weights[part], surplus-1
		if int(part) <= p.Parts {
			vacant = append(vacant, part)
		}
	}
	if surplus > 0 {
		return nil
	}
	number, merged := make([]int32, parts+1), make([]int32, len(labels))
	for part := range parts + 1 {
		if number[part] = part; int(part) > p.Parts && into[part] == part {
			number[part], vacant = vacant[0], vacant[1:]
		}
	}
	for v, part := range labels {
		merged[v] = number[dense.Root(into, part)]
	}
	return merged
}

func halveHeaviest(p *problem.Problem, labels []int32, parts int32, free []int32, rng *rand.Rand, m *effort.Meter) []int32 {
	nodes, d := dense.Members(labels, int(parts)), NewDrafter(p, rng, m)
	for _, part := range free {
		if int(parts) == p.Parts || len(nodes[part]) < 2 {
			continue
		}
		if parts++; !d.Divide(nodes[part], []int32{part, parts}) {
			return nil
		}
		for _, v := range nodes[part] {
			labels[v], d.Label[v] = d.Label[v], 0
		}
	}
	if int(parts) < p.Parts {
		return nil
	}
	return labels
}
