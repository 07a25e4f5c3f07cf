local results, least = run()
assert(least.deviation <= 0.1 and least:score()[1].weight == 5939 and not results[1].valid)
for i = 2, #results do
  assert(results[i].valid and results[i].moved <= results[i].max_moved)
end
