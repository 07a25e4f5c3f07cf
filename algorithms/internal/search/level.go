package search

import (
	"cmp"
	"math/bits"
	"slices"
)

// A border names two parts that touch: the one that would take weight, and the
// one that would give it.
type border struct{ to, from int32 }

// level raises the parts of a group towards the goal, lightest first, with
// weight from others in the group. The lightest never gets lighter.
func (s *Search) level(group []int32) {
	s.enrol(group)
	s.stuck = emptied(s.stuck)
	needy := make([]int32, 0, len(group))
	for horizon := 16; s.meter.Spend(len(group)); horizon *= 2 {
		needy = append(needy[:0], group...)
		needy = slices.DeleteFunc(needy, func(p int32) bool { return s.parts[p].weight >= s.goal })
		s.sortByWeight(needy)
		raised := false
		for _, p := range needy {
			for try := 0; try < 8 && s.parts[p].weight < s.goal && s.meter.Live(); try++ {
				chain := s.findDonor(p, horizon)
				if len(chain) < 2 {
					break
				}
				raised = s.pull(chain) || raised
			}
		}
		if !raised && horizon >= len(group) || horizon > 64*len(group)+256 || s.lightest(group) >= s.goal {
			return
		}
	}
}

func (s *Search) sortByWeight(group []int32) {
	slices.SortFunc(group, func(p, q int32) int {
		return cmp.Or(cmp.Compare(s.parts[p].weight, s.parts[q].weight), int(p-q))
	})
	s.meter.Spend(2 * len(group) * bits.Len(uint(len(group))))
}

// enrol makes a group the only parts that may change.
func (s *Search) enrol(group []int32) {
	for _, p := range s.enrolled {
		s.member[p] = false
	}
	s.enrolled = append(s.enrolled[:0], group...)
	for _, p := range group {
		s.member[p] = true
	}
}

// findDonor returns a chain of touching parts, from p to the nearest with weight
// to spare, or else to the heaviest among about so many parts round p.
func (s *Search) findDonor(p int32, horizon int) []int32 {
	queue, donor := append(s.queue[:0], p), p
	s.via[p] = p
	for i := 0; i < len(queue) && i < horizon && s.parts[donor].weight <= s.goal; i++ {
		at := queue[i]
		for _, l := range s.parts[at].links {
			if q := l.part; s.member[q] && s.via[q] == 0 && !s.stuck[border{at, q}] {
				queue, s.via[q] = append(queue, q), at
				if s.parts[q].weight > s.parts[donor].weight {
					donor = q
				}
			}
		}
		if !s.meter.Spend(2 + len(s.parts[at].links)) {
			break
		}
	}
	chain := s.chain[:0]
	if w := s.parts[donor].weight; w-s.parts[p].weight >= 2 {
		for ; donor != p; donor = s.via[donor] {
			chain = append(chain, donor)
		}
		chain = append(chain, p)
		slices.Reverse(chain)
	}
	for _, q := range queue {
		s.via[q] = 0
	}
	s.queue, s.chain = queue, chain
	return chain
}

// pull passes weight along a chain, from its last part to its first, and reports
// whether that helped. If not it changes nothing. A border that let too little
// through is marked as stuck.
func (s *Search) pull(chain []int32) bool {
	mark, before := s.mark(), s.standing(chain)
	light, heavy := s.parts[chain[0]].weight, s.parts[chain[len(chain)-1]].weight
	amount, slack := (heavy-light)/2, int64(0)
	if heavy > s.goal {
		amount = min(s.goal-light, heavy-s.goal)
		slack = heavy - s.goal - amount
	}
	var worst border
	worstMiss := int64(-1)
	for i, p := range chain[:len(chain)-1] {
		o := order{from: chain[i+1], to: p, least: s.parts[p].weight + amount}
		o.most = o.least + slack
		had := s.parts[p].weight
		miss := s.transfer(o)
		if miss > worstMiss {
			worst, worstMiss = border{p, o.from}, miss
		}
		took := s.parts[p].weight - had
		amount, slack = took, max(slack-max(took-amount, 0), 0)
	}
	helped := slices.Compare(s.standing(chain), before) > 0
	if !helped {
		s.undo(mark)
	}
	if !helped || worstMiss > s.parts[chain[0]].weight-light {
		s.stuck[worst] = true
	}
	return helped
}

// standing returns the weights of some parts, lightest first, and none counted
// above the goal. Of two standings, the one that sorts later is better.
func (s *Search) standing(group []int32) []int64 {
	weights := make([]int64, len(group))
	for i, p := range group {
		weights[i] = min(s.parts[p].weight, s.goal)
	}
	slices.Sort(weights)
	s.meter.Spend(8 * len(group))
	return weights
}
