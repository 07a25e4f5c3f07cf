package luart

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync/atomic"

	lua "github.com/yuin/gopher-lua"
)

const (
	maxCalls   = 20000         // Lua calls in progress on one thread, as in Lua 5.1
	maxValues  = 1 << 20       // values on one thread's stack
	maxResults = maxValues / 4 // of unpack and string.byte
	maxNesting = 200           // protected calls and coroutines inside one another, and likewise bindings
	// maxAllCalls bounds the calls on all nested threads together. Metamethods
	// recurse on Go's stack, whose overflow would end the process.
	maxAllCalls = 10 * maxCalls
)

// newState makes a thread whose stacks start small and grow. The library's
// defaults stop recursion at 254 calls and unpack at 5,000 values.
// https://github.com/yuin/gopher-lua/pull/526
func newState() *lua.LState {
	return lua.NewState(lua.Options{
		SkipOpenLibs:        true,
		CallStackSize:       maxCalls,
		MinimizeStackMemory: true,
		RegistrySize:        256,
		RegistryGrowStep:    8192,
		RegistryMaxSize:     maxValues,
	})
}

// run is what all the threads of one Runtime.Call share.
type run struct {
	budget    *atomic.Int64 // instructions left; nil if there is no limit
	heap      *heapWatch    // nil if memory has no limit
	thrown    thrownErrors
	overLimit *Error    // where the run passed its limit of instructions or memory
	idle      []*thread // threads to reuse
}

// scope is a part of a run that can be cancelled: all of it, or one worker's case.
type scope struct {
	*run
	ctx    context.Context
	done   <-chan struct{}
	cancel context.CancelCauseFunc // nil if the context is not ours to cancel
	parent *scope
	worker *Worker   // nil outside Parallel
	random *rand.PCG // nil outside a case
}

// errFinished is the cause of a scope that ended of its own accord.
var errFinished = errors.New("the run has finished")

func newScope(ctx context.Context, r *run) *scope {
	ctx, cancel := context.WithCancelCause(ctx)
	return &scope{run: r, ctx: ctx, done: ctx.Done(), cancel: cancel}
}

// stop ends the whole run.
func (s *scope) stop(cause error) {
	for ; s != nil; s = s.parent {
		if s.cancel != nil {
			s.cancel(cause)
		}
	}
}

// ended returns why the scope or one around it has ended, or nil.
func (s *scope) ended() error {
	for outer := s; outer != nil; outer = outer.parent {
		if err := outer.ctx.Err(); err != nil {
			cause := context.Cause(outer.ctx)
			if outer != s && s.cancel != nil {
				s.cancel(cause)
			}
			return explain(err, cause)
		}
	}
	return nil
}

// interruption is the end of a context, in a user's words.
type interruption struct {
	text       string
	err, cause error
}

func (i interruption) Error() string   { return i.text }
func (i interruption) Unwrap() []error { return []error{i.err, i.cause} }

func isLimit(err error) bool { return errors.Is(err, ErrInstructions) || errors.Is(err, ErrMemory) }

func explain(err, cause error) error {
	if _, stopped := cause.(*Error); stopped || isLimit(cause) {
		return cause
	}
	switch cause {
	case context.DeadlineExceeded:
		return interruption{"timed out", cause, cause}
	case context.Canceled:
		return interruption{"interrupted", cause, cause}
	}
	return interruption{cause.Error(), err, cause}
}

// thread is a Lua thread and its place in a run. It is also that thread's context,
// which is how a binding finds it. The library would tie a coroutine for good to
// the context it was made under; a thread follows whichever scope is running it.
type thread struct {
	context.Context
	L        *lua.LState
	scope    *scope
	below    *thread    // the thread that waits for this one
	nesting  int        // threads below
	calls    int        // calls in progress on those threads
	bindings int        // guarded functions in progress, on this thread and those below
	co       *coroutine // the coroutine that a script takes this thread for, if any
	quiet    bool       // a script will catch any error, so none needs a traceback
	failure  *Error     // the last error raised here
}

func newThread(g *lua.Global) *thread {
	t := &thread{L: newState()}
	t.L.G = g
	t.L.Panic = t.onError
	t.L.SetContext(t)
	return t
}

// Done is called by the interpreter before each instruction, so it enforces the limits.
// https://github.com/yuin/gopher-lua/issues/230
func (t *thread) Done() <-chan struct{} {
	s := t.scope
	if s.budget != nil && s.budget.Add(-1) < 0 {
		s.stop(ErrInstructions)
	}
	if s.heap != nil && s.heap.due.Load() {
		if err := s.heap.check(0, s.done); err != nil {
			s.stop(err)
		}
	}
	return s.done
}

func (t *thread) enter(s *scope) { t.scope, t.Context = s, s.ctx }

// stackOn puts the thread on top of another, unless that would nest too deeply.
func (t *thread) stackOn(below *thread) *Error {
	t.enter(below.scope)
	t.below, t.nesting, t.calls = below, below.nesting+1, below.calls+below.depth()
	t.bindings = below.bindings
	if t.nesting > maxNesting || t.calls > maxAllCalls {
		return below.errorAt(fmt.Errorf("stack overflow (protected calls and coroutines nest at most %d deep)", maxNesting))
	}
	return nil
}

// find returns the thread that L is, or that resumed it, or nil if we made neither.
func find(L *lua.LState) *thread {
	for ; L != nil; L = L.Parent {
		if t, ok := L.Context().(*thread); ok {
			return t
		}
	}
	return nil
}

// threadOf returns L's thread. A state that we did not make gets a stand-in.
func threadOf(L *lua.LState) *thread {
	t := find(L)
	if t == nil {
		ctx := Context(L)
		return &thread{L: L, scope: &scope{run: &run{}, ctx: ctx, done: ctx.Done()}}
	}
	if t.L != L {
		return &thread{L: L, scope: t.scope, below: t, nesting: t.nesting + 1, calls: t.calls}
	}
	return t
}

// Context returns the context of the run or the case that L is part of. It is
// never nil, and unlike L.Context() it may be used on any goroutine.
func Context(L *lua.LState) context.Context {
	if t := find(L); t != nil {
		return t.scope.ctx
	}
	if ctx := L.Context(); ctx != nil {
		return ctx
	}
	return context.Background()
}

// Poll raises an error if the run has ended. Long loops in Go call it.
func Poll(L *lua.LState) {
	if Context(L).Err() != nil {
		t := threadOf(L)
		t.throw(t.interrupted())
	}
}

// pollEvery polls at every few thousandth step of a loop whose steps are short.
func pollEvery(L *lua.LState, step int) {
	if step%4096 == 0 {
		Poll(L)
	}
}
