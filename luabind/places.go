package luabind

import (
	"errors"
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

var errNoCell = errors.New("a cell is a list of two whole numbers")

// placeOf returns the node that a cell, a point, a number or a name stands for, counting from 0.
// A graph that was made from a grid takes its cells too.
func (m *module) placeOf(v lua.LValue, on grid.Map) (int, error) {
	if isPoint(v) {
		return nodeAt(v.(*lua.LTable), on)
	}
	row, col, isPair := wholePair(v)
	cell := grid.Cell{Row: row - 1, Col: col - 1}
	if g, ok := on.(*grid.Grid); ok {
		if !isPair {
			return 0, fmt.Errorf("%w such as {1, 2}, not %s", errNoCell, bind.Show(v))
		}
		return g.Index(cell), g.CheckCell(cell)
	}
	if g, nodes := grid.Raster(on); isPair && g != nil {
		if err := g.CheckCell(cell); err != nil {
			return 0, err
		} else if nodes[g.Index(cell)] < 0 {
			return 0, fmt.Errorf("the graph has no node for %v", cell)
		}
		return int(nodes[g.Index(cell)]), nil
	}
	return m.nodeOf(v, on.(*grid.Graph))
}

// placesOf reads one node, a list of them, or the nodes of a mask. noun names each in errors.
func (m *module) placesOf(c *bind.Call, noun string, v lua.LValue, on grid.Map) []int {
	if _, ok := bind.Holds[*field](v); ok {
		return marked(m.maskOf(c, noun+"s", v, on))
	}
	_, isGrid := on.(*grid.Grid)
	list, isList := v.(*lua.LTable)
	if _, _, isPair := wholePair(v); !isList || isPoint(v) || isGrid && isPair {
		list = bind.List(c.L, 1, func(int) lua.LValue { return v })
	}
	n, err := bind.ListLen(list)
	if err != nil {
		c.Failf("the list of %ss %w", noun, err)
	}
	nodes := make([]int, n)
	for i := range nodes {
		pollAt(c, i)
		if nodes[i], err = m.placeOf(list.RawGetInt(i+1), on); err != nil {
			c.Failf("%s %d: %w", noun, i+1, err)
		}
	}
	return nodes
}

// placeValue returns a node as scripts name it: a cell of a grid, or a number from 1.
func placeValue(L *lua.LState, on grid.Map, node int) lua.LValue {
	if g, ok := on.(*grid.Grid); ok {
		return pair(L, fromOne(g.Cell(node).Row), fromOne(g.Cell(node).Col))
	}
	return fromOne(node)
}
