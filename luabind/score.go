package luabind

import (
	"context"
	"reflect"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

const scoreColumns = "`part`, `weight`, `deviation`, `pieces` and `border`, the cost of the edges that leave it. Polygons add the " +
	"Polsby-Popper `compactness`, from 0 to 1 for a circle, and limits or pins add `within`, whether the part keeps them. " +
	"With `groups`, that column counts those that the part has nodes of, and `split_groups` those that it shares. " +
	"Each weight of `also` adds columns such as `sales` and `sales_deviation`, and needs no limit here."

func (m *module) scoreFunction() bind.Function {
	return bind.Function{
		Name: "score",
		Doc: "Measures any labels, with no search: parts may be empty, in pieces or outside their limits. " +
			"There is a row for each part, with " + scoreColumns + " Where an attribute calls the parts something else, that is their `code`.",
		Params:  bind.Params("g", "Grid|Graph", "labels", "Labels"),
		Options: []reflect.Type{scoreOptions.Type},
		Returns: []string{"Results"},
		Example: "local rows = gl.score(gl.grid{ {1, 2, 3} }, { {1, 2, 1} })\nassert(rows[1].weight == 4 and rows[1].pieces == 2)",
		Run: func(c *bind.Call) int {
			on := mapParam(c, 1)
			var labels []int32
			var codes []string
			if name, ok := c.Value(2).(lua.LString); ok {
				labels, codes = m.attributePlan(c, "labels", string(name), on)
			} else {
				labels = m.labelsOf(c, "labels", c.Value(2), on)
			}
			opts := m.ask(c, scoreOptions, on)
			card := compute(m, c, limitOptions{}, func(ctx context.Context, l grid.Limits) (*grid.Scorecard, error) {
				opts.Limits = l
				return solve.Score(ctx, on, labels, opts)
			}).value
			if watch := app.WatcherOf(luart.Context(c.L)).Scored; watch != nil {
				watch(card)
			}
			if card.Unassigned > 0 {
				m.reports.warnOnce("score: " + app.Unassigned(card))
			}
			return m.returnScores(c, card, codes)
		},
	}
}

func (m *module) returnScores(c *bind.Call, card *grid.Scorecard, codes []string) int {
	columns := 10 + 2*len(card.Also)
	c.Check(m.checkTables(len(card.Parts), 2*columns))
	return m.returnResults(c, app.ScoreTable(card, codes))
}

// scoreMethods returns the methods of a partition that measure it.
func (m *module) scoreMethods() []bind.Function {
	return []bind.Function{{
		Name:    "score",
		Doc:     "Measures each part. Its row has " + scoreColumns,
		Returns: []string{"Results"},
		Example: "print(gl.solve(gl.fill(4, 6, 1), { parts = 3 }):score())",
		Run: func(c *bind.Call) int {
			p := selfPartition(c)
			var card *grid.Scorecard
			unlocked(c, func(context.Context) error {
				card = p.Scorecard()
				return nil
			})
			return m.returnScores(c, card, nil)
		},
	}, {
		Name:    "totals",
		Doc:     "Returns the sum of some values in each part, such as an attribute other than the weight. Missing values count as 0.",
		Params:  bind.Params("field", "Values"),
		Returns: []string{"number[]"},
		Example: "local p = gl.partition(gl.fill(1, 3, 1), { {1, 1, 2} })\nassert(p:totals{ {0.1, 0.2, 5} }[1] == 0.3)",
		Run: func(c *bind.Call) int {
			p := selfPartition(c)
			totals, err := p.Totals(m.fieldOf(c, "field", c.Value(1), p.Map()))
			c.Check(err)
			return c.Return(m.list(c, len(totals), func(i int) lua.LValue { return lua.LNumber(totals[i]) }))
		},
	}, {
		Name: "trace",
		Doc: "Returns the course of the solve, with a row for each improvement of the `value` or the `bound`: the `seconds` " +
			"since it began, and the `step` that made it. There is no value until there is an answer. Other results have one row.",
		Returns: []string{"Results"},
		Example: "local p = gl.solve(gl.random{ rows = 20, cols = 30 }, { parts = 4 })\nlocal trace = p:trace()\nassert(trace[#trace].value == p.value)",
		Run:     m.trace,
	}}
}

func (m *module) trace(c *bind.Call) int {
	p := bind.Held[*partition](c.Self())
	steps := p.trace
	if steps == nil {
		steps = []solve.Status{{Found: true, Value: p.value.Value(), Bound: p.value.ValueBound(), Elapsed: duration(p.seconds), Step: p.value.Algorithm()}}
	}
	rows := make([]table.Row, len(steps))
	for i, s := range steps {
		rows[i] = table.Row{{Name: "seconds", Value: table.Number(s.Elapsed.Seconds())}, {Name: "bound", Value: table.Number(s.Bound)}, {Name: "step", Value: table.String(s.Step)}}
		if s.Found {
			rows[i] = slices.Insert(rows[i], 1, table.Field{Name: "value", Value: table.Number(s.Value)})
		}
	}
	return m.returnResults(c, table.New(table.Layout{Columns: []string{"seconds", "value", "bound", "step"}}, rows))
}
