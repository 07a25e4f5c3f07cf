-- Redraws old wards to within 10%, with a limit on how many people change ward.
-- Usage: least_change.lua [FILE WEIGHT PLAN]. Writes least-change.svg.
local gl = require "gridlua"

local map = gl.load_graph(arg[1] or "example:town", { weight = arg[2] or "people" })
local old, tolerance = arg[3] or "ward", 0.1

-- The ward that is nearest to its due stays as it is, if it is fit to.
local locked, nearest = {}, tolerance
for _, ward in ipairs(gl.score(map, old)) do
  if ward.pieces == 1 and math.abs(ward.deviation) <= nearest then
    locked, nearest = { ward.part }, math.abs(ward.deviation)
  end
end
local least = gl.solve(map, { start = old, locked = locked, tolerance = tolerance, objective = "moved" })
print(least)

-- Below that weight only relax gives a plan. Above it, each allowance buys shorter borders.
local rows = {}
for i, times in ipairs{ 0.5, 1.25, 2, 4 } do
  local allowed = math.floor(times * least.moved)
  local p = gl.solve(map, { start = old, locked = locked, tolerance = tolerance, max_moved = allowed, relax = true })
  rows[i] = { max_moved = allowed, valid = p.valid, moved = p.moved, deviation = p.deviation, cut = p.cut }
end
local results = gl.results(rows, { columns = { "max_moved", "valid", "moved", "deviation", "cut" } })
print(results)
least:save("least-change.svg", { since = old, title = "The blocks that change ward" })
return results, least
