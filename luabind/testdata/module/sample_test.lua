local gl, expect = require "gridlua", require "expect"
local eq, fails = expect.eq, expect.fails

-- A ring of four has two halvings, each with two cut edges.
local ring = gl.graph{ weights = { 1, 1, 1, 1 }, edges = { { 1, 2 }, { 2, 3 }, { 3, 4 }, { 4, 1 } },
  costs = { 0.5, 1, 0.5, 1 } }
local e = gl.sample(ring, { tolerance = 0, count = 40, every = 3, burn_in = 10, pins = { 1, {} } })
eq({ e.count, e.parts, e.method, e.warnings }, { 40, 2, "recom", {} })
eq(e:border():totable(), { 1, 1, 1, 1 })
local votes = { 8, 1, 0.1, 0.2 }
local rows, sorted = e:results{ totals = { votes = votes } }, e:results{ totals = { votes = votes }, sorted = true }
for i, row in ipairs(rows) do
  local p = e:get(i)
  assert(p:verify() and p:part(1) == 1)
  eq({ row.state, row.step, row.cut, row.balance, row.deviation }, { i, 10 + 3 * i, p.cut, 2, 0 })
  eq({ row.votes_1, row.votes_2 }, p.cut == 2 and { 9, 0.3 } or { 8.2, 1.1 })
  eq(sorted[i].votes_1, row.votes_2)
end
assert(#rows == 40 and e.changes > 5)
fails("there is no state 41; the states are 1 to 40", e.get, e, 41)
fails("an ensemble cannot be indexed", function() return e[1] end)
fails("no attributes", e.results, e, { totals = { "votes" } })
fails("saved as .csv or .csv.gz", e.save, e, "ring.json")

e:save("ring.csv")
assert(gl.load_ensemble("ring.csv"):get(40) == e:get(40))
fails("a map with 4 free nodes, and this one has 6", gl.load_ensemble, "ring.csv", gl.fill(2, 3, 1))

local g = gl.fill(4, 6, 1):with(1, 1, false)
local start = gl.tree_cut(g, { parts = 3, tolerance = 0.2, seed = 2 })
assert(start:verify() and start.algorithm == "tree_cut")
local pair = start:adjacent()[1]
local third = 6 - pair.a - pair.b
e = gl.sample(g, { tolerance = 0.2, start = start, locked = { third },
  method = "reversible", every = 50, count = 30 })
assert(e.max_balanced >= 1 and e.changes > 0 and e:get(30):field():equals(third) == start:field():equals(third))
eq(e:border():get(1, 1), false)
fails("needs a limit", gl.sample, g, { parts = 3 })
fails("the start must keep the limits", gl.sample, g, { max = 7, start = start })
fails("objective", gl.sample, g, { tolerance = 0.2, objective = "cut" })
fails('pass islands = "bridge"', gl.sample, gl.grid{ { 1, false, 1 } }, { tolerance = 1 })
fails("not found", gl.tree_cut, g, { parts = 2, tolerance = 0 })
