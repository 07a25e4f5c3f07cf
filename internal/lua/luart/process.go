package luart

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync"
	"time"

	lua "github.com/yuin/gopher-lua"
)

// shareable lets a child process write to w while the script does.
func shareable(w io.Writer, lock *sync.Mutex) io.Writer {
	if _, isFile := w.(*os.File); isFile {
		return w
	}
	return lockedWriter{w, lock}
}

type lockedWriter struct {
	w    io.Writer
	lock *sync.Mutex
}

func (w lockedWriter) Write(p []byte) (int, error) {
	w.lock.Lock()
	defer w.lock.Unlock()
	return w.w.Write(p)
}

// shell prepares the command in the first argument, on the script's streams.
func (r *Runtime) shell(L *lua.LState) *exec.Cmd {
	program, flag := "/bin/sh", "-c"
	if runtime.GOOS == "windows" {
		program, flag = "cmd.exe", "/c"
	}
	if err := r.flushFiles(); err != nil {
		Raise(L, err)
	}
	command := exec.Command(program, flag, checkString(L, 1))
	command.Stdout, command.Stderr = r.config.Stdout, r.config.Stderr
	if stdin, ok := r.config.Stdin.(*os.File); ok {
		command.Stdin = stdin // any other reader would be drained, used or not
	}
	command.WaitDelay = 250 * time.Millisecond // for children that outlive the shell
	return command
}

// launch starts a command that is killed if the run is interrupted. It outlives a run
// that ends well, since the next line at a prompt may read from it. wait gives the
// exit code.
func launch(L *lua.LState, command *exec.Cmd) (wait func() int, err error) {
	if err := command.Start(); err != nil {
		return nil, err
	}
	ctx := Context(L)
	forget := context.AfterFunc(ctx, func() {
		cause := context.Cause(ctx)
		if _, exited := errors.AsType[*ExitError](cause); !exited && cause != errFinished {
			command.Process.Kill()
		}
	})
	return func() int {
		defer forget()
		command.Wait() // the code tells the outcome
		return command.ProcessState.ExitCode()
	}, nil
}

// osExecute returns the status as C's system does: on Unix, 256 times the exit code.
func (r *Runtime) osExecute(L *lua.LState) int {
	if L.Get(1) == lua.LNil {
		return push(L, lua.LNumber(1))
	}
	status := -1
	if wait, err := launch(L, r.shell(L)); err == nil {
		status = wait()
	}
	if Poll(L); status > 0 && runtime.GOOS != "windows" {
		status <<= 8
	}
	return push(L, lua.LNumber(status))
}

func (r *Runtime) ioPopen(L *lua.LState) int {
	command, s := r.shell(L), &stream{name: checkString(L, 1)}
	writes := checkOption(L, 2, "r", "r", "w") == 1
	if err := r.makeRoom(L); err != nil {
		return pushOutcome(L, s.name, err)
	}
	ours, theirs, err := os.Pipe()
	if err != nil {
		return pushOutcome(L, s.name, err)
	}
	if writes {
		ours, theirs = theirs, ours
		s.sink, command.Stdin = ours, theirs
	} else {
		s.source, command.Stdout = ours, theirs
	}
	defer theirs.Close()
	wait, err := launch(L, command)
	if err != nil {
		ours.Close()
		return pushOutcome(L, s.name, err)
	}
	s.release = func() error {
		defer wait() // Lua 5.1 does not report the status
		return ours.Close()
	}
	return push(L, r.newHandle(s))
}
