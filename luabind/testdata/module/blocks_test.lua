local gl, expect = require "gridlua", require "expect"
local eq, fails = expect.eq, expect.fails

-- A path goes round a wall, and cuts no corner of it.
local walled = gl.fill(3, 3, 1):with_rectangle(1, 2, 2, 2, false)
eq(walled:distances{ 1, 1 }:totable(), { { 0, false, 6 }, { 1, false, 5 }, { 2, 3, 4 } })
eq(walled:distances({ { 1, 1 }, { 3, 3 } }, { metric = "straight" }):get(1, 3), 2)
eq(gl.fill(2, 2, 1):distances{ 1, 1 }:max(), math.sqrt(2))
fails("source 1: row 1, column 2 is blocked", walled.distances, walled, { 1, 2 })
fails("give the top-left corner first", walled.with_rectangle, walled, 2, 2, 1, 1, 5)

local apart = gl.graph{ weights = { 1, 2, 3, 4, 5 }, edges = { { 1, 3 }, { 2, 4 }, { 4, 5 } }, costs = { 1, 0.5, 2 } }
eq(apart:distances(apart:field():equals(2)):totable(), { math.huge, 0, math.huge, 1, 2 })
eq(apart:components():totable(), { 2, 1, 2, 1, 1 })
local largest = apart:largest_component()
eq({ largest:totable().costs, largest:totable().names }, { { 0.5, 2 }, { "2", "4", "5" } })
eq(apart:field(gl.grow(largest, { "5", "2" })):totable(), { false, 2, false, 1, 1 })
fails("no seed reaches node 1", gl.grow, apart, { 2, 4 })
fails("seeds 1 and 2 are both node 2", gl.grow, apart, { 2, 2 })
fails("no node would be left", apart.where, apart, 0)

local g = gl.fill(2, 6, 1)
local p = gl.partition(g, { { 1, 1, 2, 2, 3, 3 }, { 1, 1, 2, 2, 3, 3 } }, { tolerance = 0.5 })
eq(p:adjacent(), { { 1, 2, 2 }, { 2, 3, 2 } })
eq(p:adjacent()[2].b, 3)
eq(p:border():totable()[1], { 0, 1, 1, 1, 1, 0 })
assert(p == gl.partition(g, p:field()) and p ~= gl.partition(g, 4 - p:field()))
eq({ p:difference(4 - p:field()), p:difference(gl.solve(g)) }, { 0, 4 })

-- Replacing parts keeps the question for as long as the answer fits it.
local region = p:region{ 3, 2 }
local rows = p:replace({ 3, 2 }, gl.partition(region, function(row) return row end))
eq({ rows:labels(), rows.objective, rows.bound, rows.cut },
  { { { 1, 1, 3, 3, 3, 3 }, { 1, 1, 2, 2, 2, 2 } }, "cut", p.bound, 6 })
local lopsided = p:replace({ 2, 3 }, gl.partition(region, function(row, col) return row + col == 8 and 2 or 1 end))
eq({ lopsided.weights, lopsided.objective }, { { 4, 7, 1 }, "max_min" })
eq(p:replace(2, gl.solve(p:region(2), { parts = 4 })).weights, { 4, 1, 4, 1, 1, 1 })
fails("is not of the region", p.replace, p, { 1, 2 }, gl.solve(region))
fails("there is no part 4", p.region, p, 4)
fails("the number 1 would be left unused", p.replace, p, { 3, 2, 1 }, gl.solve(g))

-- Answers on a contraction, and on a grid's graph, map back.
local coarse = g:contract(p)
eq({ coarse:totable().weights, coarse:totable().costs }, { { 4, 4, 4 }, { 2, 2 } })
eq(gl.partition(g, gl.partition(coarse, { 1, 2, 2 })):labels()[2], { 1, 1, 2, 2, 2, 2 })
local ring = g:with(1, 1, false):graph{ wrap = "x", cost = function(_, col) return col end }
eq({ ring.nodes, ring.edges, select(2, ring:neighbours(6)) }, { 11, 15, { 1.5, 3.5 } })
local halves = gl.grow(ring, { { 2, 1 }, { 2, 4 } })
eq(halves:field():get{ 2, 6 }, 1)
for _, name in ipairs{ "ring.csv", "ring.asc" } do
  halves:save(name)
  assert(gl.load(name).cols == 6 and gl.partition(ring, gl.load(name)) == halves)
end
assert(halves:draw():find("#", 1, true))
fails("must be 4 or 8", g.graph, g, { neighbours = 6 })
