package luabind

import (
	"errors"
	"os"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/luart"
)

// Preload lets scripts in L require "gridlua", and changes nothing else that they see.
// L must have the package library open, as it has by default. Pass values with [ToLua]
// and [FromLua], and errors through [WrapError].
//
// Such a state lacks the repairs that a [Host] makes: for one, a, b = b, a gives a
// wrong answer in it. Nor is it sandboxed: the module reads and writes any file.
// Warnings go to standard error, and algorithms stop when L's context ends.
func Preload(L *lua.LState) {
	newModule(Options{Unsandboxed: true, Stderr: os.Stderr}).preload(L)
}

// PreloadWith is [Preload] with options. They bind the module alone: a Root confines
// gl.load, but not L's own io library. It refuses those that only a [Host] can honour:
// Stdin, Stdout, Shard, and the limits Heap, Instructions and StringBytes.
func PreloadWith(L *lua.LState, o Options) error {
	if err := o.check(); err != nil {
		return err
	}
	if l := o.Limits; o.Stdin != nil || o.Stdout != nil || o.Shard.Count > 0 || l.Heap > 0 || l.Instructions > 0 || l.StringBytes > 0 {
		return errors.New("only a Host can honour Stdin, Stdout, Shard, and the limits Heap, Instructions and StringBytes")
	}
	newModule(o).preload(L)
	return nil
}

func (m *module) preload(L *lua.LState) {
	L.PreloadModule(moduleName, m.open)
	m.attach(L)
}

// registryKey is where a state keeps its module, out of the reach of scripts.
const registryKey = "gridlua.module"

func (m *module) attach(L *lua.LState) {
	L.G.Registry.RawSetString(registryKey, &lua.LUserData{Value: m, Metatable: lua.LNil})
}

// WrapError turns the outcome of L.DoString, L.PCall and the like into an [*Error], in
// which [errors.Is] finds the cause; gopher-lua's own error hides it. Call it at once, and
// on nil too: a script can report success although L's context ended it.
//
// File and Line are set for the module's errors. Others have the place in their Message.
func WrapError(L *lua.LState, err error) error { return exported(luart.FromLibrary(L, err)) }
