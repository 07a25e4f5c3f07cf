local results = run("40")
assert(#results == 4 * 2 * 5)
for _, row in ipairs(results) do
  assert(row.cells == row.side ^ 2 and row.seconds >= 0)
end
