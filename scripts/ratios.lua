-- Measures STN against 4/3 and THREE_HEAVY against 5/4, and searches for their worst cases.
-- Usage: ratios.lua [REPEATS] [STEPS]. Writes ratios.svg.
local gl = require "gridlua"

local repeats, steps = tonumber(arg[1] or 200), tonumber(arg[2] or 3000)
local rows, cols = 4, 5
local promise = { stn = 4 / 3, three_heavy = 5 / 4 }

-- The true ratio. p.ratio is only an upper bound on it.
local function ratio(name, g)
  return gl.exact(g).balance / gl[name](g).balance
end

local results = gl.sweep{
  over = { algorithm = { "stn", "three_heavy" }, dist = { "uniform", "loguniform" } },
  repeats = repeats,
  run = function(case)
    -- Both algorithms see the same grids.
    local g = gl.random{ rows = rows, cols = cols, dist = case.dist, heavy = 3, seed = case.rep }
    return { ratio = ratio(case.algorithm, g) }
  end,
}
print("The optimum over the balance found, on random grids with three heavy cells:")
print(results:summary{ by = { "algorithm", "dist" }, value = "ratio" })
results:plot{ kind = "box", x = "algorithm", y = "ratio", by = "dist", file = "ratios.svg" }

-- Changes one cell, or swaps two.
local function mutate(g)
  local row, col = math.random(rows), math.random(cols)
  local w = g:get(row, col)
  if math.random() < 0.3 then
    local row2, col2 = math.random(rows), math.random(cols)
    return g:with(row, col, g:get(row2, col2)):with(row2, col2, w)
  end
  return g:with(row, col, math.min(math.floor((w + 1) * 2 * math.random()), 999))
end

-- Climbs towards a grid on which the algorithm does badly.
local function worst_case(name)
  math.randomseed(1)
  local worst = gl.random{ rows = rows, cols = cols, max = 20, heavy = 3 }
  local highest = ratio(name, worst)
  for _ = 1, steps do
    local g = mutate(worst)
    local r = #g:heavy() == 3 and ratio(name, g)
    if r and r >= highest then
      worst, highest = g, r
    end
  end
  return worst, highest
end

local found = {}
for _, name in ipairs{ "stn", "three_heavy" } do
  local g, highest = worst_case(name)
  print(("\nThe worst grid found for %s: ratio %.4f, against a promise of %.4f"):format(name, highest, promise[name]))
  print(gl[name](g))
  found[name] = highest
end
return results, found
