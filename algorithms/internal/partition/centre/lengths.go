package centre

import "math"

// A page holds the lengths of pageLen nodes in a row, which is one line of the processor's cache.
const pageLen = 8

type page [pageLen]float64

// lengths has one for each node, at first +Inf. It is a hash table of pages, so that
// a thousand of them on a large map take memory only for the nodes that each has met.
type lengths struct {
	slots []slot // a power of two of them
	spare []page
	used  int
}

type slot struct {
	number uint32
	page   *page // nil if the slot is empty
}

func (t *lengths) find(number uint32) *slot {
	const golden = 0x9e3779b97f4a7c15
	mask := uint64(len(t.slots) - 1)
	for at := uint64(number) * golden >> 32; ; at++ {
		if s := &t.slots[at&mask]; s.number == number || s.page == nil {
			return s
		}
	}
}

// get needs some length to have been set.
func (t *lengths) get(v int32) float64 {
	if s := t.find(uint32(v) / pageLen); s.page != nil {
		return s.page[uint32(v)%pageLen]
	}
	return math.Inf(1)
}

func (t *lengths) at(v int32) *float64 {
	if 2*t.used >= len(t.slots) {
		t.grow()
	}
	s := t.find(uint32(v) / pageLen)
	if s.page == nil {
		*s, t.spare, t.used = slot{uint32(v) / pageLen, &t.spare[0]}, t.spare[1:], t.used+1
		for i := range s.page {
			s.page[i] = math.Inf(1)
		}
	}
	return &s.page[uint32(v)%pageLen]
}

func (t *lengths) grow() {
	old := t.slots
	t.slots = make([]slot, max(2*len(old), 8))
	t.spare = make([]page, len(t.slots)/2-t.used)
	for _, s := range old {
		if s.page != nil {
			*t.find(s.number) = s
		}
	}
}
