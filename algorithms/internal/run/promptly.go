package run

import (
	"context"
	"sync"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// LongPass is the number of steps that can take several milliseconds.
const LongPass = 1 << 21

// Promptly runs an algorithm on g, and returns as soon as ctx ends. On a large map
// some steps cannot be stopped, such as clearing its labels. The algorithm is then
// left to notice at its next look at ctx, and reports no more progress.
func Promptly(ctx context.Context, g grid.Map, l grid.Limits, algorithm func(grid.Limits) (*grid.Partition, error)) (*grid.Partition, error) {
	if g.Len() < LongPass || ctx.Done() == nil {
		return algorithm(l)
	}
	var reporting sync.Mutex
	if report := l.Progress; report != nil {
		l.Progress = func(done float64) {
			reporting.Lock()
			defer reporting.Unlock()
			if ctx.Err() == nil {
				report(done)
			}
		}
	}
	var p *grid.Partition
	err, finished := Race(ctx, func() (err error) {
		p, err = algorithm(l)
		return err
	})
	if !finished {
		reporting.Lock() // a report may be under way
		defer reporting.Unlock()
		return nil, ctx.Err()
	}
	return p, err
}

// Race runs work on a goroutine of its own, and leaves it there if ctx ends first.
// Otherwise it passes on the result, or a panic.
func Race[T any](ctx context.Context, work func() T) (result T, finished bool) {
	var outcome T
	ended := make(chan any, 1)
	go func() {
		defer func() { ended <- recover() }()
		outcome = work()
	}()
	select {
	case fault := <-ended:
		if fault != nil {
			panic(fault)
		}
		return outcome, true
	case <-ctx.Done():
		return result, false
	}
}
