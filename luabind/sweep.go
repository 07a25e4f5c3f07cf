package luabind

import (
	"cmp"
	"errors"
	"fmt"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/experiment/sweep"
	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// errShardDone ends a script once its shard of a sweep is done.
var errShardDone = errors.New("the shard is done")

// experiments is what a state keeps for its sweeps and their results.
type experiments struct {
	results *bind.Class
	layouts layouts
	// writers holds the function that last ran for each journal.
	writers map[string]*lua.LFunction
}

type sweepOptions struct {
	Over    axes           `gluamapper:"over" type:"table<string, Value|Value[]|table<string, table|userdata|function>>" doc:"The values of each parameter: a list, or a table that names grids, graphs, tables or functions. Every combination is a case; the first parameter changes slowest."`
	Run     *lua.LFunction `gluamapper:"run" required:"true" type:"fun(case: table): Row|Partition|Connector|nil" doc:"Gets a case's parameters, rep and seed, and returns what it measured. A partition or a connector stands for its figures."`
	Repeats int            `gluamapper:"repeats" min:"1" doc:"How many times to run each combination, each with its own seed. Default 1."`
	Seed    int64          `gluamapper:"seed" doc:"The seed from which those of the cases are made. Default 1."`
	Out     *string        `gluamapper:"out" doc:"A journal. Each finished case is appended to it, and a second run does only the missing and failed ones."`
	Workers int            `gluamapper:"workers" min:"1" doc:"The most cases to run at once; by default, and at most, one for each core."`
	Timeout float64        `gluamapper:"timeout" above:"0" doc:"Seconds that one case may take before it fails."`
}

func (m *module) sweepFunctions() []bind.Function {
	return []bind.Function{{
		Name: "sweep",
		Doc: "Runs a function for every combination of some parameters, on all cores. The rows come in a fixed order, and " +
			"hold the case and what `run` returned, or `error` if it failed. A case's seed depends only on the sweep's " +
			"seed and its own values, and also seeds `math.random` inside it.",
		Options: bind.Options[sweepOptions](),
		Returns: []string{"Results"},
		Example: `local results = gl.sweep{
  over = { size = {5, 10} }, repeats = 3,
  run = function(case)
    local g = gl.random{ rows = case.size, cols = case.size, seed = case.seed }
    return { ratio = gl.approx(g).ratio }
  end,
}
print(results:summary{ by = "size" })`,
		Run: m.sweep,
	}, m.resultsFunction()}
}

func (m *module) sweepClasses() []*bind.Class {
	m.experiments.results = m.resultsClass()
	return []*bind.Class{m.experiments.results}
}

func sweepAliases() []bind.Alias {
	return []bind.Alias{
		{Name: "Value", Type: "number|string|boolean", Doc: "What a row of results can hold."},
		{Name: "Row", Type: "table<string, Value>", Doc: "Values by the names of their columns. A string in `error` marks a case that failed."},
	}
}

func (m *module) sweep(c *bind.Call) int {
	o := sweepOptions{Repeats: 1, Seed: 1}
	c.Options(&o)
	plan, err := sweep.NewPlan(o.Over.list, o.Repeats, o.Seed)
	c.Check(err)
	c.Check(m.checkRows(plan.Len()))

	s := &sweepRun{m: m, sweepOptions: o, plan: plan, outcomes: make([]table.Row, plan.Len())}
	workers := min(cmp.Or(o.Workers, m.threads()), m.threads())
	if s.nested = m.budget.sweeps > 0; s.nested {
		workers = 1 // the outer sweep already uses the cores, and only it is sharded
	} else {
		s.shard = sweep.Shard(m.options.Shard)
	}
	if s.shard.Count > 0 && o.Out == nil {
		c.Failf(`shard %s needs a journal, or its results would be lost; add out = "runs.jsonl"`, s.shard)
	}
	s.complete(c, workers)
	s.reportFailures()
	if s.shard.Count > 0 {
		m.reports.warn(fmt.Sprintf("sweep: shard %s is done, in %s; when all are, run the script without a shard", s.shard, s.journal.Name))
		luart.Stop(c.L, errShardDone)
	}

	columns := plan.Columns()
	rows := bind.List(c.L, plan.Len(), func(i int) lua.LValue { return luaRow(c.L, append(plan.Case(i).Fields(), s.outcomes[i]...)) })
	return c.Return(m.attachResults(c.L, rows, table.Layout{Columns: columns, Keys: len(columns)}))
}

// checkRows refuses at the start a sweep whose results would not fit at the end.
func (m *module) checkRows(n int) error {
	const rowBytes = 1 << 10 // a small table in gopher-lua
	if need := int64(n) * rowBytes; need > m.memory() {
		return fmt.Errorf("%w: %d rows would take about %d MiB; use fewer values or repeats", grid.ErrTooLarge, n, need>>20)
	}
	return nil
}
