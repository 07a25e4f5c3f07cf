package luart

import (
	"errors"
	"fmt"
	"os"
	"slices"

	lua "github.com/yuin/gopher-lua"
)

// The library's io uses the process's own streams and reaches any file.
func (r *Runtime) openIO() {
	r.fileMeta = r.fill(r.state.CreateTable(0, 10), functions{
		"__tostring": fileToString,
		"close":      func(L *lua.LState) int { return pushOutcome(L, "", checkFile(L, 1).close()) },
		"flush":      func(L *lua.LState) int { return pushOutcome(L, "", checkFile(L, 1).flush()) },
		"lines":      func(L *lua.LState) int { return r.lines(L, checkHandle(L, 1), false) },
		"read":       func(L *lua.LState) int { return r.read(L, checkFile(L, 1), 2) },
		"seek":       fileSeek,
		"setvbuf":    fileSetvbuf,
		"write":      func(L *lua.LState) int { return r.write(L, checkFile(L, 1), 2) },
	})
	r.fileMeta.RawSetString("__index", r.fileMeta)
	r.stdin = &stream{source: r.config.Stdin}
	r.input, r.output = r.newHandle(r.stdin), r.newHandle(&stream{sink: r.config.Stdout})

	list := functions{
		"close":  r.ioClose,
		"flush":  func(L *lua.LState) int { return pushOutcome(L, "", defaultFile(L, r.output, "output").flush()) },
		"input":  func(L *lua.LState) int { return r.redirect(L, &r.input, "r") },
		"lines":  r.ioLines,
		"open":   r.ioOpen,
		"output": func(L *lua.LState) int { return r.redirect(L, &r.output, "w") },
		"read":   func(L *lua.LState) int { return r.read(L, defaultFile(L, r.input, "input"), 1) },
		"type":   ioType,
		"write":  func(L *lua.LState) int { return r.write(L, defaultFile(L, r.output, "output"), 1) },
	}
	if !r.config.Sandbox {
		list["popen"], list["tmpfile"] = r.ioPopen, r.ioTmpfile
	}
	library := r.library("io", list)
	library.RawSetString("stdin", r.input)
	library.RawSetString("stdout", r.output)
	library.RawSetString("stderr", r.newHandle(&stream{sink: r.config.Stderr}))
}

// asStream returns nil for a value that is not a file.
func asStream(v lua.LValue) *stream {
	if handle, ok := v.(*lua.LUserData); ok {
		s, _ := handle.Value.(*stream)
		return s
	}
	return nil
}

func checkFile(L *lua.LState, n int) *stream {
	s := asStream(L.Get(n))
	if s == nil {
		typeError(L, n, "FILE*")
	} else if s.closed {
		fail(L, "attempt to use a closed file")
	}
	return s
}

func checkHandle(L *lua.LState, n int) *lua.LUserData {
	checkFile(L, n)
	return L.ToUserData(n)
}

func defaultFile(L *lua.LState, handle *lua.LUserData, role string) *stream {
	s := asStream(handle)
	if s.closed {
		fail(L, "standard %s file is closed", role)
	}
	return s
}

func (r *Runtime) ioOpen(L *lua.LState) int {
	name := checkString(L, 1)
	handle, err := r.openFile(L, name, optString(L, 2, "r"))
	if err != nil {
		return pushOutcome(L, name, err)
	}
	return push(L, handle)
}

// mustOpen opens the file that the first argument names, or raises an error.
func (r *Runtime) mustOpen(L *lua.LState, mode string) *lua.LUserData {
	name := checkString(L, 1)
	handle, err := r.openFile(L, name, mode)
	if err != nil {
		Raise(L, fileError{name, err})
	}
	return handle
}

func (r *Runtime) redirect(L *lua.LState, current **lua.LUserData, mode string) int {
	if lua.LVCanConvToString(L.Get(1)) {
		*current = r.mustOpen(L, mode)
	} else if L.Get(1) != lua.LNil {
		*current = checkHandle(L, 1)
	}
	return push(L, *current)
}

func (r *Runtime) ioClose(L *lua.LState) int {
	if L.GetTop() == 0 {
		L.Push(r.output)
	}
	return pushOutcome(L, "", checkFile(L, 1).close())
}

func (r *Runtime) ioLines(L *lua.LState) int {
	if L.GetTop() == 0 {
		return r.lines(L, r.input, false)
	}
	return r.lines(L, r.mustOpen(L, "r"), true)
}

func ioType(L *lua.LState) int {
	if s := asStream(checkAny(L, 1)); s == nil {
		return push(L, lua.LNil)
	} else if s.closed {
		return push(L, lua.LString("closed file"))
	}
	return push(L, lua.LString("file"))
}

func (r *Runtime) ioTmpfile(L *lua.LState) int {
	file, err := os.CreateTemp("", "gridlua")
	if err != nil {
		return pushOutcome(L, "", err)
	}
	release := func() error { return errors.Join(file.Close(), os.Remove(file.Name())) }
	return push(L, r.newHandle(&stream{name: file.Name(), file: file, source: file, sink: file, release: release}))
}

func (r *Runtime) write(L *lua.LState, s *stream, first int) int {
	out := r.newText(L)
	for i := first; i <= L.GetTop(); i++ {
		out.add(checkString(L, i))
	}
	return pushOutcome(L, "", s.write(out.String()))
}

func checkOption(L *lua.LState, n int, otherwise string, options ...string) int {
	option := optString(L, n, otherwise)
	i := slices.Index(options, option)
	if i < 0 {
		argError(L, n, "invalid option '"+option+"'")
	}
	return i
}

func fileSeek(L *lua.LState) int {
	s, whence := checkFile(L, 1), checkOption(L, 2, "cur", "set", "cur", "end")
	position, err := s.seek(int64(optInt(L, 3, 0)), whence)
	if err != nil {
		return pushOutcome(L, "", err)
	}
	return push(L, lua.LNumber(position))
}

func fileSetvbuf(L *lua.LState) int {
	s := checkFile(L, 1)
	s.eager = checkOption(L, 2, "", "full", "line", "no") > 0
	return pushOutcome(L, "", s.flush())
}

func fileToString(L *lua.LState) int {
	s := asStream(L.Get(1))
	if s == nil || s.closed {
		return push(L, lua.LString("file (closed)"))
	}
	return push(L, lua.LString(fmt.Sprintf("file (%p)", s)))
}
