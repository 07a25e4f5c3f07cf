local results, worst = run("10", "200")
local promise = { stn = 4 / 3, three_heavy = 5 / 4 }
assert(#results == 40)
for _, row in ipairs(results) do
  assert(row.ratio >= 1 and row.ratio <= promise[row.algorithm])
end
assert(worst.stn > 1.1 and worst.stn <= promise.stn and worst.three_heavy <= promise.three_heavy)
