package luabind

import (
	"context"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
)

type combiner func(f, g *grid.Field) (*grid.Field, error)

// byNode returns the combiner that applies a function at each node.
func byNode(fn func(x, y float64) float64) combiner {
	return func(f, g *grid.Field) (*grid.Field, error) { return f.Combine(g, fn) }
}

func truth(yes bool) float64 {
	if yes {
		return 1
	}
	return 0
}

// operand is [module.fieldOf], but a number stays one value.
func (m *module) operand(c *bind.Call, what string, v lua.LValue, on grid.Map) *grid.Field {
	if x, ok := v.(lua.LNumber); ok {
		return grid.NewField([]float64{float64(x)})
	}
	return m.fieldOf(c, what, v, on)
}

func (m *module) fieldOperators() []bind.Operator {
	binary := func(event, symbol string, combine combiner) bind.Operator {
		return bind.Operator{Event: event, Symbol: symbol, Operand: "Values", Run: func(c *bind.Call) int {
			self, ok := bind.Holds[*field](c.Value(1))
			if !ok {
				self = bind.Held[*field](c.Value(2))
			}
			f, g := m.operand(c, "the left side", c.Value(1), self.on), m.operand(c, "the right side", c.Value(2), self.on)
			return m.returnField(c, self.on, func(context.Context) (*grid.Field, error) { return combine(f, g) })
		}}
	}
	return []bind.Operator{
		binary("add", "+", (*grid.Field).Add),
		binary("sub", "-", (*grid.Field).Subtract),
		binary("mul", "*", (*grid.Field).Multiply),
		binary("div", "/", byNode(func(x, y float64) float64 { return x / y })),
		binary("mod", "%", byNode(numeral.Mod)),
		binary("pow", "^", byNode(numeral.Pow)),
		{Event: "unm", Symbol: "-", Run: m.applying(func(x float64) float64 { return 0 - x })},
	}
}

// applying returns the method that applies a function to each value.
func (m *module) applying(fn func(float64) float64) func(*bind.Call) int {
	return func(c *bind.Call) int {
		f := selfField(c)
		return m.returnField(c, f.on, func(context.Context) (*grid.Field, error) {
			return f.values.Combine(f.values, func(x, _ float64) float64 { return fn(x) })
		})
	}
}

// combining returns the method that combines a field with its parameter.
func (m *module) combining(fn func(x, y float64) float64) func(*bind.Call) int {
	return func(c *bind.Call) int {
		f := selfField(c)
		g := m.operand(c, "x", c.Value(1), f.on)
		return m.returnField(c, f.on, func(context.Context) (*grid.Field, error) { return f.values.Combine(g, fn) })
	}
}

func (m *module) fieldTransforms() []bind.Function {
	takesX, returnsField := bind.Params("x", "Values"), []string{"Field"}
	return []bind.Function{{
		Name: "above", Doc: "Returns the mask of the nodes whose value is more than `x`.", Params: takesX, Returns: returnsField,
		Example: "local f = gl.grid{ {1, 5}, {7, false} }:field()\nassert(f:above(2):sum() == 2 and (f:above(2) * f:below(6)):sum() == 1)",
		Run:     m.combining(func(x, y float64) float64 { return truth(x > y) }),
	}, {
		Name: "below", Doc: "Returns the mask of the nodes whose value is less than `x`.", Params: takesX, Returns: returnsField,
		Run: m.combining(func(x, y float64) float64 { return truth(x < y) }),
	}, {
		Name: "equals", Doc: "Returns the mask of the nodes whose value is `x`. Here a string is a value, and not an attribute's name.",
		Params: takesX, Returns: returnsField, Run: m.equals,
	}, {
		Name: "lesser", Doc: "Returns the lesser of the value and `x` at each node.", Params: takesX, Returns: returnsField,
		Run: m.combining(math.Min),
	}, {
		Name: "greater", Doc: "Returns the greater of the value and `x` at each node.", Params: takesX, Returns: returnsField,
		Run: m.combining(math.Max),
	}, {
		Name: "abs", Doc: "Returns the values without their signs.", Returns: returnsField, Run: m.applying(math.Abs),
	}, {
		Name: "floor", Doc: "Returns the values rounded down.", Returns: returnsField, Run: m.applying(math.Floor),
	}, {
		Name: "where", Doc: "Returns the field with only the values of the nodes in a mask.", Params: bind.Params("mask", "Values"), Returns: returnsField,
		Example: "local f = gl.grid{ {1, 5, 7} }:field()\nassert(f:where(f:below(6)):max() == 5)",
		Run: func(c *bind.Call) int {
			f := selfField(c)
			mask := m.maskOf(c, "mask", c.Value(1), f.on)
			return c.Return(m.wrapField(c.L, f.on, f.values.Where(func(v int) bool { return mask[v] })))
		},
	}, {
		Name: "fill", Doc: "Returns the field with `x` wherever a free node has no number.", Params: takesX, Returns: returnsField,
		Run: func(c *bind.Call) int {
			f := selfField(c)
			g := m.fieldOf(c, "x", c.Value(1), f.on)
			return m.returnField(c, f.on, func(context.Context) (*grid.Field, error) { return f.values.Fill(g) })
		},
	}}
}

// equals compares texts as they are written, so that "007" is not "7", unless the other side is numbers.
func (m *module) equals(c *bind.Call) int {
	f := selfField(c)
	var g *grid.Field
	if text, ok := c.Value(1).(lua.LString); ok {
		g = grid.NewTextField([]string{string(text)})
	} else {
		g = m.operand(c, "x", c.Value(1), f.on)
	}
	return m.returnField(c, f.on, func(context.Context) (*grid.Field, error) {
		if !f.values.IsText() || !g.IsText() {
			return f.values.Combine(g, func(x, y float64) float64 { return truth(x == y) })
		}
		mask := make([]float64, f.values.Len())
		for v := range mask {
			if u := min(v, g.Len()-1); f.values.Has(v) && g.Has(u) {
				mask[v] = truth(f.values.Text(v) == g.Text(u))
			} else {
				mask[v] = math.NaN()
			}
		}
		return grid.NewField(mask), nil
	})
}
