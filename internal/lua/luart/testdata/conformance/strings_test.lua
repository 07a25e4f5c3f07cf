local check = require "check"
local eq, gives, fails, run = check.eq, check.gives, check.fails, check.run
local format = string.format

eq(format("%5.2f|%g|%u|%d|%i", "3.14159", 1 / 3, 3, 3.7, -3.7), " 3.14|0.333333|3|3|-3")
eq(format("%5s|%-5s|%.2s|%c|%%", "é", "a", "abc", 65), "   é|a    |ab|A|%")
eq(format("%x|%#X|%o|%05d|%+d|%.3d", 255, 255, 8, -42, 1, 7), "ff|0XFF|10|-0042|+1|007")
eq(format("%e|%G|%g|%g|%#g|%5.1f", 1234.5, 1e-10, 1e5, 1e6, 1, 1 / 0), "1.234500e+03|1E-10|100000|1e+06|1.00000|  inf")
fails("number expected, got string", format, "%d", "abc")
fails("number expected, got nil", format, "%f", nil)
fails("number expected, got table", format, "%d", { 1 })
fails("string expected, got table", format, "%s", {})
fails("(no value)", format, "%d %d", 1)
fails("invalid option '%v'", format, "%v", 1)
fails("width or precision too long", format, "%100d", 1)
local bytes = {}
for code = 0, 255 do bytes[#bytes + 1] = string.char(code) .. "1" end
eq(run("return " .. format("%q", table.concat(bytes))), table.concat(bytes))

gives("\255A \255a cba 3", ("\255a"):upper(), ("\255A"):lower(), ("abc"):reverse(), string.len(123))
eq(string.reverse(1 / 3), "33333333333333.0")
gives("97", ("abc"):byte())
gives("98 99", ("abc"):byte(2, 10))
gives("", ("abc"):byte(4))
gives("bc  abc", ("abc"):sub(-2), ("abc"):sub(3, 2), ("abc"):sub(-9, 9))
eq(("ab"):rep(-1), "")
fails("invalid value", string.char, 256)

gives("nil", ("abc"):match("x"))
gives("1 3", ("THE (quick) fox"):find("%f[%a]%a+"))
gives("4 3", ("abc"):find("", 10))
gives("2 2", ("a.b"):find(".", 1, true))
gives("(a(b)) 8", ("x(a(b))y"):match("(%b())()"))
gives("-a-b- 3", ("ab"):gsub("", "-"))
gives("1 b 2", ("a b"):gsub("%a", { a = 1, b = false }))
gives("b=a 1", ("a=b"):gsub("(%a)=(%a)", "%2=%1"))
gives("xaa 1", ("aaa"):gsub("^a", "x"))
fails("malformed pattern (missing ']')", string.find, "a", "[a")
fails("malformed pattern (ends with '%')", string.find, "a", "a%")
fails("unfinished capture", string.find, "a", "(a")
fails("invalid capture index", string.gsub, "a", "a", "%2")
fails("invalid replacement value (a table)", string.gsub, "a", "a", { a = {} })

local step = ("a=1, b=2"):gmatch("(%a)=(%d)")
gives("a 1", step())
gives("b 2", step())
gives("", step())

eq(#("a"):rep(1e5):gsub("a", "bb"), 2e5)
eq(#("a"):rep(1.1e6):match("^(.*)$"), 1.1e6)

local calls = {}
local object = setmetatable({}, {
  __concat = function(a, b)
    calls[#calls + 1] = type(a) .. "+" .. type(b)
    return "o"
  end,
  __add = function() return "added" end,
  __mod = function() return "mod" end,
  __pow = function() return "pow" end,
})
eq("a" .. 1 .. object .. 2 .. 3, "a1o")
eq(1 .. object, "o")
eq(table.concat(calls, " "), "table+string number+table")
gives("added added mod pow", "1" + object, "x" + object, object % 2, 2 ^ object)
