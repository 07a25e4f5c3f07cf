package refine

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A zone is some neighbouring parts that trade nodes only with each other.
type zone struct {
	parts  []int32
	border []int32 // nodes between two of them
	pace   float64 // multiplies its sweeps, so that zones of about one size take the same time
}

const (
	// A zone has about zoneNodes on its borders, which fit in a core's cache. It needs
	// zoneParts, or most of its borders would be with other zones.
	zoneNodes = 1 << 13
	zoneParts = 12
	// Zones of one size may differ much in work. Where each can still have spareParts, spareZones even that out.
	spareParts, spareZones = 128, 6
	// zonedFrom is the fewest nodes on borders that are worth two zones.
	zonedFrom = 1 << 9
)

// countZones returns the number of zones for so many parts and nodes on borders.
// Unless it is 1 it is even, so that two threads finish together.
func countZones(parts, border int) int {
	if parts < 4 || border < zonedFrom {
		return 1
	}
	return max(min(border/zoneNodes, parts/zoneParts), min(parts/spareParts, spareZones), 2) &^ 1
}

// divideZones makes zones of the parts that some nodes lie between. It also returns
// the nodes that lie between two zones.
func divideZones(p *problem.Problem, labels, nodes []int32, threads int, rng *rand.Rand, m *effort.Meter) (zones []zone, between []int32) {
	across := make([]int32, len(nodes)) // another part that each touches, or 0
	m.Ranges(threads, effort.CountRanges(int32(len(nodes)), zoneNodes), int32(len(nodes)), func(r effort.Range, _ int, m *effort.Meter) {
		for i := r.From; i < r.To; i++ {
			v := nodes[i]
			for _, a := range p.Arcs(v) {
				if other := labels[v+a.Step]; other != labels[v] {
					across[i] = other
					break
				}
			}
		}
		m.Spend(int(r.To - r.From))
	})
	z := zoner{near: make([][]int32, p.Parts+1), load: make([]int, p.Parts+1), zone: make([]int32, p.Parts+1), seen: make([]int32, p.Parts+1)}
	var parts []int32
	var total int
	for i, v := range nodes {
		if own, other := labels[v], across[i]; other != 0 {
			if z.load[own], total = z.load[own]+1, total+1; slices.Contains(z.near[own], other) {
				continue
			}
			for _, ends := range [...][2]int32{{own, other}, {other, own}} {
				if z.near[ends[0]] == nil {
					parts = append(parts, ends[0])
				}
				z.near[ends[0]] = append(z.near[ends[0]], ends[1])
			}
		}
	}
	if len(parts) == 0 {
		return nil, nil
	}
	rng.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	z.halve(parts, countZones(len(parts), total))
	total = 0
	for i, v := range nodes {
		if at := z.zone[labels[v]]; across[i] != 0 && at == z.zone[across[i]] {
			z.zones[at].border, total = append(z.zones[at].border, v), total+1
		} else if across[i] != 0 {
			between = append(between, v)
		}
	}
	m.Spend(len(nodes))
	zones = slices.DeleteFunc(z.zones, func(z zone) bool { return len(z.border) == 0 })
	for i := range zones {
		zones[i].pace = min(max(float64(total)/float64(len(zones)*len(zones[i].border)), 0.5), 2)
	}
	slices.SortStableFunc(zones, func(a, b zone) int { return cmp.Compare(len(b.border), len(a.border)) })
	return zones, between
}

// A zoner divides the graph of the parts. Its lists are by part.
type zoner struct {
	near  [][]int32
	load  []int   // its nodes on borders
	zone  []int32 // its place in zones
	seen  []int32 // stamp while it waits for a search
	stamp int32
	zones []zone
}

// halve makes so many zones of some parts, by splitting them breadth first from a far one.
func (z *zoner) halve(parts []int32, zones int) {
	if zones == 1 || len(parts) < 2 {
		for _, part := range parts {
			z.zone[part] = int32(len(z.zones))
		}
		z.zones = append(z.zones, zone{parts: parts})
		return
	}
	parts = z.breadthFirst(parts)
	slices.Reverse(parts)
	parts = z.breadthFirst(parts)
	var total int
	for _, part := range parts {
		total += z.load[part]
	}
	at, left := 1, total*(zones/2)/zones-z.load[parts[0]]
	for ; at < len(parts)-1 && 2*left > z.load[parts[at]]; at++ {
		left -= z.load[parts[at]]
	}
	z.halve(parts[:at], zones/2)
	z.halve(parts[at:], zones-zones/2)
}

// breadthFirst returns the parts in that order from the first.
func (z *zoner) breadthFirst(parts []int32) []int32 {
	z.stamp++
	for _, part := range parts {
		z.seen[part] = z.stamp
	}
	order, head := make([]int32, 0, len(parts)), 0
	visit := func(part int32) {
		if z.seen[part] == z.stamp {
			order, z.seen[part] = append(order, part), 0
		}
	}
	for _, root := range parts {
		for visit(root); head < len(order); head++ {
			for _, part := range z.near[order[head]] {
				visit(part)
			}
		}
	}
	return order
}
