package luart

import (
	"context"
	"errors"
	"sync"

	"github.com/gridlua/gridlua/internal/lua/luart/repair"
	lua "github.com/yuin/gopher-lua"
)

// coroutine runs on the library's Resume, but unlike the library's own coroutines it
// follows the context of whoever resumes it, keeps its error's traceback, gets nil for
// the values that a resume leaves out, and cannot yield across a Go call.
type coroutine struct {
	thread  *thread
	body    *lua.LFunction // nil once started
	status  string
	wanted  int          // results that the yield in progress expects, or lua.MultRet
	yielded []lua.LValue // Resume would give a nil for none
	trace   string       // where it failed
}

const (
	suspended = "suspended"
	running   = "running"
	normal    = "normal"
	dead      = "dead"
)

// bottom is the first call of every coroutine. The library loses one whose first call
// is a Go function or ends in a tail call of yield.
var bottom = sync.OnceValue(func() *lua.LFunction {
	const source = `return function(start, body, ...) start() return true, body(...) end`
	proto, _ := repair.Compile(context.Background(), []byte(source), "coroutine", repair.Helpers{})
	return &lua.LFunction{Proto: proto.FunctionPrototypes[0]}
})

// start takes back the hook that Resume replaces.
var start = hiddenFunction(func(L *lua.LState) int {
	L.Panic = find(L).onError
	return 0
})

func (r *Runtime) openCoroutine() {
	r.library("coroutine", functions{
		"create":  func(L *lua.LState) int { return push(L, newCoroutine(L).thread.L) },
		"resume":  coroutineResume,
		"running": coroutineRunning,
		"status":  func(L *lua.LState) int { return push(L, lua.LString(checkCoroutine(L).status)) },
		"wrap":    coroutineWrap,
		"yield":   coroutineYield,
	})
}

func newCoroutine(L *lua.LState) *coroutine {
	co := &coroutine{body: checkFunction(L, 1), thread: newThread(L.G), status: suspended}
	co.thread.co, co.thread.L.Env = co, L.Env
	return co
}

// asCoroutine returns nil for any other value.
func asCoroutine(v lua.LValue) *coroutine {
	if state, ok := v.(*lua.LState); ok {
		if t, ok := state.Context().(*thread); ok {
			return t.co
		}
	}
	return nil
}

func checkCoroutine(L *lua.LState) *coroutine {
	co := asCoroutine(L.Get(1))
	if co == nil {
		argError(L, 1, "coroutine expected")
	}
	return co
}

// resume runs the coroutine until it yields, returns or fails.
func (co *coroutine) resume(below *thread, args []lua.LValue) ([]lua.LValue, *Error) {
	if co.status != suspended {
		return nil, &Error{value: lua.LString("cannot resume " + co.status + " coroutine")}
	}
	t := co.thread
	if e := t.stackOn(below); e != nil {
		return nil, e
	}
	if co.body != nil {
		args, co.body = append([]lua.LValue{start, co.body}, args...), nil
	} else if co.wanted != lua.MultRet {
		for len(args) < co.wanted {
			args = append(args, lua.LNil)
		}
		args = args[:co.wanted]
	}
	if outer := below.co; outer != nil {
		outer.status = normal
		defer func() { outer.status = running }()
	}
	co.status, t.failure = running, nil
	defer func() {
		if t.below = nil; co.status == running {
			co.status = dead
		}
	}()
	state, err, results := below.L.Resume(t.L, bottom(), args...)
	switch state {
	case lua.ResumeYield:
		co.status, results, co.yielded = suspended, co.yielded, nil
		return results, nil
	case lua.ResumeOK:
		return results[1:], nil
	}
	e := t.failure
	if e == nil && err.Error() == callsOverflow {
		e = t.errorAt(errOverflow)
	} else if e == nil {
		e = t.fatal(&panicError{value: errors.New(err.Error())})
	}
	co.trace = e.Traceback
	below.passOnFatal(e)
	return nil, e
}

func coroutineResume(L *lua.LState) int {
	co := checkCoroutine(L)
	co.thread.quiet = false // debug.traceback may ask where it failed
	results, e := co.resume(threadOf(L), arguments(L, 2))
	if e != nil {
		return push(L, lua.LFalse, e.value)
	}
	return push(L, lua.LTrue) + push(L, results...)
}

func coroutineWrap(L *lua.LState) int {
	co := newCoroutine(L)
	return push(L, L.NewFunction(func(L *lua.LState) int {
		t := threadOf(L)
		if co.status != suspended {
			fail(L, "cannot resume %s coroutine", co.status)
		}
		co.thread.quiet = t.quiet
		results, e := co.resume(t, arguments(L, 1))
		if e != nil {
			t.throw(e)
		}
		return push(L, results...)
	}))
}

func coroutineRunning(L *lua.LState) int {
	if co := threadOf(L).co; co != nil {
		return push(L, co.thread.L)
	}
	return push(L, lua.LNil)
}

func coroutineYield(L *lua.LState) int {
	t, f := threadOf(L), topFrame(L)
	if t.co == nil {
		fail(L, "attempt to yield across metamethod/C-call boundary (no coroutine is running)")
	}
	if !knownFrames {
		// The library would leave stale values where the caller wants more results than it gets.
		fail(L, "coroutines cannot yield on this version of gopher-lua; build with the one that gridlua's go.mod names")
	}
	if t.co.thread != t || !onlyLuaCalls(f) {
		fail(L, "attempt to yield across metamethod/C-call boundary")
	}
	t.co.wanted, t.co.yielded = f.results(), arguments(L, 1)
	return L.Yield()
}

// onlyLuaCalls reports whether f was reached without a metamethod, an iterator or a Go
// function, each of which waits on Go's stack.
func onlyLuaCalls(f frame) bool {
	for f = f.caller(); f.exists(); f = f.caller() {
		if f.isGo() {
			return false
		}
		if op := f.instruction().Op(); op != lua.OP_CALL && op != lua.OP_TAILCALL {
			return false
		}
	}
	return true
}
