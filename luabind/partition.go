package luabind

import (
	"context"
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/bind"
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
		Doc:      "A division of a grid or a graph into connected parts, with a bound that says how good it is.",
		Fields:   m.partitionFields(),
		Methods: append([]bind.Function{{
			Name:    "part",
			Doc:     "Returns the part that a cell is in, or 0 if it is blocked. For a graph, give the node alone.",
			Params:  []bind.Param{{Name: "row", Type: "integer"}, {Name: "col", Type: "integer", Optional: true}},
			Returns: []string{"integer"},
			Run:     partOf,
		}, {
			Name:    "labels",
			Doc:     "Returns each cell's part, as a list of rows, with 0 for a blocked cell. For a graph it is one flat list.",
			Returns: []string{"integer[][]|integer[]"},
			Run:     m.labels,
		}, verifyMethod[*grid.Partition](
			"Each part must be connected and not empty, and the weights and the cut as stated.",
		)}, m.presentMethods(
			"`.csv`, `.tsv`, `.npy`, `.json` and `.asc` hold the labels; `.asc` keeps the grid's georeferencing.",
		)...),
		String: summarise,
	}
}

func (m *module) partitionFields() []bind.Field {
	type P = *grid.Partition
	return []bind.Field{
		resultField("balance", "number", "The weight of the lightest part.",
			func(p P) lua.LValue { return weightValue(p.Scale(), p.Balance()) }),
		resultField("bound", "number", "No partition into as many parts has a higher balance.",
			func(p P) lua.LValue { return weightValue(p.Scale(), p.Bound()) }),
		resultField("optimal", "boolean", "Whether the balance meets the bound. `false` means unproved, not always worse.",
			func(p P) lua.LValue { return lua.LBool(p.Optimal()) }),
		resultField("ratio", "number", "The bound over the balance; 1 when they are equal.",
			func(p P) lua.LValue { return lua.LNumber(p.Ratio()) }),
		resultField("cut", "integer", "The number of edges between parts.",
			func(p P) lua.LValue { return lua.LNumber(p.Cut()) }),
		resultField("parts", "integer", "The number of parts.",
			func(p P) lua.LValue { return lua.LNumber(p.Parts()) }),
		bind.FieldOf("weights", "number[]", "The weight of each part, in a new list.", func(L *lua.LState, p *partition) lua.LValue {
			weights := p.value.Weights()
			return bind.List(L, len(weights), func(i int) lua.LValue { return weightValue(p.value.Scale(), weights[i]) })
		}),
		resultField("algorithm", "string", "The name of the algorithm.",
			func(p P) lua.LValue { return lua.LString(p.Algorithm()) }),
		secondsField[P](),
	}
}

func partOf(c *bind.Call) int {
	p := selfPartition(c)
	if g := p.Grid(); g != nil {
		return c.Return(lua.LNumber(p.Labels()[g.Index(rowAndCol(c, 1, g))]))
	}
	node, ok := bind.Whole(c.Value(1), 1, p.Graph().Len())
	if !ok || c.Value(2) != lua.LNil {
		c.Failf("this partition is of a graph; call p:part(node), with a node from 1 to %d", p.Graph().Len())
	}
	return c.Return(lua.LNumber(p.Labels()[node-1]))
}

func (m *module) labels(c *bind.Call) int {
	p := selfPartition(c)
	label := func(i int) lua.LValue { return lua.LNumber(p.Labels()[i]) }
	if p.Grid() == nil {
		return c.Return(bind.List(c.L, p.Graph().Len(), label))
	}
	return c.Return(m.rowList(c, p.Grid(), label))
}

func (m *module) scoreFunction() bind.Function {
	return bind.Function{
		Name: "partition",
		Doc: "Checks and scores a script's own labels. They are a list of rows, or a function of the cell. Parts count " +
			"from 1 with no gaps, and a blocked cell has 0 or `false`. The error names a part that is in pieces.",
		Params:  bind.Params("g", "Grid", "labels", "(integer|false)[][]|(fun(row: integer, col: integer): integer|false)"),
		Returns: []string{"Partition"},
		Example: "local p = gl.partition(gl.grid{ {1, 2}, {3, 4} }, { {1, 1}, {1, 2} })\nassert(p.balance == 4 and p.cut == 2)",
		Run: func(c *bind.Call) int {
			g := gridParam(c, 1)
			labels := labelsParam(c, 2, g)
			return m.split(c, limitOptions{}, func(context.Context, grid.Limits) (*grid.Partition, error) {
				return grid.Score(g, labels, c.Name())
			})
		},
	}
}

func labelsParam(c *bind.Call, i int, g *grid.Grid) []int32 {
	var label func(grid.Cell) lua.LValue
	if fn, ok := c.Value(i).(*lua.LFunction); ok {
		label = func(at grid.Cell) lua.LValue {
			if g.At(at) == grid.Blocked {
				return lua.LFalse
			}
			return callWith(c.L, fn, fromOne(at.Row), fromOne(at.Col))
		}
	} else {
		var rows, cols int
		if rows, cols, label = rowsParam(c, i); rows != g.Rows() || cols != g.Cols() {
			c.Failf("the labels are %d×%d, but the grid is %d×%d", rows, cols, g.Rows(), g.Cols())
		}
	}
	labels := make([]int32, 0, g.Len())
	eachCell(c, g.Rows(), g.Cols(), func(at grid.Cell) error {
		v := label(at)
		n, ok := bind.Whole(v, 0, math.MaxInt32)
		if !ok && v != lua.LFalse {
			return fmt.Errorf("a label must be a part's number, from 1, not %s", bind.Show(v))
		}
		labels = append(labels, int32(n))
		return nil
	})
	return labels
}
