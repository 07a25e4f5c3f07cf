package luabind

import (
	"cmp"
	"context"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/approx"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type threeHeavyOptions struct {
	Method string `gluamapper:"method" oneof:"erratum nsc" doc:"\"erratum\", the default, takes linear time. \"nsc\" is Section 4.2 on exact connectors, and often has a tighter bound."`
}

// An End is a grid.Cell, or the Lua value that names a node.
type stnOptions[End any] struct {
	S *End `gluamapper:"s" type:"Cell|Node" doc:"Where the numbering starts, in part 1. By default the heaviest cell, without which the balance has no guarantee."`
	T *End `gluamapper:"t" type:"Cell|Node" doc:"Where it ends, in part 2. By default the second heaviest. Give both or neither."`
}

func readEnds[End any](c *bind.Call, within *grid.Grid) (o stnOptions[End], limits limitOptions) {
	c.OptionsWith(nil, within, &o, &limits)
	if (o.S == nil) != (o.T == nil) {
		c.Failf("give both s and t, or neither")
	}
	return o, limits
}

func (m *module) approxFunctions() []bind.Function {
	return []bind.Function{
		splitter(m, bind.Function{
			Name:    "approx",
			Doc:     "Divides any full grid in two, within 5/4 of the optimum, in linear time.",
			Example: "local p = gl.approx(gl.random{ rows = 100, cols = 100 })\nassert(p.ratio <= 5 / 4)",
		}, struct{}{}, func(ctx context.Context, g *grid.Grid, _ struct{}, l grid.Limits) (*grid.Partition, error) {
			return approx.Approx(ctx, g, l)
		}),
		splitter(m, bind.Function{
			Name: "three_heavy",
			Doc: "Divides a grid that has exactly three heavy cells in two, within 5/4 of the optimum. " +
				"A heavy cell weighs more than a fifth of the total.",
			Example: "local g = gl.random{ rows = 8, cols = 30, heavy = 3 }\nassert(gl.three_heavy(g, { method = \"nsc\" }):verify())",
		}, threeHeavyOptions{}, func(ctx context.Context, g *grid.Grid, o threeHeavyOptions, l grid.Limits) (*grid.Partition, error) {
			if o.Method == "nsc" {
				return approx.ThreeHeavy(ctx, g, approx.NSC, l)
			}
			return approx.ThreeHeavy(ctx, g, approx.Erratum, l)
		}),
		{
			Name: "stn",
			Doc: "Divides a grid or a biconnected graph in two, along an st-numbering, in linear time. Where no cell passes " +
				"half the total W, the balance is at least (W − w3)/2, with w3 the third largest weight. A 1×n grid gets its optimum.",
			Params:  bind.Params("g", "Grid|Graph"),
			Options: bind.Options[stnOptions[lua.LValue]](limitsType),
			Returns: []string{"Partition"},
			Example: "local p = gl.stn(gl.fill(4, 4, 1), { s = {1, 1}, t = {4, 1} })\nassert(p:part(1, 1) == 1 and p:part(4, 1) == 2)",
			Run:     m.stn,
		}, {
			Name: "st_numbering",
			Doc: "Orders the cells from `s` to `t` so that each of the others has a neighbour before it and one after it. " +
				"For a biconnected graph, `s`, `t` and the items are nodes.",
			Params:  bind.Params("g", "Grid|Graph", "s", "Cell|integer", "t", "Cell|integer"),
			Options: bind.Options[limitOptions](),
			Returns: []string{"Cell[]|integer[]"},
			Example: "local order = gl.st_numbering(gl.fill(2, 3, 1), {1, 1}, {2, 3})\nassert(#order == 6 and order[6][2] == 3)",
			Run:     m.stNumbering,
		},
	}
}

func (m *module) stn(c *bind.Call) int {
	if graph, ok := bind.Holds[*grid.Graph](c.Value(1)); ok {
		return m.graphSTN(c, graph)
	}
	g := gridParam(c, 1)
	o, limits := readEnds[grid.Cell](c, g)
	return m.split(c, limits, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) {
		if o.S == nil {
			return approx.STN(ctx, g, l)
		}
		return approx.STNBetween(ctx, g, *o.S, *o.T, l)
	})
}

func (m *module) graphSTN(c *bind.Call, g *grid.Graph) int {
	o, limits := readEnds[lua.LValue](c, nil)
	if o.S == nil {
		return m.split(c, limits, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) { return approx.GraphSTN(ctx, g, l) })
	}
	s, errS := m.nodeOf(*o.S, g)
	t, errT := m.nodeOf(*o.T, g)
	c.Check(cmp.Or(errS, errT))
	return m.split(c, limits, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) {
		return approx.GraphSTNBetween(ctx, g, s, t, l)
	})
}

func (m *module) stNumbering(c *bind.Call) int {
	if graph, ok := bind.Holds[*grid.Graph](c.Value(1)); ok {
		s, t := c.Int(2, 1, graph.Len()), c.Int(3, 1, graph.Len())
		order := compute(m, c, onlyLimits(c), func(ctx context.Context, l grid.Limits) ([]int32, error) {
			return approx.GraphSTNumbering(ctx, graph, s-1, t-1, l)
		}).value
		return c.Return(bind.List(c.L, len(order), func(i int) lua.LValue { return fromOne(int(order[i])) }))
	}
	g := gridParam(c, 1)
	s, t := cellParam(c, 2, g), cellParam(c, 3, g)
	c.Check(m.checkTables(g.Len(), 2))
	order := compute(m, c, onlyLimits(c), func(ctx context.Context, l grid.Limits) ([]int32, error) {
		return approx.STNumbering(ctx, g, s, t, l)
	}).value
	return c.Return(m.indexList(c, g, order))
}
