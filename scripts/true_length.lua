-- Divides a round island twice: by the cut, which favours boxes, and by the true length of the borders.
-- Usage: true_length.lua [PARTS]. Writes by_cut.svg and by_length.svg.
local gl = require "gridlua"

local parts = tonumber(arg[1] or 7) or error("PARTS must be a number", 0)

local radius, rows = 50, {}
for row = 1, 2 * radius do
  rows[row] = {}
  for col = 1, 2 * radius do
    rows[row][col] = (row - radius - 0.5) ^ 2 + (col - radius - 0.5) ^ 2 <= radius ^ 2 and 1
  end
end
local island = gl.grid(rows)

local found = {}
for _, objective in ipairs{ "cut", "length" } do
  local p = gl.solve(island, { parts = parts, tolerance = 0.02, objective = objective })
  print(("By %s: cut %d, length %.1f"):format(objective, p.cut, p.length))
  p:save("by_" .. objective .. ".svg")
  found[objective] = p
end
return found.cut, found.length
