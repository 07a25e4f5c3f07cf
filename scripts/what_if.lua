-- Shows how the split moves as one cell grows.
-- Usage: what_if.lua [FILE [ROW COL]]. Writes what-if.svg.
local gl = require "gridlua"

local g = arg[1] and gl.load(arg[1]) or gl.random{ rows = 6, cols = 12, max = 9 }
local row, col = tonumber(arg[2] or math.ceil(g.rows / 2)), tonumber(arg[3] or math.ceil(g.cols / 4))
local others = g:with(row, col, 0).total

-- The number of cells in the growing cell's part.
local function territory(p)
  local own, cells = p:part(row, col), 0
  for _, labels in ipairs(p:labels()) do
    for _, label in ipairs(labels) do
      cells = cells + (label == own and 1 or 0)
    end
  end
  return cells
end

local rows = {}
for step = 0, 12 do
  local weight = math.floor(others * step / 10)
  local p = gl.solve(g:with(row, col, weight))
  table.insert(rows, { weight = weight, balance = p.balance, optimal = p.optimal, cells = territory(p) })
  if step % 4 == 0 then
    print(("With weight %d at {%d, %d}:\n%s\n"):format(weight, row, col, p:draw{ height = 16 }))
  end
end

local results = gl.results(rows, { columns = { "weight", "balance", "optimal", "cells" } })
print(results)
results:plot{ x = "weight", y = "cells", title = "Cells in the growing cell's part", file = "what-if.svg" }
return results
