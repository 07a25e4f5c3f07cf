package luart

import (
	"reflect"
	"strings"
	"testing"

	lua "github.com/yuin/gopher-lua"
)

func TestThePinnedLibraryHasTheKnownLayout(t *testing.T) {
	if !knownTables || !knownFrames {
		t.Errorf("tables are known: %v; frames are known: %v", knownTables, knownFrames)
	}
	type grown struct {
		storage
		Extra int
	}
	if sameLayout(reflect.TypeFor[grown](), reflect.TypeFor[lua.LTable]()) || frameField("Pc", reflect.String) >= 0 || frameField("Gone", reflect.Int) >= 0 {
		t.Error("another layout passed for the known one")
	}
}

// forget makes a layout unknown for one test, which must not be parallel.
func forget(t *testing.T, known *bool) {
	*known = false
	t.Cleanup(func() { *known = true })
}

func TestTablesOfAnUnknownLayoutWork(t *testing.T) {
	forget(t, &knownTables)
	r := newRuntime(t, Config{})
	for _, idiom := range idioms {
		mustRun(t, r, "local t, n, watch = {}, 100, type "+idiom.source)
	}
	mustRun(t, r, `local t, seen = { 1, 2, 3, a = 4, b = 5 }, 0
		for k, v in pairs(t) do
			seen = seen + v
			if k == 3 then table.remove(t) table.remove(t) end
		end
		assert(seen == 15 and #t == 1)
		for k in pairs(t) do t[k] = nil end
		assert(next(t) == nil and #t == 0)
		t[5000] = true
		assert(next(t) == 5000)`)
}

func TestFramesOfAnUnknownLayoutKeepTheirLines(t *testing.T) {
	forget(t, &knownFrames)
	r := newRuntime(t, Config{})
	for source, want := range map[string]string{
		"local t\nreturn t.x":                        "test.lua:2: attempt to index",
		"\n\nstring.rep()":                           "test.lua:3: bad argument #1",
		"for i = {}, 2 do end":                       "test.lua:1: 'for' initial value",
		"local function f()\nerror('x', 2) end\nf()": "test.lua:3: x",
		"local function f()\nerror('x') end\nlocal function g() return f() end g()": "test.lua:2: x",
		"local ok, e = pcall(function() return 1 + {} end)\nerror(e, 0)":            "test.lua:1: ",
		"coroutine.wrap(function() coroutine.yield() end)()":                        "cannot yield on this version",
	} {
		if e := mustFail(t, t.Context(), r, source); !strings.Contains(e.Error(), want) {
			t.Errorf("%s: got %v, want %s", source, e, want)
		}
	}
}
