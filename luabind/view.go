package luabind

import (
	"context"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

func (m *module) viewFunction() bind.Function {
	return bind.Function{
		Name: "view",
		Doc: "Opens a map or a partition in the browser, where it can be changed by hand and solved again. " +
			"It waits until you press Done there, and returns the partition that the page then has, or `nil`.",
		Params:  bind.Params("x", "Grid|Graph|Partition"),
		Returns: []string{"Partition?"},
		Run: func(c *bind.Call) int {
			on, isMap := bind.Holds[grid.Map](c.Value(1))
			var p *grid.Partition
			if given, ok := bind.Holds[*partition](c.Value(1)); ok {
				on, p = given.value.Map(), given.value
			} else if !isMap {
				c.Reject(1, "a grid, a graph or a partition")
			}
			if m.options.Viewer == nil {
				c.Failf("this host opens no pages; a sandbox never does, and a Go program must set Options.Viewer")
			}
			p = computed(c, func(ctx context.Context) (*grid.Partition, error) { return m.options.Viewer(ctx, on, p) })
			if p == nil {
				return c.Return(lua.LNil)
			}
			return c.Return(bind.Wrap(c.L, m.partitions, &partition{value: p}))
		},
	}
}
