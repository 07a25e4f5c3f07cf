package search

import "slices"

// A tree spans the cells of s.region, in which each comes after its parent.
type tree struct {
	parent []int32 // places in s.region
	load   []int64 // what each cell and those that hang from it weigh
}

// survey lists the cells of the enrolled parts in s.region, breadth first from
// root, and records the spanning tree. In open ground that is a comb, whose
// branches are rectangles; behind a door, a whole room is one branch.
func (s *Search) survey(root int32, cells int) bool {
	stamp, turn, first := s.freshStamps(1), 2+4*s.rng.IntN(2), 2*s.rng.IntN(4)
	region := append(slices.Grow(s.region[:0], cells), root)
	parent := append(slices.Grow(s.tree.parent[:0], cells), 0)
	s.seen[root] = stamp
	for i := 0; i < len(region) && s.meter.Spend(3); i++ {
		for _, d := range [...]int{first, first + 4, first + turn, first + turn + 4} {
			if u := region[i] + s.step[d&7]; s.member[s.at(region[i], d)] && s.seen[u] != stamp {
				region, parent, s.seen[u] = append(region, u), append(parent, int32(i)), stamp
			}
		}
	}
	s.region, s.tree.parent = region, parent
	if s.draft == nil {
		s.draft = make([]int32, len(s.labels))
	}
	return s.meter.Live()
}

// redraw gives each cell of s.region its label in s.draft.
func (s *Search) redraw() {
	mark := s.mark()
	for _, v := range s.region {
		if s.draft[v] != s.labels[v] {
			s.move(v, s.draft[v])
		}
		if !s.meter.Spend(2) {
			s.undo(mark)
			return
		}
	}
}

// fell redraws a group of parts as the best pieces of a random spanning tree.
func (s *Search) fell(group []int32) {
	root := s.anyRimCell(group)
	if _, cells := s.size(group); s.rng.IntN(2) == 0 && s.survey(root, cells) {
		root = s.region[s.rng.IntN(cells)]
	}
	s.fellFrom(root, group)
}

// fellFrom is exact for the tree that it grows from root: the greedy cuts of Perl
// and Schach decide whether a balance can be had, and bisection finds the best.
func (s *Search) fellFrom(root int32, group []int32) {
	weight, cells := s.size(group)
	if !s.survey(root, cells) {
		return
	}
	s.tree.load = slices.Grow(s.tree.load[:0], cells)[:cells]
	lo, hi := int64(0), weight/int64(len(group))
	for lo < hi && s.meter.Live() {
		if pieces, lightest, heaviestUncut := s.lop(hi - (hi-lo)/2); pieces >= len(group) {
			lo = lightest
		} else {
			hi = heaviestUncut
		}
	}
	if s.lop(lo); !s.meter.Live() {
		return
	}
	// The last cuts are left out, so that the root's piece is heavy enough too.
	for i, n := cells-1, 1; i > 0; i-- {
		if s.draft[s.region[i]] = 0; s.tree.load[i] >= lo && n < len(group) {
			s.draft[s.region[i]], n = group[n], n+1
		}
	}
	s.draft[root] = group[0]
	for i, v := range s.region {
		if s.draft[v] == 0 {
			s.draft[v] = s.draft[s.region[s.tree.parent[i]]]
		}
	}
	s.redraw()
}

// lop cuts off each branch as soon as it weighs least. It returns the number of
// pieces and the two weights nearest to least, between which nothing would change.
func (s *Search) lop(least int64) (pieces int, lightest, heaviestUncut int64) {
	load := s.tree.load
	clear(load)
	s.meter.Spend(len(load) % 256 / 2)
	lightest = 1 << 62
	for i := len(load) - 1; i >= 0; i-- {
		if load[i] += s.weights[s.region[i]]; load[i] >= least {
			pieces, lightest = pieces+1, min(lightest, load[i])
		} else if heaviestUncut = max(heaviestUncut, load[i]); i > 0 {
			load[s.tree.parent[i]] += load[i]
		}
		if s.meter.Stopped(i) {
			break
		}
	}
	return pieces, lightest, heaviestUncut
}
