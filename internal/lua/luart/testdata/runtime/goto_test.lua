-- goto is from Lua 5.2, whose rules it follows.
local check = require "check"
local gives, fails, run = check.gives, check.fails, check.run

-- Locals that stay in scope stay shared.
gives("3", run [[
  local n = 0
  local function inc() n = n + 1 end
  for i = 1, 5 do
    if i % 2 == 0 then goto continue end
    local passed = i
    inc()
    ::continue::
  end
  return n
]])

-- Those that a jump leaves are kept by their closures.
gives("1 2 3", run [[
  local kept, i = {}, 1
  ::again::
  local x = i
  if i > 3 then goto done end
  do
    kept[i] = function() return x end
    i = i + 1
    goto again
  end
  ::done::
  return kept[1](), kept[2](), kept[3]()
]])
gives("11 12", run [[
  local kept = {}
  for i = 1, 2 do
    for j = 1, 2 do
      local x = 10 * j + i
      kept[i] = function() return x end
      goto next
    end
    local passed
    ::next::
  end
  return kept[1](), kept[2]()
]])

gives("", run "goto last; local x; ::last::")
fails("no visible label 'nowhere'", "goto nowhere")
fails("jumps into the scope of local 'x'", "goto inside; local x; ::inside:: print(x)")
