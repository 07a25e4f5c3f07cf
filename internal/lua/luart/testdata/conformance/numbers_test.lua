local check = require "check"
local eq, gives, fails = check.eq, check.gives, check.fails

for want, x in pairs {
  ["0.3"] = 0.1 + 0.2, ["1234567.5"] = 1234567.5, ["0.33333333333333"] = 1 / 3, ["1e-05"] = 0.00001,
  ["1e+100"] = 1e100, ["inf"] = 1 / 0, ["-inf"] = -1 / 0, ["-7"] = -7, ["99999999999999"] = 1e14 - 1,
} do
  eq(tostring(x), want)
  eq(x .. "", want)
  eq(table.concat { x }, want)
  eq(("%s"):format(x), want)
  eq(string.len(x), #want)
end

gives("1000 1e-05 12 16 10", tonumber("1e3"), tonumber("1e-05"), tonumber("12\r"), tonumber("0x10"), tonumber("010"))
gives("nil nil nil nil nil", tonumber(""), tonumber("1_000"), tonumber("0b1"), tonumber("1 2"), tonumber({}))
gives("255 35 nil", tonumber("ff", 16), tonumber("Z", 36), tonumber("2", 2))
fails("base out of range", tonumber, "1", 99)

gives("10 9 20 5 1 100 -10 13", "010" + 0, "010" - 1, 2 * "010", "010" / 2, "010" % 3, "010" ^ 2, -"010", "12\r" + 1)
fails("attempt to perform arithmetic on a string value", "return '0b1' + 1")

local one, ten = 1, 10
gives("1 -2 2 0.5 0", 7 % 3, 7 % -3, -7 % 3, 5.5 % one, one % 0.1)
eq(ten ^ 308, 1e308)
eq(ten ^ -5, 1e-5)
eq(ten ^ 22, 1e22)
eq((-ten) ^ 3, -1000)
eq(math.pow(2, 1023), math.ldexp(1, 1023))
eq(2 ^ -1074, 5e-324)
eq(-2 ^ 2, -4)
eq(0 ^ 0, 1)
for power = -20, 22 do eq(math.log10(tonumber("1e" .. power)), power) end

eq(math.huge, 1 / 0)
assert(math.huge - math.huge ~= math.huge - math.huge)
gives("-1 -1 inf 0", math.fmod(-7, 3), math.mod(-7, 3), math.modf(math.huge)) -- luacheck: ignore 143
gives("3 1 10", math.max(1, 3, 2), math.min(2, 1, 3), math.floor("010"))
fails("number expected, got no value", math.max)

math.randomseed(42)
local first = { math.random(), math.random(1e6), math.random(-5, 5) }
math.randomseed(42)
eq(math.random(), first[1])
eq(math.random(1e6), first[2])
eq(math.random(-5, 5), first[3])
math.randomseed(43)
assert(math.random() ~= first[1])
local counts = { 0, 0, 0 }
for _ = 1, 3000 do
  local face = math.random(3)
  counts[face] = counts[face] + 1
end
assert(math.min(unpack(counts)) > 850)
fails("interval is empty", math.random, 0)
fails("interval is empty", math.random, 2, 1)
