package luabind

import (
	"fmt"
	"math"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

var fieldAliases = []bind.Alias{
	{Name: "FieldValue", Type: "number|string|false", Doc: "A value of a field, or `false` where it has none."},
	{
		Name: "Values",
		Type: "Field|string|Grid|Partition|number|(FieldValue|true)[]|(FieldValue|true)[][]|(fun(row: integer, col: integer): FieldValue|true)|(fun(node: integer): FieldValue|true)",
		Doc: "What serves as a field: an attribute's name, a grid's weights, a partition's labels, one number for all, a flat list " +
			"for a graph, a list of rows for a grid, or a function of the cell or node. `true` is 1.",
	},
}

// fieldOf reads any form of Values for a map. Blocked cells get no value. what names v in errors.
func (m *module) fieldOf(c *bind.Call, what string, v lua.LValue, on grid.Map) *grid.Field {
	f, from, err := readField(c, v, on)
	if err == nil {
		f, err = f.Carry(from, on)
	}
	if err != nil {
		c.Failf("%s: %w", what, err)
	}
	return f
}

// readField returns the values, and the map that they belong to.
func readField(c *bind.Call, v lua.LValue, on grid.Map) (*grid.Field, grid.Map, error) {
	if f, ok := bind.Holds[*field](v); ok && f.bare {
		return f.values, on, nil
	} else if ok {
		return f.values, f.on, nil
	} else if g, ok := bind.Holds[*grid.Grid](v); ok {
		return grid.WeightField(g), g, nil
	} else if p, ok := bind.Holds[*partition](v); ok {
		return grid.NewLabelField(p.value.Labels()), p.value.Map(), nil
	}
	value := func(int) lua.LValue { return v }
	switch v := v.(type) {
	case lua.LString:
		f, err := grid.AttributeField(on, string(v))
		return f, on, err
	case lua.LNumber:
	case *lua.LTable, *lua.LFunction:
		var err error
		if value, err = nodeReader(c, v, on, "values"); err != nil {
			return nil, nil, err
		}
	default:
		return nil, nil, fmt.Errorf("expected a field, an attribute's name, a grid or a list of values, not %s", bind.Show(v))
	}
	f, err := collect(c, on, value)
	return f, on, err
}

// collect makes a field of a script's value for each node: all numbers, or all strings.
func collect(c *bind.Call, on grid.Map, value func(node int) lua.LValue) (*grid.Field, error) {
	numbers, counted := make([]float64, on.Len()), false
	var texts []string
	for node := range numbers {
		pollAt(c, node)
		v := value(node)
		if v == lua.LTrue {
			v = lua.LNumber(1)
		}
		switch x := v.(type) {
		case lua.LNumber:
			numbers[node], counted = float64(x), true
		case lua.LString:
			if texts == nil {
				texts = make([]string, on.Len())
			}
			texts[node] = string(x)
		case lua.LBool:
			numbers[node] = math.NaN()
		default:
			return nil, fmt.Errorf("%s: a value must be a number, a string or false, not %s", on.Describe(node), bind.Show(v))
		}
		if counted && texts != nil {
			return nil, fmt.Errorf("%s has %s, but the values must be all numbers or all strings", on.Describe(node), bind.Show(v))
		}
	}
	if texts != nil {
		return grid.NewTextField(texts), nil
	}
	return grid.NewField(numbers), nil
}

// nodeReader checks the shape of a list or a function that has something for each node, and
// returns a reader of it. noun is the plural of what it holds.
func nodeReader(c *bind.Call, v lua.LValue, on grid.Map, noun string) (func(node int) lua.LValue, error) {
	g, isGrid := on.(*grid.Grid)
	if fn, ok := v.(*lua.LFunction); ok {
		return func(i int) lua.LValue {
			switch {
			case !isGrid:
				return callWith(c.L, fn, fromOne(i))
			case g.Weights()[i] == grid.Blocked:
				return lua.LFalse
			}
			return callWith(c.L, fn, fromOne(g.Cell(i).Row), fromOne(g.Cell(i).Col))
		}, nil
	}
	n, err := bind.ListLen(v)
	if err != nil {
		return nil, fmt.Errorf("the list %w", err)
	}
	list := v.(*lua.LTable)
	if !isGrid {
		if n != on.Len() {
			return nil, fmt.Errorf("there are %d %s, but the graph has %d nodes", n, noun, on.Len())
		}
		return func(i int) lua.LValue { return list.RawGetInt(i + 1) }, nil
	}
	rows, cols := make([]*lua.LTable, n), 0
	for r := range rows {
		pollAt(c, r)
		length, err := bind.ListLen(list.RawGetInt(r + 1))
		if err != nil {
			return nil, fmt.Errorf("row %d %w; write the rows as { {1, 1}, {1, 2} }", r+1, err)
		} else if r > 0 && length != cols {
			return nil, fmt.Errorf("row %d has length %d, but row 1 has length %d", r+1, length, cols)
		}
		rows[r], cols = list.RawGetInt(r+1).(*lua.LTable), length
	}
	if n != g.Rows() || cols != g.Cols() {
		return nil, fmt.Errorf("the %s are %d×%d, but the grid is %d×%d", noun, n, cols, g.Rows(), g.Cols())
	}
	return func(i int) lua.LValue { return rows[i/cols].RawGetInt(i%cols + 1) }, nil
}

// maskOf reads Values as the nodes that have a number other than 0.
func (m *module) maskOf(c *bind.Call, what string, v lua.LValue, on grid.Map) []bool {
	mask, err := m.fieldOf(c, what, v, on).Mask()
	if err != nil {
		c.Failf("%s: %w; f:equals(text) makes a mask of texts", what, err)
	}
	return mask
}
