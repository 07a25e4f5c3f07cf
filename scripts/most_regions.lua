-- Makes as many regions as can each hold a floor of people, and as few as fit under twice that.
-- Usage: most_regions.lua [FLOOR [FILE WEIGHT]]. Writes most_regions.svg.
local gl = require "gridlua"

local floor = tonumber(arg[1] or 2000) or error("FLOOR must be a number", 0)
local town = gl.load_graph(arg[2] or "example:town", { weight = arg[3] or "people" })

local most = gl.solve(town, { parts = "most", min = floor })
local fewest = gl.solve(town, { parts = "fewest", max = 2 * floor })
print(("%d regions hold at least %g each. No plan has more than %d."):format(most.parts, floor, most.parts_bound))
print(("%d regions hold at most %g each. No plan has under %d."):format(fewest.parts, 2 * floor, fewest.parts_bound))
most:save("most_regions.svg", { title = ("Regions of at least %g"):format(floor) })
return most, fewest
