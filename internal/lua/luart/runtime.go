// Package luart is a Lua 5.1 runtime on gopher-lua, with that library's faults
// repaired from outside, a sandbox, cancellation, and workers that share a state.
//
// In this package's comments, "the library" is gopher-lua. Each repair states its
// reason where it is made, so that it can be dropped once the library is fixed.
// docs/lua.md lists what still differs from Lua 5.1.
//
// The functions that take a *lua.LState work on any state, not only a Runtime's.
package luart

import (
	"context"
	"io"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/gridlua/gridlua/internal/lua/luart/pattern"
	"github.com/gridlua/gridlua/internal/lua/luart/repair"
	"github.com/gridlua/gridlua/internal/sys/files"
	lua "github.com/yuin/gopher-lua"
)

// Config says what scripts may reach and spend.
type Config struct {
	Stdin          io.Reader // nil: empty
	Stdout, Stderr io.Writer // nil: discarded

	// Sandbox leaves out processes, the environment and all of the debug library
	// but traceback, and sends all file access through Files.
	Sandbox bool
	Files   files.FS // nil: no files. Unused without Sandbox.

	MaxInstructions int64 // for each Call; 0: no limit
	MaxString       int   // bytes in a string that a script builds; 0: 64 MiB in the sandbox, else 1 GiB

	// MaxHeap is the size of the process's live heap at which a script is stopped; 0: none.
	// Lent, if set, says how much more the algorithms at work may hold. Any goroutine may call it.
	MaxHeap int64
	Lent    func() int64
}

func (c Config) withDefaults() Config {
	if c.Stdin == nil {
		c.Stdin = strings.NewReader("")
	}
	if c.Stdout == nil {
		c.Stdout = io.Discard
	}
	if c.Stderr == nil {
		c.Stderr = io.Discard
	}
	if !c.Sandbox {
		c.Files = files.OS{}
		lock := new(sync.Mutex)
		c.Stdout, c.Stderr = shareable(c.Stdout, lock), shareable(c.Stderr, lock)
	} else if c.Files == nil {
		c.Files = files.None{}
	}
	if c.MaxString <= 0 {
		c.MaxString = 1 << 30
		if c.Sandbox {
			c.MaxString = 64 << 20
		}
	}
	if c.MaxHeap > 0 {
		c.MaxString = int(min(int64(c.MaxString), c.MaxHeap))
	}
	if c.Lent == nil {
		c.Lent = func() int64 { return 0 }
	}
	return c
}

// Runtime is one Lua state. It is not safe for concurrent use.
type Runtime struct {
	config   Config
	state    *lua.LState
	idle     []*thread  // kept from one Call to the next
	heap     *heapWatch // nil without MaxHeap
	helpers  repair.Helpers
	patterns map[patternKey]*pattern.Pattern
	modules
	streams
}

// New returns a runtime with the standard libraries open.
func New(config Config) *Runtime {
	r := &Runtime{config: config.withDefaults(), state: newState()}
	r.state.G.MainThread, r.state.G.CurrentThread = r.state, r.state
	if config.MaxHeap > 0 {
		r.heap = newHeapWatch(config.MaxHeap, r.config.Lent)
	}
	r.helpers = r.newHelpers()
	r.openLibraries()
	return r
}

// State returns the state, for making values and setting globals. Run code with
// [Runtime.Load] and [Runtime.Call]: the state's own methods lack the repairs.
func (r *Runtime) State() *lua.LState { return r.state }

// ReadLine reads a line of standard input, through the buffer that scripts read it by.
// The line keeps its ending, as in [bufio.Reader.ReadString].
func (r *Runtime) ReadLine(ctx context.Context) (string, error) {
	return r.stdin.reader(ctx).ReadString('\n')
}

// Close closes the files that scripts left open.
func (r *Runtime) Close() {
	r.closeFiles()
}

// Call runs fn until it returns or ctx ends. An error is an [*Error]. The runtime
// stays usable after any. What the script wrote to files is flushed.
func (r *Runtime) Call(ctx context.Context, fn lua.LValue, args ...lua.LValue) ([]lua.LValue, error) {
	s := newScope(ctx, &run{idle: r.idle, heap: r.heap})
	defer s.cancel(errFinished)
	if r.config.MaxInstructions > 0 {
		s.budget = new(atomic.Int64)
		s.budget.Store(r.config.MaxInstructions)
	}
	if r.heap != nil {
		r.heap.begin()
	}
	r.idle = nil
	results, e := (&thread{L: r.state, scope: s}).call(fn, args)
	if r.heap == nil { // an idle thread's old frames keep closures alive, and their data would count
		r.idle = s.idle
	}
	if err := r.flushFiles(); err != nil && e == nil {
		e = &Error{Message: err.Error(), Err: err}
	}
	if e != nil {
		return nil, e
	}
	return results, nil
}
