-- The limits that docs/lua.md gives, which take seconds to reach.
local fails = require("check").fails

fails("stack overflow", "local function f(...) return 1 + f(1, ...) end f()")
fails("at most 25550 items", "return {" .. ("x,"):rep(25551) .. "}")
fails("too many syntax levels", "return x" .. ("+x"):rep(20000))
fails("too many branches", ("if x then end "):rep(30000))
fails("too long to have loops", "for i = 1, 2 do " .. ("f(x, x, x)"):rep(30000) .. " end")
fails("longer than 16 MiB", (" "):rep(2 ^ 24 + 1))
local calls = {}
for i = 1, 30000 do calls[i] = "f(" .. i .. ")" end
fails("too many different constants", table.concat(calls))
