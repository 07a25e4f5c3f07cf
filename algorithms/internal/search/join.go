package search

import "slices"

// A trail is the state of a search for a path.
type trail struct {
	heap []pace
	back []uint8 // by cell: the direction in which the path came to it
	// Each step costs a cell's weight and the toll, and more beside a wall, where
	// a path would cut the other parts in two.
	toll, wall int64
	// haste is the cost expected of each step that remains. It finds a path
	// across a large grid quickly, though not the lightest.
	haste int64
}

// A pace is the end of a path: its cost so far, and that with the rest guessed.
type pace struct {
	rank, cost int64
	cell       int32
}

// join connects one owner's lumps in s.draft, nearest first, and returns the
// cells that it used. It gives up any lump that other parts have walled off.
func (s *Search) join(lumps []lump, owner int, label int32) (cells []int32) {
	var joined, waiting []int32
	for _, l := range lumps {
		if l.owner == owner {
			waiting = append(waiting, l.cell)
		}
	}
	if len(waiting) == 0 {
		return nil
	}
	s.chooseTolls()
	first := s.rng.IntN(len(waiting))
	joined, cells = append(joined, waiting[first]), append(cells, waiting[first])
	s.draft[waiting[first]] = label
	for waiting = slices.Delete(waiting, first, first+1); len(waiting) > 0; {
		next, target := 0, joined[0]
		for i, v := range waiting {
			for _, u := range joined {
				if s.distance(v, u) < s.distance(waiting[next], target) {
					next, target = i, u
				}
			}
		}
		s.meter.Spend(len(waiting) * len(joined))
		v := waiting[next]
		if s.draft[v] != label {
			cells = s.route(cells, v, target, label)
		}
		if waiting = slices.Delete(waiting, next, next+1); s.draft[v] == label {
			joined = append(joined, v)
		} else {
			s.draft[v] = 0
		}
	}
	return cells
}

func (s *Search) chooseTolls() {
	t := &s.trail
	// The median of three cells, since lumps inflate the mean.
	var sample [3]int64
	for i := range sample {
		sample[i] = s.weights[s.region[s.rng.IntN(len(s.region))]]
	}
	slices.Sort(sample[:])
	usual := min(sample[1]+1, 1<<30)
	t.toll, t.wall = 1+usual*int64(s.rng.IntN(3)), usual*int64(s.rng.IntN(2)*s.rng.IntN(16))
	t.haste = t.toll
	if len(s.region) > 1<<12 && s.rng.IntN(8) > 0 {
		t.haste += 2 * usual
	}
}

// startTrail returns the stamp for a new search.
func (s *Search) startTrail() uint32 {
	if s.trail.back == nil {
		s.trail.back = make([]uint8, len(s.labels))
	}
	return s.freshStamps(1)
}

// route looks for a cheap path from v to the drafted part, of which target is
// one cell. It drafts the path and appends it to cells.
func (s *Search) route(cells []int32, v, target, label int32) []int32 {
	t, stamp := &s.trail, s.startTrail()
	t.heap, s.seen[v] = append(t.heap[:0], pace{cell: v}), stamp
	for len(t.heap) > 0 && s.meter.Spend(12) {
		at := t.pop()
		for d := 0; d < 8; d += 2 {
			u := at.cell + s.step[d]
			if !s.member[s.at(at.cell, d)] || s.seen[u] == stamp {
				continue
			}
			switch s.draft[u] {
			case label:
				for u = at.cell; u != v; u -= s.step[t.back[u]] {
					cells, s.draft[u] = append(cells, u), label
				}
				s.draft[v] = label
				return append(cells, v)
			case 0, -label:
				cost := at.cost + s.stepCost(u, label)
				s.seen[u], t.back[u] = stamp, uint8(d)
				t.push(pace{cost + t.haste*int64(s.distance(u, target)), cost, u})
			}
		}
	}
	return cells
}

func (s *Search) stepCost(v, label int32) int64 {
	t := &s.trail
	if s.draft[v] == -label {
		return 0 // the part has this lump already
	}
	for d := 0; d < 8 && t.wall > 0; d++ {
		if !s.member[s.at(v, d)] {
			return s.weights[v] + t.toll + t.wall
		}
	}
	return s.weights[v] + t.toll
}

// The heap is written out because container/heap allocates for each entry.
func (t *trail) push(p pace) {
	t.heap = append(t.heap, p)
	i := len(t.heap) - 1
	for ; i > 0 && t.heap[(i-1)/2].rank > p.rank; i = (i - 1) / 2 {
		t.heap[i] = t.heap[(i-1)/2]
	}
	t.heap[i] = p
}

func (t *trail) pop() pace {
	top, n := t.heap[0], len(t.heap)-1
	i, last := 0, t.heap[n]
	for child := 1; child < n; i, child = child, 2*child+1 {
		if child+1 < n && t.heap[child+1].rank < t.heap[child].rank {
			child++
		}
		if last.rank <= t.heap[child].rank {
			break
		}
		t.heap[i] = t.heap[child]
	}
	t.heap[i], t.heap = last, t.heap[:n]
	return top
}
