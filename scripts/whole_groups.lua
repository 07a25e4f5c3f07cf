-- Draws wards that split few quarters of a town, and shows what keeping them whole costs.
-- Usage: whole_groups.lua [PARTS [FILE WEIGHT GROUPS]]. Writes whole_groups.svg.
local gl = require "gridlua"

local parts = tonumber(arg[1] or 6) or error("PARTS must be a number", 0)
local town = gl.load_graph(arg[2] or "example:town", { weight = arg[3] or "people" })
local groups = arg[4] or "quarter"

local fewest = gl.solve(town, { parts = parts, tolerance = 0.03, groups = groups })
local shortest = gl.solve(town, { parts = parts, tolerance = 0.03, groups = groups, objective = "cut" })
print(("The fewest splits found are %d. No plan has under %d."):format(fewest.splits, fewest.bound))
print(("Their cut is %.0f. The shortest found is %.0f, with %d splits."):format(
  fewest.cut, shortest.cut, shortest.splits))
print(fewest:score())
fewest:save("whole_groups.svg", { title = "Wards that split few quarters" })
return fewest, shortest
