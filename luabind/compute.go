package luabind

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/gridlua/gridlua/algorithms/approx"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// timed is a result and the time that its algorithm took.
type timed[T any] struct {
	value   T
	seconds float64
	// trace is the course of the search, if the algorithm tells it.
	trace []solve.Status
}

// compute runs an algorithm under its limits, while other workers may run Lua.
// The time leaves out any wait for them. An error is raised in the script.
func compute[T any](m *module, c *bind.Call, o limitOptions, algorithm func(context.Context, grid.Limits) (T, error)) *timed[T] {
	return computeTask(m, c, o, func(ctx context.Context, l grid.Limits, _ *task) (T, error) { return algorithm(ctx, l) })
}

// computeTask is [compute] for an algorithm that says how it stands. The task is nil if nobody listens.
func computeTask[T any](m *module, c *bind.Call, o limitOptions, algorithm func(context.Context, grid.Limits, *task) (T, error)) *timed[T] {
	whole := m.limits(o)
	var t *task
	if m.options.Progress != nil && m.budget.sweeps == 0 {
		t = &task{reports: &m.reports, state: Progress{Task: c.Name()}}
		whole.Progress = t.advance
		defer t.end()
	}
	share := m.shareOf(whole)
	result := new(timed[T])
	unlocked(c, func(ctx context.Context) error {
		return m.budget.spend(whole, share, func(l grid.Limits) (err error) {
			start := time.Now()
			result.value, err = algorithm(ctx, l, t)
			result.seconds = time.Since(start).Seconds()
			return advise(c.Name(), err)
		})
	})
	return result
}

// unlocked runs work, which must not touch Lua, while other workers may.
// An error is raised in the script.
func unlocked(c *bind.Call, work func(context.Context) error) {
	ctx := luart.Context(c.L)
	var err error
	luart.Unlocked(c.L, func() { err = work(ctx) })
	check(c, err)
}

// check raises err. When the run has been stopped, that is the error to report,
// in the runtime's words rather than as "context canceled".
func check(c *bind.Call, err error) {
	if err == nil {
		return
	}
	if ended := luart.Context(c.L).Err(); ended != nil && errors.Is(err, ended) {
		luart.Poll(c.L)
	}
	c.Check(err)
}

// insteadOf says what to call when a function is too slow. Where its work is too
// large, its own error says.
var insteadOf = map[string]string{
	"exact": "call gl.solve, which proves most answers optimal, or gl.fptas",
	"fptas": "raise epsilon, or call gl.solve, whose ratio says how near it came",
}

// An advised error says already what a script can do about it.
type advised struct{ error }

func (a advised) Unwrap() error { return a.error }

// advise adds to an algorithm's error what a script can do about it.
func advise(function string, err error) error {
	var advice string
	switch {
	case err == nil || errors.As(err, new(advised)):
		return err
	case errors.Is(err, grid.ErrBlocked):
		advice = "give them a weight with g:unblock(0), or call gl.solve, which works around them"
	case errors.Is(err, grid.ErrIslands):
		advice = "keep the largest with g:largest_component()"
	case errors.Is(err, approx.ErrNotThreeHeavy):
		advice = "call gl.approx, which takes any grid"
	case errors.Is(err, grid.ErrTimeout):
		advice = cmp.Or(insteadOf[function], "raise the timeout")
	case errors.Is(err, grid.ErrTooLarge) && insteadOf[function] == "":
		advice = "ask for a smaller size, or allow more memory"
	}
	if advice == "" {
		return err
	}
	return fmt.Errorf("%w; %s", err, advice)
}
