-- A case for each repair of the compiler.
-- luacheck: ignore 211 212 213 221 231 311 312 321 411 421 431 511 512 531 532 542 581
local check = require "check"
local eq, gives, fails, run = check.eq, check.gives, check.fails, check.run

local function id(...) return ... end

do -- Multiple assignment reads the whole right side first.
  local a, b = 1, 2
  a, b = b, a
  gives("2 1", a, b)
  a, b = 0, 1
  for _ = 1, 10 do a, b = b, a + b end
  gives("55 89", a, b)
  a, b = 48, 18
  while b ~= 0 do a, b = b, a % b end
  eq(a, 6)
  local t, x = { 5 }, 7
  t[1], x = x, t[1]
  gives("7 5", t[1], x)
  local i = 1
  i, t[i] = 2, "first"
  gives("first nil", t[1], t[2])
  a, a = "left", "right"
  eq(a, "left")
  a, b, x = id(1, 2)
  gives("1 2 nil", a, b, x)
  local seen
  local function look() seen = a end
  a = 2, look()
  eq(seen, 1)
end

do -- Assigning a call or ... to a local leaves the others alone.
  local function last(a, b)
    local c, d = "c", "d"
    b = id(a, b, c)
    return a, b, c, d
  end
  gives("1 1 c d", last(1, 2))
  local function dots(...)
    local a, b, c = 1, 2, 3
    a = ...
    return a, b, c
  end
  gives("9 2 3", dots(9, 8))
end

do -- and, or
  local t, x, y = { no = false, yes = "yes" }, "x", "y"
  x = t.no and y
  eq(x, false)
  x = "x"
  x = (t.yes or y) and x
  eq(x, "x")
  x = y and t.no or x
  eq(x, "x")
  gives("1", true and id(1, 2))
  gives("1", nil or id(1, 2))
  gives("false true nil 0", not 0, not nil, nil and 1, 0 or 1)
end

do -- A constant is not a table.
  local t = {}
  fails("attempt to index a string value", function() local u = t; ("s").k = u end)
  fails("attempt to index a number value", "local t = {}; (1 + 2).k = 1")
end

do -- local f = function does not see itself.
  local function f() return "old" end
  local f = function(again) return again and f() or "new" end
  eq(f(true), "old")
end

do -- Closures keep their variables after break.
  local kept = {}
  for i = 1, 3 do
    do
      local x = i * 10
      kept[i] = function() return x end
      if i == 2 then break end
    end
  end
  local a, b, c, d, e, f = 1, 2, 3, 4, 5, 6
  gives("10 20", kept[1](), kept[2]())
  local n = 0
  local function count() n = n + 1 end
  while true do count() break end
  count()
  eq(n, 2)
end

do -- Loops that start with a jump.
  local trail = {}
  for round = 1, 2 do
    if round == 1 then trail[#trail + 1] = "a" else trail[#trail + 1] = "b" end
    for _ in pairs { 1, 2 } do break end
    assert(#trail == round)
    local n = 0
    repeat
      if false then n = 10 end
      n = n + 1
    until n >= 2
    eq(n, 2)
    while (false and n) or n < 4 do n = n + 1 end
    eq(n, 4)
    for _ in pairs { 1, 2 } do
      local v = nil or n
      n = v + 1
    end
    eq(n, 6)
  end
  eq(table.concat(trail), "ab")
end

do -- The values of a generic for.
  do local a, b, c = 7, 7, 7 end
  local keys = ""
  for k in next, { "a", "b" } do keys = keys .. k end
  for k in id(id)(next, { "a" }) do keys = keys .. k end
  for k in id(next), { "a" }, id(nil) do keys = keys .. k end
  eq(keys, "1211")
end

do -- The values of a numeric for.
  local sum, last = 0, "3"
  for i = "1", last, id("1") do sum = sum + i end
  eq(sum, 6)
  fails("'for' limit must be a number", "for i = 1, 'x' do end")
  fails("'for' initial value must be a number", "for i = nil, 1 do end")
  fails("'for' step must be a number", "for i = 1, 2, {} do end")
end

do -- Constructors, round a batch of fifty.
  for _, n in ipairs { 49, 50, 51, 100 } do
    local items = ("x,"):rep(n)
    local t = run("local x = 1 return {" .. items .. "k = x + 1, [0] = x + 2}")
    gives(n .. " 1 2 3", #t, t[1], t.k, t[0])
    t = run("local x = 1 return {" .. items .. "...}", 7, 8)
    gives(n + 2 .. " 1 8", #t, t[1], t[n + 2])
    t = run("local x, f = 1, ... return {" .. items .. "k = f(5, 6)}", id)
    gives(n .. " 1 5", #t, t[1], t.k)
  end
  eq(#{ 1, k = id(2, 3) }, 1)
end

do -- Long constructors.
  eq(#run("return {" .. ("1,"):rep(90000) .. "}"), 90000)
  eq(#run("return {cells = {" .. ("1,"):rep(30000) .. "}}").cells, 30000)
  eq(#run("local x = 1 return {" .. ("x,"):rep(25550) .. "}"), 25550)
  local rows = {}
  for i = 1, 20000 do rows[i] = ("{%d.5, -%d, name = 'n%d', [true] = false}"):format(i, i, i) end
  local make = assert(loadstring("return {[2] = 'lost', " .. table.concat(rows, ",") .. ", [1] = 'kept'}"))
  local t = make()
  gives("kept 2.5 -20000 n20000 false", t[1], t[2][1], t[20000][2], t[20000].name, t[20000][true])
  assert(make()[2] ~= t[2], "each evaluation makes new tables")
end

do -- Numerals.
  gives("10 10 255 0.5 5", 0010, 010, 0xff, .5, 5.)
  eq(1e999, math.huge)
  eq(0xffffffffffffffff, 2 ^ 64)
  fails("malformed number", "return 1e ")
  fails("malformed number", "return 0x")
end

do -- arg survives a tail call.
  gives("2", run("local function f(a, ...) return arg end local function g() return f(1, 2) end return g()[1]"))
end

do -- Limits.
  fails("too many syntax levels", "return " .. ("not "):rep(100000) .. "x")
  fails("too many syntax levels", "return " .. ("("):rep(100000))
  fails("too many syntax levels", ("do "):rep(2000) .. ("end "):rep(2000))
  eq(run("local x = 1 return x" .. ("+x"):rep(499)), 500)
  eq(run("local x = 1 return x" .. ("..x"):rep(149)), ("1"):rep(150))
  eq(run("local x = 0 " .. ("x = x - 1 "):rep(5000) .. "return x"), -5000)
end

-- A store that may remove an item is rearranged, also at the end of a run of moves.
check.gives("2 nil false 1", check.run([[
  local t, k, v, none, no = {7, 8, 9}, ...
  local a, b = k, v
  t[a] = b
  a = 2 b = none
  t[a] = b
  a = 3
  t[a] = no
  return t[1], t[2], t[3], k]], 1, 2, nil, false))
check.fails("chunk:2: attempt to index local 't' (a nil value)", "local t, k, v = ...\nt[k] = v")
