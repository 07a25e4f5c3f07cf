package luabind

import (
	"context"
	"math/big"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/bind"
)

type exactOptions struct {
	Shortcuts bool `gluamapper:"shortcuts" doc:"With false, the dynamic program runs even where a heuristic meets a bound. Default true."`
}

type fptasOptions struct {
	Epsilon float64 `gluamapper:"epsilon" above:"0" max:"1e6" doc:"The optimum is at most 1 + epsilon times the balance. Default 0.01."`
	exactOptions
}

func (m *module) exactFunctions() []bind.Function {
	defaults := exactOptions{Shortcuts: true}
	return []bind.Function{
		splitter(m, bind.Function{
			Name: "exact",
			Doc: "Divides a full grid in two optimally, or raises an error. Its dynamic program is exponential in the " +
				"shorter side; what cannot fit in memory is refused at once.",
			Example: "local g = gl.random{ rows = 5, cols = 12, heavy = 3 }\nassert(gl.exact(g, { shortcuts = false }).optimal)",
		}, defaults, func(ctx context.Context, g *grid.Grid, o exactOptions, l grid.Limits) (*grid.Partition, error) {
			return exact.Solve(ctx, g, exact.Options{Limits: l, NoShortcuts: !o.Shortcuts})
		}),
		splitter(m, bind.Function{
			Name: "fptas",
			Doc: "Divides a full grid in two within 1 + epsilon of the optimum, or raises an error. It runs the exact " +
				"program on scaled weights, and reports the true ones.",
			Example: "local g = gl.random{ rows = 4, cols = 12, max = 1e9 }\nassert(gl.fptas(g, { epsilon = 0.1 }).ratio <= 1.1)",
		}, fptasOptions{0.01, defaults}, func(ctx context.Context, g *grid.Grid, o fptasOptions, l grid.Limits) (*grid.Partition, error) {
			return exact.FPTAS(ctx, g, o.Epsilon, exact.Options{Limits: l, NoShortcuts: !o.Shortcuts})
		}),
		{
			Name:    "count",
			Doc:     "Counts the connected bipartitions of a full grid. The result is a decimal string, since it soon passes 2^53.",
			Params:  bind.Params("rows", "integer", "cols", "integer"),
			Options: bind.Options[limitOptions](),
			Returns: []string{"string"},
			Example: "assert(gl.count(4, 4) == \"627\")",
			Run:     m.count,
		}, {
			Name:    "states",
			Doc:     "Measures the exact method's state space for a grid whose shorter side is `m`.",
			Params:  bind.Params("m", "integer"),
			Options: bind.Options[limitOptions](),
			Returns: []string{"StateCounts"},
			Example: "local counts = gl.states(6)\nassert(counts.topologies <= counts.bound)",
			Run:     m.states,
		},
	}
}

var stateCountsAlias = bind.Alias{
	Name: "StateCounts", Type: "{ states: integer, topologies: integer, bound: number }",
	Doc: "The states of the cell-by-cell program, the topologies that a whole column can have, and Section 5's bound on those.",
}

func (m *module) count(c *bind.Call) int {
	rows, cols := c.Int(1, 1, grid.MaxCells), c.Int(2, 1, grid.MaxCells)
	c.Check(m.checkSize(rows, cols))
	return c.Return(lua.LString(compute(m, c, onlyLimits(c), func(ctx context.Context, l grid.Limits) (*big.Int, error) {
		return exact.Count(ctx, rows, cols, l)
	}).value.String()))
}

func (m *module) states(c *bind.Call) int {
	side := c.Int(1, 1, grid.MaxCells)
	counts := compute(m, c, onlyLimits(c), func(ctx context.Context, l grid.Limits) (exact.StateCounts, error) {
		return exact.States(ctx, side, l)
	}).value
	table := c.L.CreateTable(0, 3)
	table.RawSetString("states", lua.LNumber(counts.States))
	table.RawSetString("topologies", lua.LNumber(counts.Topologies))
	table.RawSetString("bound", lua.LNumber(counts.Bound))
	return c.Return(table)
}
