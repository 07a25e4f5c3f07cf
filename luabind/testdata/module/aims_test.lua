local gl = require("gridlua")
local expect = require("expect")

local g, sales = gl.fill(2, 4, 1), { { 3, 3, 1, 1 }, { 3, 3, 1, 1 } }
local function even(also) return gl.solve(g, { tolerance = 0, also = also }) end
assert(even{}.cut == 2)
for _, also in ipairs{ { { weight = sales } }, { weight = sales, min = 8 }, g:field(sales), { gl.grid(sales) } } do
  local p = even(also)
  assert(p.cut == 4 and p.optimal and p.valid and p:verify())
  expect.eq(p:totals(sales), { 8, 8 })
end
expect.eq(even{ weight = sales, max = { 4, 12 } }:totals(sales), { 4, 12 })
expect.fails("also[1]: ", even, { sales })
expect.fails("tolerence", even, { weight = sales, tolerence = 0.1 })
expect.fails("a grid has no attributes", even, "sales")
expect.fails("weight2 needs a limit", gl.solve, g, { also = { weight = sales } })
expect.fails("in sales, ", even, { weight = sales, name = "sales", max = 7 })

-- A score needs no limit, and a weight's name takes no other column's place.
local halves = { { 1, 1, 2, 2 }, { 1, 1, 2, 2 } }
local named = { { weight = sales, name = "sales" }, { weight = sales, name = "weight" } }
local row = gl.score(g, halves, { also = named })[1]
assert(row.sales == 12 and row.sales_deviation == 0.5 and row.weight == 4 and row.also_weight == 12)
assert(row.within == nil)
assert(gl.score(g, halves, { tolerance = 0.1, also = { weight = sales } })[1].within == false)
expect.fails("12 of weight2, above its max 8", gl.partition, g, halves, { tolerance = 0, also = { weight = sales } })

local strip, old = gl.fill(1, 6, 1), { { 1, 2, 2, 2, 3, 3 } }
assert(gl.solve(strip, { start = old, tolerance = 0, max_moved = 1, locked = { 3 } }).moved == 1)
expect.fails("infeasible", gl.solve, strip, { start = old, tolerance = 0, max_moved = 0 })
expect.fails("its min 2, and it is locked", gl.solve, strip, { start = old, tolerance = 0, locked = { 1 } })
expect.fails("locked needs a start", gl.solve, strip, { locked = { 1 } })

local near = gl.solve(strip, { start = old, tolerance = 0, locked = { 1 }, relax = true })
assert(not near.valid and not near.optimal and near:verify() and not near:score()[1].within)
assert(tostring(near):find("not valid.*part 1 weighs 1, below its min 2"))
