-- Checks one of the files that write.lua left.
local gl, subjects = require "gridlua", require "subjects"
local check_place = rawget(_G, "check_place") -- from the Go test
local g, graph = gl.grid(subjects.weights), gl.graph(subjects.graph)

local function same(got, want, what)
  if type(want) ~= "table" then
    return assert(got == want, ("%s is %s, not %s"):format(what, tostring(got), tostring(want)))
  end
  assert(type(got) == "table" and #got == #want, what .. " has another length")
  for key, value in pairs(want) do same(got[key], value, what .. "." .. key) end
end

local open = {}

function open.grid(path)
  same(gl.load(path):totable(), subjects.weights, path)
  check_place(path, gl.load(path), subjects.projection)
end

function open.parts(path)
  same(gl.load_labels(path, g), subjects.labels, path)
  if not path:find("%.part$") then check_place(path, gl.load(path), subjects.projection) end
end

function open.connector(path) same(gl.load(path):totable(), { { 1, 1, 1 }, { 0, 0, 0 } }, path) end

function open.graph(path)
  local want = subjects.graph
  if path:find("%.graph$") then want = { weights = want.weights, edges = want.edges, costs = want.costs } end
  same(gl.load_graph(path):totable(), want, path)
end

function open.nodes(path) same(gl.load_labels(path, graph), subjects.graph_labels, path) end

function open.journal(path)
  local rows = subjects.sweep(path, function() error("a finished case ran again") end)
  assert(#rows == 8)
  for _, row in ipairs(rows) do same(row, subjects.outcome(row), path) end
end

local path = ...
open[path:match("/(%a+)")](path)
