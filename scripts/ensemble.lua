-- Shows where one plan lies among random ones, and how often each place is a border.
-- Usage: ensemble.lua [SIDE | FILE WEIGHT PLAN]. Writes ensemble.svg and borders.png.
local gl = require "gridlua"

local side = tonumber(arg[1])
local map = side and gl.random{ rows = side, cols = side, dist = "clusters" }
  or gl.load_graph(arg[1] or "example:town", { weight = arg[2] or "people" })
local plan = side and gl.solve(map, { parts = 6, tolerance = 0.05, effort = 0.1 })
  or gl.partition(map, arg[3] or "ward")

-- The random plans are held to the balance that the plan itself has.
local e = gl.sample(map, { parts = plan.parts, tolerance = plan.deviation, count = 500, every = 2, burn_in = 100 })
print(e)

local rows = e:results()
local shorter = rows:filter(function(row) return row.cut <= plan.cut end)
print(("The plan's cut is %s. %d of %d random plans have one as short."):format(plan.cut, #shorter, #rows))

rows:plot{ x = "cut", rules = { ["the plan"] = plan.cut }, title = "The cuts of random plans", file = "ensemble.svg" }
e:border():save("borders.png", { scale = { 0, 1 }, legend = "share of plans with a border here" })
return e, plan, #shorter
