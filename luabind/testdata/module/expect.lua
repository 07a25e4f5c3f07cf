-- Checks for the scripts beside this one.
local expect = {}

local function show(v)
  if type(v) ~= "table" then
    return tostring(v)
  end
  local items = {}
  for i, item in ipairs(v) do
    items[i] = show(item)
  end
  return "{" .. table.concat(items, ", ") .. "}"
end

--- Compares values, and lists item by item.
function expect.eq(got, want)
  if got ~= want and (type(got) ~= "table" or type(want) ~= "table" or show(got) ~= show(want)) then
    error(("got %s, want %s"):format(show(got), show(want)), 2)
  end
end

--- Checks that fn(...) raises an error whose message holds the text.
function expect.fails(text, fn, ...)
  local ok, message = pcall(fn, ...)
  if ok or not tostring(message):find(text, 1, true) then
    error(("got %s, want an error with: %s"):format(ok and "no error" or message, text), 2)
  end
end

return expect
