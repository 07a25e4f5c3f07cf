local results = run("3")
assert(#results == 12)
for _, row in ipairs(results) do
  -- Reading order misses half the total by at most one cell.
  assert(row.share <= 1 and (row.dist ~= "uniform" or row.share > 0.99))
end
