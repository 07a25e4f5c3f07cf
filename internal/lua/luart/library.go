package luart

import (
	"maps"
	"slices"
	"sync"

	lua "github.com/yuin/gopher-lua"
)

// A runtime starts with no library at all, and gets each function by name. What the
// sandbox must not have is never made, so no path leads to it.

type functions map[string]lua.LGFunction

func (r *Runtime) openLibraries() {
	L := r.state
	r.loaded = L.CreateTable(0, 12)
	L.G.Registry.RawSetString("_LOADED", r.loaded) // where the library's RegisterModule looks
	r.openBase()
	r.openPackage()
	r.openCoroutine()
	r.openString()
	r.openTable()
	r.openMath()
	r.openIO()
	r.openOS()
	r.openDebug()
}

// library makes a global table of functions, which require also finds.
func (r *Runtime) library(name string, list functions) *lua.LTable {
	t := r.state.G.Global
	if name != "_G" {
		t = r.state.CreateTable(0, len(list)+4)
	}
	r.state.G.Global.RawSetString(name, t)
	r.loaded.RawSetString(name, t)
	return r.fill(t, list)
}

// fill goes by name, so that pairs gives the same order in every run.
func (r *Runtime) fill(t *lua.LTable, list functions) *lua.LTable {
	for _, name := range slices.Sorted(maps.Keys(list)) {
		t.RawSetString(name, r.state.NewFunction(list[name]))
	}
	return t
}

// hiddenFunction makes a function that tracebacks and error levels pass over.
func hiddenFunction(fn lua.LGFunction) *lua.LFunction {
	return &lua.LFunction{IsG: true, GFunction: fn}
}

var stockGlobals = sync.OnceValue(func() *lua.LTable { return lua.NewState().G.Global })

// stock returns one of the library's own functions that needs no repair.
func stock(library, name string) lua.LGFunction {
	return stockGlobals().RawGetString(library).(*lua.LTable).RawGetString(name).(*lua.LFunction).GFunction
}
