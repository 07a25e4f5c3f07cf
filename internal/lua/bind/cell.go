package bind

import (
	"fmt"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A grid.Cell counts from 0 and a script from 1, so it cannot cross as a plain struct.
var cellType = reflect.TypeFor[grid.Cell]()

// cell reads {row, col}, with or without the names.
func (d *decoder) cell(v lua.LValue, target reflect.Value) error {
	var row, col lua.LValue = lua.LNil, lua.LNil
	if table, ok := v.(*lua.LTable); ok {
		entries := 0
		table.ForEach(func(_, _ lua.LValue) { entries++ })
		if entries == 2 && table.Len() == 2 {
			row, col = table.RawGetInt(1), table.RawGetInt(2)
		} else if entries == 2 {
			row, col = table.RawGetString("row"), table.RawGetString("col")
		}
	}
	r, okRow := Whole(row, 1, grid.MaxCells)
	c, okCol := Whole(col, 1, grid.MaxCells)
	if !okRow || !okCol {
		return fmt.Errorf("must be a cell, which is a list of two whole numbers from 1 such as {1, 2}, not %s", Show(v))
	}
	cell := grid.Cell{Row: r - 1, Col: c - 1}
	if g := d.within; g != nil && g.CheckCell(cell) != nil {
		return fmt.Errorf("is {%d, %d}, but cells run from {1, 1} to {%d, %d}", r, c, g.Rows(), g.Cols())
	}
	target.Set(reflect.ValueOf(cell))
	return nil
}

// cell writes {row, col}, as the module's functions take it. The two also answer to those names.
func (e encoder) cell(c grid.Cell) *lua.LTable {
	pair, names, meta := e.L.CreateTable(2, 0), e.L.CreateTable(0, 2), e.L.CreateTable(0, 1)
	pair.Append(lua.LNumber(c.Row + 1))
	pair.Append(lua.LNumber(c.Col + 1))
	names.RawSetString("row", pair.RawGetInt(1))
	names.RawSetString("col", pair.RawGetInt(2))
	meta.RawSetString("__index", names)
	pair.Metatable = meta
	return pair
}
