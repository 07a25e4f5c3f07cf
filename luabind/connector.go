package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type connector = timed[*grid.Connector]

func (m *module) connectorClass() *bind.Class {
	type C = *grid.Connector
	return &bind.Class{
		Name:     "Connector",
		Variable: "c",
		Doc:      "A connected set of cells that holds `s` and `t`, and leaves the rest of the grid in one piece.",
		Fields: []bind.Field{
			resultField("weight", "number", "The sum of its cells' weights, both ends included.",
				func(c C) lua.LValue { return weightValue(c.Grid().Scale(), c.Weight()) }),
			resultField("bound", "number", "No connector is lighter.",
				func(c C) lua.LValue { return weightValue(c.Grid().Scale(), c.Bound()) }),
			resultField("optimal", "boolean", "Whether it is a true connector that meets the bound.",
				func(c C) lua.LValue { return lua.LBool(c.Optimal()) }),
			resultField("separating", "boolean", "Whether it cuts the rest in pieces, and so is no connector. Only the method `\"published\"` does that.",
				func(c C) lua.LValue { return lua.LBool(c.Separating()) }),
			resultField("method", `"direct"|"boundary"|"shortest_path"|"search"|"strip"|"published"`, "Which method answered.",
				func(c C) lua.LValue { return lua.LString(c.Method().Name) }),
			secondsField[C](),
		},
		Methods: append([]bind.Function{{
			Name:    "cells",
			Doc:     "Returns its cells, in order from `s` to `t` if it is a path.",
			Returns: []string{"Cell[]"},
			Run: func(c *bind.Call) int {
				self := bind.Held[*connector](c.Self()).value
				return c.Return(m.indexList(c, self.Grid(), self.Indices()))
			},
		}, verifyMethod[C](
			"It and the rest must each be connected, and the weight as stated.",
		)}, m.presentMethods(
			"`.csv`, `.tsv`, `.npy`, `.json`, `.asc` and `.tif` mark its cells, and `.geojson` holds its outline.",
		)...),
		String: summarise,
	}
}

// indexList returns some of g's cells as a list of {row, col}.
func (m *module) indexList(c *bind.Call, g *grid.Grid, indices []int32) *lua.LTable {
	return m.cellList(c, len(indices), func(i int) grid.Cell { return g.Cell(int(indices[i])) })
}
