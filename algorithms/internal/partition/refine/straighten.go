package refine

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// Straighten shortens the borders of a partition that meets the goal, one pair of
// parts at a time, and keeps it within the goal.
func (b *Balancer) Straighten() {
	b.depth = len(subsetLimits) - 1
	for before := b.Cut + 1; b.Cut < before && b.meter.Live(); {
		before = b.Cut
		for _, part := range b.all {
			for _, l := range slices.Clone(b.Links[part]) {
				b.straighten(part, l.Part)
			}
			if !b.meter.Spend(4) {
				return
			}
		}
	}
}

// Polish shortens the borders of a partition that meets a narrow goal, until the
// meter stops it. Meeting such a goal leaves bumps, each there to make up a few
// units. It smooths part of a border, makes up the weight by other flips, and keeps
// the result unless that is longer.
func (b *Balancer) Polish() {
	for b.meter.Spend(16) {
		part := b.all[b.rng.IntN(len(b.all))]
		if len(b.Links[part]) == 0 {
			continue
		}
		other, cut := b.Links[part][b.rng.IntN(len(b.Links[part]))].Part, b.Cut
		back := b.within(part, other)
		b.smooth(part, other, 2<<b.rng.IntN(5))
		if b.Cut < cut || b.rng.IntN(8) == 0 {
			if back.miss(b.Weight[part]) > 2*b.typical {
				b.shiftTowards(back, 0)
			}
			b.flips = b.flips[:0]
			b.collectFlips(other, part, 1, 64)
			b.collectFlips(part, other, -1, 64)
			b.flipSubset(back, b.spaced(4, b.costRank), 1, 2+b.rng.IntN(4)/3)
		}
		if back.miss(b.Weight[part]) > 0 || b.Cut > cut {
			b.Undo(0)
		}
		b.Commit()
	}
}

// smooth makes up to so many random moves between two parts that do not lengthen their border.
func (b *Balancer) smooth(part, other int32, moves int) {
	b.queue = b.queue[:0]
	for _, side := range [...][2]int32{{part, other}, {other, part}} {
		for _, v := range b.Boundary[side[0]] {
			if added, touches := b.Lengthening(b.p, v, side[1]); touches && added <= 0 {
				b.queue = append(b.queue, v)
			}
		}
		b.meter.Spend(len(b.Boundary[side[0]]))
	}
	for moves > 0 && len(b.queue) > 0 {
		at, last := b.rng.IntN(len(b.queue)), len(b.queue)-1
		v := b.queue[at]
		b.queue[at], b.queue = b.queue[last], b.queue[:last]
		from := b.Label[v]
		if added, touches := b.Lengthening(b.p, v, part+other-from); !touches || added > 0 || !b.simple(v) {
			continue
		}
		b.Move(v, part+other-from)
		moves--
		for _, a := range b.p.Arcs(v) {
			if b.Label[v+a.Step] == from {
				b.queue = append(b.queue, v+a.Step)
			}
		}
	}
}

// within returns the order that keeps a part and another within the goal.
func (b *Balancer) within(part, other int32) order {
	both := b.Weight[part] + b.Weight[other]
	return order{from: other, to: part, least: max(b.goal.Min[part], both-b.goal.Max[other]), most: min(b.goal.Max[part], both-b.goal.Min[other])}
}

// straighten lets one part fill the corners of its border with another, which
// costs no length and often saves some. First it takes only what the other can
// spare, and then ever more, which it must pay back.
func (b *Balancer) straighten(from, to int32) {
	back := b.within(from, to)
	b.fillCorners(from, to, math.MaxInt, b.Weight[from]-back.least)
	b.Commit()
	for limit := 4; b.meter.Live(); {
		cut := b.Cut
		exhausted := b.fillCorners(from, to, limit, min(int64(4*limit), math.MaxInt64/b.typical)*b.typical)
		if b.Cut < cut && b.transfer(back) == 0 && b.Cut < cut {
			b.Commit()
			continue
		}
		if b.Undo(0); exhausted {
			return
		}
		limit *= 4
	}
}

// fillCorners makes moves that do not lengthen the border, up to about so many
// nodes and so much weight. It takes back those that came to nothing, and reports
// whether it ran out of moves.
func (b *Balancer) fillCorners(from, to int32, limit int, room int64) (exhausted bool) {
	b.openFront(from, to)
	useful, shortest := b.Mark(), b.Cut
	for {
		v, added := b.nextOnFront(from, to)
		if exhausted = v < 0 || added > 0; exhausted || added == 0 && b.Mark() >= limit {
			b.Undo(useful)
			return exhausted
		}
		if leaving, weight := b.departure(v, state.Nearby); leaving != nil && weight <= room {
			b.advanceFront(leaving, from, to)
			room -= weight
		}
		if b.Cut < shortest {
			useful, shortest = b.Mark(), b.Cut
		}
	}
}
