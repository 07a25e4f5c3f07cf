-- A large-neighbourhood search: solves two neighbouring parts again, and keeps what is better.
-- Usage: neighbourhoods.lua [SIDE | FILE WEIGHT]. Writes neighbourhoods.svg.
local gl = require "gridlua"

local side = tonumber(arg[1] or 320)
local map = side and gl.random{ rows = side, cols = side, dist = "clusters" }
  or gl.load_graph(arg[1], { weight = arg[2] }):largest_component()

local parts, tolerance = 12, 0.03
local least, most = (1 - tolerance) * map.total / parts, (1 + tolerance) * map.total / parts
local first = gl.solve(map, { parts = parts, min = least, max = most, effort = 0.01 })

local p = first
math.randomseed(1)
for step = 1, 40 do
  local contacts = p:adjacent()
  local pair = contacts[math.random(#contacts)]
  local both = { pair.a, pair.b }
  -- The pair's outer border cannot change, so only the one between them counts.
  local found, q = pcall(gl.solve, p:region(both), { parts = 2, min = least, max = most, seed = step, effort = 0.2 })
  if found and q.cut < pair.border then
    p = p:replace(both, q) -- it is within the limits, and so keeps the objective and the bound
    print(("step %2d: parts %d and %d, cut %s"):format(step, pair.a, pair.b, p.cut))
  end
end
print(("The cut went from %s to %s; none is below %s."):format(first.cut, p.cut, p.bound))
p:save("neighbourhoods.svg", { since = first, title = "What the search moved" })
return p, first
