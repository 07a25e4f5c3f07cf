package luart

import (
	"io"
	"runtime"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
	lua "github.com/yuin/gopher-lua"
)

func (r *Runtime) openBase() {
	pairsStep, step := r.state.NewFunction(baseNext), r.state.NewFunction(ipairsStep)
	globals := r.library("_G", functions{
		"assert":         baseAssert,
		"collectgarbage": r.collectGarbage,
		"dofile":         r.doFile,
		"error":          baseError,
		"getfenv":        baseGetfenv,
		"getmetatable":   func(L *lua.LState) int { return push(L, L.GetMetatable(checkAny(L, 1))) },
		"ipairs":         func(L *lua.LState) int { return push(L, step, checkTable(L, 1), lua.LNumber(0)) },
		"load":           r.loadPieces,
		"loadfile":       r.loadFile,
		"loadstring":     r.loadString,
		"module":         stock("_G", "module"),
		"newproxy":       baseNewproxy,
		"pairs":          func(L *lua.LState) int { return push(L, pairsStep, checkTable(L, 1), lua.LNil) },
		"pcall":          basePcall,
		"print":          r.print,
		"rawequal":       func(L *lua.LState) int { return push(L, lua.LBool(checkAny(L, 1) == checkAny(L, 2))) },
		"rawget":         func(L *lua.LState) int { return push(L, checkTable(L, 1).RawGet(checkAny(L, 2))) },
		"rawset":         baseRawset,
		"require":        r.require,
		"select":         baseSelect,
		"setfenv":        baseSetfenv,
		"setmetatable":   baseSetmetatable,
		"tonumber":       baseTonumber,
		"tostring":       func(L *lua.LState) int { return push(L, toString(L, checkAny(L, 1))) },
		"type":           func(L *lua.LState) int { return push(L, lua.LString(checkAny(L, 1).Type().String())) },
		"unpack":         baseUnpack,
		"xpcall":         baseXpcall,
	})
	globals.RawSetString("next", pairsStep)
	globals.RawSetString("_VERSION", lua.LString(lua.LuaVersion))
}

// The library's assert takes its message for a format, and refuses a table.
func baseAssert(L *lua.LState) int {
	if lua.LVAsBool(checkAny(L, 1)) {
		return L.GetTop()
	}
	if L.Get(2) == lua.LNil {
		fail(L, "assertion failed!")
	}
	throwValue(L, L.Get(2), 1)
	return 0
}

// The library's error counts levels from itself.
func baseError(L *lua.LState) int {
	throwValue(L, L.Get(1), optInt(L, 2, 1))
	return 0
}

// throwValue raises value. Text gets the position of the call at that level.
func throwValue(L *lua.LState, value lua.LValue, level int) {
	t := threadOf(L)
	if text, ok := asString(value); ok && level > 0 {
		t.throw(t.errorOfText(text, level))
	}
	t.throw(t.errorOf(value))
}

// The library's collectgarbage ignores its option. All states share Go's heap, so a
// sandboxed script may not force a collection.
func (r *Runtime) collectGarbage(L *lua.LState) int {
	switch option := optString(L, 1, "collect"); option {
	case "count":
		return push(L, lua.LNumber(heapBytes())/1024)
	case "step":
		return push(L, lua.LTrue)
	case "collect":
		if !r.config.Sandbox {
			runtime.GC()
		}
	case "stop", "restart", "setpause", "setstepmul":
	default:
		argError(L, 1, "invalid option '"+option+"'")
	}
	return push(L, lua.LNumber(0))
}

// functionAt reads a function, or a level, which unlike the library's reaches through
// protected calls. Level 0, the thread itself, is nil.
func functionAt(L *lua.LState) *lua.LFunction {
	if fn, ok := L.Get(1).(*lua.LFunction); ok {
		return fn
	}
	level := optInt(L, 1, 1)
	if level < 0 {
		argError(L, 1, "level must be non-negative")
	} else if level == 0 {
		return nil
	}
	f, inRange := threadOf(L).frameAt(level)
	if !inRange {
		argError(L, 1, "invalid level")
	} else if !f.exists() {
		fail(L, "no function environment for tail call at level %d", level)
	}
	return f.function()
}

func baseGetfenv(L *lua.LState) int {
	if fn := functionAt(L); fn != nil && !fn.IsG {
		return push(L, fn.Env)
	}
	return push(L, L.Env)
}

func baseSetfenv(L *lua.LState) int {
	env, fn := checkTable(L, 2), functionAt(L)
	if fn == nil {
		L.Env = env
		return 0
	}
	if fn.IsG {
		fail(L, "'setfenv' cannot change environment of given object")
	}
	fn.Env = env
	return push(L, fn)
}

// The library's setmetatable takes any value, and so could strip a grid of its methods.
func baseSetmetatable(L *lua.LState) int {
	t, meta := checkTable(L, 1), L.Get(2)
	if L.GetTop() < 2 || meta != lua.LNil && meta.Type() != lua.LTTable {
		argError(L, 2, "nil or table expected")
	}
	if L.GetMetaField(t, "__metatable") != lua.LNil {
		fail(L, "cannot change a protected metatable")
	}
	t.Metatable = meta
	return push(L, t)
}

// The library's newproxy lends the metatable of any userdata, such as a file's.
func baseNewproxy(L *lua.LState) int {
	type proxy struct{}
	made := L.NewUserData()
	made.Value = proxy{}
	if model, ok := L.Get(1).(*lua.LUserData); ok && model.Value == made.Value {
		made.Metatable = model.Metatable
	} else if L.Get(1) == lua.LTrue {
		made.Metatable = L.CreateTable(0, 4)
	} else if L.ToBool(1) {
		argError(L, 1, "boolean or proxy expected")
	}
	return push(L, made)
}

func baseNext(L *lua.LState) int {
	key, value := next(checkTable(L, 1), L.Get(2))
	if key == lua.LNil {
		return push(L, key)
	}
	return push(L, key, value)
}

func ipairsStep(L *lua.LState) int {
	t, i := checkTable(L, 1), checkInt(L, 2)+1
	if v := item(t, i); v != lua.LNil {
		return push(L, lua.LNumber(i), v)
	}
	return 0
}

// print writes each line at once, so that lines from several states do not mix.
func (r *Runtime) print(L *lua.LState) int {
	line := r.newText(L)
	for i := 1; i <= L.GetTop(); i++ {
		word, ok := asString(toString(L, L.Get(i)))
		if !ok {
			fail(L, "'tostring' must return a string to 'print'")
		}
		if i > 1 {
			line.add("\t")
		}
		line.add(word)
	}
	line.add("\n")
	if _, err := io.WriteString(r.config.Stdout, line.String()); err != nil {
		Raise(L, err)
	}
	return 0
}

func toString(L *lua.LState, v lua.LValue) lua.LValue {
	if method := L.GetMetaField(v, "__tostring"); method != lua.LNil {
		return call1(L, method, v)
	}
	if text, ok := asString(v); ok {
		return lua.LString(text)
	}
	return lua.LString(v.String())
}

// The library's rawset returns nothing.
func baseRawset(L *lua.LState) int {
	t, key, value := checkTable(L, 1), checkAny(L, 2), checkAny(L, 3)
	reserve(L, t, key)
	if L.RawSet(t, key, value); isNil(value) {
		trim(t)
	}
	return push(L, t)
}

// The library's select refuses "2".
func baseSelect(L *lua.LState) int {
	count := L.GetTop() - 1
	if L.Get(1) == lua.LString("#") {
		return push(L, lua.LNumber(count))
	}
	n := checkInt(L, 1)
	if n == 0 || -n > count {
		argError(L, 1, "index out of range")
	} else if n < 0 {
		return -n
	}
	return max(count-n+1, 0)
}

func baseTonumber(L *lua.LState) int {
	x, ok := asNumber(checkAny(L, 1))
	if base := optInt(L, 2, 10); base < 2 || base > 36 {
		argError(L, 2, "base out of range")
	} else if base != 10 {
		x, ok = numeral.ParseBase(checkString(L, 1), base)
	}
	if !ok {
		return push(L, lua.LNil)
	}
	return push(L, lua.LNumber(x))
}

// The library's unpack gives nil for indices below 1.
func baseUnpack(L *lua.LState) int {
	t := checkTable(L, 1)
	first, last := optInt(L, 2, 1), optInt(L, 3, length(t))
	if last-first >= maxResults {
		fail(L, "too many results to unpack")
	}
	for i := first; i <= last; i++ {
		L.Push(item(t, i))
	}
	return max(last-first+1, 0)
}
