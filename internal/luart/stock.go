package luart

import (
	"bytes"
	"errors"
	"io"
	"path/filepath"
	"strings"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/parse"
)

type modules struct{}

func (r *Runtime) openLibraries() {
	L := r.state
	L.OpenLibs()
	L.Register("pcall", basePcall)
	L.Register("xpcall", baseXpcall)
	L.Register("print", func(L *lua.LState) int {
		var words []string
		for _, v := range arguments(L, 1) {
			words = append(words, L.ToStringMeta(v).String())
		}
		io.WriteString(r.config.Stdout, strings.Join(words, "\t")+"\n")
		return 0
	})
	d := dice{newRandom(0)}
	L.SetFuncs(L.GetGlobal("math").(*lua.LTable), map[string]lua.LGFunction{"random": d.random, "randomseed": d.randomseed})
	L.SetField(L.GetGlobal("os"), "exit", L.NewFunction(func(L *lua.LState) int {
		Stop(L, &ExitError{optInt(L, 1, 0)})
		return 0
	}))
}

func (r *Runtime) closeFiles() {}

// Preload makes require(name) call open.
func (r *Runtime) Preload(name string, open lua.LGFunction) { r.state.PreloadModule(name, open) }

// SetScriptDir makes require look for modules in dir.
func (r *Runtime) SetScriptDir(dir string) {
	r.state.SetField(r.state.GetGlobal("package"), "path", lua.LString(filepath.Join(dir, "?.lua")))
}

// Load compiles source. An error is an [*Error].
func (r *Runtime) Load(source []byte, name string) (*lua.LFunction, error) {
	fn, err := r.state.Load(bytes.NewReader(source), name)
	if err == nil {
		return fn, nil
	}
	e := &Error{File: name, Line: 1, Message: err.Error()}
	if syntax, ok := errors.AsType[*parse.Error](err.(*lua.ApiError).Cause); ok {
		e.Line, e.Message, e.Incomplete = max(syntax.Pos.Line, 1), syntax.Message, syntax.Pos.Line < 0
	}
	return nil, e
}

func (t *thread) reword(text string) string { return text }
func calledAsMethod(frame) bool             { return false }

type coroutine struct{}
