-- Scores an idea written in Lua, with gl.partition, against gl.solve.
-- Usage: own_heuristic.lua [REPEATS]
local gl = require "gridlua"

-- The idea: take cells in reading order until they weigh half the total.
local function reading_order(g)
  local labels, taken = {}, 0
  for row = 1, g.rows do
    labels[row] = {}
    for col = 1, g.cols do
      local w = g:get(row, col)
      local first, last = taken == 0, row == g.rows and col == g.cols
      labels[row][col] = (first or (not last and 2 * taken + w <= g.total)) and 1 or 2
      taken = taken + w
    end
  end
  return gl.partition(g, labels) -- an error, if a part is in pieces
end

print(reading_order(gl.random{ rows = 5, cols = 10 }))

local results = gl.sweep{
  over = { dist = { "uniform", "loguniform", "pareto", "clusters" } },
  repeats = tonumber(... or 50),
  run = function(case)
    local g = gl.random{ rows = 20, cols = 20, dist = case.dist, seed = case.seed }
    local mine, best = reading_order(g), gl.solve(g)
    return { share = mine.balance / best.bound }
  end,
}
print("\nIts balance, as a share of the bound from gl.solve:")
print(results:summary{ by = "dist", value = "share" })
return results
