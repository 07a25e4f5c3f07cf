package luart

import (
	"slices"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// The library's string functions take bytes for UTF-8, refuse numbers, and build
// results of any size.
func (r *Runtime) openString() {
	library := r.library("string", functions{
		"byte":    stringByte,
		"char":    stringChar,
		"find":    r.stringFind,
		"format":  r.stringFormat,
		"gfind":   r.stringGmatch,
		"gmatch":  r.stringGmatch,
		"gsub":    r.stringGsub,
		"len":     func(L *lua.LState) int { return push(L, lua.LNumber(len(checkString(L, 1)))) },
		"lower":   changeCase('A', 'a'),
		"match":   r.stringMatch,
		"rep":     r.stringRep,
		"reverse": stringReverse,
		"sub":     stringSub,
		"upper":   changeCase('a', 'A'),
	})
	r.state.SetMetatable(lua.LString(""), stringMetatable(r.state, library))
}

// fromEnd turns a position that counts from the end into one that counts from 1.
func fromEnd(s string, at int) int {
	if at < 0 {
		return max(len(s)+at+1, 0)
	}
	return at
}

func substring(s string, first, last int) string {
	first, last = max(fromEnd(s, first), 1), min(fromEnd(s, last), len(s))
	if first > last {
		return ""
	}
	return s[first-1 : last]
}

func stringSub(L *lua.LState) int {
	return push(L, lua.LString(substring(checkString(L, 1), checkInt(L, 2), optInt(L, 3, -1))))
}

func stringByte(L *lua.LState) int {
	s, first := checkString(L, 1), optInt(L, 2, 1)
	if s = substring(s, first, optInt(L, 3, first)); len(s) > maxResults {
		fail(L, "string slice too long")
	}
	for _, b := range []byte(s) {
		L.Push(lua.LNumber(b))
	}
	return len(s)
}

func stringChar(L *lua.LState) int {
	out := make([]byte, L.GetTop())
	for i := range out {
		code := checkInt(L, i+1)
		if code < 0 || code > 255 {
			argError(L, i+1, "invalid value")
		}
		out[i] = byte(code)
	}
	return push(L, lua.LString(out))
}

func changeCase(from, to byte) lua.LGFunction {
	return func(L *lua.LState) int {
		out := []byte(checkString(L, 1))
		for i, b := range out {
			if letter := b - from; letter < 26 {
				out[i] = to + letter
			}
		}
		return push(L, lua.LString(out))
	}
}

func (r *Runtime) stringRep(L *lua.LState) int {
	s, count := checkString(L, 1), max(checkInt(L, 2), 0)
	checkLength(L, int(min(float64(len(s))*float64(count), 1<<62)), r.config.MaxString)
	return push(L, lua.LString(strings.Repeat(s, count)))
}

func stringReverse(L *lua.LState) int {
	out := []byte(checkString(L, 1))
	slices.Reverse(out)
	return push(L, lua.LString(out))
}
