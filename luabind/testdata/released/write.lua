-- Run by a released gridlua, in an empty folder named after its commit: gridlua ../write.lua
local gl, subjects = require "gridlua", require "subjects"
local later = pcall(function() return gl.load_graph end) -- the first release saved no graphs, TIFF or terms

for name, text in pairs{ ["source.asc"] = subjects.placed, ["source.prj"] = subjects.projection } do
  local file = assert(io.open(name, "wb"))
  file:write(text)
  file:close()
end
local g = gl.load("source.asc")
os.remove("source.asc")
os.remove("source.prj")

for _, extension in ipairs{ "json", "json.gz", "csv", "tsv", "npy", "asc", later and "tif" or nil } do
  g:save("grid." .. extension)
  gl.partition(g, subjects.labels):save("parts." .. extension)
end
gl.min_nsc(g:unblock(1), { 1, 1 }, { 1, 3 }):save("connector.json")
subjects.sweep("journal.jsonl", subjects.outcome)

if later then
  gl.partition(g, subjects.labels, subjects.terms):save("parts.terms.json")
  gl.partition(g, subjects.labels):save("parts.part")
  local graph = gl.graph(subjects.graph)
  graph:save("graph.json")
  graph:save("graph.graph")
  for _, extension in ipairs{ "json", "csv", "tsv", "part" } do
    gl.partition(graph, subjects.graph_labels):save("nodes." .. extension)
  end
end
