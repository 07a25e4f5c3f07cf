package luabind

import (
	"context"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

func (m *module) algorithmFunctions() []bind.Function {
	return slices.Concat([]bind.Function{m.solveFunction()}, m.exactFunctions(), m.approxFunctions(), []bind.Function{m.nscFunction(), m.partitionFunction(), m.scoreFunction(), m.interruptedFunction()})
}

// splitter describes a function of a grid and options that returns a partition.
// The options start as defaults, and include the limits.
func splitter[O any](m *module, f bind.Function, defaults O, algorithm func(context.Context, *grid.Grid, O, grid.Limits) (*grid.Partition, error)) bind.Function {
	f.Params, f.Options, f.Returns = bind.Params("g", "Grid"), bind.Options[O](limitsType), []string{"Partition"}
	f.Run = func(c *bind.Call) int {
		g, options := gridParam(c, 1), defaults
		var limits limitOptions
		c.Options(&options, &limits)
		return m.split(c, limits, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) {
			return algorithm(ctx, g, options, l)
		})
	}
	return f
}

// split runs an algorithm and returns its partition to the script.
func (m *module) split(c *bind.Call, o limitOptions, algorithm func(context.Context, grid.Limits) (*grid.Partition, error)) int {
	return c.Return(bind.Wrap(c.L, m.partitions, compute(m, c, o, algorithm)))
}

// onlyLimits reads the options of a function that has none of its own.
func onlyLimits(c *bind.Call) (o limitOptions) {
	c.Options(&o)
	return o
}
