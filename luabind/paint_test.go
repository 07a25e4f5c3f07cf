package luabind_test

import (
	"testing"

	"github.com/gridlua/gridlua/luabind"
)

func TestPainting(t *testing.T) {
	t.Parallel()
	for name, script := range map[string]string{
		"a stroke holds what lies near its line": `
			local g, a, b = gl.fill(20, 30, 1):with(5, 6, false), {4, 5}, {15, 22}
			for _, radius in ipairs{0, 0.5, 1.5, 4.25, 100} do
				local painted = g:paint(g:stroke({ a, b }, radius), { weight = 7 })
				for r = 1, 20 do for c = 1, 30 do
					local t = math.max(0, math.min(1, ((r - 4) * 11 + (c - 5) * 17) / (11^2 + 17^2)))
					local near = math.sqrt((r - 4 - 11 * t)^2 + (c - 5 - 17 * t)^2) <= radius + 1e-9
					assert(painted:get(r, c) == (g:get(r, c) and (near and 7 or 1)))
				end end
			end`,
		"each way to paint": `
			local g = gl.grid{ {0.1, false, 3} }
			local all = g:stroke({1, 2}, 1)
			assert(g:paint(all, { add = 0.2 }) == gl.grid{ {0.3, false, 3.2} })
			assert(g:paint(all, { add = -1 }) == gl.grid{ {0, false, 2} })
			assert(g:paint(all, { unblock = 9 }) == gl.grid{ {0.1, 9, 3} })
			assert(g:paint({1, 3}, { block = true }):paint(all, { unblock = g }) == g)
			assert(not pcall(g.paint, g, all, { add = 1, block = true }) and not pcall(g.paint, g, all, { unblock = -1 }))
			local graph = gl.graph{ weights = {1, 2, 3}, edges = { {1, 2}, {2, 3} } }
			assert(graph:paint({3, 1, 3}, { add = 1 }).total == 8 and not pcall(graph.paint, graph, 1, { block = true }))`,
		"a field of pins": `
			local g = gl.fill(6, 6, 1)
			local p = gl.solve(g, { parts = 3, pins = g:field(0):with({ {1, 1}, {6, 6} }, 2) })
			assert(p.parts == 3 and p:part(1, 1) == 2 and p:part(6, 6) == 2)
			assert(not pcall(gl.solve, g, { parts = 2, pins = g:field(0):with({1, 1}, 3) }))`,
		"stop_after repeats a stage of the search, on any threads": `
			local g = gl.random{ rows = 30, cols = 40 }
			local function stopped(n, threads) return gl.solve(g, { parts = 5, tolerance = 0.01, stop_after = n, threads = threads }) end
			local first, second, last = stopped(1, 1), stopped(2, 1), stopped(1e6, 1)
			assert(first:verify() and first == stopped(1, 4) and second == stopped(2, 4))
			assert(first.cut > last.cut and last == gl.solve(g, { parts = 5, tolerance = 0.01 }))`,
	} {
		host, _ := luabind.New(luabind.Options{})
		if _, err := host.Run(t.Context(), `local gl = require "gridlua"`+script); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		host.Close()
	}
}
