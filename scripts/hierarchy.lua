-- Divides a map into regions, and each region into districts, and draws both levels.
-- Usage: hierarchy.lua [SIDE | FILE WEIGHT]. Writes hierarchy.svg.
local gl = require "gridlua"

local side = tonumber(arg[1] or 320)
local map = side and gl.random{ rows = side, cols = side, dist = "clusters" }
  or gl.load_graph(arg[1], { weight = arg[2] }):largest_component()

local regions = gl.solve(map, { parts = 4, tolerance = 0.01 })

local districts, rows = regions, {}
for region = 1, regions.parts do
  local within = gl.solve(regions:region(region), { parts = 5, tolerance = 0.02 })
  districts = districts:replace(region, within)
  rows[region] = { region = region, weight = regions.weights[region], inner_cut = within.cut }
end
print(gl.results(rows, { columns = { "region", "weight", "inner_cut" } }))
print(("%d districts, each within %.1f%% of the mean"):format(districts.parts, 100 * districts.deviation))

-- Each district lies within one group, so the groups are drawn as the upper level.
districts:save("hierarchy.svg", { groups = regions, title = "Four regions of five districts" })
return districts, regions
