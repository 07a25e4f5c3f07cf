package luart

import (
	"fmt"
	"math"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
	lua "github.com/yuin/gopher-lua"
)

// The standard functions read their arguments as Lua 5.1 does: strings and numbers
// convert into each other, and a fraction is cut off.

func asString(v lua.LValue) (string, bool) {
	switch v := v.(type) {
	case lua.LString:
		return string(v), true
	case lua.LNumber:
		return numeral.Format(float64(v)), true
	}
	return "", false
}

func asNumber(v lua.LValue) (float64, bool) {
	switch v := v.(type) {
	case lua.LNumber:
		return float64(v), true
	case lua.LString:
		return numeral.Parse(string(v))
	}
	return 0, false
}

func argError(L *lua.LState, n int, problem string) {
	f := topFrame(L)
	name := f.name()
	if name == "" {
		name = "?"
	} else if f.calledAsMethod() {
		if n--; n == 0 {
			fail(L, "calling '%s' on bad self (%s)", name, problem)
		}
	}
	fail(L, "bad argument #%d to '%s' (%s)", n, name, problem)
}

func typeError(L *lua.LState, n int, want string) {
	got := "no value"
	if n <= L.GetTop() {
		got = L.Get(n).Type().String()
	}
	argError(L, n, fmt.Sprintf("%s expected, got %s", want, got))
}

func checkAny(L *lua.LState, n int) lua.LValue {
	if n > L.GetTop() {
		argError(L, n, "value expected")
	}
	return L.Get(n)
}

func checkTable(L *lua.LState, n int) *lua.LTable {
	t, ok := L.Get(n).(*lua.LTable)
	if !ok {
		typeError(L, n, "table")
	}
	return t
}

func checkFunction(L *lua.LState, n int) *lua.LFunction {
	fn, ok := L.Get(n).(*lua.LFunction)
	if !ok {
		typeError(L, n, "function")
	}
	return fn
}

func checkString(L *lua.LState, n int) string {
	s, ok := asString(L.Get(n))
	if !ok {
		typeError(L, n, "string")
	}
	return s
}

func checkNumber(L *lua.LState, n int) float64 {
	x, ok := asNumber(L.Get(n))
	if !ok {
		typeError(L, n, "number")
	}
	return x
}

// checkInt stays within ±2^53, where Go's conversion is the same on every machine
// and sums cannot overflow.
func checkInt(L *lua.LState, n int) int {
	x := checkNumber(L, n)
	if math.IsNaN(x) {
		argError(L, n, "number expected, got nan")
	}
	return int(max(-1<<53, min(x, 1<<53)))
}

func optString(L *lua.LState, n int, otherwise string) string {
	if L.Get(n) == lua.LNil {
		return otherwise
	}
	return checkString(L, n)
}

func optInt(L *lua.LState, n, otherwise int) int {
	if L.Get(n) == lua.LNil {
		return otherwise
	}
	return checkInt(L, n)
}

// arguments copies the stack from position first up.
func arguments(L *lua.LState, first int) []lua.LValue {
	values := make([]lua.LValue, max(L.GetTop()-first+1, 0))
	for i := range values {
		values[i] = L.Get(first + i)
	}
	return values
}

// push returns values from a Go function.
func push(L *lua.LState, values ...lua.LValue) int {
	for _, v := range values {
		L.Push(v)
	}
	return len(values)
}

// call1 calls fn, unprotected, for one result.
func call1(L *lua.LState, fn lua.LValue, args ...lua.LValue) lua.LValue {
	L.Push(fn)
	L.Call(push(L, args...), 1)
	result := L.Get(-1)
	L.Pop(1)
	return result
}
