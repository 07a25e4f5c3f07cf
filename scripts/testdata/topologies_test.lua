local results = run("7")
assert(#results == 6)
for _, row in ipairs(results) do
  assert(row.topologies >= 1 and row.topologies <= row.bound)
  assert(row.m == 2 or row.growth >= 2)
end
