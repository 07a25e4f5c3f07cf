package luabind

import (
	"context"
	"errors"
	"fmt"
	"reflect"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// The options of gl.solve, and of the functions that take a script's own labels.
var (
	allOptions   = newSolveOptions(app.AnyRole)
	termOptions  = newSolveOptions(app.Term | app.Aim)
	scoreOptions = newSolveOptions(app.Term | app.Measure)
)

func (m *module) solveFunction() bind.Function {
	return bind.Function{
		Name: "solve",
		Doc: "Divides a grid or a graph into connected parts: as evenly as it can, or with the shortest borders within " +
			"limits. It stops as soon as it meets its bound. Otherwise it does a fixed amount of work, so that results " +
			"repeat; with `timeout` it keeps improving until then. An answer keeps every limit and pin. Where it has none, " +
			"the error says `infeasible` if that is proved, and `not found` if the search ended first.",
		Params:  bind.Params("g", "Grid|Graph"),
		Options: []reflect.Type{allOptions.Type, limitsType},
		Returns: []string{"Partition"},
		Example: "local p = gl.solve(gl.random{ rows = 40, cols = 60 }, { parts = 4 })\nassert(p.parts == 4 and p.balance <= p.bound)",
		Run:     m.solve,
	}
}

func (m *module) solve(c *bind.Call) int {
	on := mapParam(c, 1)
	var limits limitOptions
	opts := m.ask(c, allOptions, on, &limits)
	var trace solve.Trace
	opts.Improved = trace.Record
	if watch := app.WatcherOf(luart.Context(c.L)).Improved; watch != nil {
		opts.Improved = func(i solve.Improvement) { trace.Record(i); watch(i) }
	}
	result := computeTask(m, c, limits, func(ctx context.Context, l grid.Limits, t *task) (*grid.Partition, error) {
		if opts.Limits = l; t != nil {
			opts.Report = func(s solve.Status) { t.describe(present.Status(s)) }
		}
		start := time.Now()
		p, err := solve.Divide(ctx, on, opts)
		if err != nil && ctx.Err() != nil {
			m.keepInterrupted(&trace, time.Since(start))
		}
		return p, adviseOnIslands(err)
	})
	result.trace = trace.Steps()
	return c.Return(bind.Wrap(c.L, m.partitions, result))
}

func adviseOnIslands(err error) error {
	if !errors.Is(err, grid.ErrIslands) {
		return err
	}
	return advised{fmt.Errorf(`%w; pass islands = "bridge" to join them by the shortest crossings, or islands = "separate" to let no part span two, `+
		"or keep the largest with g:largest_component()", err)}
}
