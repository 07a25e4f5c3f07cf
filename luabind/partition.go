package luabind

import (
	"context"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type partition = timed[*grid.Partition]

func selfPartition(c *bind.Call) *grid.Partition { return bind.Held[*partition](c.Self()).value }

// resultField describes a field that an algorithm's result has in Go too.
func resultField[T any](name, typ, doc string, get func(T) lua.LValue) bind.Field {
	return bind.FieldOf(name, typ, doc, func(_ *lua.LState, r *timed[T]) lua.LValue { return get(r.value) })
}

func secondsField[T any]() bind.Field {
	return bind.FieldOf("seconds", "number", "The time that the algorithm took, less any wait for other workers.",
		func(_ *lua.LState, r *timed[T]) lua.LValue { return lua.LNumber(r.seconds) })
}

func verifyMethod[T interface{ Verify() error }](checks string) bind.Function {
	return bind.Function{
		Name:    "verify",
		Doc:     "Checks the result from scratch, with code that no algorithm shares. " + checks + " Returns `true`, or `false` and the fault.",
		Returns: []string{"boolean", "string?"},
		Run: func(c *bind.Call) int {
			result := bind.Held[*timed[T]](c.Self()).value
			var fault error
			unlocked(c, func(context.Context) error {
				fault = result.Verify()
				return nil
			})
			if fault == nil {
				return c.Return(lua.LTrue)
			}
			return c.Return(lua.LFalse) + c.Return(lua.LString(fault.Error()))
		},
	}
}

func (m *module) partitionClass() *bind.Class {
	return &bind.Class{
		Name:     "Partition",
		Variable: "p",
		Indexing: " (write p:part(row, col), or copy it with p:labels())",
		Doc: "A division of a grid or a graph into connected parts, with a bound that says how good it is. " +
			"Two are `==` when they divide the same weights alike, under the same numbers.",
		Fields: m.partitionFields(),
		Methods: slices.Concat([]bind.Function{{
			Name:    "part",
			Doc:     "Returns the part that a cell is in, or 0 if it is blocked. For a graph, give the node alone.",
			Params:  []bind.Param{{Name: "row", Type: "integer|Node"}, {Name: "col", Type: "integer", Optional: true}},
			Returns: []string{"integer"},
			Run:     m.partOf,
		}, {
			Name:    "labels",
			Doc:     "Returns each cell's part, as a list of rows, with 0 for a blocked cell. For a graph it is one flat list.",
			Returns: []string{"integer[][]|integer[]"},
			Run: func(c *bind.Call) int {
				return c.Return(m.labelList(c, selfPartition(c).Map(), selfPartition(c).Labels()))
			},
		}, {
			Name:    "centres",
			Doc:     "Returns the centre of each part, as a cell or a node. The list is empty unless the objective is `distance`.",
			Returns: []string{"Cell[]|integer[]"},
			Run: func(c *bind.Call) int {
				p := selfPartition(c)
				centres := p.Centres()
				return c.Return(bind.List(c.L, len(centres), func(i int) lua.LValue { return placeValue(c.L, p.Map(), centres[i]) }))
			},
		}, {
			Name:    "bridges",
			Doc:     "Returns the crossings that `islands = \"bridge\"` added, each as its two cells or nodes. Otherwise the list is empty.",
			Returns: []string{"[Cell, Cell][]|[integer, integer][]"},
			Run:     m.bridges,
		}, m.proveMethod(), verifyMethod[*grid.Partition](
			"Each part must be connected and not empty, the limits and pins kept, and the figures as stated.",
		)}, m.scoreMethods(), m.partitionBlocks(), m.presentPartition(
			"`.csv`, `.tsv`, `.npy`, `.json`, `.asc`, `.tif` and METIS's `.part` hold the labels, and `.gpkg` and `.geojson` the parts' outlines; "+
				"the formats of a GIS keep the grid's place on the map. For a graph, `.csv` and `.tsv` are tables of `name,part`.",
		)),
		String: summarise,
		Equal:  equalPartitions,
	}
}

func (m *module) partitionFields() []bind.Field {
	type P = *grid.Partition
	return []bind.Field{
		resultField("objective", `"max_min"|"min_max"|"cut"|"moved"|"splits"|"length"|"distance"`, "What was optimised.",
			func(p P) lua.LValue { return lua.LString(p.Objective()) }),
		resultField("value", "number", "The figure for the objective. With targets, `max_min` and `min_max` divide each weight by its share, the shares scaled to a mean of 1.",
			func(p P) lua.LValue { return lua.LNumber(p.Value()) }),
		resultField("bound", "number", "No partition on the same terms has a better value: a higher one for `max_min`, and a lower one for the rest.",
			func(p P) lua.LValue { return lua.LNumber(p.ValueBound()) }),
		resultField("optimal", "boolean", "Whether the value meets the bound. `false` means unproved, not always worse.",
			func(p P) lua.LValue { return lua.LBool(p.Optimal()) }),
		resultField("valid", "boolean", "Whether it keeps every limit. It is `false` only under `relax`.",
			func(p P) lua.LValue { return lua.LBool(p.Valid()) }),
		resultField("ratio", "number", "The larger of the value and the bound over the smaller; 1 when they are equal.",
			func(p P) lua.LValue { return lua.LNumber(p.Ratio()) }),
		resultField("balance", "number", "The weight of the lightest part.",
			func(p P) lua.LValue { return weightValue(p.Scale(), p.Balance()) }),
		resultField("cut", "number", "The number of edges between parts, or the sum of their costs. Bridges do not count.",
			func(p P) lua.LValue { return weightValue(p.CutScale(), int64(p.Cut())) }),
		resultField("deviation", "number", "The largest fraction by which a part misses its target.",
			func(p P) lua.LValue { return lua.LNumber(p.Deviation()) }),
		resultField("moved", "number?", "The weight that changed parts since the start, if there was one.", func(p P) lua.LValue {
			if moved, ok := p.Moved(); ok {
				return weightValue(p.Scale(), moved)
			}
			return lua.LNil
		}),
		resultField("parts", "integer", "The number of parts.",
			func(p P) lua.LValue { return lua.LNumber(p.Parts()) }),
		resultField("parts_bound", "integer?", "Under `parts = \"most\"` no answer has more parts, and under `\"fewest\"` none has fewer.",
			func(p P) lua.LValue { return countIf(p.PartsBound()) }),
		resultField("distance", "number?", "For the objective `distance`, the sum of weight × distance^`power` from each node to the centre of its part.", func(p P) lua.LValue {
			if sum, ok := p.Distance(); ok {
				return lua.LNumber(sum)
			}
			return lua.LNil
		}),
		resultField("splits", "integer?", "If there are `groups`, the sum over them of the parts that each lies in, less one.",
			func(p P) lua.LValue { return countIf(p.Splits()) }),
		resultField("length", "number?", "For a grid, the length of the borders in cells, with diagonals at their true length.", func(p P) lua.LValue {
			if length, ok := p.Length(); ok {
				return weightValue(grid.LengthScale, length)
			}
			return lua.LNil
		}),
		bind.FieldOf("weights", "number[]", "The weight of each part, in a new list.", func(L *lua.LState, p *partition) lua.LValue {
			weights := p.value.Weights()
			return bind.List(L, len(weights), func(i int) lua.LValue { return weightValue(p.value.Scale(), weights[i]) })
		}),
		bind.FieldOf("targets", "number[]", "The weight that is due to each part, in a new list.", func(L *lua.LState, p *partition) lua.LValue {
			targets := p.value.Targets()
			return bind.List(L, len(targets), func(i int) lua.LValue { return lua.LNumber(targets[i]) })
		}),
		resultField("algorithm", "string", "The name of the algorithm.",
			func(p P) lua.LValue { return lua.LString(p.Algorithm()) }),
		resultField("method", "string", "Which of the algorithm's methods answered, such as `\"heuristic\"` or `\"bitsets\"` for `gl.exact`. One with a single method gives its own name.",
			func(p P) lua.LValue { return lua.LString(p.Method().Name) }),
		resultField("states", "integer?", "For `gl.exact` and `gl.fptas`, the most states that the dynamic program held at once, or 0 if it did not run.",
			func(p P) lua.LValue { return programFigure(p, p.Method().States) }),
		resultField("memory", "integer?", "For `gl.exact` and `gl.fptas`, the dynamic program's peak memory in bytes, or 0 if it did not run.",
			func(p P) lua.LValue { return programFigure(p, p.Method().Memory) }),
		secondsField[P](),
	}
}

func countIf(n int, ok bool) lua.LValue {
	if !ok {
		return lua.LNil
	}
	return lua.LNumber(n)
}

func (m *module) partOf(c *bind.Call) int {
	p := selfPartition(c)
	if g := p.Grid(); g != nil {
		return c.Return(lua.LNumber(p.Labels()[g.Index(rowAndCol(c, 1, g))]))
	}
	if c.Value(2) != lua.LNil {
		c.Failf("this partition is of a graph; call p:part(node), with a node from 1 to %d", p.Graph().Len())
	}
	return c.Return(lua.LNumber(p.Labels()[m.nodeParam(c, 1, p.Graph())]))
}

func (m *module) bridges(c *bind.Call) int {
	p := selfPartition(c)
	end := func(node int) lua.LValue { return placeValue(c.L, p.Map(), node) }
	bridges := p.Terms().Bridges
	c.Check(m.checkTables(3*len(bridges), 2))
	return c.Return(m.list(c, len(bridges), func(i int) lua.LValue { return pair(c.L, end(bridges[i][0]), end(bridges[i][1])) }))
}
