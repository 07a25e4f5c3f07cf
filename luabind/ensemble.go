package luabind

import (
	"context"
	"maps"
	"slices"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/format/ensemblefile"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type ensemble = timed[*sample.Ensemble]

func selfEnsemble(c *bind.Call) *sample.Ensemble { return bind.Held[*ensemble](c.Self()).value }

type stateOptions struct {
	Totals lua.LValue `gluamapper:"totals" type:"string|table<integer|string, Values>" doc:"What to sum in each part: attributes in a list, or any values by name. The name votes gives the columns votes_1, votes_2 and so on."`
	Sorted bool       `gluamapper:"sorted" doc:"Puts each state's totals in rising order, and not in that of the parts, whose numbers seldom mean anything."`
}

func (m *module) ensembleClass() *bind.Class {
	type E = *sample.Ensemble
	return &bind.Class{
		Name:     "Ensemble",
		Variable: "e",
		Indexing: " (write e:get(i))",
		Doc:      "The states that a Markov chain kept, in order and with any repeats. It stores only how each differs from the one before.",
		Fields: []bind.Field{
			resultField("count", "integer", "The number of states.", func(e E) lua.LValue { return lua.LNumber(e.Len()) }),
			resultField("changes", "integer", "How many states differ from the one before. If they are few, the chain has seen little.",
				func(e E) lua.LValue { return lua.LNumber(e.Changes()) }),
			resultField("parts", "integer", "The number of parts in each.", func(e E) lua.LValue { return lua.LNumber(e.Parts()) }),
			resultField("method", `"recom"|"reversible"`, "The chain that was run.", func(e E) lua.LValue { return lua.LString(e.Method()) }),
			resultField("max_balanced", "integer?", "The M that `gl.sample` gave a reversible chain.", func(e E) lua.LValue {
				if e.MaxBalanced() == 0 {
					return lua.LNil
				}
				return lua.LNumber(e.MaxBalanced())
			}),
			bind.FieldOf("warnings", "string[]", "Whether it ended early, never moved, or had too small an M. The list is empty if all was well.",
				func(L *lua.LState, e *ensemble) lua.LValue {
					warnings := e.value.Warnings()
					return bind.List(L, len(warnings), func(i int) lua.LValue { return lua.LString(warnings[i]) })
				}),
			secondsField[E](),
		},
		Methods: []bind.Function{{
			Name: "get", Doc: "Returns a state, counting from 1.", Params: bind.Params("i", "integer"), Returns: []string{"Partition"},
			Run: func(c *bind.Call) int {
				e := selfEnsemble(c)
				i, ok := wholeNumber(c.Value(1))
				if !ok {
					c.Reject(1, "a state's number")
				} else if i < 1 || i > e.Len() {
					c.Failf("there is no state %d; the states are 1 to %d", i, e.Len())
				}
				p := computed(c, func(context.Context) (*grid.Partition, error) { return e.Get(i - 1), nil })
				return c.Return(bind.Wrap(c.L, m.partitions, &partition{value: p}))
			},
		}, {
			Name:    "results",
			Doc:     "Returns a row for each state: its number as `state`, the `step` of the chain, and its `cut`, `balance` and `deviation`.",
			Options: bind.Options[stateOptions](), Returns: []string{"Results"},
			Example: "local g = gl.fill(4, 4, 1)\nlocal rows = gl.sample(g, { tolerance = 0, count = 9 }):results{ totals = { cells = g } }\nassert(#rows == 9 and rows[9].cells_2 == 8)",
			Run:     m.stateResults,
		}, {
			Name: "border", Doc: "Returns each node's share of the states in which it has a neighbour in another part.", Returns: []string{"Field"},
			Run: func(c *bind.Call) int { return m.returnField(c, selfEnsemble(c).Map(), selfEnsemble(c).Border) },
		}, {
			Name: "save",
			Doc: "Writes a `.csv` or `.csv.gz` table, with a row for each state and a column for each node. " +
				"The map goes beside it, so that `plans.csv` comes with `plans.map.json`.",
			Params: bind.Params("path", "string"),
			Run: func(c *bind.Call) int {
				e, path := selfEnsemble(c), c.String(1)
				unlocked(c, func(ctx context.Context) error { return ensemblefile.Save(ctx, m.files, path, e) })
				return 0
			},
		}},
		String: func(_ *lua.LState, self lua.LValue) string {
			return app.EnsembleSummary(bind.Held[*ensemble](self).value)
		},
	}
}

// numbersPerCell is about what a value of Results takes, in Go and then in a Lua table, counted in numbers of a list.
const numbersPerCell = 8

func (m *module) stateResults(c *bind.Call) int {
	var o stateOptions
	c.Options(&o)
	e := selfEnsemble(c)
	totals := m.totalsOf(c, o.Totals, e.Map())
	if m.checkTables(e.Len(), numbersPerCell*(len(app.StateColumns)+len(totals)*e.Parts())) != nil {
		c.Failf("%w: the rows of %d states would not fit in memory as Lua tables; keep fewer with the option every, or save the ensemble", grid.ErrTooLarge, e.Len())
	}
	return m.returnResults(c, computed(c, func(ctx context.Context) (*table.Table, error) { return app.StateTable(ctx, e, totals, o.Sorted) }))
}

// totalsOf reads the option totals: first the items of its list, and then the named ones in order.
func (m *module) totalsOf(c *bind.Call, v lua.LValue, on grid.Map) (totals []app.Field) {
	add := func(name string, values lua.LValue) {
		c.Check(table.CheckName(name))
		if slices.ContainsFunc(totals, func(f app.Field) bool { return f.Name == name }) {
			c.Failf(`option "totals" has %q twice`, name)
		}
		totals = append(totals, app.Field{Name: name, Values: m.fieldOf(c, `option "totals": `+name, values, on)})
	}
	switch v := v.(type) {
	case nil:
	case lua.LString:
		add(string(v), v)
	case *lua.LTable:
		named := map[string]lua.LValue{}
		for key, values := v.Next(lua.LNil); key != lua.LNil; key, values = v.Next(key) {
			if name, ok := key.(lua.LString); ok {
				named[string(name)] = values
			} else if attribute, ok := values.(lua.LString); ok {
				add(string(attribute), values)
			} else {
				add("total"+key.String(), values)
			}
		}
		for _, name := range slices.Sorted(maps.Keys(named)) {
			add(name, named[name])
		}
	default:
		c.Failf(`option "totals" must be a table, as in { "votes" } or { votes = field }, not %s`, bind.Show(v))
	}
	return totals
}
