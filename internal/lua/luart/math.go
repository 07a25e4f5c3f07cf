package luart

import (
	"math"

	"github.com/gridlua/gridlua/internal/lua/luart/numeral"
	lua "github.com/yuin/gopher-lua"
)

// The library's math functions read "010" as 8, and its huge is finite.
func (r *Runtime) openMath() {
	d := dice{newRandom(0)}
	const degree = math.Pi / 180
	library := r.library("math", functions{
		"abs": unary(math.Abs), "ceil": unary(math.Ceil), "floor": unary(math.Floor), "sqrt": unary(math.Sqrt),
		"cos": unary(math.Cos), "acos": unary(math.Acos), "cosh": unary(math.Cosh),
		"sin": unary(math.Sin), "asin": unary(math.Asin), "sinh": unary(math.Sinh),
		"tan": unary(math.Tan), "atan": unary(math.Atan), "tanh": unary(math.Tanh), "atan2": binary(math.Atan2),
		"exp": unary(numeral.Exp), "log": mathLog, "log10": unary(numeral.Log10), "pow": binary(numeral.Pow),
		"fmod": binary(math.Mod), "mod": binary(math.Mod), "modf": mathModf,
		"frexp": mathFrexp, "ldexp": mathLdexp,
		"deg":    unary(func(x float64) float64 { return x / degree }),
		"rad":    unary(func(x float64) float64 { return x * degree }),
		"max":    extreme(func(x, best float64) bool { return x > best }),
		"min":    extreme(func(x, best float64) bool { return x < best }),
		"random": d.random, "randomseed": d.randomseed,
	})
	library.RawSetString("huge", lua.LNumber(math.Inf(1)))
	library.RawSetString("pi", lua.LNumber(math.Pi))
}

func unary(f func(float64) float64) lua.LGFunction {
	return func(L *lua.LState) int { return push(L, lua.LNumber(f(checkNumber(L, 1)))) }
}

func binary(f func(x, y float64) float64) lua.LGFunction {
	return func(L *lua.LState) int { return push(L, lua.LNumber(f(checkNumber(L, 1), checkNumber(L, 2)))) }
}

func extreme(better func(x, best float64) bool) lua.LGFunction {
	return func(L *lua.LState) int {
		at, best := 1, checkNumber(L, 1)
		for i := 2; i <= L.GetTop(); i++ {
			if x := checkNumber(L, i); better(x, best) {
				at, best = i, x
			}
		}
		if v := L.Get(at); v.Type() == lua.LTNumber {
			return push(L, v) // spares an allocation
		}
		return push(L, lua.LNumber(best))
	}
}

// mathLog refuses a base, which Lua 5.1 ignores and later Luas obey.
func mathLog(L *lua.LState) int {
	if L.Get(2) != lua.LNil {
		argError(L, 2, "Lua 5.1 takes no base; write math.log(x) / math.log(base)")
	}
	return push(L, lua.LNumber(numeral.Log(checkNumber(L, 1))))
}

func mathModf(L *lua.LState) int {
	whole, fraction := math.Modf(checkNumber(L, 1))
	if math.IsInf(whole, 0) {
		fraction = 0
	}
	return push(L, lua.LNumber(whole), lua.LNumber(fraction))
}

func mathFrexp(L *lua.LState) int {
	fraction, power := math.Frexp(checkNumber(L, 1))
	return push(L, lua.LNumber(fraction), lua.LNumber(power))
}

func mathLdexp(L *lua.LState) int {
	return push(L, lua.LNumber(math.Ldexp(checkNumber(L, 1), checkInt(L, 2))))
}
