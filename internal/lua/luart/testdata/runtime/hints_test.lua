local check = require "check"

for source, hint in pairs {
  ["prnt(1)"] = [[attempt to call global 'prnt' (a nil value) (did you mean "print"?)]],
  ["local total = 1 return totl + 1"] = [[(did you mean "total"?)]],
  ["local label = 1 return 'a' .. lable"] = [[(did you mean "label"?)]],
  ["local rows = 1 for i = 1, rwos do end"] = [[not global 'rwos' (a nil value) (did you mean "rows"?)]],
  ["return mth.pi"] = [[(did you mean "math"?)]],
  ["math.flor(1)"] = [[(did you mean "floor"?)]],
  ["return ('x'):uper()"] = [[(did you mean "upper"?)]],
  ["io.stdout:wirte()"] = [[(did you mean "write"?)]],
  ["local a, m = 1, math; (function() return m.sqr(a) end)()"] = [[(did you mean "sqrt"?)]],
  ["local t = {inner = {width = 1}} return t.inner.widht * 2"] = [[(did you mean "width"?)]],
  ["local function f(...) for _, v in ipairs{{width = 1}} do for i = 1, 1 do local w = v w.widht() end end end f()"] =
    [[(did you mean "width"?)]],
  ["local t = {width = 1} function t:f() return -self.widht end t:f()"] = [[(did you mean "width"?)]],
  ["require 'strng'"] = [[module 'strng' not found (did you mean "string"?)]],
  ["table.unpack{}"] = "(in Lua 5.1 it is unpack)",
  ["math.tointeger(1)"] = "use math.floor",
  ["return utf8.char(1)"] = "no utf8 library",
  ["load('return 1')"] = "use loadstring",
  ["return ('%s'):format(nil)"] = "use tostring",
  ["\nreturn 7 // 2"] = "chunk:2: unexpected symbol near '/' (Lua 5.1 has no //",
  ["return 1 << 2"] = "no bitwise operators",
  ["return 1 & 2"] = "no bitwise operators",
  ["return 1 ~ 2"] = "no bitwise operators",
  ["return 1 != 2"] = "write ~=",
  ["x += 1"] = "write x = x + 1",
  ["local x <const> = 1"] = "no <const>",
  ["for i = 1, 2 do if i then continue end end"] = "goto continue",
  ["for i = 1, 2 do\nif i then\ncontinue\nend\nend"] = "goto continue",
  ["return {goto = 1}"] = "goto is a reserved word",
} do
  check.fails(hint, source)
end

check.eq(select(2, pcall(check.run, "qqqqqq()")), "chunk:1: attempt to call global 'qqqqqq' (a nil value)")
