package refine

// triesPerEdge is how often to try in vain for each edge on the borders. Fewer leave them a percent longer.
const triesPerEdge = 4

// Straighten shortens the borders of a partition that meets the goal. Meeting a narrow
// one leaves bumps, each there to make up a few units. It smooths part of a border,
// makes up the weight by other flips, and keeps the result unless that is longer. It ends
// with the meter, or once it has stopped gaining.
func (b *Balancer) Straighten() {
	for vain := int64(0); vain/triesPerEdge <= b.Cut/b.edge && b.meter.Spend(16); vain++ {
		part := b.all[b.rng.IntN(len(b.all))]
		if len(b.Links[part]) == 0 {
			continue
		}
		other, cut := b.Links[part][b.rng.IntN(len(b.Links[part]))].Part, b.Cut
		back, others, energy := b.within(part, other), b.otherMisses(part, other), b.Energy(b.goal)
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
		if back.miss(b.Weight[part]) > 0 || b.Energy(b.goal) > energy || b.otherMisses(part, other) > others {
			b.Undo(0)
		} else if b.Cut < cut {
			vain = 0
		}
		b.Commit()
	}
}

// otherMisses returns how far two parts and the whole miss the goal in all but the main weight.
func (b *Balancer) otherMisses(part, other int32) int64 {
	return b.CriteriaMiss(b.goal, part) + b.CriteriaMiss(b.goal, other) + b.Miss(b.goal, 0)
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
