-- What docs/lua.md says differs from Lua 5.1.
local check = require "check"
local eq, gives, fails, run = check.eq, check.gives, check.fails, check.run

for want, x in pairs {
  ["1000000000000000"] = 1e15, ["9007199254740992"] = 2 ^ 53, ["-9007199254740991"] = 1 - 2 ^ 53,
  ["1.8014398509482e+16"] = 2 ^ 54, nan = 0 / 0, ["0"] = 0 * -1,
} do
  gives((want .. " "):rep(3) .. want, x, x .. "", table.concat { x }, ("%s"):format(x))
end
fails("number has no integer representation", string.format, "%d", math.huge)
fails("math.log(x) / math.log(base)", math.log, 8, 2)
fails("invalid use of '%'", string.gsub, "a", "a", "%")
fails("malformed pattern", string.find, "", "a[")
fails("takes no formats", io.stdin.lines, io.stdin, "*n")
gives("1 3", ("a\0b"):find("a\0."))
gives("true 3", xpcall(math.max, error, 1, 3))
gives("3", coroutine.wrap(math.max)(1, 3))
eq(#setmetatable({}, { __len = function() return 5 end }), 5)
eq(#{ [1] = 1, [1000] = 1 }, 1000)
local object = {}
eq(select(2, pcall(assert, false, object)), object)
eq(run("\239\187\191#!shebang\nreturn 1"), 1)

local keys = {}
for key in pairs { z = 1, a = 1, 1, [0] = 1, 2 } do keys[#keys + 1] = key end
gives("1 2 z a 0", unpack(keys))

-- The stream is part of the contract: published results depend on it.
gives("345438 560617", math.random(1e6), math.random(1e6))
math.randomseed(42)
gives("828979 3422216113579216 0.97036243759235", math.random(1e6), math.random(-2 ^ 53, 2 ^ 53), math.random())

-- Searches on which Lua 5.1 takes polynomial or exponential time.
eq(("a"):rep(5000):find("a-a-a-a-a-b"), nil)
eq(("a"):rep(40):match(("a?"):rep(40) .. ("a"):rep(40)), ("a"):rep(40))

fails("not enough memory", string.rep, "x", 2 ^ 33)
fails("nest at most 200 deep", "local function f() assert(pcall(f)) end f()")
fails("put a space after --", "--[== heading\n")
gives("2 ,", run("return math.abs\n(-2), '\\300'"))
fails("precompiled", "\27Lua")
fails("UTF-16", "\255\254x\0")
