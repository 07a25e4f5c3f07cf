package luabind

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/format/labelfile"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

var labelsAlias = bind.Alias{
	Name: "Labels",
	Type: "Partition|Field|string|Grid|(integer|false)[][]|integer[]|(fun(row: integer, col: integer): integer|false)|(fun(node: integer): integer)",
	Doc: "The part of each cell or node: a partition, a field, an attribute's name, a list of rows, a grid as `gl.load` reads a saved partition, a flat list " +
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
func (m *module) labelsOf(c *bind.Call, what string, v lua.LValue, in grid.Map) []int32 {
	fail := func(err error) {
		if err != nil {
			c.Failf("%s: %w", what, err)
		}
	}
	switch v := v.(type) {
	case lua.LString:
		labels, _ := m.attributePlan(c, what, string(v), in)
		return labels
	case *lua.LUserData:
		parts := m.fieldOf(c, what, v, in)
		labels, err := parts.Labels(in)
		if parts.IsText() {
			labels, _, err = labelfile.Number(in, parts, m.reports.warnOnce)
		}
		fail(err)
		return labels
	case *lua.LTable, *lua.LFunction:
	default:
		fail(fmt.Errorf("expected a partition or its labels, not %s", bind.Show(v)))
	}
	label, err := nodeReader(c, v, in, "labels")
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

// attributePlan reads labels from an attribute, and what it calls each part if not by its number.
func (m *module) attributePlan(c *bind.Call, what, name string, in grid.Map) (labels []int32, codes []string) {
	labels, codes, err := app.AttributePlan(in, name, m.reports.warnOnce)
	if err != nil && strings.ContainsAny(name, `./\`) {
		c.Failf("%s: %w (gl.load_labels reads a file)", what, err)
	} else if err != nil {
		c.Failf("%s: %w", what, err)
	}
	return labels, codes
}

func (m *module) labelList(c *bind.Call, in grid.Map, labels []int32) *lua.LTable {
	return m.nodeList(c, in, func(i int) lua.LValue { return lua.LNumber(labels[i]) })
}

// nodeList returns a value for each node: in rows for a grid, and flat for a graph.
func (m *module) nodeList(c *bind.Call, in grid.Map, value func(node int) lua.LValue) *lua.LTable {
	if g, ok := in.(*grid.Grid); ok {
		return m.rowList(c, g, value)
	}
	return m.list(c, in.Len(), value)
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
	labels := m.labelsOf(c, "labels", c.Value(2), in)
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
				labels, _, err = app.LoadPlan(ctx, m.files, path, in, m.reports.warnOnce)
				return err
			})
			return c.Return(m.labelList(c, in, labels))
		},
	}
}
