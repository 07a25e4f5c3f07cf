-- Shows Section 3's path separating a grid, and measures how often it does.
-- Usage: erratum.lua [REPEATS]. Writes erratum-published.svg and erratum-exact.svg.
local gl = require "gridlua"

local repeats = tonumber(... or 2000)

-- A random grid, and both methods' answers for two of its cells.
local function connect(size, dist, seed)
  local g = gl.random{ rows = size, cols = size, dist = dist, seed = seed }
  math.randomseed(seed)
  local s, t = { math.random(size), math.random(size) }, { math.random(size), math.random(size) }
  return gl.min_nsc(g, s, t, { method = "published" }), gl.min_nsc(g, s, t)
end

local function side_by_side(left, right)
  local next_right = right:gmatch("[^\n]+")
  for line in left:gmatch("[^\n]+") do
    local _, characters = line:gsub("[^\128-\191]", "") -- not bytes
    print(line .. (" "):rep(44 - characters) .. (next_right() or ""))
  end
end

local seed, published, exact = 0
repeat
  seed = seed + 1
  published, exact = connect(5, "loguniform", seed)
until published.separating and published.weight < exact.weight

side_by_side(
  ("Section 3: weight %d, but it separates\n%s"):format(published.weight, published:draw()),
  ("The true connector: weight %d\n%s"):format(exact.weight, exact:draw()))
published:save("erratum-published.svg", { title = "Section 3 separates the grid" })
exact:save("erratum-exact.svg", { title = "The minimum non-separating connector" })

local results = gl.sweep{
  over = { dist = { "uniform", "loguniform", "pareto", "clusters" }, size = { 8, 32 } },
  repeats = repeats,
  run = function(case)
    local section3, truth = connect(case.size, case.dist, case.seed)
    return { separates = section3.separating and 1 or 0, excess = truth.weight - section3.weight }
  end,
}
print("\nThe share of random pairs whose published path separates:")
print(results:summary{ by = { "dist", "size" }, value = "separates" })
return results, published, exact
