package luabind

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/bind"
)

type solveOptions struct {
	Parts int   `gluamapper:"parts" min:"2" doc:"The number of parts. Default 2."`
	Seed  int64 `gluamapper:"seed" doc:"Varies the search. Default 0."`
}

func (m *module) solveFunction() bind.Function {
	return splitter(m, bind.Function{
		Name: "solve",
		Doc: "Divides a grid into connected parts, as evenly as it can and then with a short border. It works around " +
			"blocked cells, and stops as soon as it meets its bound. Otherwise it does a fixed amount of work, so that " +
			"results repeat; with `timeout` it keeps improving until then.",
		Example: "local p = gl.solve(gl.random{ rows = 40, cols = 60 }, { parts = 4 })\nassert(p.parts == 4 and p.balance <= p.bound)",
	}, solveOptions{}, func(ctx context.Context, g *grid.Grid, o solveOptions, l grid.Limits) (*grid.Partition, error) {
		return solve.Solve(ctx, g, solve.Options{Limits: l, Parts: o.Parts, Seed: uint64(o.Seed)})
	})
}
