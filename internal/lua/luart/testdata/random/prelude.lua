-- What random programs call. run(source) prints one line: all that the program computed.
-- luacheck: allow defined, ignore 131

local lines, kept, tank

local function show(v, depth)
  if type(v) == "number" then
    return v ~= v and "nan" or v == 0 and "0" or ("%.17g"):format(v)
  elseif type(v) == "string" then
    return "'" .. v .. "'"
  elseif type(v) ~= "table" or depth == 0 then
    return type(v) == "boolean" and tostring(v) or type(v)
  end
  local fields = {}
  for key, value in pairs(v) do
    fields[#fields + 1] = show(key, 0) .. "=" .. show(value, depth - 1)
  end
  table.sort(fields)
  return "{" .. table.concat(fields, ",") .. "}"
end

function log(...)
  local values = { ... }
  for i = 1, select("#", ...) do
    values[i] = show(values[i], #lines < 200 and 1 or 0)
  end
  lines[#lines + 1] = table.concat(values, " ")
end

function id(...) log(...) return ... end
function none() end
function keep(f) kept[#kept + 1] = f end
function fuel() tank = tank - 1 return tank > 0 end
function tame(x) return x ~= 0 and math.abs(x) < 1e9 and x or 0 end
function step(limit, i) if (i or 0) < limit then return (i or 0) + 1 end end
function upto(limit) return step, limit end

obj = setmetatable({}, {
  __index = { echo = function(_, ...) return id(...) end, self = function(self) return self end },
  __add = function(a, b) log("add", a, b) return 3 end,
  __mul = function(a, b) log("mul", a, b) return 4 end,
  __concat = function(a, b) log("concat", a, b) return "c" end,
})

function run(source)
  lines, kept, tank = {}, {}, 25
  ng, sg, tg, vg, fg = 3, "g", { 1, 2 }, nil, id
  log(assert(loadstring(source))(1, nil, "z"))
  for i = 1, #kept do
    tank = 2
    log(kept[i](i))
  end
  print(table.concat(lines, " | "))
end
