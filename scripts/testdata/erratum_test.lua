local results, published, exact = run("100")
assert(not published:verify() and exact:verify() and exact.optimal and published.weight < exact.weight)

local separated = 0
for _, row in ipairs(results) do
  assert(row.excess == 0 or row.excess > 0 and row.separates, "Section 3 is a lower bound, and else right")
  separated = separated + (row.separates and 1 or 0)
end
assert(#results == 800 and separated > 0)
