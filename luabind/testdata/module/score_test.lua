local gl = require("gridlua")

local g = gl.grid{ { 1, 2, 3 }, { 4, false, 6.5 } }
local rows = gl.score(g, { { 1, 3, 1 }, { 1, 3, 0 } }, { max = 5 })
assert(#rows == 3 and rows[1].part == 1 and rows[1].weight == 8 and rows[1].pieces == 2 and rows[1].border == 3)
assert(rows[1].within == false and rows[3].within == true and rows[1].compactness == nil)
assert(rows[2].pieces == 0 and rows[2].deviation == -1)

local p = gl.solve(gl.random{ rows = 12, cols = 12 }, { parts = 3, tolerance = 0.05, effort = 0.1 })
local borders = 0
for part, row in ipairs(p:score()) do
  assert(row.weight == p.weights[part] and row.pieces == 1 and row.within)
  borders = borders + row.border
end
assert(borders == 2 * p.cut)

local trace, last = p:trace(), { seconds = 0, bound = 0 }
for _, row in ipairs(trace) do
  assert(row.seconds >= last.seconds and row.bound >= last.bound and #row.step > 0)
  assert(last.value == nil or row.value < last.value or row.bound > last.bound)
  last = row
end
assert(last.value == p.value and last.bound == p.bound)
assert(#gl.stn(gl.fill(2, 2, 1)):trace() == 1)
assert(gl.interrupted() == nil)
assert(table.concat(gl.partition(g, { { 1, 1, 2 }, { 1, 0, 2 } }):totals(g), " ") == "7 9.5")
