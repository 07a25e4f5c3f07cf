local gl = require "gridlua"
local expect = require "expect"
local eq, fails = expect.eq, expect.fails

local row = gl.graph{
  weights = { 1, 1, 1 }, edges = { { 1, 2 }, { 2, 3 } }, positions = { { 0, 0 }, { 10, 0 }, { 20, 0 } },
}
eq(gl.solve(row, { pins = { { x = 19, y = 1 }, { 1, { x = 11, y = 0 } } } }):labels(), { 2, 2, 1 })
fails("far outside", gl.solve, row, { pins = { { x = 1e6, y = 0 }, {} } })
fails("two numbers", gl.solve, row, { pins = { { x = 1 }, {} } })

local file = assert(io.open("strip.asc", "w"))
file:write("ncols 4\nnrows 1\nxllcorner 10\nyllcorner 49.6\ncellsize 0.1\n1 1 1 1\n")
file:close()
local pins = { { x = 10.3, y = 49.7 }, { { 1, 1 }, { x = 10.2, y = 49.65 } } }
eq(gl.solve(gl.load("strip.asc"), { pins = pins }):labels(), { { 2, 2, 2, 1 } })
fails("no place on a map", gl.solve, gl.fill(1, 4, 1), { pins = pins })
