package luabind

import (
	"errors"
	"fmt"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type graphOptions struct {
	Weights   *lua.LTable  `gluamapper:"weights" type:"number[]" required:"true" doc:"The weight of each node; nodes count from 1."`
	Edges     *lua.LTable  `gluamapper:"edges" type:"[integer, integer][]" required:"true" doc:"Pairs of nodes. An edge given twice counts once."`
	Costs     *lua.LTable  `gluamapper:"costs" type:"number[]" doc:"A cost from 0 for each edge, which the cut sums. By default each costs 1."`
	Names     []string     `gluamapper:"names" doc:"A name for each node."`
	Positions [][2]float64 `gluamapper:"positions" type:"[number, number][]" doc:"An x and a y for each node, with y rising northwards. Pictures and bridges need them."`
}

func (m *module) graphFunction() bind.Function {
	return bind.Function{
		Name:    "graph",
		Doc:     "Makes a graph from lists of weights and edges.",
		Options: bind.Options[graphOptions](),
		Returns: []string{"Graph"},
		Example: "local ring = gl.graph{ weights = {1, 2, 3}, edges = { {1, 2}, {2, 3}, {3, 1} } }\nassert(gl.stn(ring).balance == 3)",
		Run:     m.makeGraph,
	}
}

func (m *module) makeGraph(c *bind.Call) int {
	var o graphOptions
	c.Options(&o)
	c.Check(m.checkSize(1, max(o.Weights.Len(), 1)))
	weights, edges := amounts(c, o.Weights, "node", "weight"), edgeList(c, o.Edges)
	g, rounded, err := weights.BuildGraph(edges)
	c.Check(err)
	m.noteRounding(c, rounded)
	if o.Names != nil {
		g, err = g.WithNames(o.Names)
		c.Check(err)
	}
	if o.Positions != nil {
		g, err = g.WithPositions(o.Positions)
		c.Check(err)
	}
	if o.Costs != nil {
		g, rounded, err = g.WithCosts(edges, amounts(c, o.Costs, "edge", "cost"))
		if c.Check(err); rounded {
			m.reports.warnOnce("graph: the costs have too many digits for an exact total, so the last decimal places were rounded off")
		}
	}
	return c.Return(bind.Wrap(c.L, m.graphs, g))
}

// amounts reads the weight of each node, or the cost of each edge.
func amounts(c *bind.Call, list *lua.LTable, owner, amount string) *grid.Builder {
	n, err := bind.ListLen(list)
	if err != nil {
		c.Failf(`option "%ss" %w`, amount, err)
	}
	b := new(grid.Builder)
	for i := 1; i <= n; i++ {
		pollAt(c, i)
		w, ok := list.RawGetInt(i).(lua.LNumber)
		if !ok {
			c.Failf("%s %d: a %s must be a number, not %s", owner, i, amount, bind.Show(list.RawGetInt(i)))
		}
		if err = b.AddFloat(float64(w)); err != nil && amount != "weight" {
			err = errors.New(strings.ReplaceAll(err.Error(), "weight", amount))
		}
		if err != nil {
			c.Check(fmt.Errorf("%s %d: %w", owner, i, err))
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
			c.Failf("edge %d must be a list of two nodes' numbers, such as {1, 2}", i+1)
		}
		edges[i] = [2]int{u - 1, v - 1}
	}
	return edges
}
