package luabind

import (
	"context"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// A field is a Field as scripts hold it: with the map that gives it a shape.
type field struct {
	on     grid.Map
	values *grid.Field
	// bare says that it came from Go with no map, and so fits any that has as many nodes.
	bare bool
}

// bareField puts values on a graph with no edges. It returns nil if there are none.
func bareField(values *grid.Field) *field {
	if values == nil || values.Len() == 0 {
		return nil
	}
	on, _ := grid.NewGraph(make([]int64, values.Len()), nil) // it has nodes, and nothing else to be wrong
	return &field{on, values, true}
}

func selfField(c *bind.Call) *field { return bind.Held[*field](c.Self()) }

func (m *module) wrapField(L *lua.LState, on grid.Map, values *grid.Field) lua.LValue {
	return bind.Wrap(L, m.fields, &field{on: on, values: values})
}

// returnField returns the field that some work makes, while other workers may run Lua.
func (m *module) returnField(c *bind.Call, on grid.Map, work func(context.Context) (*grid.Field, error)) int {
	return c.Return(m.wrapField(c.L, on, computed(c, work)))
}

// computed is [unlocked] for work that has a result.
func computed[T any](c *bind.Call, work func(context.Context) (T, error)) (result T) {
	unlocked(c, func(ctx context.Context) (err error) {
		result, err = work(ctx)
		return err
	})
	return result
}

func (m *module) fieldClass() *bind.Class {
	return &bind.Class{
		Name:     "Field",
		Variable: "f",
		Indexing: " (write f:get(node), or copy it with f:totable())",
		Doc: "One value for each node of a grid or a graph: all numbers, or all strings. `+`, `-`, `*`, `/`, `%` and `^` work on " +
			"each node, with a number or any `Values`. Where a value is missing, as in a blocked cell, so is the result, and " +
			"summaries leave it out. A mask is a field that has 1 for yes and 0 for no. Two fields are `==` when their values are.",
		Methods: slices.Concat(m.fieldReaders(), m.fieldSummaries(), m.fieldTransforms(), []bind.Function{m.fieldWithMethod()}, m.presentMethods(
			"A grid's field goes in `.csv`, `.tsv`, `.npy`, `.asc` or `.tif`. A graph's goes in a table of `name,value`, as `.csv` or `.tsv`, "+
				"or in a layer with the attribute `value`.")),
		Operators: m.fieldOperators(),
		String:    summarise,
		Equal: func(x, y lua.LValue) bool {
			a, b := bind.Held[*field](x), bind.Held[*field](y)
			return a.on.Dimensions() == b.on.Dimensions() && a.values.Equal(b.values)
		},
	}
}

func (m *module) fieldReaders() []bind.Function {
	return []bind.Function{{
		Name:    "get",
		Doc:     "Returns the value at a node. A cell may be given as its row and its column.",
		Params:  []bind.Param{{Name: "node", Type: "Cell|Node"}, {Name: "col", Type: "integer", Optional: true}},
		Returns: []string{"FieldValue"},
		Run: func(c *bind.Call) int {
			f, at := selfField(c), c.Value(1)
			if c.Value(2) != lua.LNil {
				at = pair(c.L, at, c.Value(2))
			}
			node, err := m.placeOf(at, f.on)
			c.Check(err)
			return c.Return(valueReader(f.values)(node))
		},
	}, {
		Name:    "totable",
		Doc:     "Returns the values, as a list of rows for a grid and as one flat list for a graph.",
		Returns: []string{"FieldValue[][]|FieldValue[]"},
		Run: func(c *bind.Call) int {
			f := selfField(c)
			return c.Return(m.nodeList(c, f.on, valueReader(f.values)))
		},
	}, {
		Name:    "nodes",
		Doc:     "Returns the nodes whose value is a number other than 0, in order.",
		Returns: []string{"Cell[]|integer[]"},
		Run: func(c *bind.Call) int {
			on := selfField(c).on
			nodes := marked(m.maskOf(c, "the field", c.Self(), on))
			c.Check(m.checkTables(len(nodes), 2))
			return c.Return(m.list(c, len(nodes), func(i int) lua.LValue { return placeValue(c.L, on, nodes[i]) }))
		},
	}, {
		Name:    "codes",
		Doc:     "Numbers the different values from 1, in rising order. Returns each node's number, and the value that each stands for.",
		Returns: []string{"Field", "(number|string)[]"},
		Example: "local codes, towns = gl.fill(1, 3, 1):field{ {\"York\", \"Bath\", \"York\"} }:codes()\nassert(codes:get(1, 3) == 2 and towns[2] == \"York\")",
		Run: func(c *bind.Call) int {
			f := selfField(c)
			codes, values := f.values.Codes()
			return c.Return(m.wrapField(c.L, f.on, grid.NewLabelField(codes))) + c.Return(m.list(c, values.Len(), valueReader(values)))
		},
	}}
}

// valueReader returns a field's values as scripts see them.
func valueReader(f *grid.Field) func(node int) lua.LValue {
	return func(node int) lua.LValue {
		if !f.Has(node) {
			return lua.LFalse
		} else if f.IsText() {
			return lua.LString(f.Text(node))
		}
		numbers, _ := f.Numbers() // only texts can fail
		return lua.LNumber(numbers[node])
	}
}

func marked(mask []bool) (nodes []int) {
	for v, yes := range mask {
		if yes {
			nodes = append(nodes, v)
		}
	}
	return nodes
}

func (m *module) fieldSummaries() []bind.Function {
	method := func(name, returns, doc string, get func(c *bind.Call, f *field, s grid.Summary) lua.LValue) bind.Function {
		return bind.Function{Name: name, Doc: doc, Returns: []string{returns}, Run: func(c *bind.Call) int {
			f := selfField(c)
			s := computed(c, func(context.Context) (grid.Summary, error) { return f.values.Summary() })
			if s.Count == 0 && name != "sum" {
				c.Failf("the field has no values")
			}
			return c.Return(get(c, f, s))
		}}
	}
	sum := func(c *bind.Call, f *field) float64 {
		return computed(c, func(context.Context) ([]float64, error) { return f.values.Sums(nil, 1) })[0]
	}
	return []bind.Function{
		method("sum", "number", "Returns the sum of the values. That of a mask counts its nodes.",
			func(c *bind.Call, f *field, _ grid.Summary) lua.LValue { return lua.LNumber(sum(c, f)) }),
		method("mean", "number", "Returns the mean of the values.",
			func(c *bind.Call, f *field, s grid.Summary) lua.LValue {
				return lua.LNumber(sum(c, f) / float64(s.Count))
			}),
		method("min", "number", "Returns the least value.",
			func(_ *bind.Call, _ *field, s grid.Summary) lua.LValue { return lua.LNumber(s.Min) }),
		method("max", "number", "Returns the greatest value.",
			func(_ *bind.Call, _ *field, s grid.Summary) lua.LValue { return lua.LNumber(s.Max) }),
		method("argmin", "Cell|integer", "Returns the first node that has the least value.",
			func(c *bind.Call, f *field, s grid.Summary) lua.LValue { return placeValue(c.L, f.on, s.ArgMin) }),
		method("argmax", "Cell|integer", "Returns the first node that has the greatest value.",
			func(c *bind.Call, f *field, s grid.Summary) lua.LValue { return placeValue(c.L, f.on, s.ArgMax) }),
	}
}
