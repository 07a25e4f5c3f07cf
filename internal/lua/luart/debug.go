package luart

import (
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// getlocal and setlocal are left out: the library's record of locals is wrong.
func (r *Runtime) openDebug() {
	list := functions{"traceback": debugTraceback}
	if !r.config.Sandbox {
		list["getinfo"] = debugGetinfo
		list["getmetatable"] = debugGetmetatable
		for _, name := range []string{"getupvalue", "setupvalue", "setmetatable"} {
			list[name] = stock("debug", name)
		}
	}
	r.library("debug", list)
}

// The library's traceback stops at the nearest protected call, and takes quadratic time.
func debugTraceback(L *lua.LState) int {
	t, first, level := threadOf(L), 1, 1
	co := asCoroutine(L.Get(1))
	if co != nil {
		t, first, level = co.thread, 2, 0
	}
	trace := t.traceback(optInt(L, first+1, level))
	if co != nil && co.trace != "" {
		trace = co.trace
	} else if trace == "" {
		trace = "stack traceback:"
	}
	if message, ok := asString(L.Get(first)); ok {
		trace = message + "\n" + trace
	} else if L.Get(first) != lua.LNil {
		return push(L, L.Get(first))
	}
	return push(L, lua.LString(trace))
}

// debugGetinfo gives all the fields that it knows, whichever are asked for.
func debugGetinfo(L *lua.LState) int {
	info := L.CreateTable(0, 10)
	set := info.RawSetString
	fn, given := L.Get(1).(*lua.LFunction)
	what, file, line, first, last := "C", "[C]", -1, -1, -1
	if !given {
		f, inRange := threadOf(L).frameAt(checkInt(L, 1))
		if !inRange {
			return push(L, lua.LNil)
		} else if !f.exists() {
			what, file = "tail", "(tail call)"
		} else if fn = f.function(); !fn.IsG {
			_, line = f.position()
		}
		if f.exists() && f.name() != "" {
			set("name", lua.LString(f.name()))
		}
	}
	source := "=" + file
	if fn != nil {
		set("func", fn)
		set("nups", lua.LNumber(len(fn.Upvalues)))
	}
	if fn != nil && !fn.IsG {
		what, file, first, last = "Lua", fn.Proto.SourceName, fn.Proto.LineDefined, fn.Proto.LastLineDefined
		if first == 0 {
			what, last = "main", 0
		}
		if source = file; !strings.HasPrefix(file, `[string "`) {
			source = "@" + file
		}
	}
	set("what", lua.LString(what))
	set("source", lua.LString(source))
	set("short_src", lua.LString(file))
	set("currentline", lua.LNumber(line))
	set("linedefined", lua.LNumber(first))
	set("lastlinedefined", lua.LNumber(last))
	return push(L, info)
}

// The library's debug.getmetatable obeys __metatable.
func debugGetmetatable(L *lua.LState) int {
	switch v := checkAny(L, 1).(type) {
	case *lua.LTable:
		return push(L, v.Metatable)
	case *lua.LUserData:
		return push(L, v.Metatable)
	}
	return push(L, L.GetMetatable(L.Get(1)))
}
