local results, areas = run()
assert(areas.valid and areas:verify() and results[1].cut < results[#results].cut)
for _, revenue in ipairs(areas:totals("revenue")) do
  assert(math.abs(revenue / (25174 / 4) - 1) <= 0.05)
end
