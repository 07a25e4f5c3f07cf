-- Halves a map again and again, and compares that with solving for all the parts at once.
-- Usage: bisection.lua [SIDE | FILE WEIGHT]. Writes bisection.svg.
local gl = require "gridlua"

local side = tonumber(arg[1] or 320)
local map = side and gl.random{ rows = side, cols = side, dist = "clusters" }
  or gl.load_graph(arg[1], { weight = arg[2] }):largest_component()

local levels, tolerance = 4, 0.04
local halve = { parts = 2, tolerance = tolerance / levels / 1.1, effort = 0.2 } -- the errors of the levels compound

local p = gl.solve(map, halve)
for _ = 2, levels do
  for part = 1, p.parts do
    -- The first half keeps the part's number, and the second takes the next that is free.
    p = p:replace(part, gl.solve(p:region(part), halve))
  end
  print(("%2d parts: cut %s"):format(p.parts, p.cut))
end

-- Scored on the terms of the whole question, the two answers have one objective.
local terms = { parts = p.parts, tolerance = tolerance }
local halved, direct = gl.partition(map, p, terms), gl.solve(map, terms)
print(("By halves the cut is %s, and at once %s."):format(halved.cut, direct.cut))
print(("They put %.0f%% of the weight in different parts."):format(100 * halved:difference(direct) / map.total))
halved:save("bisection.svg", { title = "Recursive bisection" })
return halved
