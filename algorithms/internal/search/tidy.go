package search

import "slices"

// Tidy shortens the borders, and keeps every part as heavy as the lightest.
func (s *Search) Tidy() {
	s.goal, s.depth = s.Balance(), len(bundleLimits)-1
	for before := s.cut + 1; s.cut < before && s.meter.Live(); {
		before = s.cut
		for _, p := range s.all {
			for _, q := range s.neighbours(p) {
				s.straighten(p, q)
			}
			if !s.meter.Live() {
				return
			}
		}
	}
}

// neighbours returns the parts that touch p.
func (s *Search) neighbours(p int32) (list []int32) {
	for _, v := range s.parts[p].rim {
		for d := 0; d < 8; d += 2 {
			if q := s.at(v, d); q != 0 && q != p && s.via[q] == 0 {
				list, s.via[q] = append(list, q), p
			}
		}
	}
	for _, q := range list {
		s.via[q] = 0
	}
	s.meter.Spend(4 + len(s.parts[p].rim))
	slices.Sort(list)
	return list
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
