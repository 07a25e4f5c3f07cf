package luart

import (
	"os"

	lua "github.com/yuin/gopher-lua"
)

// The library's os functions end the process, change its environment, ignore the
// context and reach any file.
func (r *Runtime) openOS() {
	list := functions{
		"clock":     func(L *lua.LState) int { return push(L, lua.LNumber(cpuTime().Seconds())) },
		"date":      r.osDate,
		"difftime":  osDifftime,
		"exit":      osExit,
		"remove":    r.osRemove,
		"rename":    r.osRename,
		"setlocale": osSetlocale,
		"time":      osTime,
	}
	if !r.config.Sandbox {
		list["execute"], list["getenv"], list["tmpname"] = r.osExecute, osGetenv, stock("os", "tmpname")
	}
	r.library("os", list)
}

// osExit also takes the true and false of later Luas.
func osExit(L *lua.LState) int {
	code := 0
	if L.Get(1) == lua.LFalse {
		code = 1
	} else if L.Get(1) != lua.LTrue {
		code = optInt(L, 1, 0)
	}
	Stop(L, &ExitError{code})
	return 0
}

func (r *Runtime) osRemove(L *lua.LState) int {
	name := checkString(L, 1)
	return pushOutcome(L, name, r.config.Files.Remove(name))
}

func (r *Runtime) osRename(L *lua.LState) int {
	name := checkString(L, 1)
	return pushOutcome(L, name, r.config.Files.Rename(name, checkString(L, 2)))
}

func osSetlocale(L *lua.LState) int {
	if name := optString(L, 1, "C"); name == "C" || name == "POSIX" || name == "" {
		return push(L, lua.LString("C"))
	}
	return push(L, lua.LNil)
}

func osGetenv(L *lua.LState) int {
	if value, set := os.LookupEnv(checkString(L, 1)); set {
		return push(L, lua.LString(value))
	}
	return push(L, lua.LNil)
}
