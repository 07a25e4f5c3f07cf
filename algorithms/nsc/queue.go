package nsc

import (
	"math"
	"math/bits"
)

const (
	digitBits = 6
	digits    = 9 // enough for any sum of weights
	fanOut    = 1 << digitBits
)

// A radixQueue is a priority queue for keys that never fall below the last one
// taken. Equal keys leave in the order they came, so that a search crosses cells of
// zero weight breadth first.
//
// An entry waits in the bucket of the highest digit in which its key differs from
// base. Buckets are linked lists in one pool, whose slot 0 stands for no entry.
type radixQueue struct {
	base    int64
	filled  [digits]uint64
	buckets [digits * fanOut]struct{ head, tail int32 }
	pool    []radixEntry
	free    int32
	meter   *meter
}

type radixEntry struct {
	key        int64
	item, next int32
}

func newRadixQueue(m *meter) *radixQueue {
	return &radixQueue{pool: push(m, nil, radixEntry{}), meter: m}
}

func (q *radixQueue) push(key int64, item int32) {
	slot := q.free
	if slot != 0 {
		q.free = q.pool[slot].next
	} else {
		slot, q.pool = int32(len(q.pool)), push(q.meter, q.pool, radixEntry{})
	}
	q.pool[slot] = radixEntry{key: key, item: item}
	q.file(slot, key)
}

func (q *radixQueue) file(slot int32, key int64) {
	level := uint(bits.Len64(uint64(key^q.base)|1)-1) / digitBits
	digit := uint(key>>(level*digitBits)) % fanOut
	b := &q.buckets[level*fanOut+digit]
	if q.filled[level]>>digit&1 == 0 {
		q.filled[level] |= 1 << digit
		b.head = slot
	} else {
		q.pool[b.tail].next = slot
	}
	b.tail = slot
}

func (q *radixQueue) pop() (key int64, item int32, ok bool) {
	if q.filled[0] == 0 && !q.refill() {
		return 0, 0, false
	}
	b := &q.buckets[bits.TrailingZeros64(q.filled[0])]
	slot := b.head
	e := &q.pool[slot]
	if b.head = e.next; e.next == 0 {
		q.filled[0] &= q.filled[0] - 1
	}
	e.next, q.free = q.free, slot
	return e.key, e.item, true
}

// refill moves base up to the least key, and spreads its bucket over lower digits.
func (q *radixQueue) refill() bool {
	for level, mask := range q.filled[:] {
		if mask == 0 {
			continue
		}
		head := q.buckets[level*fanOut+bits.TrailingZeros64(mask)].head
		q.filled[level] &= mask - 1
		q.base = math.MaxInt64
		for slot := head; slot != 0; slot = q.pool[slot].next {
			q.base = min(q.base, q.pool[slot].key)
		}
		for slot := head; slot != 0; {
			e := &q.pool[slot]
			next := e.next
			e.next = 0
			q.file(slot, e.key)
			slot = next
		}
		return true
	}
	return false
}

func (q *radixQueue) clear() { q.base, q.filled, q.pool, q.free = 0, [digits]uint64{}, q.pool[:1], 0 }
