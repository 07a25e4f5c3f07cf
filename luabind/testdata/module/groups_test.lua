local gl = require("gridlua")
local expect = require("expect")

-- The shortest border would cross both rows, which are the groups.
local g, rows = gl.fill(2, 4, 1), { { 1, 1, 1, 1 }, { 2, 2, 2, 2 } }
local p = gl.solve(g, { tolerance = 0, groups = rows })
assert(p.objective == "splits" and p.splits == 0 and p.cut == 4 and p.optimal and p:verify())
p = gl.solve(g, { tolerance = 0, groups = rows, objective = "cut" })
assert(p.splits == 2 and p.cut == 2 and p.parts_bound == nil)
assert(gl.solve(g, { groups = rows, max_splits = 1 }).cut == 4 and gl.solve(g).splits == nil)
local row = gl.score(g, p, { groups = rows, max_splits = 1 })[1]
assert(row.groups == 2 and row.split_groups == 2 and row.within == false)
p = gl.partition(g, p, { tolerance = 0, groups = rows }):prove()
assert(p.value == 2 and p.bound == 0)
expect.fails("max_splits needs groups", gl.solve, g, { max_splits = 0 })
expect.fails("needs groups", gl.solve, g, { tolerance = 0, objective = "splits" })
expect.fails("must be at least 2, which is above max_splits 1", gl.solve, g,
  { parts = 4, tolerance = 0, groups = rows, max_splits = 1 })

local strip = gl.grid{ { 5, 1, 9, 2, 2, 2 } }
p = gl.solve(strip, { parts = "most", min = 6 })
assert(p.parts == 3 and p.parts_bound == 3 and p:prove().parts_bound == 3)
assert(tostring(p):find("3 parts, the most possible", 1, true))
assert(gl.solve(strip:graph(), { parts = "fewest", max = 11 }).parts == 3)
p = gl.partition(strip, { { 1, 1, 1, 2, 2, 2 } }, { parts = "most", min = 6 })
assert(tostring(p):find("2 parts of at most 3", 1, true))
expect.fails('"fewest" or "most", not the string "least"', gl.solve, strip, { parts = "least" })

p = gl.partition(gl.fill(3, 3, 1), { { 1, 1, 2 }, { 1, 2, 2 }, { 2, 2, 2 } })
assert(p.cut == 4 and p.length == 3.121 and gl.solve(strip:graph()).length == nil)
expect.fails("is for grids", gl.solve, strip:graph(), { min = 6, objective = "length" })
