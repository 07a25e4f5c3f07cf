package luabind

import (
	"fmt"
	"reflect"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/bind"
)

// Set gives scripts a global. The value may be of any type that [Result.Decode] fills,
// or a function. Grids, graphs, partitions and connectors are shared; everything else
// is copied.
//
// A function's arguments are checked as by Decode, and its results are passed as by Set.
// A first parameter of type [context.Context] gets the context of the run, and a last
// result of type error, unless nil, is raised in the script. Calls never overlap, even in
// a sweep. A [lua.LGFunction] is called as it is.
func (h *Host) Set(name string, value any) error {
	v, err := h.module.encode(h.State(), value)
	if err != nil {
		return fmt.Errorf("global %s: %w", name, err)
	}
	h.setGlobal(name, v)
	return nil
}

// Get stores a global, or a field of one such as "config.size", where target points,
// as [Result.Decode] does.
func (h *Host) Get(name string, target any) error {
	v, err := h.lookUp(name)
	if err != nil {
		return err
	}
	return bind.Decode(v, "the global "+name, reflect.ValueOf(target), unwrap)
}

// Globals are read and written raw: a script's metatable must not run outside a run.
func (h *Host) global(name string) lua.LValue       { return h.State().G.Global.RawGetString(name) }
func (h *Host) setGlobal(name string, v lua.LValue) { h.State().G.Global.RawSetString(name, v) }

// function finds what [Host.Call] names. For a method, self holds the receiver.
func (h *Host) function(name string) (fn lua.LValue, self []lua.LValue, err error) {
	path, method, isMethod := strings.Cut(name, ":")
	if h.global(name) != lua.LNil {
		path, isMethod = name, false
	}
	if fn, err = h.lookUp(path); err == nil && isMethod {
		self = []lua.LValue{fn}
		fn, err = member(fn, path, method)
	}
	if err == nil && fn.Type() != lua.LTFunction {
		err = fmt.Errorf("the global %s is %s, not a function", name, bind.Show(fn))
	}
	return fn, self, err
}

// lookUp finds a global, or a field of one such as "M.f". A global that has the whole
// name, dots and all, comes first.
func (h *Host) lookUp(name string) (lua.LValue, error) {
	dot := strings.LastIndexByte(name, '.')
	if v := h.global(name); v != lua.LNil || dot < 0 {
		return v, nil
	}
	owner, err := h.lookUp(name[:dot])
	if err != nil {
		return nil, err
	}
	return member(owner, name[:dot], name[dot+1:])
}

// member reads a table's field, or one that it inherits from tables. It runs no Lua.
func member(owner lua.LValue, ownerName, key string) (lua.LValue, error) {
	table, ok := owner.(*lua.LTable)
	if !ok {
		return nil, fmt.Errorf("the global %s is %s, not a table", ownerName, bind.Show(owner))
	}
	for range lua.MaxTableGetLoop {
		meta, inherits := table.Metatable.(*lua.LTable)
		if v := table.RawGetString(key); v != lua.LNil || !inherits {
			return v, nil
		}
		if table, ok = meta.RawGetString("__index").(*lua.LTable); !ok {
			break
		}
	}
	return lua.LNil, nil
}
