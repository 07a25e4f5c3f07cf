// Package exact splits a grid into two connected parts with the best balance, or
// within a chosen factor of it, and counts the ways to split one.
//
// It covers Sections 5 and 6 of Wu, "Algorithms for the minimum non-separating
// path and the balanced connected bipartition problems on grid graphs" (2013).
// The dynamic program places one cell at a time where the paper places a column,
// which takes O(3^m) states with two successors each for a short side of m cells.
package exact

import (
	"context"
	"errors"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/frontier"
	"github.com/gridlua/gridlua/algorithms/internal/run"
	heuristics "github.com/gridlua/gridlua/algorithms/solve"
)

// Options control [Solve] and [FPTAS]. The zero value is ready to use.
type Options struct {
	grid.Limits
	// NoShortcuts makes the dynamic program find the partition and prove it, even
	// where a heuristic meets a bound. The heuristic's balance is still used, as a
	// lower bound: the program drops partial solutions that cannot reach it.
	NoShortcuts bool
}

// Solve returns an optimal bipartition of a full rectangle, or an error.
//
// It begins with a short run of package solve. If that meets its bound, it is the
// answer, on a grid of any size.
// Otherwise N cells of total weight W take O(3^m × N × W/64) time, and one or two
// rows take O(N). Work that would not fit the memory budget is refused before it
// starts, with [grid.ErrTooLarge]. Running out of time is [grid.ErrTimeout].
func Solve(ctx context.Context, g *grid.Grid, opts Options) (*grid.Partition, error) {
	return run.Promptly(ctx, g, opts.Limits, func(l grid.Limits) (*grid.Partition, error) {
		return solve(ctx, g, Options{l, opts.NoShortcuts})
	})
}

// Prepare builds the tables for narrow grids that a process keeps, which the first call
// for each width would otherwise build. Call it before you time [Solve], [FPTAS] or [Count].
func Prepare() { frontier.Prepare() }

func solve(ctx context.Context, g *grid.Grid, opts Options) (*grid.Partition, error) {
	timed, cancel := run.Begin(ctx, opts.Limits)
	defer cancel()
	known, err := heuristic(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	p, err := optimum(timed, known, opts, "exact")
	return p, advise(err, "call fptas or solve, which give a bound with their answer")
}

// byHeuristic marks an answer that was near enough to its bound with no dynamic program.
var byHeuristic = grid.Method{Name: "heuristic"}

// optimum returns the best partition of the grid, given any one of them.
func optimum(ctx context.Context, known *grid.Partition, opts Options, name string) (*grid.Partition, error) {
	g := known.Grid()
	atLeast, atMost := known.Balance()+1, known.Bound()
	if opts.NoShortcuts {
		atLeast, atMost = known.Balance(), g.Total()/2
	}
	var labels []int32
	method := byHeuristic
	if atLeast <= atMost {
		var err error
		if labels, method, err = frontier.BestWithMethod(ctx, g, atLeast, atMost, opts.Limits); err != nil {
			return nil, err
		}
	}
	if labels == nil && !opts.NoShortcuts {
		return grid.NewPartition(g, known.Labels(), 2, known.Balance(), name).WithMethod(method), nil
	}
	return grid.NewPartition(g, labels, 2, balance(g, labels), name).WithMethod(method), nil
}

func balance(g *grid.Grid, labels []int32) int64 {
	var second int64
	for i, w := range g.Weights() {
		second += w * int64(labels[i]-1)
	}
	return min(second, g.Total()-second)
}

// advise adds to a refusal what to do instead.
func advise(err error, advice string) error {
	if errors.Is(err, grid.ErrTooLarge) {
		return fmt.Errorf("%w; %s", err, advice)
	}
	return err
}

// shortcutEffort keeps the heuristic from taking longer than most proofs.
const shortcutEffort = 1.0 / 8

// heuristic returns a partition with a true bound. A timeout only makes it worse.
func heuristic(ctx context.Context, g *grid.Grid, opts Options) (*grid.Partition, error) {
	if err := run.Rectangle(g); err != nil {
		return nil, err
	}
	if m := min(g.Rows(), g.Cols()); opts.NoShortcuts && m > frontier.MaxWidth {
		err := frontier.Reserve(opts.Limits, m, frontier.Estimate(g, g.Total()/2, g.Total()/2).Bytes)
		return nil, advise(err, "allow shortcuts, or call solve")
	}
	// A timeout in the context can only shorten the fixed work. Progress is left out,
	// since this is quick and the share done must not go back.
	timed, cancel := run.Begin(ctx, opts.Limits)
	defer cancel()
	return heuristics.Solve(timed, g, heuristics.Options{Limits: grid.Limits{Memory: opts.Memory, Threads: opts.Threads}, Effort: shortcutEffort})
}
