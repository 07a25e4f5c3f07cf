local gl = require "gridlua"
local expect = require "expect"
local eq, fails = expect.eq, expect.fails

-- On a strip each answer can be worked out by hand, and is proved.
local strip = gl.grid{ { 0.5, 1, 1, 1, 2.5 } }
local function solve(options) return gl.solve(strip, options) end

local p = solve{ targets = { 1, 3 }, pins = { { 1, 1 }, {} } }
eq({ p.objective, p.value, p.bound, p.optimal, p.ratio, p.deviation }, { "max_min", 3, 3, true, 1, 0 })
eq(p.moved, nil)
eq({ p.weights, p.targets }, { { 1.5, 4.5 }, { 1.5, 4.5 } })
eq(solve{ parts = 3, objective = "min_max" }.value, 2.5)
eq(solve{ parts = 1 }:labels(), { { 1, 1, 1, 1, 1 } })
eq(solve{ max = { 6 } }.parts, 1)
eq(solve{ min = { 0, 5.5 } }.weights, { 0.5, 5.5 })
eq(solve{ pins = { { { 1, 2 }, { 1, 5 } }, {} } }:labels(), { { 2, 1, 1, 1, 1 } })
p = solve{ tolerance = 0.2, effort = 2 }
eq({ p.objective, p.value, p.cut, p.balance }, { "cut", 1, 1, 2.5 })
assert(tostring(p):find("cut 1, optimal, deviation 16.7%", 1, true))

-- Every form of a start, and every file that it is saved as, means the same.
local old = gl.partition(strip, { { 2, 1, 1, 1, 1 } })
old:save("old.json")
old:save("old.part")
for _, start in ipairs{
  old, old:labels(), gl.load("old.json"), gl.load_labels("old.part", strip),
  function(_, col) return col == 1 and 2 or 1 end,
} do
  p = solve{ start = start, max = 3.5, objective = "moved" }
  eq({ p.moved, p.value, p.optimal, p:labels() }, { 2, 2, true, { { 2, 2, 2, 1, 1 } } })
end
p:save("new.json")
eq(gl.load("new.json"):totable(), p:labels())
assert(p:draw{ since = old }:find("moved: 2 cells, weighing 2", 1, true))

local isles = gl.grid{ { 1, 1, 1, false, 1 } }
fails('islands = "bridge"', gl.solve, isles)
fails('islands = "separate"', gl.solve, isles)
p = gl.solve(isles, { islands = "bridge" })
local ends = p:bridges()[1]
eq({ p.balance, p.cut, #p:bridges(), ends[1][2] + ends[2][2], p:verify() }, { 2, 1, 1, 8, true })
eq(gl.solve(isles, { islands = "separate" }).balance, 1)
fails("infeasible", gl.solve, isles, { islands = "separate", parts = 1 })

-- A bare node is a list of one, so a pair of numbers is two nodes and not a cell.
local ring = gl.graph{
  weights = { 1, 1, 1, 1 }, edges = { { 1, 2 }, { 2, 3 }, { 3, 4 }, { 4, 1 } }, names = { "n", "e", "s", "w" },
}
eq(gl.solve(ring, { pins = { 2, "n" } }):labels(), { 2, 1, 1, 2 })
eq(gl.solve(ring, { pins = { { 3, 4 }, {} } }):labels(), { 2, 2, 1, 1 })
fails('a pin of part 2: no node is named "x"', gl.solve, ring, { pins = { 1, { "x" } } })
fails("the values are for a 1×5 grid, but this is a 4-node graph", gl.solve, ring, { start = old })

for message, options in pairs{
  ["infeasible"] = { max = 2 },
  ["limit"] = { objective = "cut" },
  ["start"] = { objective = "moved", tolerance = 0.5 },
  ['did you mean "min_max"'] = { objective = "minmax" },
  ["pins has the length 3, but targets has the length 2"] = { targets = { 1, 1 }, pins = { {}, {}, {} } },
  ["min has the length 1, but there are 2 parts"] = { parts = 2, min = { 1 } },
  ["targets is an empty list"] = { targets = {} },
  ["part 2"] = { targets = { 1, 0 } },
  ["a pin of part 1: row 2, column 1 is outside"] = { pins = { { 2, 1 }, {} } },
  ["a cell is a list of two whole numbers"] = { pins = { 1, 2 } },
  ["row 1, column 2"] = { pins = { { 1, 2 }, { 1, 2 } } },
  ["start: the labels are 1×2, but the grid is 1×5"] = { start = { { 1, 2 } } },
  ["gl.load_labels reads a file"] = { start = "old.json" },
  ["a weight from 0"] = { min = -1 },
} do
  fails(message, solve, options)
end
fails("blocked", gl.solve, isles, { islands = "bridge", pins = { { 1, 4 }, {} } })

local rows = gl.sweep{
  over = { objective = { "max_min", "min_max", "cut", "moved" } },
  run = function(case) return { value = solve{ objective = case.objective, start = old, max = 4 }.value } end,
}
eq({ rows[1].value, rows[2].value, rows[3].value, rows[4].value }, { 2.5, 3.5, 1, 2 })

-- A saved result loads again as a partition, on the terms that it was solved on.
for _, case in ipairs{
  { isles, { islands = "bridge" } },
  { isles, { islands = "separate", objective = "min_max" } },
  { strip, { targets = { 1, 3 }, pins = { { 1, 1 }, {} }, tolerance = 0.1 } },
  { ring, { max = { 4 } } },
} do
  local g, terms = case[1], case[2]
  p = gl.solve(g, terms)
  p:save("again.json")
  local q = gl.partition(g, gl.load_labels("again.json", g), terms)
  eq({ q.objective, q.value, q.cut, q.targets, q:bridges(), q:labels(), q:verify() },
    { p.objective, p.value, p.cut, p.targets, p:bridges(), p:labels(), true })
  eq(q.moved, nil)
end
p = gl.partition(strip, old, { objective = "min_max" })
assert(p.value == 5.5 and p.bound <= 3.5 and not p.optimal)
fails("part 1 weighs 5.5, above its max 4", gl.partition, strip, old, { max = 4 })
fails("part 1 does not hold its pin", gl.partition, strip, old, { pins = { { 1, 1 }, {} } })
fails("in the options it is 3", gl.partition, strip, old, { targets = { 1, 1, 1 } })
fails("in pieces", gl.partition, isles, { { 1, 2, 2, 0, 1 } }, { islands = "bridge" })
fails("is in no part", gl.partition, ring, { 1, 0, 2, 2 }, { tolerance = 1 })
