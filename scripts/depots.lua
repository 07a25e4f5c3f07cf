-- Where should a town's depots stand, and which blocks should each serve?
-- Usage: depots.lua [DEPOTS]. Writes depots_given.svg and depots_best.svg.
local gl = require "gridlua"

local count = tonumber(arg[1] or 5)
local town = gl.load_graph("example:town", { weight = "people" })

-- Say that today's depots lie as far apart as can be, from the most crowded block on.
local depots = { town:field():argmax() }
for i = 2, count do
  depots[i] = town:distances(depots):argmax()
end

local given = gl.solve(town, { centres = depots, tolerance = 0.05, metric = "path" })
local best = gl.solve(town, { parts = count, objective = "distance", tolerance = 0.05, metric = "path" })

print(("With today's depots the mean trip is %.0f m."):format(given.distance / town.total))
print(("With new ones it is %.0f m, and no sites make it less than %.0f m.")
  :format(best.distance / town.total, math.floor(best.bound / town.total)))
given:save("depots_given.svg", { title = "Today's depots" })
best:save("depots_best.svg", { title = "New depots" })
return given, best
