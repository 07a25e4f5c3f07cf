// Package recombine meets limits where each part has so few nodes that moving one at a time
// cannot. It merges a few neighbouring parts, and divides them again exactly.
package recombine

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/spanning"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// A region grows by one more part but for one time in its growth. Small ones are quick, and mostly
	// enough. Where a penalty has passed stubborn, only large ones get the miss past nodes that fit in few parts.
	smallGrowth, largeGrowth, stubborn = 3, 5, 20 * nodeRise
	// One try in ejectionsTurn is an ejection.
	ejectionsTurn = 5
	// A small division, a large one and an ejection may take so many steps, each about a unit of work.
	smallSteps, largeSteps, ejectionSteps = 4000, 15_000, 2000
	// To miss a limit at all costs as much as to miss it by baseNodes of mean weight, so that misses merge.
	baseNodes = 3
	// One division in splitsTurn may leave one more part outside its limits than it found.
	splitsTurn = 3
	// Each try that leaves a part outside its limits adds to the penalty of its nodes, and of that very set of them.
	// A faster rise for the nodes breaks parts as fast as others are mended.
	nodeRise, setRise = 0.012, 0.05
	// The penalties halve after each halfLife turns, since most of what they recall has moved on.
	halfLife = 1000
)

// Suits reports whether a problem's parts have few enough nodes, so that three fit in a region.
func Suits(p *problem.Problem) bool { return p.Parts > 1 && 3*p.Free <= maxNodes*p.Parts }

// A Search is a local search with penalties, as in Morris's breakout method. A part that misses
// its limits grows dearer, so the miss wanders until it meets its opposite or finds room.
type Search struct {
	p       *problem.Problem
	s       *state.Partition
	penalty []float64 // by node, less 1
	member  []bool    // by part
	region  spanning.Region
	divider divider
	turns   int
}

// New returns a search that begins with a copy of s.
func New(p *problem.Problem, s *state.Partition) *Search {
	r := &Search{p: p, s: s.Clone(), penalty: make([]float64, p.Len()), member: make([]bool, p.Parts+1)}
	if r.divider.base = baseNodes * float64(p.Total+1) / float64(p.Free); !p.Plain() {
		r.divider.further = r.priceFurther
	}
	return r
}

// Run goes on until each part keeps all its limits or the meter stops it, and returns a copy of
// where it is, which may be further off than where it began. Pins are kept throughout,
// and no limit on the whole is missed by more. It pays no heed to the cut.
func (r *Search) Run(rng *rand.Rand, m *effort.Meter) *state.Partition {
	s, parts := state.New(r.p, r.s, m), r.p.AllParts()
	for missing := true; missing && m.Spend(1+len(parts)/4); {
		missing = false
		for _, part := range parts {
			if s.Miss(r.p, part) > 0 && len(s.Links[part]) > 0 && m.Live() {
				missing = true
				r.try(s, part, rng, m)
			}
		}
		if r.turns++; r.turns%halfLife == 0 {
			for _, list := range [][]float64{r.penalty, r.divider.setPenalty[:]} {
				for i := range list {
					list[i] /= 2
				}
				m.Spend(len(list) / 16)
			}
		}
	}
	return s.Finish().Clone()
}

// try replaces a part and some round it by the cheapest other division that it finds, unless that costs more.
func (r *Search) try(s *state.State, part int32, rng *rand.Rand, m *effort.Meter) {
	growth, steps := smallGrowth, smallSteps
	if r.penalty[s.Boundary[part][0]] > stubborn {
		growth, steps = largeGrowth, largeSteps
	}
	ejecting, size := rng.IntN(ejectionsTurn) == 0, 2
	for size < maxParts && (ejecting || rng.IntN(growth) > 0) {
		size++
	}
	parts := r.gather(s, s.Neighbourhood(part, size, rng), rng, m)
	if len(parts) < 2 {
		return
	}
	d, all := &r.divider, r.load(parts)
	if ejecting {
		steps = ejectionSteps
		d.eject(all.nodes, r.dearest(d.slots[0].old, rng), steps)
	} else {
		// A leeway that is mostly small keeps the search narrow.
		all.excess += int64(float64(d.base/baseNodes*rng.Float64()) * rng.Float64())
		if rng.IntN(splitsTurn) == 0 {
			all.misses++
		}
		d.steps = steps
		d.divide(&all, 0)
	}
	m.Spend(steps - d.steps)
	for _, slot := range d.slots {
		for i := range slot.best.without(slot.old).all {
			s.Move(r.region.Nodes[i], slot.part)
		}
	}
	s.Commit()
	for _, slot := range d.slots {
		if s.Miss(r.p, slot.part) > 0 {
			d.setPenalty[d.hash(slot.best)] += setRise
			for i := range slot.best.all {
				r.penalty[r.region.Nodes[i]] += nodeRise
			}
		}
	}
}

// dearest returns one of the nodes with about the highest penalty.
func (r *Search) dearest(nodes set, rng *rand.Rand) (node int) {
	var highest float64
	for i := range nodes.all {
		if penalty := r.divider.penalty[i] * (3 + float64(rng.Float64())); penalty > highest {
			node, highest = i, penalty
		}
	}
	return node
}

// gather makes the region as many of the first parts as fit, and returns those. Its first
// node is at one end, so that what is left after each part holds together.
func (r *Search) gather(s *state.State, parts []int32, rng *rand.Rand, m *effort.Meter) []int32 {
	for _, part := range parts {
		r.member[part] = true
	}
	for ; len(parts) >= 2; parts = parts[:len(parts)-1] {
		boundary := s.Boundary[parts[rng.IntN(len(parts))]]
		if r.region.Gather(r.p.Graph, s.Label, r.member, boundary[rng.IntN(len(boundary))], m); len(r.region.Nodes) <= maxNodes {
			r.region.Gather(r.p.Graph, s.Label, r.member, r.region.Nodes[len(r.region.Nodes)-1], m)
			break
		}
		r.member[parts[len(parts)-1]] = false
	}
	for _, part := range parts {
		r.member[part] = false
	}
	return parts
}

// load gives the region to the divider, with the present division as the one to match. It
// returns the whole region, whose parts may miss their limits as much as they do now.
func (r *Search) load(parts []int32) remainder {
	p, s, d, all := r.p, r.s, &r.divider, remainder{parts: len(parts)}
	d.slots, d.pinned, d.least, d.most, d.lowest, d.bound = d.slots[:0], set{}, math.MaxInt64, 0, math.Inf(1), 0
	for _, part := range parts {
		d.slots = append(d.slots, slot{part: part, least: p.Min[part], most: p.Max[part], weight: s.Weight[part], twin: -1})
		d.least, d.most = min(d.least, p.Min[part]), max(d.most, p.Max[part])
		all.least, all.most, all.weight = all.least+p.Min[part], all.most+p.Max[part], all.weight+s.Weight[part]
	}
	for i, v := range r.region.Nodes {
		slot := &d.slots[slices.Index(parts, s.Label[v])]
		if slot.old, all.nodes = slot.old.or(only(i)), all.nodes.or(only(i)); p.Pinned(v) != 0 {
			slot.pins, d.pinned = slot.pins.or(only(i)), d.pinned.or(only(i))
		}
		d.weight[i], d.neighbours[i], d.penalty[i], d.key[i] = p.Weight[v], set{}, 1+r.penalty[v], scramble(v)
		d.lowest = min(d.lowest, d.penalty[i])
		for _, j := range r.region.Neighbours(int32(i)) {
			d.neighbours[i] = d.neighbours[i].or(only(int(j)))
		}
	}
	for i := range d.slots {
		a := &d.slots[i]
		a.best, a.class = a.old, i
		for j, b := range d.slots[:i] {
			if a.least == b.least && a.most == b.most && a.pins == b.pins && p.AlikeInCriteria(a.part, b.part) {
				a.twin, a.class = j, b.class
			}
		}
		miss := a.miss(a.weight)
		all.misses, all.excess = all.misses+int(min(miss, 1)), all.excess+miss
		d.bound += d.price(a.old, miss) + d.price(a.old, s.CriteriaMiss(p, a.part))
	}
	d.bound *= 1 + 1e-9 // so that another division at the same cost is taken
	return all
}

// priceFurther returns what the divider's chosen division costs for the limits beyond those on weight.
func (r *Search) priceFurther(division *[maxParts]set) (cost float64) {
	p, s, d := r.p, r.s, &r.divider
	before := s.Miss(p, 0)
	for i, slot := range d.slots {
		for j := range division[i].without(slot.old).all {
			s.Relabel(p, r.region.Nodes[j], slot.part, 0)
			d.steps -= 2 * len(p.Criteria)
		}
	}
	if s.Miss(p, 0) > before {
		cost = math.Inf(1)
	}
	for i, slot := range d.slots {
		cost += d.price(division[i], s.CriteriaMiss(p, slot.part))
	}
	for i, slot := range d.slots {
		for j := range slot.old.without(division[i]).all {
			s.Relabel(p, r.region.Nodes[j], slot.part, 0)
		}
	}
	return cost
}

// scramble gives a node the key by which sets are hashed, with two rounds of SplitMix64's multipliers.
func scramble(v int32) uint64 {
	key := uint64(v+1) * 0x9e3779b97f4a7c15
	return (key ^ key>>31) * 0xbf58476d1ce4e5b9
}
