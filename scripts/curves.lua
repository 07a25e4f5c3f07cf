-- Plots the value and the bound of a search against time, for several seeds.
-- Usage: curves.lua [SIDE | FILE WEIGHT]. Writes curves.svg.
local gl = require "gridlua"

local side = tonumber(arg[1] or 320)
local map = side and gl.random{ rows = side, cols = side, dist = "clusters" }
  or gl.load_graph(arg[1], { weight = arg[2] }):largest_component()

local points, ends = {}, {}
for seed = 1, 3 do
  local p = gl.solve(map, { parts = 8, tolerance = 0.02, seed = seed })
  local last
  for _, row in ipairs(p:trace()) do
    if last then -- each figure holds until the next improvement, so the curves are steps
      table.insert(points, { seed = seed, seconds = row.seconds - 1e-9, value = last.value, bound = last.bound })
    end
    table.insert(points, { seed = seed, seconds = row.seconds, value = row.value, bound = row.bound })
    last = row
  end
  table.insert(points, { seed = seed, seconds = p.seconds, value = p.value, bound = p.bound })
  ends[seed] = { seed = seed, value = p.value, bound = p.bound, last_step = last.step, seconds = p.seconds }
end

print(gl.results(ends, { columns = { "seed", "value", "bound", "last_step", "seconds" } }))
local curves = gl.results(points)
curves:plot{ x = "seconds", y = { "value", "bound" }, by = "seed", bars = "none", ylabel = "cut", file = "curves.svg" }
return curves
