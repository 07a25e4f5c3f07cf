package luabind

import (
	"sync"
	"time"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/lua/bind"
)

// A salvage is what a call had found when it was stopped.
type salvage struct {
	// advice tells the user of the prompt how to get it.
	advice string
	wrap   func(*lua.LState) lua.LValue
}

// keepInterrupted puts the best answer of a search that was stopped within a script's reach.
// It is built only if it is asked for, so that stopping stays prompt.
func (m *module) keepInterrupted(trace *solve.Trace, elapsed time.Duration) {
	if steps := trace.Steps(); len(steps) > 0 && steps[len(steps)-1].Found {
		best := sync.OnceValue(func() *partition { return &partition{trace.Best(), elapsed.Seconds(), steps} })
		m.interrupted.Store(&salvage{
			"the search had an answer; keep it with p = gl.interrupted()",
			func(L *lua.LState) lua.LValue { return bind.Wrap(L, m.partitions, best()) },
		})
	}
}

// keepStates does the same for the states of a chain.
func (m *module) keepStates(e *ensemble) {
	m.interrupted.Store(&salvage{
		"the chain had some states; keep them with e = gl.interrupted()",
		func(L *lua.LState) lua.LValue { return bind.Wrap(L, m.ensembles, e) },
	})
}

func (m *module) interruptedFunction() bind.Function {
	return bind.Function{
		Name:    "interrupted",
		Doc:     "Returns the best answer of `gl.solve`, or the states of `gl.sample`, from when Ctrl-C or the prompt's timeout last stopped one; or `nil`.",
		Returns: []string{"Partition|Ensemble|nil"},
		Run: func(c *bind.Call) int {
			if kept := m.interrupted.Load(); kept != nil {
				return c.Return(kept.wrap(c.L))
			}
			return c.Return(lua.LNil)
		},
	}
}
