local check = require "check"
local eq, gives, fails = check.eq, check.gives, check.fails
local create, resume, yield, status, wrap =
  coroutine.create, coroutine.resume, coroutine.yield, coroutine.status, coroutine.wrap

do -- Values pass both ways, in any number.
  local co = create(function(...)
    gives("1 nil", ...)
    local a, b = yield()
    gives("nil nil", a, b)
    local c = yield(nil)
    eq(c, 1)
    gives("1 2 3", yield(1, 2))
  end)
  gives("true", resume(co, 1, nil))
  gives("true nil", resume(co))
  gives("true 1 2", resume(co, 1, 2, 3))
  gives("true", resume(co, 1, 2, 3))
  gives("false cannot resume dead coroutine", resume(co))
end

do -- A yield in a tail call.
  local function pass(x) return yield(x) end
  local step = wrap(function() return pass(pass(1) + 1) end)
  gives("1", step())
  gives("11", step(10))
  gives("a b", step("a", "b"))
  fails("cannot resume dead coroutine", step)
end

do -- Status, also inside a protected call.
  local outer
  outer = create(function()
    gives("true running", pcall(status, outer))
    eq(select(2, pcall(coroutine.running)), outer)
    gives("false cannot resume running coroutine", resume(outer))
    gives("normal", wrap(function() return status(outer) end)())
    gives("false cannot resume normal coroutine", wrap(function() return resume(outer) end)())
    yield()
  end)
  eq(status(outer), "suspended")
  gives("true", resume(outer))
  eq(status(outer), "suspended")
  resume(outer)
  gives("dead nil", status(outer), coroutine.running())
end

do -- A coroutine outlives the one that made it.
  local inner = wrap(function() return wrap(function() for i = 1, 2 do yield(i) end end) end)()
  gives("1 2", inner(), (inner()))
end

do -- Errors.
  local object, kept = {}, nil
  local co = create(function()
    local x = 42
    kept = function() return x end
    error(object)
  end)
  eq(select(2, resume(co)), object)
  gives("dead 42", status(co), kept())
  fails("attempt to index local 't'", wrap(function(t) return t.x end))
  co = create(loadstring("local function inner() error('x') end\ninner()", "=traced"))
  resume(co)
  assert(debug.traceback(co):find("traced:1: in function 'inner'"))
  local function endless() return 1 + endless() end
  fails("stack overflow", wrap(endless))
  fails("coroutine expected", resume, 1)
end

do -- No yield crosses a Go or C function.
  local boundary = "attempt to yield across metamethod/C-call boundary"
  fails(boundary, yield)
  gives("false", (wrap(function() return pcall(yield) end)()))
  fails(boundary, wrap(function() table.sort({ 1, 2 }, function() yield() end) end))
  fails(boundary, wrap(function() return setmetatable({}, { __index = function() yield() end }).x end))
  fails(boundary, wrap(function() for _ in function() return yield() end do end end)) -- luacheck: ignore 542
end

do -- A recursive generator.
  local function walk(n)
    if n > 0 then
      walk(n - 1)
      yield(n)
      walk(n - 1)
    end
  end
  local sum = 0
  for n in wrap(function() walk(10) end) do sum = sum + n end
  eq(sum, 2036)
end
