-- What write.lua saves and open.lua expects. It must run on every release.
local gl = require "gridlua"
local M = {}

M.weights = { { 1.5, 2, false }, { 4, 0.25, 6 } }
M.labels = { { 1, 1, 0 }, { 1, 2, 2 } }
M.terms = { tolerance = 0.25, targets = { 6, 5 }, pins = { { 1, 1 }, { 2, 3 } } }
M.placed = "ncols 3\nnrows 2\nxllcorner 500000.5\nyllcorner 4100000\ncellsize 30\n" ..
  "NODATA_value -9999\n1.5 2 -9999\n4 0.25 6\n"
M.projection = 'LOCAL_CS["site",UNIT["metre",1]]'
M.graph = {
  weights = { 1, 2.5, 3, 4 }, edges = { { 1, 2 }, { 1, 4 }, { 2, 3 }, { 3, 4 } }, costs = { 1, 0.5, 2, 3 },
  names = { "Ås", "=b", "c, d", "e" }, positions = { { 0, 0 }, { 1, 0 }, { 1, 1.5 }, { 0, 1 } },
}
M.graph_labels = { 1, 2, 2, 1 }

function M.outcome(case)
  return { third = case.size / 3, seen = case.seed, large = math.huge,
    bytes = "\255" .. case.kind, even = case.rep == 2 }
end

function M.sweep(journal, run)
  return gl.sweep{ over = { size = { 2, 0.1 }, kind = { "a", "é" } },
    repeats = 2, seed = 7, workers = 1, out = journal, run = run }
end

return M
