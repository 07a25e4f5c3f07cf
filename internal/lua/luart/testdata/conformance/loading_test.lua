local check = require "check"
local eq, gives, fails, run = check.eq, check.gives, check.fails, check.run

-- Every way to load source has the repairs.
local swap = "local a, b = 1, 2; a, b = b, a; return a .. b"
local path = os.tmpname()
local function save(source)
  local file = assert(io.open(path, "wb"))
  file:write(source)
  file:close()
end
save("#!/usr/bin/env lua\r\n" .. swap)
eq(dofile(path), "21")
eq(loadfile(path)(), "21")
eq(loadstring(swap)(), "21")
eq(load(swap:gmatch("."))(), "21")
package.path = path
eq(require "swapped", "21")
eq(package.loaded.swapped, "21")

save("#!/usr/bin/env lua\r\n\r\nerror('here')")
fails(":3: here", dofile, path)
save("x = = 1")
fails(":1: unexpected symbol near '='", require, "broken")
fails(":1: unexpected symbol near '='", dofile, path)
save("require 'circular'")
fails("loop or previous error loading module 'circular'", require, "circular")
save("module(..., package.seeall) function name() return tostring(_NAME) end")
eq(require("old.style").name(), "old.style")
save("")
eq(require "empty", true)
os.remove(path)
fails("module 'missing' not found:\n\tno field package.preload['missing']\n\tno file '" .. path, require, "missing")
fails("cannot open " .. path, dofile, path)
eq(loadfile(path), nil)

package.preload.given = function(name) return name .. "!" end
eq(require "given", "given!")
table.insert(package.loaders, function(name) return function() return #name end end)
eq(require "seven!!", 7)
eq(require "string", string)

gives([[nil [string "x = = 1"]:1: unexpected symbol near '=']], loadstring("x = = 1"))
fails('[string "local x..."]:2: here', loadstring("local x\nerror('here')"))
assert(select(2, load(function() return {} end)):find("reader function must return a string"))
assert(select(2, load(function() error("stop", 0) end)):find("^stop"))

-- Operators need no globals.
eq(setfenv(loadstring("local s = '' for i = n, 3 do s = s .. i % 2 ^ n end return s"), { n = 1 })(), "101")
eq(run("setfenv(1, { x = 5 }) return x"), 5)
eq(run("pcall(setfenv, 2, { x = 6 }) return x"), 6)
eq(getfenv(print), _G)
fails("invalid level", getfenv, 100)
