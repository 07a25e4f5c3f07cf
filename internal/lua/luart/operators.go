package luart

import (
	"strings"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
	"github.com/gridlua/gridlua/internal/lua/luart/repair"
	lua "github.com/yuin/gopher-lua"
)

// newHelpers makes the operators that repaired code calls. Package repair gives the reasons.
func (r *Runtime) newHelpers() repair.Helpers {
	helpers := repair.Helpers{
		Concat: hiddenFunction(r.concat),
		Mod:    hiddenFunction(arithmetic("__mod", numeral.Mod)),
		Pow:    hiddenFunction(arithmetic("__pow", numeral.Pow)),
		Number: hiddenFunction(loopNumber),
		Trim:   hiddenFunction(trimHelper),
	}
	if r.heap != nil {
		helpers.Reserve = hiddenFunction(reserveHelper)
	}
	return helpers
}

// stringMetatable does the arithmetic on strings. The interpreter tries it before its
// own conversion, which reads "010" as 8 and refuses "12\r".
func stringMetatable(L *lua.LState, methods *lua.LTable) *lua.LTable {
	meta := L.CreateTable(0, 6)
	meta.RawSetString("__index", methods)
	set := func(event string, compute func(x, y float64) float64) {
		meta.RawSetString(event, hiddenFunction(arithmetic(event, compute)))
	}
	set("__add", func(x, y float64) float64 { return x + y })
	set("__sub", func(x, y float64) float64 { return x - y })
	set("__mul", func(x, y float64) float64 { return x * y })
	set("__div", func(x, y float64) float64 { return x / y })
	meta.RawSetString("__unm", hiddenFunction(func(L *lua.LState) int {
		x, ok := asNumber(L.Get(1))
		if !ok {
			operandError(L, "perform arithmetic on", 0)
		}
		return push(L, lua.LNumber(-x))
	}))
	return meta
}

func arithmetic(event string, compute func(x, y float64) float64) lua.LGFunction {
	return func(L *lua.LState) int {
		left, right := L.Get(1), L.Get(2)
		x, leftOK := asNumber(left)
		y, rightOK := asNumber(right)
		if leftOK && rightOK {
			return push(L, lua.LNumber(compute(x, y)))
		}
		if method := metamethod(L, event, left, right); method != nil {
			return push(L, call1(L, method, left, right))
		}
		if leftOK {
			operandError(L, "perform arithmetic on", 1)
		}
		operandError(L, "perform arithmetic on", 0)
		return 0
	}
}

// metamethod returns the first that an operand has, other than the runtime's own, or nil.
func metamethod(L *lua.LState, event string, operands ...lua.LValue) lua.LValue {
	for _, v := range operands {
		method := L.GetMetaField(v, event)
		if fn, ok := method.(*lua.LFunction); method != lua.LNil && (!ok || fn.Env != nil) {
			return method
		}
	}
	return nil
}

// concat joins its arguments from the right, each run of strings and numbers at once.
func (r *Runtime) concat(L *lua.LState) int {
	for last := L.GetTop(); last > 1; last = L.GetTop() {
		first := last + 1
		for first > 1 && lua.LVCanConvToString(L.Get(first-1)) {
			first--
		}
		var joined lua.LValue
		if first < last {
			joined = r.join(L, first, last)
		} else if method := metamethod(L, "__concat", L.Get(last-1), L.Get(last)); method != nil {
			first, joined = last-1, call1(L, method, L.Get(last-1), L.Get(last))
		} else if lua.LVCanConvToString(L.Get(last - 1)) {
			operandError(L, "concatenate", last-1)
		} else {
			operandError(L, "concatenate", last-2)
		}
		L.SetTop(first - 1)
		L.Push(joined)
	}
	return 1
}

func (r *Runtime) join(L *lua.LState, first, last int) lua.LValue {
	parts, length := make([]string, 0, 8), 0
	for i := first; i <= last; i++ {
		part, _ := asString(L.Get(i))
		parts, length = append(parts, part), length+len(part)
	}
	checkLength(L, length, r.config.MaxString)
	return lua.LString(strings.Join(parts, ""))
}

func loopNumber(L *lua.LState) int {
	v := L.Get(1)
	if v.Type() == lua.LTNumber {
		return push(L, v)
	}
	x, ok := asNumber(v)
	if !ok {
		f := topFrame(L).caller()
		fail(L, "'for' %s must be a number, not %s", L.Get(2), describeOperand(f, f.operand(0), v.Type().String()))
	}
	return push(L, lua.LNumber(x))
}

func trimHelper(L *lua.LState) int {
	if t, ok := L.Get(1).(*lua.LTable); ok {
		trim(t)
	}
	return 0
}
