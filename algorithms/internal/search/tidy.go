package search

import "slices"

// Tidy shortens the borders, and keeps every part as heavy as the lightest.
func (s *Search) Tidy() {
	s.goal, s.depth = s.Balance(), len(bundleLimits)-1
	for before := s.cut + 1; s.cut < before && s.meter.Live(); {
		before = s.cut
		for _, p := range s.all {
			for _, l := range slices.Clone(s.parts[p].links) {
				s.straighten(p, l.part)
			}
			if !s.meter.Spend(4) {
				return
			}
		}
	}
}

// straighten lets one part fill the corners of its border with another, which
// costs no length and often saves some, and then pays the weight back.
func (s *Search) straighten(from, to int32) {
	for limit := 4; s.meter.Live(); {
		cut := s.cut
		exhausted := s.fillCorners(from, to, limit)
		if s.cut < cut && s.parts[from].weight < s.goal {
			both := s.parts[from].weight + s.parts[to].weight
			s.transfer(order{from: to, to: from, least: s.goal, most: both - s.goal})
		}
		if s.cut < cut && min(s.parts[from].weight, s.parts[to].weight) >= s.goal {
			s.commit()
			continue
		}
		if s.undo(0); exhausted {
			return
		}
		limit *= 4
	}
}

// fillCorners makes the moves that do not lengthen the border, up to a limit on
// those that do not shorten it either. It takes back those that came to nothing,
// and reports whether it ran out of moves.
func (s *Search) fillCorners(from, to int32, limit int) (exhausted bool) {
	s.openFront(from, to)
	clear(s.pinned)
	useful, shortest := s.mark(), s.cut
	for {
		v, lengthening := s.nextOnFront(from, to)
		if exhausted = v < 0 || lengthening > 0; exhausted || lengthening == 0 && s.mark() >= limit {
			s.undo(useful)
			return exhausted
		}
		if cells, _ := s.lightCargo(v, 8*s.typical, 0); cells != nil && s.weights[v] <= int64(limit)*s.typical {
			s.advanceFront(cells, from, to)
		}
		if s.cut < shortest {
			useful, shortest = s.mark(), s.cut
		}
	}
}
