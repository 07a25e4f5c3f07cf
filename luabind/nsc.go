package luabind

import (
	"context"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/nsc"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type nscOptions struct {
	Method string `gluamapper:"method" oneof:"exact published" doc:"\"exact\" is the default. \"published\" is Section 3 as printed, whose path may separate the grid."`
	Path   bool   `gluamapper:"path" doc:"Find the lightest non-separating path. It differs from the connector only where s and t are the two neighbours of a corner."`
}

func (m *module) nscFunction() bind.Function {
	return bind.Function{
		Name: "min_nsc",
		Doc: "Finds the minimum non-separating connector of two cells. That is the lightest connected set that holds them " +
			"and leaves the rest connected. On a very hard grid it stops at the timeout, the memory budget or, with no timeout, a fixed " +
			"amount of work. It then returns a valid connector and a bound, so check `optimal`.",
		Params:  bind.Params("g", "Grid", "s", "Cell", "t", "Cell"),
		Options: bind.Options[nscOptions](limitsType),
		Returns: []string{"Connector"},
		Example: "local c = gl.min_nsc(gl.fill(5, 5, 1), {2, 2}, {4, 4})\nassert(c.weight == 5 and c.optimal)",
		Run:     m.minNSC,
	}
}

func (m *module) minNSC(c *bind.Call) int {
	g := gridParam(c, 1)
	s, t := cellParam(c, 2, g), cellParam(c, 3, g)
	var o nscOptions
	var limits limitOptions
	c.Options(&o, &limits)
	method, whole := nsc.Exact, m.limits(limits)
	if o.Method == "published" {
		method = nsc.Published
	}
	return c.Return(bind.Wrap(c.L, m.connectors, compute(m, c, limits, func(ctx context.Context, l grid.Limits) (*grid.Connector, error) {
		start := time.Now()
		found, err := nsc.Min(ctx, g, s, t, nsc.Options{Limits: l, Method: method, Path: o.Path})
		inTime := l.Timeout == 0 || time.Since(start) < l.Timeout
		if err == nil && method == nsc.Exact && !found.Optimal() && inTime && l.Memory < whole.Memory {
			return nil, grid.ErrTooLarge // a worker's share may have stopped it, so it runs again with the whole
		}
		return found, err
	})))
}
