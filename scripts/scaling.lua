-- Measures time against the number of cells.
-- Usage: scaling.lua [LARGEST_SIDE]. Writes scaling.svg.
local gl = require "gridlua"

local largest, sides = tonumber(... or 1024), { 16 }
while 2 * sides[#sides] <= largest do
  table.insert(sides, 2 * sides[#sides])
end

local results = gl.sweep{
  over = { algorithm = { "stn", "approx", "solve", "min_nsc" }, side = sides },
  repeats = 5,
  workers = 1, -- cases side by side would slow each other
  run = function(case)
    local side = case.side
    local g = gl.random{ rows = side, cols = side, seed = case.rep }
    local result
    if case.algorithm == "min_nsc" then
      result = gl.min_nsc(g, { 2, 2 }, { side - 1, side - 1 })
    else
      result = gl[case.algorithm](g)
    end
    return { cells = side * side, seconds = result.seconds, ns_per_cell = 1e9 * result.seconds / side ^ 2 }
  end,
}

print("Nanoseconds a cell:")
print(results:summary{ by = { "algorithm", "cells" }, value = "ns_per_cell" })
results:plot{ x = "cells", y = "seconds", by = "algorithm", log = "xy", bars = "range", file = "scaling.svg" }
return results
