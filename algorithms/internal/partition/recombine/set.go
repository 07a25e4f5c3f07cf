package recombine

import "math/bits"

// maxNodes is the most nodes that are divided together.
const maxNodes = 128

// A set holds nodes of a region, by their indices.
type set struct{ low, high uint64 }

// only returns the set of one node. A shift by 64 or more gives 0.
func only(i int) set { return set{1 << uint(i), 1 << uint(i-64)} }

func (s set) or(t set) set      { return set{s.low | t.low, s.high | t.high} }
func (s set) and(t set) set     { return set{s.low & t.low, s.high & t.high} }
func (s set) without(t set) set { return set{s.low &^ t.low, s.high &^ t.high} }
func (s set) len() int          { return bits.OnesCount64(s.low) + bits.OnesCount64(s.high) }
func (s set) empty() bool       { return s.low|s.high == 0 }

// pop returns the lowest node, and the others.
func (s set) pop() (int, set) {
	if s.low != 0 {
		return bits.TrailingZeros64(s.low), set{s.low & (s.low - 1), s.high}
	}
	return 64 + bits.TrailingZeros64(s.high)&63, set{0, s.high & (s.high - 1)}
}

func (s set) all(yield func(int) bool) {
	for i := 0; !s.empty(); {
		if i, s = s.pop(); !yield(i) {
			return
		}
	}
}
