package luart

import (
	"fmt"
	"runtime/debug"

	lua "github.com/yuin/gopher-lua"
)

// call is a protected call on behalf of Go. After L.PCall, closures would no
// longer share their variables.
func (t *thread) call(fn lua.LValue, args []lua.LValue) ([]lua.LValue, *Error) {
	if e := t.interrupted(); e != nil {
		return nil, e
	}
	top := t.spawn()
	if e := top.try(t, fn, args); e != nil {
		return nil, t.describe(e)
	}
	results := arguments(top.L, 1)
	top.release()
	// The last thing a script does may be a call that returns early when cancelled.
	if e := t.interrupted(); e != nil {
		return nil, e
	}
	return results, nil
}

// spawn returns an empty thread for a protected call.
//
// Raising an error closes every open upvalue of the thread, even those of calls
// that go on running. So each protected call has a thread to itself, and one that
// has failed is never used again.
// https://github.com/yuin/gopher-lua/issues/448
func (t *thread) spawn() *thread {
	var top *thread
	if idle := t.scope.idle; len(idle) > 0 {
		top, t.scope.idle = idle[len(idle)-1], idle[:len(idle)-1]
		idle[len(idle)-1] = nil // or a thread that fails would keep its values alive
	} else {
		top = newThread(t.L.G)
	}
	top.L.Env, top.co, top.quiet = t.L.Env, t.co, false
	return top
}

func (t *thread) release() {
	t.L.SetTop(0)
	t.below = nil
	t.scope.idle = append(t.scope.idle, t)
}

// try calls fn on this empty thread, and leaves the results on its stack.
func (t *thread) try(below *thread, fn lua.LValue, args []lua.LValue) (e *Error) {
	if e := t.stackOn(below); e != nil {
		return e
	}
	L := t.L
	if !callable(L, fn) {
		e := below.errorAt(fmt.Errorf("attempt to call a %s value", fn.Type()))
		e.value = lua.LString(e.Message)
		return e
	}
	current := L.G.CurrentThread
	defer func() {
		L.G.CurrentThread, below.L.Env = current, L.Env
		if p := recover(); p != nil {
			e = t.recovered(p)
		}
	}()
	L.Push(fn)
	for _, arg := range args {
		L.Push(arg)
	}
	L.Call(len(args), lua.MultRet)
	return nil
}

// callsOverflow is the library's panic when a growing call stack is full.
const callsOverflow = "lua callstack overflow"

// recovered makes an error of whatever this thread panicked with.
func (t *thread) recovered(p any) *Error {
	if api, ok := p.(*lua.ApiError); ok {
		if e, ok := api.Cause.(*Error); ok {
			return e
		}
		return t.errorOf(api.Object)
	}
	if p == callsOverflow {
		return t.errorAt(errOverflow)
	}
	return t.fatal(&panicError{value: p, stack: debug.Stack()})
}

// Guard wraps a binding so that a Go panic in it ends the run with an "internal
// error" at the script's position. The Go stack is in the cause, which has the
// method Stack() []byte.
//
// It also limits recursion through bindings, as Lua 5.1 does through C. Each holds its
// half-built result, and an error takes time quadratic in their number to pass them.
func Guard(fn lua.LGFunction) lua.LGFunction { return GuardNamed("", fn) }

// GuardNamed is [Guard] for a function whose name the error should give.
func GuardNamed(name string, fn lua.LGFunction) lua.LGFunction {
	return func(L *lua.LState) int {
		if t := find(L); t != nil {
			if t.bindings >= maxNesting {
				Raise(L, fmt.Errorf("stack overflow (calls from Go back into Lua nest at most %d deep)", maxNesting))
			}
			t.bindings++
			defer func() { t.bindings-- }()
		}
		defer func() {
			p := recover()
			if _, raised := p.(*lua.ApiError); raised || p == callsOverflow {
				panic(p)
			} else if p != nil {
				Stop(L, &panicError{name, p, debug.Stack()})
			}
		}()
		return fn(L)
	}
}

func basePcall(L *lua.LState) int {
	return catch(L, checkAny(L, 1), arguments(L, 2), nil)
}

func baseXpcall(L *lua.LState) int {
	return catch(L, L.Get(1), arguments(L, 3), checkAny(L, 2))
}

// catch is a protected call on behalf of a script.
func catch(L *lua.LState, fn lua.LValue, args []lua.LValue, handler lua.LValue) int {
	t := threadOf(L)
	top := t.spawn()
	top.quiet = true
	e := top.try(t, fn, args)
	if e == nil {
		n := top.L.GetTop()
		L.Push(lua.LTrue)
		top.L.XMoveTo(L, n)
		top.release()
		return n + 1
	}
	t.passOnFatal(e)
	if handler == nil {
		return push(L, lua.LFalse, e.value)
	}
	// The handler runs above the failed thread, whose calls a traceback can still see.
	top.nesting, top.calls = t.nesting, t.calls
	above := t.spawn()
	above.quiet = true
	if e := above.try(top, handler, []lua.LValue{e.value}); e != nil {
		t.passOnFatal(e)
		return push(L, lua.LFalse, lua.LString("error in error handling"))
	}
	defer above.release()
	return push(L, lua.LFalse, above.L.Get(1))
}

// passOnFatal rethrows an error that no script may catch.
func (t *thread) passOnFatal(e *Error) {
	if e.fatal {
		t.throw(e)
	}
	Poll(t.L)
}

func callable(L *lua.LState, v lua.LValue) bool {
	return v.Type() == lua.LTFunction || L.GetMetaField(v, "__call").Type() == lua.LTFunction
}
