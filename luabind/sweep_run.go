package luabind

import (
	"context"
	"fmt"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/experiment/sweep"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// A sweepRun is one call of gl.sweep. Workers touch it only while they hold the Lua state.
type sweepRun struct {
	sweepOptions
	m       *module
	plan    *sweep.Plan
	shard   sweep.Shard
	nested  bool           // inside a case of another sweep
	journal *sweep.Journal // nil without out

	outcomes []table.Row // by case
	tally
}

// complete fills in the outcomes of the shard's cases, or raises an error.
func (s *sweepRun) complete(c *bind.Call, workers int) {
	var todo []int
	for i := range s.plan.Len() {
		if s.shard.Has(i) {
			todo = append(todo, i)
		}
	}
	if s.Out != nil {
		defer s.closeJournal() // after an error, which is the one to report
		todo = s.resume(c, todo)
	}
	if len(todo) > 0 {
		luart.Unlocked(c.L, warmUp)
	}
	defer s.startProgress(len(todo))()

	// A case can run out of time while it waits for another to release the Lua state.
	// Such cases run a second time, with one worker.
	s.runAll(c, s.runAll(c, todo, workers), 1)
	c.Check(s.closeJournal())
}

// runAll runs cases, and returns those that timed out through waiting for the others.
func (s *sweepRun) runAll(c *bind.Call, todo []int, workers int) (crowded []int) {
	if workers = min(workers, len(todo)); workers == 0 {
		return nil
	}
	defer s.m.budget.share(workers)()
	ctx, abort := context.WithCancelCause(luart.Context(c.L))
	defer abort(nil)
	luart.Parallel(c.L, workers, func(w *luart.Worker) {
		for len(todo) > 0 {
			i := todo[0]
			todo = todo[1:]
			one := s.plan.Case(i)
			outcome, timedOut := s.runOne(ctx, w, one)
			switch stopped := ctx.Err() != nil || luart.Context(w.State()).Err() != nil; {
			case stopped && outcome.Failed():
				return // no fault of the case
			case timedOut && workers > 1 && w.Waited() > duration(s.Timeout)/20:
				crowded = append(crowded, i)
			default:
				if err := s.record(w.State(), i, one, outcome); err != nil {
					abort(err)
				}
			}
		}
	})
	luart.Poll(c.L)
	c.Check(context.Cause(ctx))
	return crowded
}

func (s *sweepRun) runOne(ctx context.Context, w *luart.Worker, one sweep.Case) (outcome table.Row, timedOut bool) {
	if s.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, duration(s.Timeout))
		defer cancel()
	}
	returned, err := w.Call(ctx, uint64(one.Seed), s.Run, s.Over.argument(w.State(), one))
	if err != nil && ctx.Err() != nil {
		// The line at which it stopped would differ from run to run.
		return sweep.Failure(fmt.Sprintf("timed out after %v", duration(s.Timeout).Round(time.Microsecond))), true
	}
	if err == nil {
		outcome, err = s.measured(w.State(), one, append(returned, lua.LNil, lua.LNil))
	}
	if err != nil {
		return sweep.Failure(err.Error()), false
	}
	return outcome, false
}

// measured reads the first two values that a case returned.
func (s *sweepRun) measured(L *lua.LState, one sweep.Case, returned []lua.LValue) (table.Row, error) {
	if message, ok := returned[1].(lua.LString); ok && lua.LVIsFalse(returned[0]) {
		return sweep.Failure(string(message)), nil // Lua's other way to fail
	}
	if returned[0] == lua.LNil {
		return nil, nil
	}
	for _, class := range []*bind.Class{s.m.partitions, s.m.connectors} {
		if class.Has(returned[0]) {
			return one.Accept(figures(L, class, returned[0], one.Fields()))
		}
	}
	row, err := goRow(returned[0])
	if err != nil {
		return nil, fmt.Errorf("the result of run %w", err)
	}
	if row.Failed() {
		return sweep.Failure(row.Get(table.ErrorColumn).String()), nil
	}
	return one.Accept(row)
}

// figures returns those fields of an algorithm's result that a row can hold. The script did
// not name them, so one that contradicts a parameter, such as method, is renamed and not refused.
func figures(L *lua.LState, class *bind.Class, result lua.LValue, parameters table.Row) (row table.Row) {
	for _, f := range class.Fields {
		if v, ok := cellValue(f.Get(L, result)); ok {
			if given := parameters.Get(f.Name); given.Kind() != table.KindNone && given != v.Canonical() {
				f.Name = "result_" + f.Name
			}
			row = append(row, table.Field{Name: f.Name, Value: v})
		}
	}
	return row
}

func (s *sweepRun) record(L *lua.LState, i int, one sweep.Case, outcome table.Row) (err error) {
	// Even with no journal to write, this gives the other workers their turn.
	luart.Unlocked(L, func() {
		if s.journal != nil {
			err = s.journal.Append(one, outcome)
		}
	})
	if err == nil {
		s.outcomes[i] = outcome
		s.count(one, outcome)
	}
	return err
}
