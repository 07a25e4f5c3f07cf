// Package portfolio runs heuristics and bounds in turn on one grid, until the
// best partition meets the best bound or the work runs out.
package portfolio

import (
	"context"
	"errors"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/run"
	"github.com/gridlua/gridlua/algorithms/internal/search"
)

// A Plan says what to look for, and how hard.
type Plan struct {
	grid.Limits
	Parts int
	Seed  uint64
	// Work is the effort to spend, in the units of [effort.Meter]. With
	// [effort.Unlimited] only the timeout ends the search.
	Work int64
	// Prove, if set, is asked in each round.
	Prove Prover
}

// A Prover returns the best partition with a balance in a range, or nil if there
// is none. If that would take more than the work offered, it returns false at once.
type Prover func(ctx context.Context, atLeast, atMost, work int64) (labels []int32, proved bool, err error)

// A job is one run of a plan. Its weights, balance and bound count in units of
// the grid's common divisor.
type job struct {
	Plan
	ctx     context.Context // ends when the search must
	grid    *grid.Grid
	weights []int64
	unit    int64
	bound   int64
	bytes   float64 // the memory set aside
	meter   *effort.Meter
	search  *search.Search
	err     error // from another algorithm
}

// Run returns the best partition that the plan finds. A timeout never fails it:
// the first partition is always finished, and takes about linear time.
func Run(ctx context.Context, g *grid.Grid, plan Plan, algorithm string) (*grid.Partition, error) {
	started := time.Now()
	timed, cancel := run.Begin(ctx, plan.Limits)
	defer cancel()
	// The last twentieth of the time is kept for shortening the borders.
	early, cancelEarly := run.Begin(ctx, grid.Limits{Timeout: plan.Timeout - plan.Timeout/20})
	defer cancelEarly()
	j := &job{Plan: plan, ctx: early, grid: g, meter: effort.New(ctx)}
	if err := j.start(); err != nil {
		return nil, err
	}
	report, before := j.reporter(started), j.meter.Spent()
	j.meter.Watch(early, report)
	j.improve()
	j.meter.Watch(timed, report)
	j.meter.Within(min(j.meter.Spent()-before, j.Work/8)+1<<12, j.search.Tidy)
	if err := run.Err(ctx); err != nil {
		return nil, err
	}
	if j.err != nil {
		return nil, j.err
	}
	if plan.Progress != nil {
		plan.Progress(1)
	}
	return grid.NewPartition(g, j.search.Labels(), plan.Parts, j.bound*j.unit, algorithm), nil
}

// reporter returns the function that tells the caller of progress, if any.
func (j *job) reporter(started time.Time) func() {
	if j.Progress == nil {
		return nil
	}
	before := j.meter.Spent()
	return func() {
		done := float64(j.meter.Spent()-before) / float64(j.Work)
		if j.Timeout > 0 {
			done = max(done, float64(time.Since(started))/float64(j.Timeout))
		}
		j.Progress(min(done, 1))
	}
}

// open reports whether a better partition may exist, and there is work left to look.
func (j *job) open() bool {
	return j.err == nil && j.meter.Spend(j.Parts) && j.search.Balance() < j.bound
}

// succeeded reports whether another algorithm ended well. That it ran out of
// time or room is no failure of the job.
func (j *job) succeeded(err error) bool {
	if err != nil && !errors.Is(err, grid.ErrTimeout) && !errors.Is(err, grid.ErrTooLarge) {
		j.err = err
	}
	return err == nil
}
