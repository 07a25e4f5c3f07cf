package luabind

import (
	"context"
	"fmt"
	"math"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

var labelsAlias = bind.Alias{
	Name: "Labels",
	Type: "Partition|Grid|(integer|false)[][]|integer[]|(fun(row: integer, col: integer): integer|false)|(fun(node: integer): integer)",
	Doc: "The part of each cell or node: a partition, a list of rows, a grid as `gl.load` reads a saved partition, a flat list " +
		"for a graph, or a function of the cell or node. 0 and `false` stand for no part.",
}

// mapParam returns parameter i, a grid or a graph.
func mapParam(c *bind.Call, i int) grid.Map {
	if graph, ok := bind.Holds[*grid.Graph](c.Value(i)); ok {
		return graph
	}
	if list, ok := c.Value(i).(*lua.LTable); ok {
		if _, wrapped := bind.Holds[*grid.Graph](list.RawGetInt(1)); wrapped {
			c.Reject(i, "a graph (it goes in parentheses, before the braces of the options)")
		}
	}
	return gridParam(c, i)
}

// labelsOf reads any form of Labels for a map. what names them in errors.
func labelsOf(c *bind.Call, what string, v lua.LValue, in grid.Map) []int32 {
	fail := func(err error) {
		if err != nil {
			c.Failf("%s: %w", what, err)
		}
	}
	if p, ok := bind.Holds[*partition](v); ok {
		if theirs := p.value.Map().Dimensions(); theirs != in.Dimensions() {
			fail(fmt.Errorf("the partition is of %s, but this is %s", theirs, in.Dimensions()))
		}
		fail(labelfile.CheckPlace(p.value.Map(), in))
		return p.value.Labels()
	}
	if saved, ok := bind.Holds[*grid.Grid](v); ok {
		labels, err := labelfile.FromGrid(saved, in)
		fail(err)
		return labels
	}
	label, err := labelReader(c, v, in)
	fail(err)
	labels := make([]int32, in.Len())
	for i := range labels {
		pollAt(c, i)
		v := label(i)
		n, ok := bind.Whole(v, 0, math.MaxInt32)
		if !ok && v != lua.LFalse {
			fail(fmt.Errorf("%s: a label must be a part's number, from 1, not %s", in.Describe(i), bind.Show(v)))
		}
		labels[i] = int32(n)
	}
	return labels
}

// labelReader checks the shape of a list or a function, and returns a reader of it by index.
func labelReader(c *bind.Call, v lua.LValue, in grid.Map) (func(i int) lua.LValue, error) {
	g, _ := in.(*grid.Grid)
	if fn, ok := v.(*lua.LFunction); ok {
		return func(i int) lua.LValue {
			switch {
			case g == nil:
				return callWith(c.L, fn, fromOne(i))
			case g.Weights()[i] == grid.Blocked:
				return lua.LFalse
			}
			return callWith(c.L, fn, fromOne(g.Cell(i).Row), fromOne(g.Cell(i).Col))
		}, nil
	}
	list, ok := v.(*lua.LTable)
	if _, isText := v.(lua.LString); isText {
		return nil, fmt.Errorf("expected a partition or its labels, not %s (gl.load_labels reads a file)", bind.Show(v))
	} else if !ok {
		return nil, fmt.Errorf("expected a partition or its labels, not %s", bind.Show(v))
	}
	n, err := bind.ListLen(list)
	switch {
	case err != nil:
		return nil, fmt.Errorf("the list %w", err)
	case g == nil && n != in.Len():
		return nil, fmt.Errorf("there are %d labels, but the graph has %d nodes", n, in.Len())
	case g == nil:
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
		return nil, fmt.Errorf("the labels are %d×%d, but the grid is %d×%d", n, cols, g.Rows(), g.Cols())
	}
	return func(i int) lua.LValue { return rows[i/cols].RawGetInt(i%cols + 1) }, nil
}

// labelList returns labels as scripts hold them: in rows for a grid, and flat for a graph.
func (m *module) labelList(c *bind.Call, in grid.Map, labels []int32) *lua.LTable {
	label := func(i int) lua.LValue { return lua.LNumber(labels[i]) }
	if g, ok := in.(*grid.Grid); ok {
		return m.rowList(c, g, label)
	}
	return m.list(c, len(labels), label)
}

func (m *module) partitionFunction() bind.Function {
	return bind.Function{
		Name: "partition",
		Doc: "Checks and scores a script's own labels, on a grid or a graph. Parts count from 1 with no gaps, and a " +
			"blocked cell has 0 or `false`. The error names a part that is in pieces. With the options that a " +
			"result was solved with, it checks their limits and pins too, and scores the labels on those terms.",
		Params:  bind.Params("g", "Grid|Graph", "labels", "Labels"),
		Options: []reflect.Type{termOptions.Type},
		Returns: []string{"Partition"},
		Example: "local p = gl.partition(gl.grid{ {1, 2}, {3, 4} }, { {1, 1}, {1, 2} })\nassert(p.balance == 4 and p.cut == 2)",
		Run:     m.acceptLabels,
	}
}

func (m *module) acceptLabels(c *bind.Call) int {
	in := mapParam(c, 1)
	labels := labelsOf(c, "labels", c.Value(2), in)
	if c.Value(3) == lua.LNil {
		return m.split(c, limitOptions{}, func(context.Context, grid.Limits) (*grid.Partition, error) {
			return grid.ScoreMap(in, labels, c.Name())
		})
	}
	opts := m.ask(c, termOptions, in)
	return m.split(c, limitOptions{}, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) {
		opts.Limits = l
		p, err := solve.Accept(ctx, in, labels, opts, c.Name())
		return p, adviseOnIslands(err)
	})
}

func (m *module) loadLabelsFunction() bind.Function {
	return bind.Function{
		Name: "load_labels",
		Doc: "Reads the labels of a saved partition of `g`, as `p:labels()` gives them. It reads all the data files that " +
			"`p:save` writes, METIS's `.part` among them. The labels serve as a `start`, or for `gl.partition`.",
		Params:  bind.Params("path", "string", "g", "Grid|Graph"),
		Returns: []string{"integer[][]|integer[]"},
		Example: "local g = gl.fill(2, 2, 1)\ngl.solve(g):save(\"halves.part\")\nassert(gl.partition(g, gl.load_labels(\"halves.part\", g)).cut == 2)",
		Run: func(c *bind.Call) int {
			path, in := c.String(1), mapParam(c, 2)
			var labels []int32
			unlocked(c, func(ctx context.Context) (err error) {
				labels, err = labelfile.Load(ctx, m.files, path, in, m.reports.warnOnce)
				return err
			})
			return c.Return(m.labelList(c, in, labels))
		},
	}
}
