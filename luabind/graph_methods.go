package luabind

import (
	"context"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/internal/format"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

var graphAliases = []bind.Alias{
	{Name: "Node", Type: "integer|string", Doc: "A node of a graph, by its number from 1 or by its name."},
	{Name: "Point", Type: "{ x: number, y: number }", Doc: "A place on a map, in its own coordinates."},
	{
		Name: "GraphTable",
		Type: "{ weights: number[], edges: [integer, integer][], costs: number[]?, names: string[]?, positions: [number, number][]? }",
		Doc:  "A graph as `gl.graph` takes it.",
	},
}

func selfGraph(c *bind.Call) *grid.Graph { return bind.Held[*grid.Graph](c.Self()) }

func (m *module) graphClass() *bind.Class {
	return &bind.Class{
		Name:     "Graph",
		Variable: "graph",
		Indexing: " (write graph:get(node), or copy it with graph:totable())",
		Doc:      "An undirected graph with weighted nodes, which count from 1. It may have costs, names and positions.",
		Fields: []bind.Field{
			bind.FieldOf("nodes", "integer", "The number of nodes.",
				func(_ *lua.LState, g *grid.Graph) lua.LValue { return lua.LNumber(g.Len()) }),
			bind.FieldOf("edges", "integer", "The number of edges.",
				func(_ *lua.LState, g *grid.Graph) lua.LValue { return lua.LNumber(g.Edges()) }),
			bind.FieldOf("total", "number", "The sum of the weights.",
				func(_ *lua.LState, g *grid.Graph) lua.LValue { return weightValue(g.Scale(), g.Total()) }),
		},
		Methods: slices.Concat(m.nodeMethods(), []bind.Function{{
			Name:    "totable",
			Doc:     "Returns the weights and the edges, and any costs, names and positions, as `gl.graph` takes them.",
			Returns: []string{"GraphTable"},
			Example: "local t = gl.graph{ weights = {1, 2}, edges = { {1, 2} } }:totable()\nt.costs = {0.5}\nassert(gl.graph(t).edges == 1)",
			Run:     m.graphTable,
		}, {
			Name:    "with",
			Doc:     "Returns a copy with one node's weight changed.",
			Params:  bind.Params("node", "Node", "w", "number"),
			Returns: []string{"Graph"},
			Run: func(c *bind.Call) int {
				g, v, w, rounded := selfGraph(c), m.nodeParam(c, 1, selfGraph(c)), c.Number(2), false
				unlocked(c, func(context.Context) (err error) {
					g, rounded, err = g.With(v, w)
					return err
				})
				m.noteRounding(c, rounded)
				return c.Return(bind.Wrap(c.L, m.graphs, g))
			},
		}}, m.graphBlocks(), m.presentMethods("`.json` is NetworkX's adjacency format, and `.graph` is for METIS; either may end in `.gz`. `.gpkg` and `.geojson` hold its polygons or points.")),
		String: summarise,
	}
}

// nodeMethods returns the methods that describe one node.
func (m *module) nodeMethods() []bind.Function {
	method := func(name, doc string, returns []string, run func(c *bind.Call, g *grid.Graph, v int) int) bind.Function {
		return bind.Function{Name: name, Doc: doc, Params: bind.Params("node", "Node"), Returns: returns, Run: func(c *bind.Call) int {
			return run(c, selfGraph(c), m.nodeParam(c, 1, selfGraph(c)))
		}}
	}
	return []bind.Function{
		method("get", "Returns the weight of a node.", []string{"number"}, func(c *bind.Call, g *grid.Graph, v int) int {
			return c.Return(weightValue(g.Scale(), g.Weights()[v]))
		}),
		method("name", "Returns the name of a node. Where nodes have none, that is its number as text.", []string{"string"},
			func(c *bind.Call, g *grid.Graph, v int) int { return c.Return(lua.LString(format.NodeName(g, v))) }),
		method("number", "Returns the number of a node. A name that no node has, or that several have, is an error.", []string{"integer"},
			func(c *bind.Call, _ *grid.Graph, v int) int { return c.Return(fromOne(v)) }),
		method("neighbours", "Returns the nodes that are joined to a node, and the cost of the edge to each.", []string{"integer[]", "number[]"},
			func(c *bind.Call, g *grid.Graph, v int) int {
				near := g.Neighbours(v)
				return c.Return(m.list(c, len(near), func(nth int) lua.LValue { return fromOne(int(near[nth])) })) +
					c.Return(m.list(c, len(near), func(nth int) lua.LValue { return weightValue(g.CostScale(), g.Cost(v, nth)) }))
			}),
	}
}

func (m *module) nodeParam(c *bind.Call, i int, g *grid.Graph) int {
	v, err := m.nodeOf(c.Value(i), g)
	c.Check(err)
	return v
}

// nodeOf returns the node that a number or a name stands for, counting from 0.
func (m *module) nodeOf(v lua.LValue, g *grid.Graph) (int, error) {
	if name, ok := v.(lua.LString); ok {
		if m.names == nil || !m.names.Serves(g) {
			m.names = format.NewIndex(g)
		}
		return m.names.Node(string(name))
	}
	if n, ok := bind.Whole(v, 1, g.Len()); ok {
		return n - 1, nil
	}
	return 0, fmt.Errorf("a node is a number from 1 to %d, or a name in quotes, not %s", g.Len(), bind.Show(v))
}

func (m *module) graphTable(c *bind.Call) int {
	g, t := selfGraph(c), c.L.NewTable()
	c.Check(m.checkTables(g.Edges()+g.Len(), 4))
	edges, costs := c.L.CreateTable(g.Edges(), 0), c.L.NewTable()
	for v := range g.Len() {
		pollAt(c, v)
		for nth, u := range g.Neighbours(v) {
			if int(u) < v {
				continue
			}
			if edges.Append(pair(c.L, fromOne(v), fromOne(int(u)))); g.HasCosts() {
				costs.Append(weightValue(g.CostScale(), g.Cost(v, nth)))
			}
		}
	}
	t.RawSetString("weights", m.list(c, g.Len(), func(v int) lua.LValue { return weightValue(g.Scale(), g.Weights()[v]) }))
	t.RawSetString("edges", edges)
	if g.HasCosts() {
		t.RawSetString("costs", costs)
	}
	if names := g.Names(); names != nil {
		t.RawSetString("names", m.list(c, g.Len(), func(v int) lua.LValue { return lua.LString(names[v]) }))
	}
	if at := g.Positions(); at != nil {
		t.RawSetString("positions", m.list(c, g.Len(), func(v int) lua.LValue { return pair(c.L, lua.LNumber(at[v][0]), lua.LNumber(at[v][1])) }))
	}
	return c.Return(t)
}

// list returns n items as a list, within the memory budget.
func (m *module) list(c *bind.Call, n int, item func(i int) lua.LValue) *lua.LTable {
	c.Check(m.checkTables(1, n))
	return bind.List(c.L, n, func(i int) lua.LValue {
		pollAt(c, i)
		return item(i)
	})
}

func pair(L *lua.LState, a, b lua.LValue) *lua.LTable {
	return bind.List(L, 2, func(i int) lua.LValue { return [...]lua.LValue{a, b}[i] })
}
