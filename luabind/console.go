package luabind

import (
	"context"
	"fmt"
	"io"
	"strings"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// A Console evaluates what a person types at a prompt. Line editing is the caller's.
type Console struct {
	// Width and Height bound the pictures drawn; 0 means 80 characters and 40 lines.
	Width, Height int
	// Colour allows ANSI colours in them.
	Colour bool

	host *Host
}

// Console returns a console on the host, and sets the globals gl and help unless
// a script has.
func (h *Host) Console() *Console {
	c := &Console{host: h}
	if h.global("gl") == lua.LNil {
		h.setGlobal("gl", h.module.api.Table(h.State()))
	}
	if h.global("help") == lua.LNil {
		h.setGlobal("help", h.State().NewFunction(luart.Guard(c.help)))
	}
	return c
}

// Eval runs a statement, or prints the values of an expression to the host's
// Stdout: grids and results with pictures, and tables with their contents, cut short
// if they are long. When an [Error] is Incomplete, nothing has run; add the next line
// and try again.
//
// Source that starts by declaring locals sets globals instead, so that the lines of
// a pasted script see each other.
func (c *Console) Eval(ctx context.Context, source string) error {
	h := c.host
	earlier := h.module.interrupted.Load()
	defer func() {
		if kept := h.module.interrupted.Load(); kept != earlier {
			h.module.reports.warn(kept.advice)
		}
	}()
	_, err := h.run(ctx, func() (lua.LValue, []lua.LValue, error) {
		fn, err := c.compile(source)
		if err != nil {
			return nil, nil, err
		}
		h.module.run.source = nil
		return h.State().NewFunction(luart.Guard(func(L *lua.LState) int {
			L.Push(fn)
			L.Call(0, lua.MultRet)
			c.printStack(L)
			return 0
		})), nil, nil
	})
	return err
}

// ReadLine reads a line of the host's Stdin, without its ending, or returns [io.EOF].
// A prompt that shares that input with its scripts must read it this way, or the two
// would buffer each other's lines.
func (c *Console) ReadLine(ctx context.Context) (string, error) {
	ctx, release, err := c.host.claim(ctx)
	if err != nil {
		return "", err
	}
	defer release()
	line, err := c.host.runtime.ReadLine(ctx)
	if err == io.EOF && line != "" {
		err = nil
	}
	return strings.TrimRight(line, "\r\n"), err
}

// compile reads source as an expression if it can, and else as statements.
func (c *Console) compile(source string) (*lua.LFunction, error) {
	const name = "stdin"
	load := func(text string) (*lua.LFunction, error) { return c.host.runtime.Load([]byte(text), name) }
	fn, asExpression := load("return " + strings.TrimPrefix(source, "="))
	if asExpression == nil {
		return fn, nil
	}
	fn, err := load(source)
	if err != nil && !incomplete(err) && incomplete(asExpression) {
		return nil, asExpression
	}
	if rest, ok := strings.CutPrefix(strings.TrimLeft(source, " \t"), "local "); ok && err == nil {
		for _, kept := range []string{rest, rest + " = nil"} {
			if fn, err := load(kept); err == nil {
				return fn, nil
			}
		}
	}
	return fn, err
}

func incomplete(err error) bool {
	e, ok := err.(*luart.Error)
	return ok && e.Incomplete
}

func (c *Console) printStack(L *lua.LState) {
	if L.GetTop() == 0 {
		return
	}
	var texts []string
	for i := 1; i <= L.GetTop(); i++ {
		if subject, ok := subjectOf(L.Get(i)); ok {
			texts = append(texts, subject.Show(c.Width, c.Height, c.Colour))
		} else if topic, ok := c.host.module.api.Topic(L.Get(i)); ok && L.Get(i).Type() == lua.LTFunction {
			texts = append(texts, fmt.Sprintf("function: type help(%q) to read about it", topic))
		} else {
			texts = append(texts, bind.Inspect(L, L.Get(i)))
		}
	}
	separator := "\t"
	if strings.Contains(strings.Join(texts, ""), "\n") {
		separator = "\n"
	}
	c.write(strings.Join(texts, separator) + "\n")
}

func (c *Console) write(text string) {
	if w := c.host.module.options.Stdout; w != nil {
		io.WriteString(w, text)
	}
}

// help takes a function of the module, a value of one of its types, or a name.
func (c *Console) help(L *lua.LState) int {
	api := c.host.module.api
	topic, known := api.Topic(L.Get(1))
	if name, ok := L.Get(1).(lua.LString); ok {
		topic = string(name)
	} else if !known && L.GetTop() > 0 {
		luart.Raise(L, fmt.Errorf("help: %s is not from gridlua; try help(), help(gl.solve) or help(g)", bind.Show(L.Get(1))))
	}
	text, err := api.Help(topic)
	if err != nil {
		luart.Raise(L, fmt.Errorf("help: %w", err))
	}
	c.write(text)
	return 0
}

// Complete returns the names that could finish the last word of line, and the text
// before that word. It follows fields and methods, and offers a function's options
// inside a table, their values, and inside quotes the paths that scripts may read. It runs no Lua.
func (c *Console) Complete(line string) (head string, names []string) {
	return c.host.module.api.Complete(c.host.State().G.Global, c.host.module.files, line)
}
