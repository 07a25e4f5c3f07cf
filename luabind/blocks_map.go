package luabind

import (
	"context"
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/compose"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/words/plural"
)

func selfMap(c *bind.Call) grid.Map { return bind.Held[grid.Map](c.Self()) }

func (m *module) returnMap(c *bind.Call, on grid.Map) int {
	if g, ok := on.(*grid.Grid); ok {
		return m.returnGrid(c, g)
	}
	return c.Return(bind.Wrap(c.L, m.graphs, on.(*grid.Graph)))
}

type distanceOptions struct {
	Metric string `gluamapper:"metric" oneof:"path straight" doc:"\"path\", the default, is the shortest way through the map, which may step diagonally between free cells. An edge is as long as the line between its ends, or 1 if they have no positions."`
}

// mapMethods returns those that grids and graphs share. class is the name of either, and node the type of its nodes.
func (m *module) mapMethods(class, node string) []bind.Function {
	returnsField := []string{"Field"}
	return []bind.Function{{
		Name: "field", Doc: "Returns a field of any values, by default the weights. One of a related map is carried over to this one.",
		Params: []bind.Param{{Name: "source", Type: "Values", Optional: true}}, Returns: returnsField,
		Run: func(c *bind.Call) int {
			on := selfMap(c)
			if c.Value(1) == lua.LNil {
				return c.Return(m.wrapField(c.L, on, grid.WeightField(on)))
			}
			return c.Return(m.wrapField(c.L, on, m.fieldOf(c, "source", c.Value(1), on)))
		},
	}, {
		Name: "attributes", Doc: "Returns the names of the attributes that came with the nodes. A grid has none.", Returns: []string{"string[]"},
		Run: func(c *bind.Call) int {
			var attributes []grid.Attribute
			if g, ok := selfMap(c).(*grid.Graph); ok {
				attributes = g.Attributes()
			}
			return c.Return(m.list(c, len(attributes), func(i int) lua.LValue { return lua.LString(attributes[i].Name) }))
		},
	}, {
		Name: "positions", Doc: "Returns the x and the y of each node, with y rising northwards. A cell is 1 wide unless its grid has a place.",
		Returns: []string{"Field", "Field"},
		Run: func(c *bind.Call) int {
			on := selfMap(c)
			x, y, err := compose.Positions(on)
			c.Check(err)
			return c.Return(m.wrapField(c.L, on, x)) + c.Return(m.wrapField(c.L, on, y))
		},
	}, {
		Name: "with_weights", Doc: "Returns the same map with other weights. Each free node needs a number from 0, and decimals are held exactly.",
		Params: bind.Params("weights", "Values"), Returns: []string{class}, Run: m.withWeights,
	}, m.paintMethod(class, node), {
		Name: "distances", Doc: "Returns each node's distance to the nearest source, or `math.huge` where no path leads. " +
			"The sources are a node, a list of them, or a mask. Distances are in metres if the coordinate system is known.",
		Params: bind.Params("sources", fmt.Sprintf("%s|%[1]s[]|Field", node)), Options: bind.Options[distanceOptions](), Returns: returnsField,
		Run: func(c *bind.Call) int {
			on := selfMap(c)
			sources := m.placesOf(c, "source", c.Value(1), on)
			var o distanceOptions
			c.Options(&o)
			return m.returnField(c, on, func(ctx context.Context) (*grid.Field, error) {
				return compose.Distances(ctx, on, sources, grid.Metric(o.Metric))
			})
		},
	}, {
		Name: "components", Doc: "Returns the number of each node's island. The one with the most nodes is 1.", Returns: returnsField,
		Run: func(c *bind.Call) int {
			on := selfMap(c)
			return m.returnField(c, on, func(context.Context) (*grid.Field, error) {
				island, _ := grid.Components(on)
				return grid.NewLabelField(island), nil
			})
		},
	}, {
		Name: "where", Doc: "Returns the map on the nodes of a mask. A grid's other cells are blocked. A graph's nodes are numbered anew, " +
			"and its fields and partitions still serve on the whole.",
		Params: bind.Params("mask", "Values"), Returns: []string{class},
		Run: func(c *bind.Call) int {
			on := selfMap(c)
			mask := m.maskOf(c, "mask", c.Value(1), on)
			return m.returnMap(c, computed(c, func(context.Context) (grid.Map, error) { return grid.Where(on, mask) }))
		},
	}, {
		Name: "contract", Doc: "Returns a graph with a node for each different value, in rising order and named by it. Weights, borders and " +
			"numeric attributes are summed. It draws as this map, and `gl.partition(map, p)` takes an answer back.",
		Params: bind.Params("groups", "Values"), Returns: []string{"Graph"}, Run: m.contract,
	}}
}

func (m *module) withWeights(c *bind.Call) int {
	on, rounded := selfMap(c), false
	weights := m.fieldOf(c, "weights", c.Value(1), on)
	unlocked(c, func(context.Context) (err error) {
		on, rounded, err = grid.WithWeights(on, weights)
		return err
	})
	m.noteRounding(c, rounded)
	return m.returnMap(c, on)
}

func (m *module) contract(c *bind.Call) int {
	on := selfMap(c)
	groups := m.fieldOf(c, "groups", c.Value(1), on)
	var broken []int
	g := computed(c, func(ctx context.Context) (g *grid.Graph, err error) {
		g, broken, err = compose.Contract(ctx, on, groups)
		return g, err
	})
	if len(broken) > 0 {
		m.reports.warnOnce(fmt.Sprintf("contract: %s in pieces, such as %.60q; a part that holds one may not be connected on the map",
			plural.Count(len(broken), "group"), g.Names()[broken[0]]))
	}
	return m.returnMap(c, g)
}

type latticeOptions struct {
	Neighbours int        `gluamapper:"neighbours" type:"4|8" doc:"8 joins cells that meet at a corner too. Default 4."`
	Wrap       string     `gluamapper:"wrap" oneof:"x" doc:"Joins the last column to the first, as on a map of the world."`
	Cost       lua.LValue `gluamapper:"cost" type:"Values" doc:"A number from 0 for each cell. An edge costs the mean of its two, and by default 1."`
}

// gridBlocks returns the building blocks of a grid.
func (m *module) gridBlocks() []bind.Function {
	return append(m.mapMethods("Grid", "Cell"), bind.Function{
		Name: "graph", Doc: "Returns a graph with a node for each free cell, in reading order. It still draws and saves as this raster.",
		Options: bind.Options[latticeOptions](), Returns: []string{"Graph"},
		Example: "assert(gl.fill(3, 3, 1):graph{ neighbours = 8 }.edges == 20)",
		Run:     m.lattice,
	})
}

func (m *module) lattice(c *bind.Call) int {
	g, o := selfGrid(c), latticeOptions{Neighbours: 4}
	if c.Options(&o); o.Neighbours != 4 && o.Neighbours != 8 {
		c.Failf(`option "neighbours" must be 4 or 8, not %d`, o.Neighbours)
	}
	l, rounded := grid.Lattice{Diagonal: o.Neighbours == 8, Wrap: o.Wrap != ""}, false
	if o.Cost != nil {
		l.Cost = m.fieldOf(c, `option "cost"`, o.Cost, g)
	}
	graph := computed(c, func(context.Context) (graph *grid.Graph, err error) {
		graph, rounded, err = g.Graph(l)
		return graph, err
	})
	if rounded {
		m.reports.warnOnce("graph: the costs have too many digits for an exact total, so the last decimal places were rounded off")
	}
	return m.returnMap(c, graph)
}

// graphBlocks returns the building blocks of a graph.
func (m *module) graphBlocks() []bind.Function {
	return append(m.mapMethods("Graph", "Node"), bind.Function{
		Name: "largest_component", Doc: "Returns the island with the most nodes, as `where` does.", Returns: []string{"Graph"},
		Run: func(c *bind.Call) int {
			g := selfGraph(c)
			return m.returnMap(c, computed(c, func(context.Context) (*grid.Graph, error) { return g.LargestComponent(), nil }))
		},
	})
}
