local results = run()
local first, last = results[1], results[#results]
assert(first.weight == 0 and first.cells > 20)
assert(last.cells == 1 and last.optimal, "a cell that outweighs the others is best alone")
assert(last.balance == results[11].weight)
