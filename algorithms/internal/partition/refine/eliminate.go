package refine

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Eliminate brings the parts within a narrow goal one at a time, from the outside
// inwards. Each trades with all the neighbours whose turn is still to come, which
// offers far more flips that cost no length than one border does. What remains is
// left for [Balancer.Level].
func (b *Balancer) Eliminate() {
	b.enrol(b.all)
	turns, goal := b.breadthFirst(), b.goal
	above, below := b.p.Total-problem.Sum(goal.Min), problem.Sum(goal.Max)-b.p.Total
	for waiting, part := range slices.Backward(turns) {
		b.member[part] = false
		o := order{to: part, least: goal.Min[part], most: goal.Max[part]}
		narrow := o.most-o.least < b.typical
		if narrow {
			// It must leave the others their share of the play, or the last would have none.
			most := min(o.most, o.least+(max(above, 0)+int64(waiting))/int64(waiting+1))
			o.least, o.most = min(max(o.least, o.most-(max(below, 0)+int64(waiting))/int64(waiting+1)), most), most
		}
		for round := 0; round < eliminationRounds && o.miss(b.Weight[part]) > 0 && b.meter.Live(); round++ {
			if o.miss(b.Weight[part]) > fewNodes*b.typical {
				if !narrow || b.miss(part) > b.Weight[part]/smallMiss {
					break
				}
				b.shiftRoughly(o)
			}
			b.tradeAllRound(o)
		}
		above, below = above-b.spare(part, true), below-b.spare(part, false)
	}
	b.Commit()
}

// shiftRoughly comes within a few nodes of an order, with the waiting neighbour that can best help.
func (b *Balancer) shiftRoughly(o order) {
	give := b.Weight[o.to] < o.least
	for _, l := range b.Links[o.to] {
		if b.member[l.Part] && (o.from == 0 || b.spare(l.Part, give) > b.spare(o.from, give)) {
			o.from = l.Part
		}
	}
	if o.from == 0 {
		return
	}
	// With room to overshoot, the border need not go round a heavy node.
	if room := min(b.p.Heaviest, 4*fewNodes*b.typical); give {
		o.least, o.most = o.least-b.typical, o.most+room
	} else {
		o.least, o.most = o.least-room, o.most+b.typical
	}
	b.shiftTowards(o, 0)
}

const (
	// fewNodes is the largest miss that flips make up; more needs a border to move.
	fewNodes = 4
	// smallMiss is the inverse of the largest fraction of a part that is moved blindly.
	smallMiss         = 16
	eliminationRounds = 4
)

// breadthFirst lists the parts so that each comes after a neighbour, or begins an island.
func (b *Balancer) breadthFirst() []int32 {
	order, listed := make([]int32, 0, len(b.all)), make([]bool, len(b.all)+1)
	first := b.rng.IntN(len(b.all))
	for i, head := 0, 0; i < len(b.all); i++ {
		if root := b.all[(first+i)%len(b.all)]; !listed[root] {
			order, listed[root] = append(order, root), true
		}
		for ; head < len(order); head++ {
			for _, l := range b.Links[order[head]] {
				if !listed[l.Part] {
					order, listed[l.Part] = append(order, l.Part), true
				}
			}
		}
	}
	b.meter.Spend(8 * len(order))
	return order
}

// tradeAllRound flips the cheapest nodes that bring a part nearest to an order.
func (b *Balancer) tradeAllRound(o order) {
	const quota = 48
	part := o.to
	b.flips = b.flips[:0]
	for _, l := range b.Links[part] {
		if b.member[l.Part] && len(b.flips) < 16*quota {
			b.collectFlips(l.Part, part, 1, quota)
			b.collectFlips(part, l.Part, -1, quota)
		}
	}
	b.flipSubset(o, b.spaced(4, b.costRank), 1, len(subsetLimits)-1)
}
