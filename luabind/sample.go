package luabind

import (
	"context"
	"reflect"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/ensemblefile"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// The options of gl.solve that gl.sample and gl.tree_cut take.
var (
	chainTerms = newSolveOptions(app.Term | app.Chain)
	drawTerms  = newSolveOptions(app.Term | app.Draw)
)

type chainOptions struct {
	Method      string `gluamapper:"method" oneof:"recom reversible" doc:"\"recom\", the default, moves at nearly every step. \"reversible\" rejects most steps, and a partition's share tends to the product of its parts' numbers of spanning trees."`
	Count       int    `gluamapper:"count" min:"1" doc:"The number of states to keep. Default 1000."`
	Every       int64  `gluamapper:"every" min:"1" doc:"The steps from one kept state to the next. Default 1."`
	BurnIn      int64  `gluamapper:"burn_in" min:"0" doc:"Steps to take first, whose states are not kept. Default 0."`
	MaxBalanced int    `gluamapper:"max_balanced" min:"1" doc:"The M of the reversible chain. By default trial steps choose it, and a warning says if it was too small."`
}

func (m *module) sampleFunction() bind.Function {
	return bind.Function{
		Name: "sample",
		Doc: "Runs a Markov chain on the connected partitions that keep some limits, and returns the states that it kept. " +
			"A step merges two neighbouring parts and cuts a spanning tree of them. It needs a limit, and finds its own start " +
			"unless it is given one that keeps the limits. The same seed gives the same states.",
		Params:  bind.Params("map", "Grid|Graph"),
		Options: []reflect.Type{reflect.TypeFor[chainOptions](), chainTerms.Type, limitsType},
		Returns: []string{"Ensemble"},
		Example: "local e = gl.sample(gl.fill(6, 6, 1), { parts = 3, tolerance = 0.1, count = 50, every = 4 })\nassert(e.count == 50 and e:get(50):verify())",
		Run:     m.sample,
	}
}

func (m *module) sample(c *bind.Call) int {
	on := mapParam(c, 1)
	var o chainOptions
	var limits limitOptions
	opts := sample.Options{Options: m.ask(c, chainTerms, on, &o, &limits)}
	opts.Method, opts.Count, opts.Every, opts.BurnIn, opts.MaxBalanced = sample.Method(o.Method), o.Count, o.Every, o.BurnIn, o.MaxBalanced
	return m.returnEnsemble(c, compute(m, c, limits, func(ctx context.Context, l grid.Limits) (*sample.Ensemble, error) {
		start := time.Now()
		opts.Limits = l
		e, err := sample.Run(ctx, on, opts)
		if err != nil && e != nil {
			m.keepStates(&ensemble{value: e, seconds: time.Since(start).Seconds()})
		}
		return e, adviseOnIslands(err)
	}))
}

func (m *module) returnEnsemble(c *bind.Call, e *ensemble) int {
	for _, warning := range e.value.Warnings() {
		m.reports.warn(c.Name() + ": " + warning)
	}
	return c.Return(bind.Wrap(c.L, m.ensembles, e))
}

func (m *module) loadEnsembleFunction() bind.Function {
	return bind.Function{
		Name: "load_ensemble",
		Doc: "Reads what `e:save` wrote, and verifies each state. The map that was saved beside it has attributes and positions, " +
			"but no polygons; give the original to have those.",
		Params:  []bind.Param{{Name: "path", Type: "string"}, {Name: "map", Type: "Grid|Graph", Optional: true}},
		Returns: []string{"Ensemble"},
		Example: "gl.sample(gl.fill(4, 4, 1), { tolerance = 0, count = 5 }):save(\"plans.csv\")\nassert(gl.load_ensemble(\"plans.csv\").count == 5)",
		Run: func(c *bind.Call) int {
			path := c.String(1)
			var on grid.Map
			if c.Value(2) != lua.LNil {
				on = mapParam(c, 2)
			}
			e := computed(c, func(ctx context.Context) (*sample.Ensemble, error) {
				return ensemblefile.Load(ctx, m.files, path, on, format.Options{Memory: m.memory(), CheckSize: m.checkSize})
			})
			c.Check(m.checkSize(1, e.Map().Len()))
			return m.returnEnsemble(c, &ensemble{value: e})
		},
	}
}

func (m *module) treeCutFunction() bind.Function {
	return bind.Function{
		Name: "tree_cut",
		Doc: "Returns a random partition within the limits. It cuts one part at a time from a uniform spanning tree of what is left, " +
			"and draws again until that works. With no limit it cuts one tree as evenly as it can. It does not shorten the borders.",
		Params:  bind.Params("map", "Grid|Graph"),
		Options: []reflect.Type{drawTerms.Type, limitsType},
		Returns: []string{"Partition"},
		Example: "local p = gl.tree_cut(gl.fill(10, 10, 1), { parts = 4, tolerance = 0.1, seed = 7 })\nassert(p.deviation <= 0.1)",
		Run: func(c *bind.Call) int {
			on := mapParam(c, 1)
			var limits limitOptions
			opts := m.ask(c, drawTerms, on, &limits)
			return m.split(c, limits, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) {
				opts.Limits = l
				p, err := sample.TreeCut(ctx, on, opts)
				return p, adviseOnIslands(err)
			})
		},
	}
}
