local gl = require "gridlua"
local expect = require "expect"
local eq, fails = expect.eq, expect.fails

local plan = {
  weights = { 1.5, 2, 3, 0 }, edges = { { 1, 2 }, { 1, 4 }, { 2, 3 }, { 3, 4 } }, costs = { 0.25, 4, 2, 0 },
  names = { "a", "b", "1", "b" }, positions = { { 0, 0 }, { 1, 0 }, { 1, -1.5 }, { 0, 1 } },
}
local g = gl.graph(plan)
g:save("g.json.gz")
for key, list in pairs(plan) do
  eq(g:totable()[key], list)
  eq(gl.load_graph("g.json.gz"):totable()[key], list)
end
eq({ g:get("a"), g:get(1), g:get("1"), g:name(4), g:number("1") }, { 1.5, 1.5, 3, "b", 3 })
eq({ g:neighbours("a") }, { { 2, 4 }, { 0.25, 4 } })
eq({ g:with("a", 10).total, g.total, g:with(1, 10):name(1) }, { 15, 6.5, "a" })
fails('nodes 2 and 4 are both named "b"', g.get, g, "b")
fails('no node is named "z"', g.get, g, "z")
fails("from 1 to 4", g.get, g, 5)
fails('node 1 ("a"): the weight -1 is negative', g.with, g, "a", -1)

local bare = gl.graph{ weights = { 1, 1 }, edges = { { 1, 2 } } }
eq({ bare:name(2), bare:number("2"), g:number("a"), bare:totable().costs == nil }, { "2", 2, 1, true })
for message, more in pairs{
  ["edge 1: the cost -1 is negative"] = { costs = { -1 } },
  ["as many costs"] = { costs = { 1, 2 } },
  ["as many names"] = { names = { "a" } },
  ['"names[2]" must be a string'] = { names = { "a", 2 } },
  ["must have 2 items"] = { positions = { { 1 }, { 2 } } },
  ["finite"] = { positions = { { 1, 1 }, { 2, 1 / 0 } } },
} do
  fails(message, gl.graph, setmetatable(more, { __index = bare:totable() }))
end

local p = gl.partition(g, { 1, 2, 2, 1 })
eq({ p.cut, p.balance, p:part("1"), p.objective, #p:bridges() }, { 0.25, 1.5, 2, "max_min", 0 })
eq(gl.partition(g, function(node) return node == 1 and 2 or 1 end).cut, 4.25)
fails('part 1 is in pieces: node 3 ("1")', gl.partition, g, { 1, 2, 1, 2 })
fails("3 labels, but the graph has 4 nodes", gl.partition, g, { 1, 2, 1 })
for _, name in ipairs{ "p.csv", "p.json", "p.part" } do
  p:save(name)
  eq(gl.load_labels(name, g), p:labels())
end

g:save("g.svg")
p:save("p.png", { since = { 1, 1, 2, 1 } })
fails("can only be drawn", p.save, p, "p.csv", { since = p })
assert(p:draw():find("a part 1"))
fails("gl.load_graph", gl.load, "g.json.gz")
fails("gl.load_labels", gl.load, "p.json")
fails("gl.load_labels", gl.load_graph, "p.json")
