package luabind

import (
	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/bind"
)

type graphOptions struct {
	Weights *lua.LTable `gluamapper:"weights" type:"number[]" required:"true" doc:"The weight of each node; nodes count from 1."`
	Edges   *lua.LTable `gluamapper:"edges" type:"[integer, integer][]" required:"true" doc:"Pairs of nodes. An edge given twice counts once."`
}

func (m *module) graphFunction() bind.Function {
	return bind.Function{
		Name:    "graph",
		Doc:     "Makes a general graph, for `gl.stn` and `gl.st_numbering`.",
		Options: bind.Options[graphOptions](),
		Returns: []string{"Graph"},
		Example: "local ring = gl.graph{ weights = {1, 2, 3}, edges = { {1, 2}, {2, 3}, {3, 1} } }\nassert(gl.stn(ring).balance == 3)",
		Run: func(c *bind.Call) int {
			var o graphOptions
			c.Options(&o)
			g, rounded, err := m.nodeWeights(c, o.Weights).BuildGraph(edgeList(c, o.Edges))
			c.Check(err)
			m.noteRounding(c, rounded)
			return c.Return(bind.Wrap(c.L, m.graphs, g))
		},
	}
}

func (m *module) nodeWeights(c *bind.Call, list *lua.LTable) *grid.Builder {
	n, err := bind.ListLen(list)
	if err != nil {
		c.Failf(`option "weights" %w`, err)
	}
	c.Check(m.checkSize(1, max(n, 1)))
	b := new(grid.Builder)
	for i := 1; i <= n; i++ {
		pollAt(c, i)
		w, ok := list.RawGetInt(i).(lua.LNumber)
		if !ok {
			c.Failf("node %d: a weight must be a number, not %s", i, bind.Show(list.RawGetInt(i)))
		}
		if err := b.AddFloat(float64(w)); err != nil {
			c.Failf("node %d: %w", i, err)
		}
	}
	return b
}

func edgeList(c *bind.Call, list *lua.LTable) [][2]int {
	n, err := bind.ListLen(list)
	if err != nil {
		c.Failf(`option "edges" %w`, err)
	}
	edges := make([][2]int, n)
	for i := range edges {
		pollAt(c, i)
		u, v, ok := wholePair(list.RawGetInt(i + 1))
		if !ok {
			c.Failf("edge %d must be a list of two nodes, such as {1, 2}", i+1)
		}
		edges[i] = [2]int{u - 1, v - 1}
	}
	return edges
}

func (m *module) graphClass() *bind.Class {
	return &bind.Class{
		Name:     "Graph",
		Variable: "graph",
		Doc:      "An undirected graph with weighted nodes.",
		Fields: []bind.Field{
			bind.FieldOf("nodes", "integer", "The number of nodes.",
				func(_ *lua.LState, g *grid.Graph) lua.LValue { return lua.LNumber(g.Len()) }),
			bind.FieldOf("edges", "integer", "The number of edges.",
				func(_ *lua.LState, g *grid.Graph) lua.LValue { return lua.LNumber(g.Edges()) }),
			bind.FieldOf("total", "number", "The sum of the weights.",
				func(_ *lua.LState, g *grid.Graph) lua.LValue { return weightValue(g.Scale(), g.Total()) }),
		},
		String: summarise,
	}
}
