-- Balances customers and revenue at once, and shows what that costs in border.
-- Usage: sales_areas.lua [PARTS [FILE WEIGHT OTHER]]. Writes sales-areas.svg.
local gl = require "gridlua"

local parts = tonumber(arg[1] or 4) or error("PARTS must be a number", 0)
local map = gl.load_graph(arg[2] or "example:town", { weight = arg[3] or "people" })
local other = arg[4] or "revenue"

local rows, areas = {}, nil
for _, tolerance in ipairs{ 1, 0.4, 0.2, 0.05 } do
  -- With relax, a tolerance that cannot be met gives a row that is not valid, and no error.
  local also = { { weight = other, tolerance = tolerance } }
  areas = gl.solve(map, { parts = parts, tolerance = 0.05, also = also, relax = true })
  table.insert(rows, { tolerance = tolerance, valid = areas.valid, cut = areas.cut })
end

local results = gl.results(rows, { columns = { "tolerance", "valid", "cut" } })
print(("The border, as %s is held closer to even:"):format(other))
print(results)
print(areas:score())
areas:save("sales-areas.svg", { title = "Sales areas that share two weights" })
return results, areas
