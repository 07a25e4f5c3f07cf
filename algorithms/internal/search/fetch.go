package search

import "slices"

// barren reports whether a border runs through ground too light for flips to make
// up a miss, as where a few cells hold nearly all the weight.
func (s *Search) barren(o order, miss int64) bool {
	var along, weightless int
	var weight int64
	for _, v := range s.parts[o.from].rim {
		if s.touching(v, o.to) > 0 {
			if along, weight = along+1, weight+s.weights[v]; s.weights[v] == 0 {
				weightless++
			}
		}
	}
	s.meter.Spend(len(s.parts[o.from].rim))
	return along > 0 && (weight < 2*miss || 4*weightless > 3*along)
}

// fetch is settle with a longer arm: it chooses among heavy cells near a border,
// and brings each across on a finger one cell wide. Fingers can get in each
// other's way, so the moves are kept only if they help.
func (s *Search) fetch(o order) {
	mark, miss := s.mark(), o.miss(s.parts[o.to].weight)
	stamp := s.startTrail()
	s.apart = s.apart[:0]
	s.findFingers(o.from, o.to, 1, miss, stamp)
	s.findFingers(o.to, o.from, -1, miss, stamp)
	slices.SortStableFunc(s.apart, func(a, b flip) int { return int(a.cost - b.cost) })
	chosen := s.choose(o, s.apart, s.depth)
	for _, f := range chosen {
		path := s.queue[:0]
		for v, n := f.cell, f.cost; n > 0; v, n = v-s.step[s.trail.back[v]], n-1 {
			path = append(path, v)
		}
		s.queue = path
		to := o.to
		if f.gain < 0 {
			to = o.from
		}
		for _, v := range slices.Backward(path) {
			if s.labels[v] != to && s.touching(v, to) > 0 {
				cells, _ := s.cargo(v, 8*nearby)
				s.moveAll(cells, to)
			}
		}
	}
	if o.miss(s.parts[o.to].weight) >= miss {
		s.undo(mark)
	}
}

// findFingers searches one part outwards from its border with another. It appends
// to s.apart the nearest cells that outweigh the path to them, and are heavy
// enough to matter. A finger's cost is its length.
func (s *Search) findFingers(from, to int32, sign, miss int64, stamp uint32) {
	queue := s.fingers[:0]
	for _, v := range s.parts[from].rim {
		if s.touching(v, to) > 0 {
			queue, s.seen[v] = append(queue, flip{s.weights[v], v, 1}), stamp
		}
	}
	quota, limit := 4+4*s.depth, len(queue)<<(3+s.depth)
	for i := 0; i < min(len(queue), limit) && quota > 0 && s.meter.Spend(3); i++ {
		f := queue[i]
		if w := s.weights[f.cell]; 2*w > f.gain && w > miss/8 && f.cell != s.taboo {
			s.apart, quota = append(s.apart, flip{sign * f.gain, f.cell, f.cost}), quota-1
			continue
		}
		for d := 0; d < 8; d += 2 {
			if u := f.cell + s.step[d]; s.at(f.cell, d) == from && s.seen[u] != stamp {
				s.seen[u], s.trail.back[u] = stamp, uint8(d)
				queue = append(queue, flip{f.gain + s.weights[u], u, f.cost + 1})
			}
		}
	}
	s.fingers = queue
}
