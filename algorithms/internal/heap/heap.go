// Package heap is a priority queue of nodes. It is written out because
// container/heap allocates for each entry.
package heap

import "math"

// EntryBytes is the memory that one entry takes.
const EntryBytes = 16

type entry struct {
	key   int64
	order uint32
	node  int32
}

func (e entry) before(f entry) bool { return e.key < f.key || e.key == f.key && e.order < f.order }

// A Queue gives out the least key first and, of equal keys, the one that came first.
// The zero value is empty.
type Queue struct {
	entries []entry
	pushed  uint32
}

// Len returns the number of entries.
func (q *Queue) Len() int { return len(q.entries) }

// Reset empties the queue and keeps its memory.
func (q *Queue) Reset() { q.entries, q.pushed = q.entries[:0], 0 }

// Cap returns the number of entries for which the queue has memory.
func (q *Queue) Cap() int { return cap(q.entries) }

// SetCap takes memory for exactly n entries, which must be no fewer than it holds.
func (q *Queue) SetCap(n int) { q.entries = append(make([]entry, 0, n), q.entries...) }

// Push adds a node.
func (q *Queue) Push(node int32, key int64) {
	q.PushRanked(node, key, q.pushed)
	q.pushed++
}

// PushLength is Push for a key from 0 that is not whole. The bits of such numbers are in their order.
func (q *Queue) PushLength(node int32, length float64) { q.Push(node, int64(math.Float64bits(length))) }

// PopLength is Pop for a queue of such keys.
func (q *Queue) PopLength() (node int32, length float64) {
	node, key := q.Pop()
	return node, math.Float64frombits(uint64(key))
}

// PushRanked is Push for a caller that breaks ties itself: of equal keys, the lowest
// rank leaves first.
func (q *Queue) PushRanked(node int32, key int64, rank uint32) {
	e := entry{key, rank, node}
	q.entries = append(q.entries, e)
	siftUp(q.entries, len(q.entries)-1, e)
}

func siftUp(entries []entry, i int, e entry) {
	for ; i > 0 && e.before(entries[(i-1)/2]); i = (i - 1) / 2 {
		entries[i] = entries[(i-1)/2]
	}
	entries[i] = e
}

// Pop removes the first entry. The queue must not be empty.
func (q *Queue) Pop() (node int32, key int64) {
	// As in bottom-up heapsort, the vacancy sinks to a leaf, at one comparison a level.
	entries, last, i := q.entries, len(q.entries)-1, 0
	top := entries[0]
	for child := 1; child < last; i, child = child, 2*child+1 {
		if entries[child+1].before(entries[child]) {
			child++
		}
		entries[i] = entries[child]
	}
	siftUp(entries, i, entries[last])
	q.entries = entries[:last]
	return top.node, top.key
}
