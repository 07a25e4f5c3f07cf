package search

import (
	"math"
	"slices"
)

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
// costs no length and often saves some. First it takes only what the other can
// spare, and then ever more, which it must pay back.
func (s *Search) straighten(from, to int32) {
	s.fillCorners(from, to, math.MaxInt, s.parts[from].weight-s.goal)
	s.commit()
	for limit := 4; s.meter.Live(); {
		cut := s.cut
		exhausted := s.fillCorners(from, to, limit, min(int64(4*limit), math.MaxInt64/s.typical)*s.typical)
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

// fillCorners makes moves that do not lengthen the border, up to about so many
// cells and so much weight. It takes back those that came to nothing, and reports
// whether it ran out of moves.
func (s *Search) fillCorners(from, to int32, limit int, room int64) (exhausted bool) {
	s.openFront(from, to)
	useful, shortest := s.mark(), s.cut
	for {
		v, lengthening := s.nextOnFront(from, to)
		if exhausted = v < 0 || lengthening > 0; exhausted || lengthening == 0 && s.mark() >= limit {
			s.undo(useful)
			return exhausted
		}
		if cells, weight := s.lightCargo(v, room, 0); cells != nil {
			s.advanceFront(cells, from, to)
			room -= weight
		}
		if s.cut < shortest {
			useful, shortest = s.mark(), s.cut
		}
	}
}
