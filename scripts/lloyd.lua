-- Lloyd's iteration: grows parts from seeds, and moves each seed to the middle of its part.
-- Usage: lloyd.lua [SIDE | FILE WEIGHT]. Writes lloyd.svg.
local gl = require "gridlua"

local side = tonumber(arg[1] or 320)
local map = side and gl.random{ rows = side, cols = side, dist = "clusters" }
  or gl.load_graph(arg[1], { weight = arg[2] }):largest_component()

local parts, weights, x, y = 10, map:field(), map:positions()

-- Start at the heaviest node, and put each further seed as far from the others as can be.
local seeds = { weights:argmax() }
for part = 2, parts do
  seeds[part] = map:distances(seeds):argmax()
end

local p, travel = gl.grow(map, seeds), {}
for round = 1, 30 do
  travel[round] = (weights * map:distances(seeds)):sum() / map.total
  local xs, ys, labels, before = p:totals(weights * x), p:totals(weights * y), p:field(), p
  for part, weight in ipairs(p.weights) do
    if weight > 0 then -- take the part's own node that is nearest to its centre of weight
      seeds[part] = ((x - xs[part] / weight) ^ 2 + (y - ys[part] / weight) ^ 2):where(labels:equals(part)):argmin()
    end
  end
  p = gl.grow(map, seeds)
  if p == before then break end
end
print(("In %d rounds the mean way to a seed went from %.4g to %.4g."):format(#travel, travel[1], travel[#travel]))
p:save("lloyd.svg", { centres = seeds, title = "Lloyd's iteration" })
return p, travel
