package search

// kick disturbs a group. Redrawing it would spoil its shape for the sake of the
// last units, so that waits until gentler ways have failed for a while.
func (s *Search) kick(group []int32) {
	_, cells := s.size(group)
	near := s.slight(s.goal - s.lightest(group))
	patient := s.meter.Spent()-s.lastGain < min(256*int64(cells), 2*int64(cells)+1<<20)
	switch kind := s.rng.IntN(5); {
	case near && (patient || s.rng.IntN(2) == 0):
		s.shove(group, min(s.typical<<s.rng.IntN(7), s.goal>>(4+s.rng.IntN(3))))
	case kind == 0:
		s.fell(group)
	case kind == 1:
		s.sow(group)
	case kind == 2:
		s.shove(group, s.lightest(group)>>(1+s.rng.IntN(6)))
	case kind == 3:
		s.sever(group, cells)
	}
}

// sever cuts through a neck on a border, and all that hung from it changes sides,
// however much that is. Levelling squeezes a part into such necks, as between the
// doors of a room, but never passes a load heavier than it needs.
func (s *Search) sever(group []int32, reach int) {
	for try := 0; try < 16 && s.meter.Spend(4); try++ {
		v := s.anyRimCell(group)
		if to := s.anyNeighbour(v); s.member[to] && !s.loose(v) {
			cells, _ := s.cargo(v, reach)
			s.moveAll(cells, to)
			s.taboo = v
			return
		}
	}
}

// shake moves a few cells across the borders within a group, near one place.
func (s *Search) shake(group []int32) {
	v := s.anyRimCell(group)
	for range 1 + s.rng.IntN(8) {
		if q := s.anyNeighbour(v); q != s.labels[v] && s.member[q] && s.member[s.labels[v]] && v != s.taboo {
			if cells, _ := s.cargo(v, nearby); cells != nil {
				s.moveAll(cells, q)
				s.taboo = v
			}
		}
		if d := s.rng.IntN(8); s.at(v, d) != 0 {
			v += s.step[d]
		}
		s.meter.Spend(4)
	}
}

// shove grows a part into its neighbour from one place on their border. When the
// weight comes back from elsewhere, the border has turned.
func (s *Search) shove(group []int32, amount int64) {
	v := s.anyRimCell(group)
	from, to := s.labels[v], s.anyNeighbour(v)
	if !s.member[to] {
		return
	}
	hold := s.rng.IntN(4) == 0 // the last cell, so that levelling cannot just take it all back
	s.queue = append(s.queue[:0], v)
	for i := 0; i < len(s.queue) && amount >= 0 && s.meter.Spend(2); i++ {
		if v = s.queue[i]; s.labels[v] != from {
			continue
		}
		cells, weight := s.cargo(v, nearby)
		s.moveAll(cells, to)
		if amount -= weight; hold && cells != nil {
			s.taboo = v
		}
		for d := 0; d < 8 && cells != nil; d += 2 {
			if s.at(v, d) == from {
				s.queue = append(s.queue, v+s.step[d])
			}
		}
	}
}
