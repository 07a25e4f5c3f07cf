package luart

import lua "github.com/yuin/gopher-lua"

// Poll raises an error if the run has ended. A binding's long loops call it.
func Poll(L *lua.LState) { poll(L) }
