package luabind

import (
	"context"
	"math/big"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type exactOptions struct {
	Shortcuts bool `gluamapper:"shortcuts" doc:"With false, the dynamic program runs even where a heuristic meets a bound. Default true."`
}

type fptasOptions struct {
	Epsilon float64 `gluamapper:"epsilon" above:"0" max:"1e6" doc:"The optimum is at most 1 + epsilon times the balance. Default 0.01."`
	exactOptions
}

type countOptions struct {
	Tolerance *float64 `gluamapper:"tolerance" min:"0" doc:"Each part lies within this fraction of half the total."`
	Min       *float64 `gluamapper:"min" min:"0" doc:"The least that each part may weigh."`
	Max       *float64 `gluamapper:"max" min:"0" doc:"The most that each part may weigh."`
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
			Name: "count",
			Doc: "Counts the ways to divide a full grid into two connected parts, within limits if any are given. Call it as " +
				"`gl.count(g, options)`, or as `gl.count(rows, cols, options)` for a grid of ones. The result is a decimal " +
				"string, since it soon passes 2^53.",
			Params:  []bind.Param{{Name: "g", Type: "Grid|integer"}, {Name: "cols", Type: "integer|table", Optional: true}},
			Options: bind.Options[countOptions](limitsType),
			Returns: []string{"string"},
			Example: "assert(gl.count(4, 4) == \"627\")\nassert(gl.count(gl.fill(4, 4, 1), { tolerance = 0 }) == \"70\")",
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
	var g *grid.Grid
	var rows, cols int
	if c.Value(1).Type() == lua.LTNumber {
		side := func(i int, name string) int {
			n, ok := bind.Whole(c.Value(i), 1, grid.MaxCells)
			if !ok {
				c.Failf("%s must be a whole number from 1 to %d, not %s; call gl.count(rows, cols [, options])", name, grid.MaxCells, bind.Show(c.Value(i)))
			}
			return n
		}
		rows, cols = side(1, "rows"), side(2, "cols")
		c.Check(m.checkSize(rows, cols))
	} else if g = gridParam(c, 1); c.Value(3) != lua.LNil {
		c.Failf("too many arguments (3); call gl.count(g [, options])")
	} else if c.Value(2) != lua.LNil {
		c.L.Insert(lua.LNil, 2) // the options follow the columns
	}
	var o countOptions
	var limits limitOptions
	c.Options(&o, &limits)
	return c.Return(lua.LString(compute(m, c, limits, func(ctx context.Context, l grid.Limits) (_ *big.Int, err error) {
		if g == nil && o == (countOptions{}) {
			return exact.Count(ctx, rows, cols, l)
		} else if g == nil {
			if g, err = grid.New(rows, cols, slices.Repeat([]int64{1}, rows*cols)); err != nil {
				return nil, err
			}
		}
		return exact.CountWithin(ctx, g, exact.CountOptions{Limits: l, Tolerance: o.Tolerance, Min: o.Min, Max: o.Max})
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

// programFigure gives a figure of the dynamic program, or nil if p's algorithm has none.
func programFigure(p *grid.Partition, figure int64) lua.LValue {
	if p.Algorithm() != "exact" && p.Algorithm() != "fptas" {
		return lua.LNil
	}
	return lua.LNumber(figure)
}
