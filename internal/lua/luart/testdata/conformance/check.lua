-- The assertions of the test scripts.
local check = {}

local function show(v)
  if type(v) == "number" then return ("%.17g"):format(v) end
  return type(v) == "string" and ("%q"):format(v) or tostring(v)
end

-- eq(got, want)
function check.eq(got, want)
  if got ~= want then error("got " .. show(got) .. ", want " .. show(want), 2) end
end

-- gives("1 nil x", f()) checks all the values, and how many there are.
function check.gives(want, ...)
  local words = {}
  for i = 1, select("#", ...) do words[i] = tostring((select(i, ...))) end
  local got = table.concat(words, " ")
  if got ~= want then error("got " .. show(got) .. ", want " .. show(want), 2) end
end

-- fails("text", f, ...) checks that f raises an error that contains the text. A string
-- for f is source.
function check.fails(want, f, ...)
  local ok, message = false
  if type(f) == "string" then f, message = loadstring(f, "=chunk") end
  if f then ok, message = pcall(f, ...) end
  if ok then error("no error, want " .. show(want), 2) end
  if not message:find(want, 1, true) then error("got " .. show(message) .. ", want " .. show(want), 2) end
end

function check.run(source, ...) return assert(loadstring(source, "=chunk"))(...) end

return check
