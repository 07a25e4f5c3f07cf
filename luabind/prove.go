package luabind

import (
	"context"
	"reflect"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

type proveOptions struct {
	Effort float64 `gluamapper:"effort" above:"0" doc:"Multiplies the fixed amount of work. Default 1. Unlike a timeout, it gives the same bound on every machine."`
}

func (m *module) proveMethod() bind.Function {
	return bind.Function{
		Name: "prove",
		Doc: "Returns the same labels with as good a bound as it can prove, and never a worse one. It stops when the bound meets " +
			"the value, or no method can gain. Otherwise it does about a second of work, or with `timeout` goes on until then. " +
			"The result's `seconds` includes that time.",
		Options: []reflect.Type{reflect.TypeFor[proveOptions](), limitsType},
		Returns: []string{"Partition"},
		Example: "local p = gl.solve(gl.random{ rows = 20, cols = 20 }, { parts = 4, tolerance = 0.03 })\n" +
			"local q = p:prove{ effort = 0.02 }\nassert(q.cut == p.cut and q.bound >= p.bound)",
		Run: m.prove,
	}
}

func (m *module) prove(c *bind.Call) int {
	var opts proveOptions
	var limits limitOptions
	c.Options(&opts, &limits)
	result := *bind.Held[*partition](c.Self())
	proved := compute(m, c, limits, func(ctx context.Context, l grid.Limits) (*grid.Partition, error) {
		return solve.Prove(ctx, result.value, solve.ProveOptions{Limits: l, Effort: opts.Effort})
	})
	result.value, result.seconds = proved.value, result.seconds+proved.seconds
	return c.Return(bind.Wrap(c.L, m.partitions, &result))
}
