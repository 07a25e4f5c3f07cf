local gl = require "gridlua"

local results, optimum = run(), nil
assert(#results == 7, "with three heavy cells every algorithm applies")
for _, row in ipairs(results) do
  optimum = row.algorithm == "exact" and row.balance or optimum
end
for _, row in ipairs(results) do
  assert(row.balance <= optimum and optimum <= row.bound, row.algorithm)
end

gl.grid{ { 5, 7, 3 }, { 4, false, 5 } }:save("holes.csv")
results = run("holes.csv")
assert(#results == 1 and results[1].algorithm == "solve" and results[1].balance == 9)
