package luabind

import (
	"context"
	"fmt"
	"math"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type paintOptions struct {
	Weight  *float64   `gluamapper:"weight" min:"0" doc:"Gives the free ones this weight."`
	Add     *float64   `gluamapper:"add" doc:"Adds this to the weight of the free ones, which falls no lower than 0."`
	Block   bool       `gluamapper:"block" doc:"Blocks them, in a grid."`
	Unblock lua.LValue `gluamapper:"unblock" type:"number|Grid" doc:"Frees the blocked ones, with this weight or with their weights in this grid."`
}

func (m *module) paintMethod(class, node string) bind.Function {
	return bind.Function{
		Name: "paint", Doc: "Returns a copy with some places changed: a list of them, or a mask. Give one of the options.",
		Params: bind.Params("places", fmt.Sprintf("%s|%[1]s[]|Field", node)), Options: bind.Options[paintOptions](), Returns: []string{class},
		Example: "assert(gl.fill(2, 2, 1):paint({ {1, 1}, {2, 2} }, { add = 5 }).total == 14)",
		Run:     m.paint,
	}
}

func (m *module) paint(c *bind.Call) int {
	on := selfMap(c)
	var nodes []int
	if mask, ok := bind.Holds[*field](c.Value(1)); ok && mask.on.Dimensions() == on.Dimensions() && isGrid(on) {
		chosen, err := mask.values.Mask() // as it is, since blocked cells count here
		c.Check(err)
		nodes = marked(chosen)
	} else {
		nodes = slices.Compact(slices.Sorted(slices.Values(m.placesOf(c, "place", c.Value(1), on))))
	}
	var o paintOptions
	c.Options(&o)
	given := slices.DeleteFunc([]bool{o.Weight != nil, o.Add != nil, o.Block, o.Unblock != nil}, func(yes bool) bool { return !yes })
	if len(given) != 1 {
		c.Failf("give one of the options weight, add, block and unblock")
	} else if !isGrid(on) && (o.Block || o.Unblock != nil) {
		c.Failf("a graph has no blocked nodes; graph:where(mask) leaves nodes out")
	}
	nodes = slices.DeleteFunc(nodes, func(v int) bool { return (on.Weights()[v] == grid.Blocked) != (o.Unblock != nil) })
	weights, rounded := paintedWeights(c, on, nodes, o), false
	unlocked(c, func(context.Context) (err error) {
		on, rounded, err = grid.Paint(on, nodes, weights)
		return err
	})
	m.noteRounding(c, rounded)
	return m.returnMap(c, on)
}

func isGrid(on grid.Map) bool {
	_, ok := on.(*grid.Grid)
	return ok
}

// paintedWeights returns the new weight of each of some nodes, or NaN for a blocked one.
func paintedWeights(c *bind.Call, on grid.Map, nodes []int, o paintOptions) []float64 {
	all := func(w float64) []float64 { return slices.Repeat([]float64{w}, len(nodes)) }
	from := func(source grid.Map) []float64 {
		weights := all(math.NaN())
		for i, v := range nodes {
			if w := source.Weights()[v]; w != grid.Blocked {
				weights[i] = source.Scale().Float(w)
			}
		}
		return weights
	}
	switch {
	case o.Block || len(nodes) == 0:
		return all(math.NaN())
	case o.Weight != nil:
		return all(*o.Weight)
	case o.Add != nil:
		sums, err := grid.NewField(from(on)).Add(grid.NewField([]float64{*o.Add})) // exactly, as decimals
		c.Check(err)
		weights, _ := sums.Numbers()
		weights = slices.Clone(weights)
		for i, w := range weights {
			weights[i] = max(w, 0)
		}
		return weights
	}
	if w, ok := o.Unblock.(lua.LNumber); ok && w >= 0 {
		return all(float64(w))
	}
	source, ok := bind.Holds[*grid.Grid](o.Unblock)
	if !ok || source.Dimensions() != on.Dimensions() {
		c.Failf(`option "unblock" must be a weight from 0 or %s, not %s`, on.Dimensions(), bind.Show(o.Unblock))
	}
	return from(source)
}

func (m *module) strokeMethod() bind.Function {
	return bind.Function{
		Name: "stroke",
		Doc: "Returns the mask of the cells that a round brush covers along a line through some cells. " +
			"It holds those whose centres lie within `radius` cells of the line, blocked ones too.",
		Params: bind.Params("line", "Cell|Cell[]", "radius", "number"), Returns: []string{"Field"},
		Example: "local g = gl.fill(5, 9, 1)\nassert(g:paint(g:stroke({ {3, 1}, {3, 9} }, 1), { block = true }).blocked == 27)",
		Run: func(c *bind.Call) int {
			g := selfGrid(c)
			line, radius := m.placesOf(c, "cell", c.Value(1), g), c.Number(2)
			if !(radius >= 0) {
				c.Reject(2, "a number from 0")
			}
			return m.returnField(c, g, func(ctx context.Context) (*grid.Field, error) {
				mask := make([]float64, g.Len())
				for i := 0; i < len(line) && ctx.Err() == nil; i++ {
					coverSegment(mask, g, g.Cell(line[max(i-1, 0)]), g.Cell(line[i]), min(radius, float64(g.Rows()+g.Cols())))
				}
				return grid.NewField(mask), ctx.Err()
			})
		},
	}
}

// coverSegment marks the cells within a radius of the line from a to b. It compares whole
// numbers with one product, so that every machine marks the same.
func coverSegment(mask []float64, g *grid.Grid, a, b grid.Cell, radius float64) {
	reach, dr, dc := int(radius), b.Row-a.Row, b.Col-a.Col
	length, square := dr*dr+dc*dc, float64(radius*radius)
	for row := max(min(a.Row, b.Row)-reach, 0); row <= min(max(a.Row, b.Row)+reach, g.Rows()-1); row++ {
		for col := max(min(a.Col, b.Col)-reach, 0); col <= min(max(a.Col, b.Col)+reach, g.Cols()-1); col++ {
			r, c := row-a.Row, col-a.Col
			var within bool
			switch along, across := r*dr+c*dc, float64(r*dc-c*dr); {
			case along <= 0:
				within = float64(r*r+c*c) <= square
			case along >= length:
				within = float64((r-dr)*(r-dr)+(c-dc)*(c-dc)) <= square
			default:
				within = across*across <= square*float64(length)
			}
			if within {
				mask[row*g.Cols()+col] = 1
			}
		}
	}
}

func (m *module) fieldWithMethod() bind.Function {
	return bind.Function{
		Name: "with", Doc: "Returns the field with a number at some places: a list of them, or a mask.",
		Params: bind.Params("places", "Cell|Cell[]|Node|Node[]|Field", "x", "number"), Returns: []string{"Field"},
		Example: "local g = gl.fill(1, 3, 1)\nassert(gl.partition(g, g:field(1):with({1, 3}, 2)).parts == 2)",
		Run: func(c *bind.Call) int {
			f := selfField(c)
			nodes, x := m.placesOf(c, "place", c.Value(1), f.on), c.Number(2)
			return m.returnField(c, f.on, func(context.Context) (*grid.Field, error) {
				numbers, err := f.values.Numbers()
				if err != nil {
					return nil, err
				}
				numbers = slices.Clone(numbers)
				for _, v := range nodes {
					if f.on.Weights()[v] != grid.Blocked {
						numbers[v] = x
					}
				}
				return grid.NewField(numbers), nil
			})
		},
	}
}
