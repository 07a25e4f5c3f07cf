package luart

import (
	"context"
	"fmt"
	"io"
	"strings"

	"github.com/gridlua/gridlua/internal/lua/luart/repair"
	"github.com/gridlua/gridlua/internal/sys/files"
	lua "github.com/yuin/gopher-lua"
)

// Load compiles source, which messages will call name. An error is an [*Error].
func (r *Runtime) Load(source []byte, name string) (*lua.LFunction, error) {
	return r.compile(context.Background(), source, name, r.state.Env)
}

// compile is the one way from source to a function.
func (r *Runtime) compile(ctx context.Context, source []byte, name string, env *lua.LTable) (*lua.LFunction, error) {
	proto, e := repair.Compile(ctx, source, name, r.helpers)
	if e != nil {
		return nil, &Error{File: name, Line: e.Line, Message: e.Message, Incomplete: e.Incomplete}
	}
	return &lua.LFunction{Env: env, Proto: proto}, nil
}

// compileFor compiles on behalf of a script.
func (r *Runtime) compileFor(L *lua.LState, source []byte, name string) (*lua.LFunction, error) {
	defer Poll(L)
	return r.compile(Context(L), source, name, L.Env)
}

func (r *Runtime) compileFile(L *lua.LState, path string) (*lua.LFunction, error) {
	file, err := files.Open(r.config.Files, path)
	if err != nil {
		return nil, fileError{"cannot open " + path, err}
	}
	defer file.Close()
	return r.compileStream(L, file, path)
}

func (r *Runtime) compileStream(L *lua.LState, stream io.Reader, name string) (*lua.LFunction, error) {
	source, err := io.ReadAll(io.LimitReader(stream, repair.MaxSource+1))
	if err != nil {
		Poll(L)
		return nil, fileError{"cannot read " + name, err}
	}
	return r.compileFor(L, source, name)
}

// compileArgument compiles the file that a script names, or else standard input.
func (r *Runtime) compileArgument(L *lua.LState) (*lua.LFunction, error) {
	if L.Get(1) == lua.LNil {
		return r.compileStream(L, r.stdin.reader(Context(L)), "stdin")
	}
	return r.compileFile(L, checkString(L, 1))
}

func (r *Runtime) loadFile(L *lua.LState) int {
	fn, err := r.compileArgument(L)
	return pushLoaded(L, fn, err)
}

func (r *Runtime) doFile(L *lua.LState) int {
	fn, err := r.compileArgument(L)
	if err != nil {
		raiseLoadError(L, err)
	}
	L.SetTop(0)
	L.Push(fn)
	L.Call(0, lua.MultRet)
	return L.GetTop()
}

// raiseLoadError keeps a syntax error's own position.
func raiseLoadError(L *lua.LState, err error) {
	if e, ok := err.(*Error); ok {
		e.value, e.Incomplete, e.Traceback = lua.LString(e.Error()), false, threadOf(L).traceback(0)
	}
	Raise(L, err)
}

func (r *Runtime) loadString(L *lua.LState) int {
	source := checkString(L, 1)
	fn, err := r.compileFor(L, []byte(source), chunkName(optString(L, 2, source)))
	return pushLoaded(L, fn, err)
}

func (r *Runtime) loadPieces(L *lua.LState) int {
	if L.Get(1).Type() == lua.LTString {
		argError(L, 1, "function expected, got string; in Lua 5.1 use loadstring")
	}
	next, name := checkFunction(L, 1), chunkName(optString(L, 2, "=(load)"))
	var source []byte
	for len(source) <= repair.MaxSource {
		results, e := threadOf(L).call(next, nil)
		if e != nil {
			threadOf(L).passOnFatal(e)
			return push(L, lua.LNil, e.value)
		}
		if len(results) == 0 || results[0] == lua.LNil || results[0] == lua.LString("") {
			break
		}
		piece, ok := asString(results[0])
		if !ok {
			return push(L, lua.LNil, lua.LString("reader function must return a string"))
		}
		source = append(source, piece...)
	}
	fn, err := r.compileFor(L, source, name)
	return pushLoaded(L, fn, err)
}

func pushLoaded(L *lua.LState, fn *lua.LFunction, err error) int {
	if err != nil {
		return push(L, lua.LNil, lua.LString(err.Error()))
	}
	return push(L, fn)
}

// chunkName is how messages show the name that a script gives a chunk.
func chunkName(name string) string {
	if strings.HasPrefix(name, "=") || strings.HasPrefix(name, "@") {
		return name[1:]
	}
	const longest = 43
	end := strings.IndexAny(name, "\r\n")
	if end < 0 && len(name) <= longest {
		return fmt.Sprintf(`[string "%s"]`, name)
	} else if end < 0 || end > longest {
		end = longest
	}
	return fmt.Sprintf(`[string "%s..."]`, name[:end])
}
