package luabind

import (
	"cmp"
	"context"
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type randomOptions struct {
	Rows  int     `gluamapper:"rows" min:"1" required:"true" doc:"The number of rows."`
	Cols  int     `gluamapper:"cols" min:"1" required:"true" doc:"The number of columns."`
	Seed  int64   `gluamapper:"seed" doc:"The same seed gives the same grid on any machine. Default 1."`
	Dist  string  `gluamapper:"dist" oneof:"uniform loguniform pareto clusters" doc:"How weights are drawn. \"clusters\" sets a few hills on light ground. Default \"uniform\"."`
	Min   int64   `gluamapper:"min" min:"0" doc:"The least weight. Default 1."`
	Max   *int64  `gluamapper:"max" min:"0" doc:"The greatest weight. Default 100, but 10^4 for \"loguniform\" and 10^6 for \"pareto\"."`
	Alpha float64 `gluamapper:"alpha" min:"0.01" max:"100" doc:"The shape of \"pareto\"; lower has a heavier tail. Default 1.16, the 80/20 rule."`
	Heavy int     `gluamapper:"heavy" min:"0" max:"4" doc:"Plants exactly so many heavy cells, which may pass max. Default 0, which plants none."`
}

var defaultMax = map[grid.Distribution]int64{grid.LogUniform: 1e4, grid.Pareto: 1e6}

func (m *module) gridFunctions() []bind.Function {
	return []bind.Function{{
		Name: "grid",
		Doc: "Makes a grid from a list of rows. Decimals are held exactly. If the total would then pass 2^53 " +
			"units of the last decimal place, places are rounded off with a warning. A grid has at most 10^8 cells.",
		Params:  bind.Params("rows", "Weight[][]"),
		Returns: []string{"Grid"},
		Example: "local g = gl.grid{ {1, 2.5}, {false, 4} }\nassert(g.total == 7.5 and g.blocked == 1)",
		Run: func(c *bind.Call) int {
			rows, cols, at := rowsParam(c, 1)
			return m.returnGrid(c, m.build(c, rows, cols, at))
		},
	}, {
		Name:    "fill",
		Doc:     "Makes a grid of one weight, or of what a function gives for each cell.",
		Params:  bind.Params("rows", "integer", "cols", "integer", "w", "number|(fun(row: integer, col: integer): Weight)"),
		Returns: []string{"Grid"},
		Example: "local g = gl.fill(2, 3, function(row, col) return row * col end)\nassert(g:get(2, 3) == 6)",
		Run:     m.fill,
	}, {
		Name:    "random",
		Doc:     "Generates a grid of whole weights.",
		Options: bind.Options[randomOptions](),
		Returns: []string{"Grid"},
		Example: "local g = gl.random{ rows = 8, cols = 30, heavy = 3, seed = 7 }\nassert(#g:heavy() == 3)",
		Run:     m.random,
	}}
}

func (m *module) fill(c *bind.Call) int {
	rows, cols, w := c.Int(1, 1, grid.MaxCells), c.Int(2, 1, grid.MaxCells), c.Value(3)
	weight := func(grid.Cell) lua.LValue { return w }
	if fn, ok := w.(*lua.LFunction); ok {
		weight = func(at grid.Cell) lua.LValue { return callWith(c.L, fn, fromOne(at.Row), fromOne(at.Col)) }
	} else if w.Type() != lua.LTNumber {
		c.Reject(3, "a number or a function(row, col)")
	}
	return m.returnGrid(c, m.build(c, rows, cols, weight))
}

func (m *module) random(c *bind.Call) int {
	o := randomOptions{Seed: 1, Min: 1}
	c.Options(&o)
	c.Check(m.checkSize(o.Rows, o.Cols))
	dist := grid.Distribution(o.Dist)
	if o.Alpha != 0 && dist != grid.Pareto {
		c.Failf(`option "alpha" applies only with dist = "pareto"`)
	}
	spec := grid.RandomSpec{
		Rows: o.Rows, Cols: o.Cols, Seed: uint64(o.Seed), Dist: dist,
		Min: o.Min, Max: cmp.Or(defaultMax[dist], 100), Alpha: o.Alpha, Heavy: o.Heavy,
	}
	if o.Max != nil {
		spec.Max = *o.Max
	}
	var g *grid.Grid
	unlocked(c, func(ctx context.Context) (err error) {
		g, err = grid.Random(ctx, spec)
		return err
	})
	return m.returnGrid(c, g)
}

// build makes a grid of the values that a script gives for its cells.
func (m *module) build(c *bind.Call, rows, cols int, weight func(grid.Cell) lua.LValue) *grid.Grid {
	c.Check(m.checkSize(rows, cols))
	var b grid.Builder
	b.Grow(rows * cols)
	eachCell(c, rows, cols, func(at grid.Cell) error {
		v := weight(at)
		if n, ok := v.(lua.LNumber); ok {
			return b.AddFloat(float64(n))
		}
		if v != lua.LFalse {
			return fmt.Errorf("a weight must be a number, or false for a blocked cell, not %s", bind.Show(v))
		}
		b.Add(grid.Blocked)
		return nil
	})
	g, rounded, err := b.Build(rows, cols)
	c.Check(err)
	m.noteRounding(c, rounded)
	return g
}

func (m *module) noteRounding(c *bind.Call, rounded bool) {
	if rounded {
		m.reports.warnOnce(c.Name() + ": the weights have too many digits for an exact total, so the last decimal places were rounded off")
	}
}

func (m *module) returnGrid(c *bind.Call, g *grid.Grid) int {
	return c.Return(bind.Wrap(c.L, m.grids, g))
}
