local gl = require "gridlua"

local function fails(text, fn, ...)
  local ok, message = pcall(fn, ...)
  assert(not ok and message:find(text, 1, true), tostring(message))
end

-- Each result says which method answered.
local even, heavy = gl.fill(4, 6, 1), gl.random{ rows = 5, cols = 9, heavy = 3 }
local p = gl.exact(even)
assert(p.method == "heuristic" and p.states == 0 and p.memory == 0)
p = gl.exact(gl.random{ rows = 4, cols = 30, max = 9 }, { shortcuts = false })
assert(p.method == "bitsets" and p.states == gl.states(4).states and p.memory > 0, p.method)
local large = gl.random{ rows = 4, cols = 5, max = 1e12 }
p = gl.exact(large, { shortcuts = false })
assert(p.method == "lists", p.method)
assert(gl.exact(large, { shortcuts = false, memory = p.memory }).memory == p.memory, "it fits in what it reports")
p = gl.fptas(gl.random{ rows = 4, cols = 30, max = 1e9 }, { epsilon = 0.1, shortcuts = false })
assert(p.method == "scaled_bitsets" and p.states == gl.states(4).states, p.method)
assert(gl.exact(gl.fill(2, 5, 1), { shortcuts = false }).method == "arc")
assert(gl.approx(even).method == "stn" and gl.approx(even).states == nil)
assert(gl.approx(gl.fill(2, 5, 1)).method == "arc")
assert(gl.three_heavy(heavy).method == "erratum" and gl.three_heavy(heavy, { method = "nsc" }).method == "nsc")
assert(gl.min_nsc(even, {1, 1}, {4, 6}).method == "boundary" and gl.min_nsc(even, {2, 2}, {2, 3}).method == "direct")
assert(gl.min_nsc(even, {2, 2}, {3, 5}).method == "shortest_path")

-- A parameter may have a figure's name.
local rows = gl.sweep{
  over = { method = { "exact", "published" } },
  run = function(case) return gl.min_nsc(even, {2, 2}, {3, 5}, { method = case.method }) end,
}
assert(rows[1].method == "exact" and rows[1].result_method == "shortest_path" and rows[2].method == "published")

-- With s and t, stn takes the best prefix of their numbering.
local g = gl.random{ rows = 3, cols = 4, max = 20 }
for a = 0, 11 do
  for b = 0, 11 do
    local s, t = { a % 3 + 1, math.floor(a / 3) + 1 }, { b % 3 + 1, math.floor(b / 3) + 1 }
    if a ~= b then
      local best, sum = 0, 0
      for _, cell in ipairs(gl.st_numbering(g, s, t)) do
        sum = sum + g:get(cell[1], cell[2])
        best = math.max(best, math.min(sum, g.total - sum))
      end
      p = gl.stn(g, { s = s, t = t })
      assert(p:verify() and p.balance == best and p:part(s[1], s[2]) == 1 and p:part(t[1], t[2]) == 2)
      assert(p.bound >= gl.stn(g).balance)
    end
  end
end
local ring = gl.graph{ weights = {1, 2, 3, 4}, names = {"a", "b", "c", "d"},
  edges = { {1, 2}, {2, 3}, {3, 4}, {4, 1} } }
p = gl.stn(ring, { s = "b", t = 1 })
assert(p:verify() and p:part("b") == 1 and p:part("a") == 2 and p.balance == 5)
assert(gl.stn(gl.grid{ {1, 2, 3} }, { s = {1, 3}, t = {1, 1} }):part(1, 3) == 1)
fails("both s and t", gl.stn, g, { s = {1, 1} })
fails("cells run from {1, 1} to {3, 4}", gl.stn, g, { s = {1, 1}, t = {4, 1} })
fails("two different ends", gl.stn, ring, { s = 1, t = "a" })
fails("cut node", gl.stn, gl.grid{ {1, 2, 3} }, { s = {1, 2}, t = {1, 1} })
