package search

import (
	"math"
	"slices"
)

// Improve searches until every part reaches the goal, or the meter stops it.
func (s *Search) Improve(goal int64) {
	s.goal = goal
	for due := s.meter.Spent(); s.meter.Spend(len(s.all)) && s.Balance() < goal; {
		s.sortByWeight(s.all)
		s.rationCut()
		for _, p := range s.all[:1+len(s.all)/16] {
			if s.parts[p].weight < goal && s.meter.Live() {
				s.episode(s.neighbourhood(p), s.kick)
			}
		}
		// Only a levelling of all the parts brings weight from far away.
		if start := s.meter.Spent(); len(s.all) > 4 && start >= due {
			s.level(slices.Clone(s.all))
			s.commit()
			due = s.meter.Spent() + 4*(s.meter.Spent()-start)
		}
	}
}

// Redraw tries one fresh partition, cut from a spanning tree of the whole map. If
// the map is itself a tree, that partition is the best.
func (s *Search) Redraw(goal int64) {
	s.goal = goal
	s.rationCut()
	s.episode(slices.Clone(s.all), s.fell)
}

// rationCut limits the length that the borders may gain once less than a
// hundred-thousandth is at stake. Weights with many digits would otherwise fray
// them without end.
func (s *Search) rationCut() {
	if s.longest = math.MaxInt; s.goal-s.Balance() < s.goal/100_000 {
		s.shortest = min(s.shortest, s.cut)
		s.longest = s.shortest + s.shortest/4 + 16*len(s.all)
	}
}

// neighbourhood returns p and some parts round it, most often one or two.
func (s *Search) neighbourhood(p int32) []int32 {
	size := 2 + s.rng.IntN(3)
	for size < 64 && s.rng.IntN(4) == 0 {
		size *= 2
	}
	if size >= len(s.all) {
		return slices.Clone(s.all)
	}
	group := []int32{p}
	for try := 0; len(group) < size && try < 16*size; try++ {
		links := s.parts[group[s.rng.IntN(len(group))]].links
		if q := links[s.rng.IntN(len(links))].part; !slices.Contains(group, q) {
			group = append(group, q)
		}
		s.meter.Spend(4)
	}
	return group
}

func (s *Search) anyRimCell(group []int32) int32 {
	rim := s.parts[group[s.rng.IntN(len(group))]].rim
	return rim[s.rng.IntN(len(rim))]
}

// anyNeighbour returns another part that touches v, or v's own if there is none.
func (s *Search) anyNeighbour(v int32) int32 {
	first := 2 * s.rng.IntN(4)
	for d := first; d < first+8; d += 2 {
		if q := s.at(v, d); q != 0 && q != s.labels[v] {
			return q
		}
	}
	return s.labels[v]
}

// episode kicks a group of parts hard, and then gently for as long as that helps.
func (s *Search) episode(group []int32, kick func(group []int32)) {
	s.enrol(group)
	before, cut := s.standing(group), s.cut
	s.depth = 2
	for s.depth < len(bundleLimits)-1 && s.rng.IntN(4) == 0 {
		s.depth++
	}
	kick(group)
	s.level(group)
	s.taboo = -1
	now := s.standing(group)
	for patience := s.rng.IntN(8); patience > 0 && now[0] < s.goal && s.meter.Live(); patience-- {
		if s.goal-now[0] > 4*(s.goal-before[0]+s.typical) {
			break // too far behind to catch up
		}
		mark := s.mark()
		s.shake(group)
		s.level(group)
		s.taboo = -1
		switch next := s.standing(group); slices.Compare(next, now) {
		case 1:
			now, patience = next, patience+2
		case -1:
			s.undo(mark)
		}
	}
	switch order := slices.Compare(now, before); {
	case order > 0 && s.cut <= max(cut, s.longest):
		s.lastGain = s.meter.Spent()
	case order < 0 || s.cut > cut:
		s.undo(0)
	}
	s.commit()
}
