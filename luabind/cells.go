package luabind

import (
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// gridParam returns parameter i, a grid.
func gridParam(c *bind.Call, i int) *grid.Grid {
	g, ok := bind.Holds[*grid.Grid](c.Value(i))
	if !ok {
		switch v := c.Value(i).(type) {
		case lua.LString:
			c.Reject(i, "a grid (gl.load reads one from a file)")
		case *lua.LTable:
			if _, wrapped := bind.Holds[*grid.Grid](v.RawGetInt(1)); wrapped {
				c.Reject(i, "a grid (it goes in parentheses, before the braces of the options)")
			}
			c.Reject(i, "a grid (gl.grid makes one from rows)")
		}
		c.Reject(i, "a grid")
	}
	return g
}

// cellParam returns parameter i, a cell of g written as {row, col}.
func cellParam(c *bind.Call, i int, g *grid.Grid) grid.Cell {
	row, col, ok := wholePair(c.Value(i))
	if !ok {
		c.Reject(i, "a cell, which is a list of two whole numbers such as {1, 2}")
	}
	return checkedCell(c, g, row, col)
}

// rowAndCol returns the cell of g that parameters i and i+1 name.
func rowAndCol(c *bind.Call, i int, g *grid.Grid) grid.Cell {
	row, okRow := wholeNumber(c.Value(i))
	col, okCol := wholeNumber(c.Value(i + 1))
	if !okRow {
		c.Int(i, 1, g.Rows())
	} else if !okCol {
		c.Int(i+1, 1, g.Cols())
	}
	return checkedCell(c, g, row, col)
}

func checkedCell(c *bind.Call, g *grid.Grid, row, col int) grid.Cell {
	cell := grid.Cell{Row: row - 1, Col: col - 1}
	if err := g.CheckCell(cell); err != nil {
		c.Failf("%w; cells run from {1, 1} to {%d, %d}", err, g.Rows(), g.Cols())
	}
	return cell
}

func wholeNumber(v lua.LValue) (int, bool) { return bind.Whole(v, -grid.MaxTotal, grid.MaxTotal) }

// wholePair reads a list of two whole numbers.
func wholePair(v lua.LValue) (a, b int, ok bool) {
	if n, err := bind.ListLen(v); err != nil || n != 2 {
		return 0, 0, false
	}
	a, okA := wholeNumber(v.(*lua.LTable).RawGetInt(1))
	b, okB := wholeNumber(v.(*lua.LTable).RawGetInt(2))
	return a, b, okA && okB
}

// rowsParam checks that parameter i is a rectangle of lists, and returns a reader of it.
func rowsParam(c *bind.Call, i int) (rows, cols int, at func(grid.Cell) lua.LValue) {
	outer := c.Table(i)
	rows, err := bind.ListLen(outer)
	if err != nil {
		c.Failf("the list of rows %w", err)
	}
	lists := make([]*lua.LTable, rows)
	for r := range lists {
		luart.Poll(c.L)
		row := outer.RawGetInt(r + 1)
		n, err := bind.ListLen(row)
		switch {
		case row.Type() != lua.LTTable:
			c.Failf("row %d %w; write the rows as { {1, 2}, {3, 4} }", r+1, err)
		case err != nil:
			c.Failf("row %d %w", r+1, err)
		case r > 0 && n != cols:
			c.Failf("row %d has length %d, but row 1 has length %d", r+1, n, cols)
		}
		lists[r], cols = row.(*lua.LTable), n
		c.Check(grid.CheckSize(rows, cols))
	}
	return rows, cols, func(at grid.Cell) lua.LValue { return lists[at.Row].RawGetInt(at.Col + 1) }
}

// eachCell visits a rectangle in reading order. An error is raised with the cell's name.
func eachCell(c *bind.Call, rows, cols int, visit func(grid.Cell) error) {
	for i := range rows * cols {
		pollAt(c, i)
		at := grid.Cell{Row: i / cols, Col: i % cols}
		if err := visit(at); err != nil {
			c.Check(fmt.Errorf("%v: %w", at, err))
		}
	}
}

// pollAt lets a stopped run end a long loop, now and then.
func pollAt(c *bind.Call, step int) {
	if step%4096 == 0 {
		luart.Poll(c.L)
	}
}

// callWith calls a script's function for one result.
func callWith(L *lua.LState, fn *lua.LFunction, args ...lua.LValue) lua.LValue {
	L.Push(fn)
	for _, arg := range args {
		L.Push(arg)
	}
	L.Call(len(args), 1)
	defer L.Pop(1)
	return L.Get(-1)
}

// fromOne converts an index to the way that scripts count.
func fromOne(i int) lua.LValue { return lua.LNumber(i + 1) }

// weightValue returns a weight in the script's units, or false if it is blocked.
func weightValue(scale grid.Scale, w int64) lua.LValue {
	if w == grid.Blocked {
		return lua.LFalse
	}
	return lua.LNumber(scale.Float(w))
}

// cellList returns n cells as a list of {row, col}.
func (m *module) cellList(c *bind.Call, n int, cell func(i int) grid.Cell) *lua.LTable {
	c.Check(m.checkTables(n, 2))
	return bind.List(c.L, n, func(i int) lua.LValue {
		pollAt(c, i)
		at, pair := cell(i), c.L.CreateTable(2, 0)
		pair.RawSetInt(1, fromOne(at.Row))
		pair.RawSetInt(2, fromOne(at.Col))
		return pair
	})
}

// rowList returns a value for each of g's cells, as a list of rows.
func (m *module) rowList(c *bind.Call, g *grid.Grid, value func(index int) lua.LValue) *lua.LTable {
	c.Check(m.checkTables(g.Rows(), g.Cols()))
	return bind.List(c.L, g.Rows(), func(row int) lua.LValue {
		return bind.List(c.L, g.Cols(), func(col int) lua.LValue {
			index := row*g.Cols() + col
			pollAt(c, index)
			return value(index)
		})
	})
}
