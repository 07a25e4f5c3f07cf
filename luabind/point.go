package luabind

import (
	"errors"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// isPoint reports whether a value is meant for { x = , y = }.
func isPoint(v lua.LValue) bool {
	t, ok := v.(*lua.LTable)
	return ok && (t.RawGetString("x") != lua.LNil || t.RawGetString("y") != lua.LNil)
}

// nodeAt returns the index of the cell or the node at a point.
func nodeAt(point *lua.LTable, on grid.Map) (int, error) {
	x, hasX := point.RawGetString("x").(lua.LNumber)
	y, hasY := point.RawGetString("y").(lua.LNumber)
	if !hasX || !hasY {
		return 0, errors.New("a point needs two numbers, as in { x = 7.4, y = 46.9 }")
	}
	at := [2]float64{float64(x), float64(y)}
	if g, ok := on.(*grid.Grid); ok {
		return g.NodeAt(at)
	}
	return on.(*grid.Graph).Locator().NodeAt(at)
}
