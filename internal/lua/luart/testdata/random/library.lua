-- Prints what the library makes of random arguments, to compare with Lua 5.1 line by line.
-- luacheck: read globals SEED ROUNDS

local state = SEED + 1
local function below(n)
  state = state * 16807 % 2147483647
  return math.floor(state / 8) % n
end

local function pick(list) return list[below(#list) + 1] end

local function join(list, most)
  local parts = {}
  for i = 1, below(most + 1) do parts[i] = pick(list) end
  return table.concat(parts)
end

local function show(...)
  local values = { ... }
  for i = 1, select("#", ...) do
    local v = values[i]
    if type(v) == "number" then
      values[i] = v ~= v and "nan" or v == 0 and "0" or ("%.17g"):format(v)
    else
      values[i] = type(v) == "table" and "{" .. table.concat(v, ",") .. "}" or ("%q"):format(tostring(v))
    end
  end
  return (table.concat(values, " "):gsub("\n", "n"))
end

local function outcome(ok, ...) return ok and show(...) or "error" end
local function try(name, f, ...) print(name, show(...), outcome(pcall(f, ...))) end

local function number()
  local sign = pick { 1, 1, -1 }
  return pick {
    below(20), sign * (below(1000) + 1), sign * (below(1e6) + 1) / 1000, sign * (below(64) + 1) / 8,
    sign * math.ldexp(below(1e8) + 1, below(200) - 120), tonumber("1e" .. below(40) - 20),
  }
end

local letters = { "a", "a", "b", "c", "1", " ", "(", ")", "A", ".", "\n", "\200", "\0", "]", "-" }
local items = {
  "a", "b", ".", "%a", "%d", "%s", "%W", "%p", "%z", "%u", "[ab]", "[^a]", "[a-c1]", "[%a-]", "[]a]", "%.", "%(",
}

local function pattern(depth)
  local parts = {}
  for i = 1, below(4) + 1 do
    parts[i] = pick(items) .. pick { "", "", "*", "+", "-", "?" }
    if below(4) == 0 then
      parts[i] = pick { "()", "%b()", "%f[%a]", "%f[^a]", depth > 0 and "(" .. pattern(depth - 1) .. ")" or "(.)" }
    end
  end
  return table.concat(parts)
end

local function all(s, p)
  local found = {}
  for a, b in s:gmatch(p) do found[#found + 1] = show(a, b) end
  return found
end

local function patterns()
  local s = join(letters, 12)
  local p = below(8) == 0 and "(.)" .. pattern(0) .. "%1" or pattern(2)
  p = pick { "", "", "^" } .. p .. pick { "", "", "$" }
  try("find", string.find, s, p, below(20) - 8)
  try("plain", string.find, s, join(letters, 2), below(20) - 8, true)
  try("match", string.match, s, p)
  try("gmatch", all, s, p)
  try("gsub", string.gsub, s, p, pick { "", "x", "<%0>", "%1", "%2%%", 7 }, pick { 99, 99, 2, 0 })
  print(outcome(pcall(string.gsub, s, p, function(a, b) return a ~= "a" and show(a, b) end)))
  try("sub", string.sub, s, below(30) - 15, below(30) - 15)
  try("byte", string.byte, s, below(30) - 15, below(30) - 15)
  print(show(s:upper(), s:lower(), s:reverse(), s:rep(below(4) - 1), s < p, s >= "a"))
end

local function formats()
  local spec = "%" .. join({ "-", "+", " ", "#", "0" }, 2) .. pick { "", "", "1", "8", "22" }
    .. pick { "", "", ".", ".0", ".3", ".14", ".17" }
  local x = number()
  try("float", string.format, spec:gsub("#", "") .. pick { "e", "E", "f", "g", "G" }, pick { x, x, x, 1 / 0, -1 / 0 })
  try("float", string.format, spec .. pick { "e", "f", "g" }, below(4000) / 8)
  try("integer", string.format, spec .. pick { "d", "i" }, x % 1e15 * pick { 1, -1 })
  try("unsigned", string.format, spec .. pick { "o", "u", "x", "X" }, x % 1e15)
  try("string", string.format, spec .. "s", join({ "a", "\200", " " }, 9))
  if x % 1 ~= 0 or math.abs(x) < 1e14 or math.abs(x) > 2 ^ 53 then
    print(x, x .. "", table.concat { x }, ("%s"):format(x))
  end
  local numeral = join({ "0", "1", "9", "0x", "e", "f", ".", "-", "+", " ", "\r", "_", "p" }, 5)
  try("tonumber", tonumber, numeral)
  try("add", function(s) return s + 1, -s end, numeral)
  try("base", tonumber, join({ "0", "1", "7", "f", "Z", " " }, 5), pick { 2, 8, 16, 36 })
  local fields = pick { "a%A%b%B", "c", "d%e%H%I%j", "m%M%p%S", "U%W%V%G%u%w", "x%X", "y%Y%%%C" }
  try("date", os.date, "!%" .. fields, below(2e8) * 9)
end

local function numbers()
  local x, y = number(), number()
  print(show(x, y, x % y, math.fmod(x, y), math.floor(x), math.deg(x), math.rad(x), math.sqrt(x), math.modf(x)))
  -- C libraries differ in the last place.
  local size, power = math.abs(x) + 2 ^ -40, (y % 16) - 8
  print(("%.11g %.11g %.11g %.11g"):format(size ^ power, math.log(size), math.log10(size), math.exp(power)))
end

local function lists()
  local t = {}
  for i = 1, below(40) do t[i] = below(10) * 100 + i end
  table.sort(t, function(a, b) return math.floor(a / 100) < math.floor(b / 100) end)
  for _ = 1, 6 do
    table.insert(t, below(#t + 1) + 1, below(9))
    print(show(table.remove(t, below(#t + 3))))
    if below(2) == 0 and #t > 0 then t[#t] = nil end
  end
  print(show(t, #t, table.maxn(t), unpack(t, below(5) - 1, below(5))))
  try("concat", table.concat, t, "-", below(5), below(9))
  try("select", select, below(9) - 4, 1, 2, 3)
end

for _ = 1, ROUNDS do
  patterns()
  formats()
  numbers()
  lists()
end
