local gl, expect = require "gridlua", require "expect"
local eq, fails = expect.eq, expect.fails

local g = gl.grid{ { 0.1, 0.2, 3 }, { 4, false, 6 } }
local f = g:field()
local path = gl.graph{ weights = { 1, 2, 3, 4 }, edges = { { 1, 2 }, { 2, 3 }, { 3, 4 } },
  names = { "a", "b", "c", "d" } }

-- Every form of values gives the same field, with none in a blocked cell.
for _, source in ipairs{ f, g, g:unblock(9), g:totable(), function(row, col) return g:get(row, col) end } do
  assert(g:field(source) == f)
end
eq(path:field{ true, false, 2, -1 }:totable(), { 1, false, 2, -1 })
eq({ f:get(1, 3), f:get{ 2, 2 }, path:field():get("c") }, { 3, false, 3 })
fails("the values are for a 1×1 grid, but this is a 2×3 grid", g.field, g, gl.fill(1, 1, 1))
fails("there are 2 values, but the graph has 4 nodes", path.field, path, { 1, 2 })
fails('node 2 ("b") has the string "x", but the values must be all numbers', path.field, path, { 1, "x", 1, 1 })
fails("a grid has no attributes", g.field, g, "POP")

-- Arithmetic and summaries.
eq((f + 0.2):totable(), { { 0.3, 0.4, 3.2 }, { 4.2, false, 6.2 } })
eq((10 - 2 * path:field() ^ 2 % 5 / 2):totable(), { 9, 8.5, 8.5, 9 })
eq((-path:field() + { 1, 1, 1, 1 }):abs():lesser(2):greater(1):totable(), { 1, 1, 2, 2 })
eq({ f:sum(), f:mean(), f:min(), f:max(), f:argmin(), f:argmax() }, { 13.3, 2.66, 0.1, 6, { 1, 1 }, { 2, 3 } })
eq((f:above(0.1) * f:below(6)):nodes(), { { 1, 2 }, { 1, 3 }, { 2, 1 } })
eq(f:where(f:above(3)):fill(-1):floor():totable(), { { -1, -1, -1 }, { 4, false, 6 } })
fails("field +: the right side: expected a field", function() return f + nil end)
fails("the field has no values", f.max, f:where(0))

-- Texts keep their zeros.
local codes = path:field{ "007", "7", "007", false }
eq(codes:equals("7"):totable(), { 0, 1, 0, false })
eq(codes:equals(7):totable(), { 1, 1, 1, false })
eq(select(2, codes:codes()), { "007", "7" })
fails("which is not a number", f.sum, path:field{ "a", "b", "c", "d" })

-- Weights stay exact.
assert(g:with_weights(f) == g and g:with_weights(f * 3) == gl.grid{ { 0.3, 0.6, 9 }, { 12, false, 18 } })
fails("row 1, column 1: the weight -0.9 is negative", g.with_weights, g, f - 1)
fails('node 4 ("d"): the value is missing', path.with_weights, path, codes)

-- Files.
local function text(name)
  local file = assert(io.open(name))
  return file:read("*a"), file:close()
end
for _, name in ipairs{ "f.csv", "f.tsv", "f.npy", "f.asc", "f.tif" } do
  (f * 2):save(name)
  assert(gl.load(name):field() == f * 2, name)
end
(f - 10002):save("low.asc")
assert(text("low.asc"):find("NODATA_value  -19999\n-10001.9 -10001.8 -9999\n", 1, true))
path:field{ "=1", "007", false, "x" }:save("codes.csv")
eq(text("codes.csv"), "name,value\na,'=1\nb,007\nc,\nd,x\n")
f:save("f.svg", { scale = { 0, 50 }, legend = "rain" })
assert(text("f.svg"):find(">rain<") and text("f.svg"):find(">50<"))
fails("a scale must run from a finite number to a greater one", f.save, f, "f.png", { scale = { 2, 1 } })
fails("are for pictures", f.save, f, "f.csv", { legend = false })

-- Attributes serve as fields, as starts, and through a contraction.
local file = assert(io.open("towns.json", "w"))
file:write [[{"nodes": [{"id": 1, "pop": 1.5, "shire": "b"}, {"id": 2, "pop": 2, "shire": "b"},
  {"id": 3, "pop": 4, "shire": "a"}],
  "links": [{"source": 1, "target": 2}, {"source": 2, "target": 3}]}]]
file:close()
local towns = gl.load_graph("towns.json", { weight = "none" })
eq(towns:with_weights("pop").total, 7.5)
eq(gl.partition(towns, "shire"):labels(), { 2, 2, 1 })
eq(towns:contract("shire"):field("pop"):totable(), { 4, 3.5 })
fails("pop, shire", towns.field, towns, "people")
