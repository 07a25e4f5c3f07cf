package bind

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// Show writes a value as an error message should mention it.
func Show(v lua.LValue) string {
	switch v := v.(type) {
	case lua.LNumber:
		return showNumber(float64(v))
	case lua.LString:
		if len(v) > 40 {
			return fmt.Sprintf("the string %q...", string(v[:40]))
		}
		return fmt.Sprintf("the string %q", string(v))
	case lua.LBool, *lua.LNilType:
		return v.String()
	}
	if isOurs(v) {
		return withArticle(metatableOf(v).RawGetString("__name").String())
	}
	return "a " + v.Type().String()
}

func withArticle(noun string) string {
	if strings.IndexAny(noun, "aeio") == 0 {
		return "an " + noun
	}
	return "a " + noun
}

func showNumber(n float64) string {
	switch {
	case math.IsNaN(n):
		return "NaN"
	case math.IsInf(n, 1):
		return "infinity"
	case math.IsInf(n, -1):
		return "-infinity"
	case n == math.Trunc(n) && math.Abs(n) < 1e18:
		return strconv.FormatInt(int64(n), 10)
	}
	return strconv.FormatFloat(n, 'g', -1, 64)
}

// isOurs reports whether v is a member of some [Class].
func isOurs(v lua.LValue) bool {
	meta := metatableOf(v)
	return meta != nil && meta.RawGetString("__name") != lua.LNil && meta.RawGetString("__metatable") != lua.LNil
}

// Whole returns v if it is a whole number from lo to hi.
func Whole(v lua.LValue, lo, hi int) (int, bool) {
	n, ok := v.(lua.LNumber)
	if f := float64(n); !ok || f != math.Trunc(f) || f < float64(lo) || f > float64(hi) {
		return 0, false
	}
	return int(n), true
}

// ListLen returns the length of a list. It is an error, worded to follow the
// list's name, if v is no table, has a hole, or has any key but 1 to its length.
func ListLen(v lua.LValue) (int, error) {
	list, ok := v.(*lua.LTable)
	if !ok {
		return 0, fmt.Errorf("must be a list, not %s", Show(v))
	}
	n := list.Len()
	for i := 1; i <= n; i++ {
		if list.RawGetInt(i) == lua.LNil {
			return 0, fmt.Errorf("has a hole: item %d of %d is nil", i, n)
		}
	}
	last := lua.LValue(lua.LNil)
	if n > 0 {
		last = lua.LNumber(n)
	}
	if key, _ := list.Next(last); key != lua.LNil {
		return 0, fmt.Errorf("must be a list numbered from 1, but has %s as a key", Show(key))
	}
	return n, nil
}

// List returns a Lua list of n items.
func List(L *lua.LState, n int, item func(i int) lua.LValue) *lua.LTable {
	list := L.CreateTable(n, 0)
	for i := range n {
		list.RawSetInt(i+1, item(i))
	}
	return list
}
