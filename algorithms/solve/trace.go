package solve

import (
	"sync"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Trace records the course of one search: give its Record as [Options.Improved]. The zero
// value is ready to use, and may be read while the search runs.
type Trace struct {
	mu    sync.Mutex
	steps []Status
	best  func() *grid.Partition
}

// Record takes account of an improvement.
func (t *Trace) Record(i Improvement) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.best = i.Partition
	if n := len(t.steps); n > 0 && t.steps[n-1].Found == i.Found && t.steps[n-1].Value == i.Value && t.steps[n-1].Bound == i.Bound {
		return // only a tie was broken
	}
	t.steps = append(t.steps, i.Status)
}

// Steps returns how the search stood after each change of its value or its bound. Do not change the slice.
func (t *Trace) Steps() []Status {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.steps[:len(t.steps):len(t.steps)]
}

// Best returns the best answer so far, even if the search was cancelled, or nil if there is none.
func (t *Trace) Best() *grid.Partition {
	t.mu.Lock()
	best := t.best
	t.mu.Unlock()
	if best == nil {
		return nil
	}
	return best()
}
