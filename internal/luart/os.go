package luart

import (
	"errors"
	"os"
	"os/exec"
	"runtime"
	"time"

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

// shell prepares a command that shares the script's streams.
func (r *Runtime) shell(L *lua.LState) *exec.Cmd {
	program, flag := "/bin/sh", "-c"
	if runtime.GOOS == "windows" {
		program, flag = "cmd.exe", "/c"
	}
	if err := r.flushFiles(); err != nil {
		Raise(L, err)
	}
	command := exec.CommandContext(Context(L), program, flag, checkString(L, 1))
	command.Stdout, command.Stderr = r.config.Stdout, r.config.Stderr
	if stdin, ok := r.config.Stdin.(*os.File); ok {
		command.Stdin = stdin // any other reader would be drained, used or not
	}
	command.WaitDelay = 50 * time.Millisecond // for children that outlive the shell
	return command
}

// osExecute returns the status as C's system does: on Unix, 256 times the exit code.
func (r *Runtime) osExecute(L *lua.LState) int {
	if L.Get(1) == lua.LNil {
		return push(L, lua.LNumber(1))
	}
	err := r.shell(L).Run()
	Poll(L)
	status := 0
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		if status = exit.ExitCode(); status > 0 && runtime.GOOS != "windows" {
			status <<= 8
		}
	} else if err != nil && !errors.Is(err, exec.ErrWaitDelay) {
		status = -1
	}
	return push(L, lua.LNumber(status))
}
