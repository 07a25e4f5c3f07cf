package luabind

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// A Host runs Lua scripts that can require "gridlua". Globals last from one run to
// the next, and it stays usable after any error.
//
// A host does one thing at a time. Hosts are cheap and share nothing but the grids
// that you give them, so make one for each goroutine or request.
type Host struct {
	runtime *luart.Runtime
	module  *module

	mu sync.Mutex
	// stop ends the run in progress, and is nil between runs. A func would make Host incomparable.
	stop   *context.CancelCauseFunc
	closed bool
}

var errBusy = errors.New("the host is running a script already; use one host for each goroutine")

// New returns a host. It fails only on options that make no sense.
func New(o Options) (*Host, error) {
	if err := o.check(); err != nil {
		return nil, err
	}
	m := newModule(o)
	h := &Host{module: m, runtime: luart.New(luart.Config{
		Stdin: o.Stdin, Stdout: o.Stdout, Stderr: o.Stderr,
		Sandbox: !o.Unsandboxed, Files: m.files,
		MaxInstructions: o.Limits.Instructions, MaxString: o.Limits.StringBytes,
		MaxHeap: o.Limits.Heap, Lent: m.budget.lent.Load,
	})}
	h.runtime.Preload(moduleName, m.open)
	m.attach(h.State())
	return h, nil
}

func (o Options) check() error {
	l := o.Limits
	switch {
	case o.Unsandboxed && o.Root != nil:
		return errors.New("a Root confines only a sandboxed host; leave out Root or Unsandboxed")
	case o.Files != nil && (o.Unsandboxed || o.Root != nil):
		return errors.New("give only one of Files, Root and Unsandboxed")
	case l.Memory < 0 || l.Heap < 0 || l.Threads < 0 || l.Cells < 0 || l.Instructions < 0 || l.StringBytes < 0:
		return fmt.Errorf("a limit is negative in %+v; 0 means the default", l)
	case o.Shard != Shard{} && (o.Shard.Index < 1 || o.Shard.Index > o.Shard.Count):
		return fmt.Errorf("shard %d of %d does not exist; shards count from 1", o.Shard.Index, o.Shard.Count)
	}
	return nil
}

// Close ends the run in progress, if any, and closes the files that scripts left open.
// That run and all later ones fail with [ErrClosed].
//
// Any goroutine may call it, and so may a Go function that the script called. It does
// not wait for the run, which closes the files as it returns.
func (h *Host) Close() {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.stop != nil {
		(*h.stop)(ErrClosed)
	} else if !h.closed {
		h.runtime.Close()
	}
	h.closed = true
}

// claim gives the caller the host to itself until it calls release. The context
// returned also ends when the host is closed.
func (h *Host) claim(ctx context.Context) (_ context.Context, release func(), err error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.closed {
		return nil, nil, ErrClosed
	} else if h.stop != nil {
		return nil, nil, errBusy
	}
	ctx, stop := context.WithCancelCause(ctx)
	h.stop = &stop
	return ctx, func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		stop(nil)
		if h.stop = nil; h.closed {
			h.runtime.Close()
		}
	}, nil
}

// Run runs Lua source until it returns or ctx ends. An error is an [*Error] or an
// [*ExitError], or wraps [ErrFailedCases].
func (h *Host) Run(ctx context.Context, source string) (Result, error) {
	return h.RunScript(ctx, "script", source)
}

// RunScript is [Host.Run] for source that errors should call name. The script gets
// args as ... and, with its name at 0, in the global arg.
func (h *Host) RunScript(ctx context.Context, name, source string, args ...string) (Result, error) {
	return h.run(ctx, func() (lua.LValue, []lua.LValue, error) { return h.prepare(name, []byte(source), args) })
}

// RunFile is [Host.RunScript] for a file, beside which require then finds modules.
// In a sandbox with a root, the path lies within the root.
func (h *Host) RunFile(ctx context.Context, path string, args ...string) (Result, error) {
	read := os.ReadFile
	if root := h.module.options.Root; root != nil {
		read = root.ReadFile
	}
	source, err := read(path)
	if err != nil {
		return Result{}, err
	}
	return h.run(ctx, func() (lua.LValue, []lua.LValue, error) {
		h.runtime.SetScriptDir(filepath.Dir(path))
		return h.prepare(path, source, args)
	})
}

// Call calls a global function, with Go values as for [Host.Set]. The name may lead
// through tables, as "M.f" does, and "M:f" passes M as the first argument.
func (h *Host) Call(ctx context.Context, name string, args ...any) (Result, error) {
	return h.run(ctx, func() (lua.LValue, []lua.LValue, error) {
		fn, self, err := h.function(name)
		if err != nil {
			return nil, nil, err
		}
		values := make([]lua.LValue, len(args))
		for i, arg := range args {
			if values[i], err = h.module.encode(h.State(), arg); err != nil {
				return nil, nil, fmt.Errorf("argument %d of %s: %w", i+1, name, err)
			}
		}
		return fn, append(self, values...), nil
	})
}

// State returns the host's Lua state, for adding functions and modules of your own.
// Run code through the host: the state's own methods for that lack the repairs.
func (h *Host) State() *lua.LState { return h.runtime.State() }

// prepare compiles a script and sets its arguments.
func (h *Host) prepare(name string, source []byte, args []string) (lua.LValue, []lua.LValue, error) {
	fn, err := h.runtime.Load(source, name)
	if err != nil {
		return nil, nil, err
	}
	h.module.run.source = source
	values := make([]lua.LValue, len(args))
	for i, arg := range args {
		values[i] = lua.LString(arg)
	}
	list := bind.List(h.State(), len(args), func(i int) lua.LValue { return values[i] })
	list.RawSetInt(0, lua.LString(name))
	h.setGlobal("arg", list)
	return fn, values, nil
}

// run calls the function that begin returns, with the host to itself.
func (h *Host) run(ctx context.Context, begin func() (fn lua.LValue, args []lua.LValue, err error)) (Result, error) {
	ctx, release, err := h.claim(ctx)
	if err != nil {
		return Result{}, err
	}
	defer release()
	h.module.run.failedCases, h.module.reports.said = 0, nil
	fn, args, err := begin()
	if err != nil {
		return Result{}, exported(err)
	}
	values, err := h.runtime.Call(ctx, fn, args...)
	if err != nil && !errors.Is(err, errShardDone) {
		return Result{}, exported(err)
	}
	if n := h.module.run.failedCases; n > 0 {
		return Result{values}, failedCasesError(n)
	}
	return Result{values}, nil
}

// Doc describes a function, a type or a member as plain text, such as "exact",
// "Grid" or "g:crop". The empty name lists them all.
func (h *Host) Doc(name string) (string, error) { return h.module.api.Help(name) }

// Stubs returns type annotations of the module for the Lua language server. Like
// [Host.Doc], it covers registered algorithms too.
func (h *Host) Stubs() string { return h.module.api.Stubs() }
