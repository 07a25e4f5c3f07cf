package luabind

import (
	"context"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

func selfGrid(c *bind.Call) *grid.Grid { return bind.Held[*grid.Grid](c.Self()) }

func (m *module) gridClass() *bind.Class {
	field := func(name, typ, doc string, get func(*grid.Grid) float64) bind.Field {
		return bind.FieldOf(name, typ, doc, func(_ *lua.LState, g *grid.Grid) lua.LValue { return lua.LNumber(get(g)) })
	}
	return &bind.Class{
		Name:     "Grid",
		Variable: "g",
		Indexing: " (write g:get(row, col), or copy it with g:totable())",
		Doc: "A rectangle of weighted cells, each joined to its four neighbours. Methods return changed copies. " +
			"Two grids are `==` when their cells are.",
		Fields: []bind.Field{
			field("rows", "integer", "The number of rows.", func(g *grid.Grid) float64 { return float64(g.Rows()) }),
			field("cols", "integer", "The number of columns.", func(g *grid.Grid) float64 { return float64(g.Cols()) }),
			field("total", "number", "The sum of the weights.", func(g *grid.Grid) float64 { return g.Scale().Float(g.Total()) }),
			field("blocked", "integer", "The number of blocked cells.", func(g *grid.Grid) float64 { return float64(g.Blocked()) }),
		},
		Methods: slices.Concat(m.gridReaders(), m.gridEditors(), m.gridBlocks(), m.presentMethods(
			"`.csv`, `.tsv`, `.npy`, `.json`, `.asc` and `.tif` hold the weights, and may end in `.gz`; `.graph` is for METIS.")),
		String: summarise,
		Equal: func(x, y lua.LValue) bool {
			a, b := bind.Held[*grid.Grid](x), bind.Held[*grid.Grid](y)
			return a.Cols() == b.Cols() && a.Scale() == b.Scale() && slices.Equal(a.Weights(), b.Weights())
		},
	}
}

func (m *module) gridReaders() []bind.Function {
	return []bind.Function{{
		Name:    "get",
		Doc:     "Returns the weight of a cell, or `false` if it is blocked. A cell outside the grid is an error.",
		Params:  bind.Params("row", "integer", "col", "integer"),
		Returns: []string{"Weight"},
		Run: func(c *bind.Call) int {
			g := selfGrid(c)
			return c.Return(weightValue(g.Scale(), g.At(rowAndCol(c, 1, g))))
		},
	}, {
		Name:    "totable",
		Doc:     "Returns the weights as a list of rows, as `gl.grid` takes them.",
		Returns: []string{"Weight[][]"},
		Run: func(c *bind.Call) int {
			g := selfGrid(c)
			return c.Return(m.rowList(c, g, func(i int) lua.LValue { return weightValue(g.Scale(), g.Weights()[i]) }))
		},
	}, {
		Name:    "heavy",
		Doc:     "Returns the cells that weigh more than a fifth of the total, heaviest first.",
		Returns: []string{"Cell[]"},
		Run: func(c *bind.Call) int {
			cells := selfGrid(c).Heavy()
			return c.Return(m.cellList(c, len(cells), func(i int) grid.Cell { return cells[i] }))
		},
	}}
}

func (m *module) gridEditors() []bind.Function {
	returnsGrid := []string{"Grid"}
	return []bind.Function{{
		Name:    "with",
		Doc:     "Returns a copy with one cell changed.",
		Params:  bind.Params("row", "integer", "col", "integer", "w", "Weight"),
		Returns: returnsGrid,
		Example: "local g = gl.fill(3, 3, 1)\nassert(g:with(2, 2, 10).total == 18 and g.total == 9)",
		Run:     func(c *bind.Call) int { return m.withRectangle(c, 1) },
	}, {
		Name:    "with_rectangle",
		Doc:     "Returns a copy with each cell changed between two corners, both included.",
		Params:  bind.Params("r1", "integer", "c1", "integer", "r2", "integer", "c2", "integer", "w", "Weight"),
		Returns: returnsGrid,
		Example: "assert(gl.fill(4, 4, 1):with_rectangle(2, 2, 3, 4, false).blocked == 6)",
		Run:     func(c *bind.Call) int { return m.withRectangle(c, 3) },
	}, m.strokeMethod(), {
		Name:    "map",
		Doc:     "Returns a copy with each weight replaced by what a function gives for it. Blocked cells stay blocked, and the function does not see them.",
		Params:  bind.Params("fn", "fun(w: number, row: integer, col: integer): Weight"),
		Returns: returnsGrid,
		Example: "local floor = gl.grid{ {254, 0, 254} }:map(function(w) return w == 254 and 1 end)\nassert(floor.total == 2 and floor.blocked == 1)",
		Run:     m.mapCells,
	}, {
		Name:    "crop",
		Doc:     "Returns the rectangle between two corners, both included.",
		Params:  bind.Params("r1", "integer", "c1", "integer", "r2", "integer", "c2", "integer"),
		Returns: returnsGrid,
		Run: func(c *bind.Call) int {
			from, to := rowAndCol(c, 1, selfGrid(c)), rowAndCol(c, 3, selfGrid(c))
			return m.edit(c, func(g *grid.Grid) (*grid.Grid, bool, error) { return unrounded(g.Crop(from, to)) })
		},
	}, {
		Name:    "transpose",
		Doc:     "Returns a copy with rows and columns exchanged. It loses any georeferencing.",
		Returns: returnsGrid,
		Run: func(c *bind.Call) int {
			return m.edit(c, func(g *grid.Grid) (*grid.Grid, bool, error) { return g.Transpose(), false, nil })
		},
	}, {
		Name:    "unblock",
		Doc:     "Returns a copy in which every blocked cell has weight `w`.",
		Params:  bind.Params("w", "number"),
		Returns: returnsGrid,
		Run: func(c *bind.Call) int {
			w := c.Number(1)
			return m.edit(c, func(g *grid.Grid) (*grid.Grid, bool, error) { return g.Unblock(w) })
		},
	}, {
		Name:    "largest_component",
		Doc:     "Returns a copy in which only the island with the most cells stays free.",
		Returns: returnsGrid,
		Run: func(c *bind.Call) int {
			return m.edit(c, func(g *grid.Grid) (*grid.Grid, bool, error) { return g.LargestComponent(), false, nil })
		},
	}}
}

// withRectangle changes the cells from that of parameters 1 and 2 to that of last and the next. The weight follows.
func (m *module) withRectangle(c *bind.Call, last int) int {
	from, to := rowAndCol(c, 1, selfGrid(c)), rowAndCol(c, last, selfGrid(c))
	w, isNumber := c.Value(last + 2).(lua.LNumber)
	if !isNumber && c.Value(last+2) != lua.LFalse {
		c.Reject(last+2, "a number, or false to block the cell")
	}
	return m.edit(c, func(g *grid.Grid) (*grid.Grid, bool, error) {
		if !isNumber {
			return unrounded(g.BlockRectangle(from, to))
		}
		return g.WithRectangle(from, to, float64(w))
	})
}

func (m *module) mapCells(c *bind.Call) int {
	g, fn := selfGrid(c), c.Function(1)
	mapped := m.build(c, g.Rows(), g.Cols(), func(at grid.Cell) lua.LValue {
		w := weightValue(g.Scale(), g.At(at))
		if w == lua.LFalse {
			return w
		}
		return callWith(c.L, fn, w, fromOne(at.Row), fromOne(at.Col))
	})
	if ref, ok := g.Georef(); ok {
		mapped = mapped.WithGeoref(ref)
	}
	return m.returnGrid(c, mapped)
}

// edit returns a changed copy of the method's grid.
func (m *module) edit(c *bind.Call, change func(*grid.Grid) (changed *grid.Grid, rounded bool, err error)) int {
	g, rounded := selfGrid(c), false
	unlocked(c, func(context.Context) (err error) {
		g, rounded, err = change(g)
		return err
	})
	m.noteRounding(c, rounded)
	return m.returnGrid(c, g)
}

func unrounded(g *grid.Grid, err error) (*grid.Grid, bool, error) { return g, false, err }
