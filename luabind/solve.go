package luabind

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app/instance"
	"github.com/gridlua/gridlua/internal/app/present"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// termOptions say which partitions are allowed. gl.solve and gl.partition share them.
type termOptions struct {
	Tolerance *float64    `gluamapper:"tolerance" min:"0" doc:"A limit: each part lies within this fraction of its target, on both sides. 0.03 is 3%."`
	Min       partLimit   `gluamapper:"min" type:"number|number[]" doc:"A limit: the least weight of every part, or of each."`
	Max       partLimit   `gluamapper:"max" type:"number|number[]" doc:"A limit: the most weight of every part, or of each."`
	Targets   []float64   `gluamapper:"targets" doc:"A positive share for each part, on any scale. Equal by default."`
	Pins      *lua.LTable `gluamapper:"pins" type:"(Cell|Cell[])[]|(Node|Node[])[]" doc:"For each part, a list of the cells or nodes that it must hold. It may be empty, and a bare cell or node is a list of one."`
	Islands   string      `gluamapper:"islands" oneof:"error bridge separate" doc:"What to do if the map is not connected. \"error\" is the default, \"bridge\" joins the islands by the shortest crossings, and \"separate\" lets no part span two."`
}

type aimOptions struct {
	Parts     int    `gluamapper:"parts" min:"1" doc:"The number of parts. By default the length of any list by part, or the parts of the start, or 2."`
	Objective string `gluamapper:"objective" oneof:"max_min min_max cut moved" doc:"\"max_min\", the default, raises the lightest part, and \"min_max\" lowers the heaviest. \"cut\" shortens the borders, and is the default once there is a limit. \"moved\" moves the least weight away from the start."`
}

type searchOptions struct {
	Start  lua.LValue `gluamapper:"start" type:"Labels" doc:"A partition to continue from. It may be out of balance, in pieces or incomplete. Parts keep their numbers."`
	Effort float64    `gluamapper:"effort" above:"0" doc:"Multiplies the fixed amount of work. Default 1. Unlike a timeout, it gives the same answer on every machine."`
	Seed   int64      `gluamapper:"seed" doc:"Varies the search. Default 0."`
}

// A partLimit is one weight for all the parts, or a list with one for each.
type partLimit struct {
	weights []float64
	listed  bool
}

func (l *partLimit) UnmarshalLua(v lua.LValue) error {
	items, err := oneOrMany(v)
	l.weights, l.listed = make([]float64, len(items)), v.Type() == lua.LTTable
	for i, item := range items {
		w, ok := item.(lua.LNumber)
		if !ok || !(w >= 0) {
			return fmt.Errorf("must be a weight from 0, or a list with one for each part, not %s", bind.Show(item))
		}
		l.weights[i] = float64(w)
	}
	return err
}

func (m *module) solveFunction() bind.Function {
	return bind.Function{
		Name: "solve",
		Doc: "Divides a grid or a graph into connected parts: as evenly as it can, or with the shortest borders within " +
			"limits. It stops as soon as it meets its bound. Otherwise it does a fixed amount of work, so that results " +
			"repeat; with `timeout` it keeps improving until then. An answer keeps every limit and pin. Where it has none, " +
			"the error says `infeasible` if that is proved, and `not found` if the search ended first.",
		Params:  bind.Params("g", "Grid|Graph"),
		Options: bind.Options[aimOptions](reflect.TypeFor[termOptions](), reflect.TypeFor[searchOptions](), limitsType),
		Returns: []string{"Partition"},
		Example: "local p = gl.solve(gl.random{ rows = 40, cols = 60 }, { parts = 4 })\nassert(p.parts == 4 and p.balance <= p.bound)",
		Run:     m.solve,
	}
}

func (m *module) solve(c *bind.Call) int {
	in := instanceParam(c, 1)
	var aim aimOptions
	var terms termOptions
	var search searchOptions
	var limits limitOptions
	c.Options(&aim, &terms, &search, &limits)
	opts := m.solverOptions(c, in, aim, terms)
	opts.Seed, opts.Effort = uint64(search.Seed), search.Effort
	if search.Start != nil {
		opts.StartLabels = labelsOf(c, "start", search.Start, in)
	}
	if p, ok := bind.Holds[*partition](search.Start); ok {
		opts.Start, opts.StartLabels = p.value, nil // which lets the solver reuse what it knows
	}
	result := computeTask(m, c, limits, func(ctx context.Context, l grid.Limits, t *task) (*grid.Partition, error) {
		if opts.Limits = l; t != nil {
			opts.Report = func(s solve.Status) { t.describe(present.Status(s)) }
		}
		p, err := in.Solve(ctx, opts)
		return p, adviseOnIslands(in, err)
	})
	return c.Return(bind.Wrap(c.L, m.partitions, result))
}

func (m *module) solverOptions(c *bind.Call, in instance.Instance, aim aimOptions, o termOptions) solve.Options {
	opts := solve.Options{
		Objective: grid.Objective(aim.Objective), Tolerance: o.Tolerance,
		Min: o.Min.weights, Max: o.Max.weights, Targets: o.Targets, Islands: solve.Islands(o.Islands),
	}
	if t := o.Tolerance; t != nil && *t > 1 && !math.IsInf(*t, 1) {
		m.reports.warnOnce(fmt.Sprintf("%s: the tolerance is a fraction, so %v allows %v%%; 3%% is 0.03", c.Name(), *t, 100**t))
	}
	count := instance.PartCount{Parts: aim.Parts}
	if o.Targets != nil {
		c.Check(count.Add("targets", len(o.Targets)))
	}
	if o.Min.listed {
		c.Check(count.Add("min", len(o.Min.weights)))
	}
	if o.Max.listed {
		c.Check(count.Add("max", len(o.Max.weights)))
	}
	if o.Pins != nil {
		pins := m.pinsOf(c, o.Pins, in)
		c.Check(count.Add("pins", len(pins)))
		in.Pin(&opts, pins)
	}
	opts.Parts = count.Parts
	return opts
}

// pinsOf returns the indices of each part's cells or nodes.
func (m *module) pinsOf(c *bind.Call, list *lua.LTable, in instance.Instance) [][]int {
	n, err := bind.ListLen(list)
	if err != nil {
		c.Failf(`option "pins" %w; give {} for a part that has none`, err)
	}
	pins, read := make([][]int, n), 0
	for i := range pins {
		own := list.RawGetInt(i + 1)
		items, err := oneOrMany(own)
		if err != nil {
			c.Failf("the pins of part %d %w", i+1, err)
		}
		if in.Grid != nil && len(items) > 0 && items[0].Type() == lua.LTNumber {
			items = []lua.LValue{own} // a bare cell
		}
		for _, item := range items {
			if read++; read > 2*len(in.Weights()) {
				c.Failf("there are more pins than %s has room for", in.Shape())
			}
			pollAt(c, read)
			index, err := m.placeOf(item, in)
			if err != nil {
				c.Failf("a pin of part %d: %w", i+1, err)
			}
			pins[i] = append(pins[i], index)
		}
	}
	return pins
}

// placeOf returns the index of a cell or a node.
func (m *module) placeOf(v lua.LValue, in instance.Instance) (int, error) {
	if in.Graph != nil {
		return m.nodeOf(v, in.Graph)
	}
	row, col, ok := wholePair(v)
	if !ok {
		return 0, errors.New("a cell is a list of two whole numbers; write pins = { {4, 9}, { {1, 1}, {1, 2} }, {} } for one, two and none")
	}
	cell := grid.Cell{Row: row - 1, Col: col - 1}
	return in.Grid.Index(cell), in.Grid.CheckCell(cell)
}

func adviseOnIslands(in instance.Instance, err error) error {
	if !errors.Is(err, grid.ErrIslands) {
		return err
	}
	const advice = `pass islands = "bridge" to join them by the shortest crossings, or islands = "separate" to let no part span two`
	if in.Graph != nil {
		return advised{fmt.Errorf("%w; %s", err, advice)}
	}
	return advised{fmt.Errorf("%w; %s, or keep the largest with g:largest_component()", err, advice)}
}
