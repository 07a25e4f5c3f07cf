package frontier

import (
	"iter"
	"math/bits"
)

// A state describes the border between the parts where it meets the frontier.
//
// Two parts are both connected exactly when their border is one simple cycle
// of the dual graph, in which the outside of the grid is a single vertex. The
// cells placed so far hold pieces of that cycle, whose ends lie in the gaps
// between frontier cells; gap i is above row i. The two ends of a piece are an
// opening and a closing bracket. A piece that comes from the outside has only a
// closing one, and there are at most two such pieces.
type state struct {
	opens, closes uint32 // bit i is gap i
	// through says that the border already runs through the corner below and to
	// the left of the last cell placed, so that it may not come there again.
	through bool
	// done says that the cycle is complete. The other fields are then zero.
	done bool
}

// A move says which part a cell joins. Parts have no names, which halves the
// states: the top part is whichever holds the frontier's cell in row 0.
type move uint8

const (
	joinTop   move = iota
	joinOther      // never in row 0
	swapTop        // in row 0 only: the cell joins the other part, which becomes the top one
	moveKinds
)

func (s state) ends() uint32 { return s.opens | s.closes }

// outside returns the number of pieces that come from the outside.
func (s state) outside() int { return bits.OnesCount32(s.closes) - bits.OnesCount32(s.opens) }

// place returns the state after the cell in this row of m has joined the part
// of its left neighbour, or the opposite part if differ is set. It fails if the
// border could then no longer become one cycle.
func (s state) place(m, row int, differ bool) (next state, how move, ok bool) {
	above, below := uint32(1)<<row, uint32(2)<<row
	next, ok = state{opens: s.opens, closes: s.closes, done: s.done}, true
	if differ {
		if s.done || s.through {
			return next, how, false
		}
		// The outside acts as one more closing bracket beyond the first or last gap.
		if row == 0 {
			next.closes |= above
			how = swapTop
		}
		if row == m-1 {
			next.closes |= below
		}
		ok = next.cross(above, below) && next.outside() <= 2
		next.through = next.through && row < m-1
	}
	if bits.OnesCount32(next.ends()&(below-1))%2 == 1 {
		how = joinOther
	}
	return next, how, ok
}

// cross draws the border between two neighbouring gaps.
func (s *state) cross(above, below uint32) bool {
	both := above | below
	switch s.ends() & both {
	case 0:
		s.opens, s.closes = s.opens|above, s.closes|below
	case both:
		return s.join(above, below)
	default: // one end moves to the other gap
		s.through = s.ends()&below != 0
		if s.opens&both != 0 {
			s.opens ^= both
		} else {
			s.closes ^= both
		}
	}
	return true
}

// join ties together the ends in two neighbouring gaps.
func (s *state) join(above, below uint32) bool {
	both := above | below
	var turned uint32 // a far end that now faces the other way
	cycle := false
	switch s.opens & both {
	case both:
		turned = s.closerOf(below)
	case above:
		cycle = true
	case 0:
		turned = s.openerOf(above)
		cycle = turned == 0
	}
	s.opens, s.closes = s.opens&^both^turned, s.closes&^both^turned
	s.done, s.through = cycle, !cycle
	return !cycle || s.ends() == 0
}

func (s state) closerOf(gap uint32) uint32 {
	for depth := 1; depth > 0; {
		gap <<= 1
		depth += s.nesting(gap)
	}
	return gap
}

// openerOf returns 0 for a piece that comes from the outside.
func (s state) openerOf(gap uint32) uint32 {
	for depth := 1; depth > 0 && gap != 0; {
		gap >>= 1
		depth -= s.nesting(gap)
	}
	return gap
}

func (s state) nesting(gap uint32) int {
	return bits.OnesCount32(s.opens&gap) - bits.OnesCount32(s.closes&gap)
}

// MaxWidth is the longest short side. Its automaton alone takes about 50 GB.
const MaxWidth = 20

// patterns[n][h] counts the ways to fill n gaps above h unmatched closing
// brackets so that at most two stay unmatched. They are sums of Motzkin paths.
var patterns = func() (t [MaxWidth][MaxWidth + 3]uint32) {
	t[0][0], t[0][1], t[0][2] = 1, 1, 1
	for n := 1; n < MaxWidth; n++ {
		for h := range MaxWidth + 2 {
			t[n][h] = t[n-1][h] + t[n-1][h+1]
			if h > 0 {
				t[n][h] += t[n-1][h-1]
			}
		}
	}
	return t
}()

// statesAfter returns the number of states once a cell is placed in this row of m.
func statesAfter(m, row int) int {
	n := 1 + int(patterns[m-1][0])
	if row < m-1 {
		n += int(patterns[m-2][0])
	}
	return n
}

// index returns the position of s in [allStates].
func (s state) index(m, row int) uint32 {
	if s.done {
		return 0
	}
	index, opens, closes := uint32(1), s.opens, s.closes
	if s.through {
		index += patterns[m-1][0]
		kept := uint32(2)<<row - 1
		opens, closes = opens&kept|opens>>1&^kept, closes&kept|closes>>1&^kept
	}
	for ends, h := opens|closes, 0; ends != 0; {
		gap := bits.Len32(ends) - 1
		ends ^= 1 << gap
		opening := opens >> gap & 1
		index += patterns[gap-1][h] + opening*patterns[gap-1][h+1]
		h += 1 - 2*int(opening)
	}
	return index
}

// allStates yields the states once a cell is placed in this row of m.
func allStates(m, row int) iter.Seq[state] {
	return func(yield func(state) bool) {
		var fill func(s state, gap, h int) bool
		fill = func(s state, gap, h int) bool {
			if s.through && gap == row+1 {
				gap--
			}
			switch {
			case h > gap+2:
				return true
			case gap == 0:
				return yield(s)
			}
			closing, opening := s, s
			closing.closes |= 1 << gap
			opening.opens |= 1 << gap
			return fill(s, gap-1, h) && fill(closing, gap-1, h+1) && (h == 0 || fill(opening, gap-1, h-1))
		}
		if yield(state{done: true}) && fill(state{}, m-1, 0) && row < m-1 {
			fill(state{through: true}, m-1, 0)
		}
	}
}
