package main

import (
	"cmp"
	"runtime"
	"slices"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// A cost is what one call or one process took.
type cost struct {
	time time.Duration
	cpu  time.Duration // of a process, on all cores; other work disturbs it less
	// memory is all that a call allocated, freed or not, or the peak resident size
	// of a process. It is 0 where the system does not say.
	memory int64
}

// repeat takes a measurement until patience runs out, and returns the medians.
// Work that takes less than twice its patience is done at least three times.
func (b *bench) repeat(patience time.Duration, once func() (cost, error)) (cost, error) {
	const fewest, most = 3, 101
	var times, cpus []time.Duration
	var sizes []int64
	for start := time.Now(); len(times) < most; {
		c, err := once()
		if err = cmp.Or(err, b.ctx.Err()); err != nil {
			return cost{}, err
		}
		times, cpus, sizes = append(times, c.time), append(cpus, c.cpu), append(sizes, c.memory)
		if time.Since(start) >= patience && (len(times) >= fewest || times[0] >= 2*patience) {
			break
		}
	}
	return cost{median(times), median(cpus), median(sizes)}, nil
}

// median returns the middle value, or the lower of the middle two.
func median[T cmp.Ordered](values []T) T {
	return slices.Sorted(slices.Values(values))[(len(values)-1)/2]
}

// call times a function in this process, and returns its last result.
func call[T any](b *bench, f func() (T, error)) (T, cost, error) { return callFor(b, b.patience, f) }

// callFor is [call] with a patience of its own. It collects the garbage before each run.
func callFor[T any](b *bench, patience time.Duration, f func() (T, error)) (result T, c cost, err error) {
	c, err = b.repeat(patience, func() (cost, error) {
		var before, after runtime.MemStats
		var none T
		result = none
		runtime.GC()
		runtime.ReadMemStats(&before)
		start := time.Now()
		result, err = f()
		elapsed := time.Since(start)
		runtime.ReadMemStats(&after)
		return cost{time: elapsed, memory: int64(after.TotalAlloc - before.TotalAlloc)}, err
	})
	return result, c, err
}

// A solution is solve's answer, as it states it and as it was inspected, and its cost.
type solution struct {
	*grid.Partition
	split
	cost
}

// solve times the solver and inspects its answer. With no patience it runs once.
func (b *bench) solve(in input, opts solve.Options, patience time.Duration) (r solution, err error) {
	r.Partition, r.cost, err = callFor(b, patience, func() (*grid.Partition, error) { return solve.Divide(b.ctx, in.Map, opts) })
	if err == nil {
		r.split, err = ours(r.Partition, opts.Tolerance)
	}
	return r, err
}

// An answer is a partition or a connector.
type answer interface{ Verify() error }

// verified is [call] for an algorithm, whose answer it checks.
func verified[T answer](b *bench, f func() (T, error)) (T, cost, error) {
	result, c, err := call(b, f)
	if err == nil {
		err = result.Verify()
	}
	return result, c, err
}
