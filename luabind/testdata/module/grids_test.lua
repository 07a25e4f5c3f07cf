local gl, expect = require "gridlua", require "expect"
local eq, fails = expect.eq, expect.fails

local g = gl.grid{ { 1, 2, 3 }, { 4, false, 6 } }
eq({ g.rows, g.cols, g.total, g.blocked }, { 2, 3, 16, 1 })
eq({ g:get(2, 3), g:get(2, 2) }, { 6, false })
eq(g:heavy(), { { 2, 3 }, { 2, 1 } })
eq(g:with(2, 2, 0.5):totable(), { { 1, 2, 3 }, { 4, 0.5, 6 } })
eq(g:with(1, 3, false):largest_component():totable(), { { 1, 2, false }, { 4, false, false } })
eq(g:map(function(w, row, col) return w + 100 * row + 10 * col end):totable(),
  { { 111, 122, 133 }, { 214, false, 236 } })
eq(g:crop(1, 2, 2, 3):totable(), { { 2, 3 }, { false, 6 } })
eq(g:transpose():totable(), { { 1, 4 }, { 2, false }, { 3, 6 } })
eq(g:unblock(7).total, 23)
eq(g:totable(), { { 1, 2, 3 }, { 4, false, 6 } })

eq(gl.grid(g:totable()) == g, true)
eq(gl.fill(2, 3, 1) == gl.fill(3, 2, 1), false)
eq(gl.fill(1, 1, 1) == gl.fill(1, 1, 0.1), false)

-- Decimals are exact: floating point would give 0.30000000000000004 and 0.9999999999999999.
eq(gl.grid{ { 0.1, 0.2 } }.total, 0.3)
eq(gl.fill(1, 10, 0.1).total, 1)
eq(gl.grid{ { 2 ^ 53 - 1, 1 } }.total, 2 ^ 53)

eq(gl.random{ rows = 3, cols = 4, seed = 5 } == gl.random{ rows = 3, cols = 4, seed = 5 }, true)
eq(gl.random{ rows = 3, cols = 4, seed = 5 } == gl.random{ rows = 3, cols = 4, seed = 6 }, false)
eq(gl.random{ rows = 3, cols = 4, min = 0, max = 0 }.total, 0)
eq(#gl.random{ rows = 9, cols = 9, dist = "pareto", heavy = 3 }:heavy(), 3)

fails("grid: row 2 has length 1, but row 1 has length 2", gl.grid, { { 1, 2 }, { 3 } })
fails("row 1 has a hole", gl.grid, { { 1, nil, 3 } })
fails("row 1 must be a list, not 1", gl.grid, { 1, 2 })
fails("as a key", gl.grid, { { [0] = 5, 1, 2 } })
fails("at least one row", gl.grid, {})
fails("row 1, column 2: the weight -1 is negative", gl.grid, { { 1, -1 } })
fails("row 1, column 1: the weight is not a number", gl.grid, { { 0 / 0 } })
fails("row 1, column 1: the weight is infinite", gl.grid, { { math.huge } })
fails('row 1, column 1: a weight must be a number, or false for a blocked cell, not the string "1"',
  gl.grid, { { "1" } })
fails("2^53", gl.grid, { { 2 ^ 53, 1 } })
fails("not nil", g.map, g, function() end)
fails("mine", gl.fill, 2, 2, function() error("mine") end)
fails("10^8", gl.fill, 20000, 20000, 1)
fails("10^8", gl.random, { rows = 2 ^ 40, cols = 2 ^ 40 })
fails("row 0, column 1 is outside the 2×3 grid; cells run from {1, 1} to {2, 3}", g.get, g, 0, 1)
fails("col must be a whole number from 1 to 3, not 1.5", g.get, g, 1, 1.5)
fails("a method needs a colon", g.get, 1, 1)
fails('unknown field "totl" (did you mean "total"?)', function() return g.totl end)
fails("never changes", function() g.rows = 3 end)

g:save("grid.csv")
eq(gl.load("grid.csv") == g, true)
eq(gl.load("grid.csv", { nodata = { 1, "6" } }).blocked, 3)
g:save("grid.svg", { title = "A title" })
eq(gl.files("."), { "grid.csv" })
fails(".png", g.save, g, "grid.xyz")
fails("missing.csv", gl.load, "missing.csv")
