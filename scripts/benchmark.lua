-- Solves every grid file in a folder, and saves a table of the results.
-- Usage: benchmark.lua FOLDER [PARTS] [TABLE] [ENDING]. TABLE is benchmark.csv by default.
-- With an ENDING, such as .in, it takes only the files whose names end so.
local gl = require "gridlua"

local folder = arg[1] or error("name a folder of grid files: benchmark.lua FOLDER [PARTS] [TABLE] [ENDING]", 0)
local parts, out = tonumber(arg[2] or 2) or error("PARTS must be a number", 0), arg[3] or "benchmark.csv"
local ending, files = arg[4] or "", {}
for _, file in ipairs(gl.files(folder)) do
  if file ~= out and file:sub(#file - #ending + 1) == ending then   -- an earlier table is no grid
    files[#files + 1] = file
  end
end
if #files == 0 then
  error(folder .. " holds no grid file", 0)
end

local cases = gl.sweep{
  over = { file = files },
  run = function(case)
    local g = gl.load(case.file)
    local p = gl.solve(g, { parts = parts })
    assert(p:verify())
    return {
      rows = g.rows, cols = g.cols, balance = p.balance, bound = p.bound, ratio = p.ratio,
      optimal = p.optimal, cut = p.cut, seconds = p.seconds,
    }
  end,
}
local results = gl.results(cases, {
  columns = { "file", "rows", "cols", "balance", "bound", "ratio", "optimal", "cut", "seconds", "error" },
})
results:save(out)

local proved = 0
for _, row in ipairs(results) do
  proved = proved + (row.optimal and 1 or 0)
end
print(results)
print(("\n%d of %d proved optimal. The table is in %s."):format(proved, #results, out))
return results
