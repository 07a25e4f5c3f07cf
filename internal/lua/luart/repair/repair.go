// Package repair compiles Lua source with gopher-lua's parser and compiler, and
// mends what they get wrong: in the tree before compiling, or in the bytecode after.
//
// Each repair is one function that states its reason, so that it can be dropped once
// the library is fixed. The runtime's testdata/conformance/compiler_test.lua has a
// case for each.
package repair

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/parse"
)

// MaxSource bounds a chunk, whose tree takes some fifty times its bytes.
const MaxSource = 16 << 20

// Helpers are Go functions that repaired code calls.
type Helpers struct {
	Concat   *lua.LFunction // all the operands of a chain of ..
	Mod, Pow *lua.LFunction // the operands of % and ^
	Number   *lua.LFunction // a value of a numeric for, and what to call it in an error
	Trim     *lua.LFunction // t, after t[k] = nil
	Reserve  *lua.LFunction // t and k, before t[k] = v; it returns k. Nil if memory has no limit.
}

// Error is a fault in the source.
type Error struct {
	Line       int
	Message    string
	Incomplete bool // more lines could complete the source
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Message) }

func refuse(line int, format string, args ...any) {
	panic(&Error{Line: max(realLine(line), 1), Message: fmt.Sprintf(format, args...)})
}

// Compile compiles source, which messages will call name. If ctx ends, it soon fails.
func Compile(ctx context.Context, source []byte, name string, helpers Helpers) (proto *lua.FunctionProto, e *Error) {
	defer func() {
		switch p := recover().(type) {
		case nil:
		case *Error:
			proto, e = nil, p
		default:
			proto, e = nil, &Error{Line: 1, Message: fmt.Sprintf("internal error in the compiler: %v", p)}
		}
	}()
	if len(source) > MaxSource {
		refuse(1, "the source is longer than %d MiB (keep data in a file of its own)", MaxSource>>20)
	}
	source = withoutPreamble(source)
	outline := scan(reader{ctx, bytes.NewReader(source)})
	tree, err := parse.Parse(reader{ctx, bytes.NewReader(source)}, name)
	if ctx.Err() != nil {
		refuse(1, "%v", ctx.Err())
	}
	if syntax, ok := errors.AsType[*parse.Error](err); ok {
		return nil, outline.explain(syntax, source)
	} else if err != nil {
		panic(err)
	}
	r := newRewriter(helpers, outline.colons)
	proto, err = lua.Compile(r.block(tree), name)
	if failure, ok := errors.AsType[*lua.CompileError](err); ok {
		refuse(failure.Line, "%s", failure.Message)
	}
	r.patch(proto)
	return proto, nil
}

// withoutPreamble drops a byte order mark and the text of a #! line, which the
// parser would refuse.
func withoutPreamble(source []byte) []byte {
	source = bytes.TrimPrefix(source, []byte("\xef\xbb\xbf"))
	switch {
	case bytes.HasPrefix(source, []byte("\x1bLua")):
		refuse(1, "precompiled chunks cannot be loaded; give the source")
	case bytes.HasPrefix(source, []byte("\xff\xfe")), bytes.HasPrefix(source, []byte("\xfe\xff")):
		refuse(1, "the source is UTF-16; save it as UTF-8")
	case !bytes.HasPrefix(source, []byte("#!")):
		return source
	}
	if end := bytes.IndexAny(source, "\r\n"); end >= 0 {
		return source[end:]
	}
	return nil
}

// reader ends early with its context. The scanner heeds no other error than io.EOF.
type reader struct {
	ctx    context.Context
	source io.Reader
}

func (r reader) Read(p []byte) (int, error) {
	if r.ctx.Err() != nil {
		return 0, io.EOF
	}
	return r.source.Read(p)
}
