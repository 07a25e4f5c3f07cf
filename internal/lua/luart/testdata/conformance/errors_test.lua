local check = require "check"
local eq, gives, fails, run = check.eq, check.gives, check.fails, check.run

do -- A caught error leaves closures attached.
  local n = 0
  local function inc() n = n + 1 end
  pcall(error, "x")
  inc()
  xpcall(error, inc)
  coroutine.resume(coroutine.create(function() error("x") end))
  inc()
  eq(n, 3)
  local kept
  xpcall(function()
    local x = 42
    kept = function() return x end
    error("x")
  end, tostring)
  eq(kept(), 42)
end

for source, message in pairs {
  ["nosuch.new()"] = "chunk:1: attempt to index global 'nosuch' (a nil value)",
  ["local g = {} g.voronoy()"] = "attempt to call field 'voronoy' (a nil value)",
  ["local g = {} return g:voronoy()"] = "attempt to call method 'voronoy' (a nil value)",
  ["local g g:cells()"] = "attempt to index local 'g' (a nil value)",
  ["local g = {} return g.w + 1"] = "attempt to perform arithmetic on field 'w' (a nil value)",
  ["local s = 'x' return 1 % s"] = "attempt to perform arithmetic on local 's' (a string value)",
  ["local s = 'x' return s * 2"] = "attempt to perform arithmetic on local 's' (a string value)",
  ["local t = {} return '1' + t"] = "attempt to perform arithmetic on local 't' (a table value)",
  ["local t = {} return -t"] = "attempt to perform arithmetic on local 't' (a table value)",
  ["local u return (function() return #u end)()"] = "attempt to get length of upvalue 'u' (a nil value)",
  ["local a, b = 'a' return a .. b .. a"] = "attempt to concatenate local 'b' (a nil value)",
  ["return 'a' .. {}"] = "attempt to concatenate a table value",
  ["local t = {} t.a.b = 1"] = "attempt to index field 'a' (a nil value)",
  ["local a, b = {}, 1 a.x, b.x = 1, 2"] = "attempt to index local 'b' (a number value)",
  ["function nosuch:f() end"] = "attempt to index global 'nosuch' (a nil value)",
  ["local t = {} function t:f() return t end t\n:f(t:f())\n:g()"] = "chunk:3: attempt to call method 'g'",
  ["local t = {} return t\n.a\n.b"] = "chunk:3: attempt to index field 'a'",
  ["return {} < {}"] = "attempt to compare two table values",
  ["return 1 < '2'"] = "attempt to compare number with string",
  ["local t = {} t[nil] = 1"] = "table index is nil",
  ["for _ in 5 do end"] = "attempt to call a number value",
  ["local t = {} setmetatable(t, {__index = t}) return t.x"] = "loop in gettable",
  ["\n\nlocal x = ('x'):rep({})"] = "chunk:3: bad argument #1 to 'rep' (number expected, got table)",
  ["math.floor()"] = "bad argument #1 to 'floor' (number expected, got no value)",
  ["assert(false, '100%d')"] = "chunk:1: 100%d",
  ["assert(nil)"] = "chunk:1: assertion failed!",
  ["local function f() error('bad', 2) end\nf()"] = "chunk:2: bad",
  ["local t = setmetatable({}, {__concat = function() error('bad', 2) end})\nreturn t .. 1"] = "chunk:2: bad",
  ["local function f() return 1 + f() end f()"] = "stack overflow",
  ["local t = setmetatable({}, {__index = function(t, k) return t[k] + 1 end}) return t.x"] = "stack overflow",
  ["local function f() return 1 + coroutine.wrap(f)() end f()"] = "stack overflow",
  ["x = = 1"] = "chunk:1: unexpected symbol near '='",
  ["if x then\nf()"] = "chunk:2: 'end' expected (to close 'if' at line 1) near '<eof>'",
  ["x = {\n1)"] = "chunk:2: '}' expected (to close '{' at line 1) near ')'",
  ["\nx = 'abc\ny = 1"] = "chunk:2: unfinished string",
  ["x = [[abc"] = "unfinished long string near '<eof>'",
  ["break"] = "no loop to break",
  ["local function f() return ... end"] = "cannot use '...' outside a vararg function",
} do
  fails(message, source)
end

local object = {}
eq(select(2, pcall(error, object)), object)
gives("false nil", pcall(error))
gives("false plain", pcall(run, "error('plain', 0)"))
gives("false attempt to call a nil value", pcall(nil))
gives("true 1 nil", pcall(setmetatable({}, { __call = function(_, x) return x, nil end }), 1))
gives("1 2", assert(1, 2))
gives("false handled x", xpcall(function() error("x", 0) end, function(e) return "handled " .. e end))
gives("false error in error handling", xpcall(error, error))

local _, trace = xpcall(loadstring("local function inner() error('x') end\ninner()", "=traced"), debug.traceback)
assert(trace:find("^traced:1: x\nstack traceback:\n.*traced:1: in function 'inner'\n\ttraced:2: in main chunk"), trace)
eq(debug.traceback(object), object)
gives("2 chunk main", run("\nlocal i = debug.getinfo(1) return i.currentline, i.short_src, i.what"))
eq(debug.getinfo(1, "S").source, "@errors_test.lua")
eq(debug.getinfo(100), nil)

local function depth(n) return n == 0 and 0 or 1 + depth(n - 1) end
eq(depth(15000), 15000)
local function tail(n) if n == 0 then error("bottom") end return tail(n - 1) end
fails("bottom", tail, 1e5)

-- A standard function's error has a position only if a script called it.
check.gives("false assertion failed!", pcall(assert, false))
check.gives("false why", pcall(assert, nil, "why"))
check.gives("false bad argument #1 to '?' (string expected, got no value)", pcall(string.rep))
check.gives("false bad argument #1 to '?' (table expected, got number)", pcall(rawget, 1, 1))
check.gives("false chunk:1: assertion failed!", pcall(loadstring("assert(false)", "=chunk")))
check.gives("false chunk:1: assertion failed!", pcall(loadstring("return assert(false)", "=chunk")))
check.gives("false attempt to compare two table values", pcall(table.sort, {{}, {}}))
check.gives("false attempt to compare two table values", pcall(loadstring("table.sort{{}, {}}")))
check.gives("false attempt to compare string with number", pcall(table.sort, {1, "x"}))
check.gives("false table index is nil", pcall(rawset, {}, nil, 1))
