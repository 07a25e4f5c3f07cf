package luart

import (
	"fmt"
	"strings"

	lua "github.com/yuin/gopher-lua"
)

// text builds a string of at most Config.MaxString bytes. Go ends the process when
// memory runs out, so the limit is checked before any is taken.
type text struct {
	strings.Builder
	L     *lua.LState
	limit int
}

func (r *Runtime) newText(L *lua.LState) *text { return &text{L: L, limit: r.config.MaxString} }

func (t *text) add(s string) {
	checkLength(t.L, t.Len()+len(s), t.limit)
	t.WriteString(s)
}

func (t *text) value() lua.LValue { return lua.LString(t.String()) }

func checkLength(L *lua.LState, length, limit int) {
	if length > limit {
		Raise(L, fmt.Errorf("%w (a string holds at most %d bytes)", ErrMemory, limit))
	}
}
