-- luacheck: ignore 143
local check = require "check"
local eq, gives, fails = check.eq, check.gives, check.fails

local function upto(n)
  local t = {}
  for i = 1, n do t[i] = i end
  return t
end

do -- A cleared last item is gone, however it was cleared.
  local none = select(2, 1)
  local t = { 1, 2, 3 }
  t[#t] = none
  gives("2 1", table.remove(t), #t)
  t = { 3, 1, 2 }
  t[#t] = none
  table.sort(t, nil)
  table.insert(t, 9)
  gives("1 3 9", unpack(t))
  t = upto(1e5)
  while #t > 0 do t[#t] = nil end
  eq(next(t), nil)
end

do -- A traversal sees every key while the list shrinks.
  local function assign(t, k) t[k] = nil end
  local function pop(t, k) if k == 3 then table.remove(t) end end
  for _, clear in ipairs { assign, pop } do
    local t, seen = { 1, 2, 3, a = 1, b = 2 }, 0
    for k in pairs(t) do
      seen = seen + 1
      clear(t, k)
    end
    eq(seen, 5)
  end
  local t, seen = { 1, a = 1, [0] = 1, [-1] = 1, [1.5] = 1 }, 0
  for k in pairs(t) do t[k], seen = nil, seen + 1 end
  gives("5 nil", seen, next(t))
end

eq(#table.concat(upto(1e5), ","), 588894)
eq(select("#", unpack(upto(7000))), 7000)
fails("too many results to unpack", unpack, {}, 1, 1e8)
gives("z a", unpack({ [0] = "z", "a" }, 0, 1))
eq(table.concat({ [0] = "z", "a" }, "-", 0), "z-a")
eq(table.concat({ 1, 2 }, "-", 3), "")
fails("at index 2 in table for 'concat'", table.concat, { 1, {} })
gives("", table.remove({}))
gives("", table.remove({ 1 }, 5))
fails("wrong number of arguments to 'insert'", table.insert, {}, 1, 2, 3)
gives("2.5 2", table.maxn { 1, [2.5] = 1 }, table.getn { 1, 2 })
gives("b", table.foreachi({ "a", "b" }, function(i, v) return i == 2 and v or nil end))
gives("k", table.foreach({ k = 1 }, function(k) return k end))

do -- Ties keep Lua 5.1's order.
  local t = upto(12)
  table.sort(t, function(a, b) return a % 3 < b % 3 end)
  eq(table.concat(t, " "), "12 9 3 6 1 4 7 10 2 8 11 5")
  fails("invalid order function for sorting", table.sort, upto(20), function() return true end)
  fails("attempt to compare", table.sort, { 1, "a", 2 })
end

do
  local t = {}
  eq(rawset(t, 1, 2), t)
  gives("c", select(-1, "a", "b", "c"))
  gives("b c", select("2", "a", "b", "c"))
  fails("index out of range", select, 0)
  fails("table expected, got string", setmetatable, "s", {})
  fails("cannot change a protected metatable", setmetatable, setmetatable({}, { __metatable = 1 }), {})
  fails("boolean or proxy expected", newproxy, io.stdout)
  local proxy = newproxy(true)
  getmetatable(proxy).__len = function() return 7 end
  eq(#newproxy(proxy), 7)
  eq(type(collectgarbage("count")), "number")
end

-- Removed keys are forgotten, but not under a traversal in progress.
do
  local function count(t)
    local n = 0
    for _ in pairs(t) do n = n + 1 end
    return n
  end
  for _, key in ipairs { function(i) return "k" .. i end, function(i) return -i end, function(i) return i end } do
    local set, seen = {}, 0
    for i = 1, 300 do set[key(i)] = true end
    for k in pairs(set) do
      set[k], seen = nil, seen + 1
      check.eq(count(set), 300 - seen)
    end
    check.eq(seen, 300)

    -- A backtracking search takes keys out and puts them back, inside nested traversals.
    for i = 1, 100 do set[key(i)] = true end
    local function descend(left)
      local visits = 0
      for k in pairs(set) do
        set[k] = nil
        if visits == 0 then descend(left - 1) end
        set[k], visits = true, visits + 1
      end
      check.eq(visits, left)
    end
    descend(100)
  end
end
