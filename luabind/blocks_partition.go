package luabind

import (
	"context"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/compose"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

var contactAlias = bind.Alias{
	Name: "Contact", Type: "{ [1]: integer, [2]: integer, [3]: number, a: integer, b: integer, border: number }",
	Doc: "Two parts that touch and the border between them, both in order and by name.",
}

func (m *module) growFunction() bind.Function {
	return bind.Function{
		Name: "grow",
		Doc: "Grows a part from each seed, all at one speed. Each node goes to the seed that is nearest by the shortest way, " +
			"as far as that keeps the parts connected. Weights play no part, and each island needs a seed.",
		Params:  bind.Params("map", "Grid|Graph", "seeds", "Cell[]|Node[]|Field"),
		Returns: []string{"Partition"},
		Example: "local p = gl.grow(gl.fill(1, 6, 1), { {1, 1}, {1, 4} })\nassert(p.weights[1] == 2 and p.weights[2] == 4)",
		Run: func(c *bind.Call) int {
			on := mapParam(c, 1)
			seeds := m.placesOf(c, "seed", c.Value(2), on)
			return m.split(c, limitOptions{}, func(ctx context.Context, _ grid.Limits) (*grid.Partition, error) {
				return compose.Grow(ctx, on, seeds)
			})
		},
	}
}

// partitionBlocks returns the building blocks of a partition.
func (m *module) partitionBlocks() []bind.Function {
	const partsType = "integer|integer[]"
	return []bind.Function{{
		Name: "field", Doc: "Returns each node's part.", Returns: []string{"Field"},
		Run: func(c *bind.Call) int {
			p := selfPartition(c)
			return c.Return(m.wrapField(c.L, p.Map(), grid.NewLabelField(p.Labels())))
		},
	}, {
		Name: "border", Doc: "Returns the mask of the nodes that have a neighbour in another part.", Returns: []string{"Field"},
		Run: func(c *bind.Call) int {
			p := selfPartition(c)
			return m.returnField(c, p.Map(), func(context.Context) (*grid.Field, error) { return compose.Border(p), nil })
		},
	}, {
		Name: "adjacent", Doc: "Returns `{ a, b, border }` for each two parts that touch, with `a < b`, in order. The borders add up to the cut.",
		Returns: []string{"Contact[]"}, Run: m.adjacent,
	}, {
		Name: "region", Doc: "Returns one part or several as a map, as `where` does.",
		Params: bind.Params("parts", partsType), Returns: []string{"Grid|Graph"},
		Run: func(c *bind.Call) int {
			p, parts := selfPartition(c), partsParam(c, 1)
			return m.returnMap(c, computed(c, func(context.Context) (grid.Map, error) { return compose.Region(p, parts) }))
		},
	}, {
		Name: "replace", Doc: "Returns the partition with some parts divided as `q`, a partition of their region. Its parts take the numbers " +
			"listed, in order, and any more follow the last. If the result has as many parts and keeps the limits, it keeps the objective " +
			"and the bound too. Otherwise it is scored as by `gl.partition`.",
		Params: bind.Params("parts", partsType, "q", "Partition"), Returns: []string{"Partition"},
		Example: "local p = gl.solve(gl.fill(4, 4, 1))\nlocal three = p:replace(1, gl.solve(p:region(1)))\nassert(three.parts == 3 and three.weights[2] == 8)",
		Run: func(c *bind.Call) int {
			p, parts := selfPartition(c), partsParam(c, 1)
			q, ok := bind.Holds[*partition](c.Value(2))
			if !ok {
				c.Reject(2, "a partition (gl.partition makes one from labels)")
			}
			return m.split(c, limitOptions{}, func(context.Context, grid.Limits) (*grid.Partition, error) {
				return compose.Replace(p, parts, q.value)
			})
		},
	}, {
		Name: "difference", Doc: "Returns the weight that is in another part in `q`, once the parts of `q` are renumbered to make it least.",
		Params: bind.Params("q", "Labels"), Returns: []string{"number"},
		Run: func(c *bind.Call) int {
			p := selfPartition(c)
			labels, _ := m.fieldOf(c, "q", c.Value(1), p.Map()).Codes()
			weight := computed(c, func(ctx context.Context) (int64, error) { return compose.Difference(ctx, p, labels) })
			return c.Return(weightValue(p.Scale(), weight))
		},
	}}
}

// partsParam returns parameter i, a part's number or a list of them.
func partsParam(c *bind.Call, i int) []int {
	const want = "a part's number, or a list of them"
	if part, ok := wholeNumber(c.Value(i)); ok {
		return []int{part}
	}
	n, err := bind.ListLen(c.Value(i))
	if err != nil {
		c.Reject(i, want)
	}
	parts := make([]int, n)
	for nth := range parts {
		var ok bool
		if parts[nth], ok = wholeNumber(c.Table(i).RawGetInt(nth + 1)); !ok {
			c.Reject(i, want)
		}
	}
	return parts
}

func (m *module) adjacent(c *bind.Call) int {
	p := selfPartition(c)
	contacts := computed(c, func(context.Context) ([]compose.Contact, error) { return compose.Adjacent(p), nil })
	c.Check(m.checkTables(2*len(contacts), 3))
	return c.Return(m.list(c, len(contacts), func(i int) lua.LValue {
		values := [...]lua.LValue{lua.LNumber(contacts[i].A), lua.LNumber(contacts[i].B), weightValue(p.CutScale(), contacts[i].Border)}
		contact := bind.List(c.L, len(values), func(i int) lua.LValue { return values[i] })
		for i, name := range [...]string{"a", "b", "border"} {
			contact.RawSetString(name, values[i])
		}
		return contact
	}))
}

// equalPartitions compares the labels, and what they divide by its shape and weights.
func equalPartitions(x, y lua.LValue) bool {
	p, q := bind.Held[*partition](x).value, bind.Held[*partition](y).value
	return p.Map().Dimensions() == q.Map().Dimensions() && slices.Equal(p.Labels(), q.Labels()) &&
		p.Scale() == q.Scale() && slices.Equal(p.Map().Weights(), q.Map().Weights())
}
