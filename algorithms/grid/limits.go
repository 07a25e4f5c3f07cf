package grid

import "time"

// Limits bounds one call of an algorithm. The zero value is ready to use.
//
// A cancelled context always ends a call with the context's error. Timeout is
// gentler: an algorithm that holds a valid answer by then returns it, with a
// true bound, and any other fails with [ErrTimeout].
type Limits struct {
	// Timeout is the time the call may take; 0 means no limit.
	Timeout time.Duration
	// Memory is the working memory in bytes; 0 means 4 GiB.
	Memory int64
	// Threads is the most goroutines that may work at once; 0 means GOMAXPROCS.
	// It never changes the answer.
	Threads int
	// Progress, if set, is told the share of the work done, from 0 to 1, by
	// algorithms that can run long. Calls never overlap, and must be quick.
	Progress func(done float64)
}
