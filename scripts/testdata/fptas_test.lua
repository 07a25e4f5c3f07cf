local results = run("1")
assert(#results == 6)
for _, row in ipairs(results) do
  assert(row.excess >= 0 and row.excess <= row.epsilon)
end
