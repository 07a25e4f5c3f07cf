package luart

import (
	"cmp"
	"errors"
	"fmt"
	"strings"
	"unsafe"

	lua "github.com/yuin/gopher-lua"
	"github.com/yuin/gopher-lua/parse"
)

// Error is a failure to load or to run a script.
type Error struct {
	File       string // empty if no script was running
	Line       int
	Message    string
	Traceback  string // "stack traceback:" and the Lua calls; empty for a syntax error
	Incomplete bool   // the source ended early, and more lines could complete it
	Err        error  // the Go cause, if any

	value lua.LValue // what a script that catches it sees
	fatal bool       // no script may catch it
}

func (e *Error) Error() string {
	if e.File == "" {
		return e.Message
	}
	return fmt.Sprintf("%s:%d: %s", e.File, e.Line, e.Message)
}

func (e *Error) Unwrap() error { return e.Err }

// Value returns what a script that caught the error would get, or nil if none could.
func (e *Error) Value() lua.LValue { return e.value }

// ExitError is the cause of a run that os.exit ended.
type ExitError struct{ Code int }

func (e *ExitError) Error() string { return fmt.Sprintf("the script exited with status %d", e.Code) }

// ErrInstructions is the cause of a run that spent Config.MaxInstructions.
var ErrInstructions = errors.New("the script reached its limit of instructions")

var errOverflow = errors.New("stack overflow (endless recursion? if not, use a loop and a list)")

// panicError is a fault in Go code, not in the script.
type panicError struct {
	function string // if it is known
	value    any
	stack    []byte
}

func (e *panicError) Error() string {
	if e.function != "" {
		return fmt.Sprintf("%s: internal error: %v", e.function, e.value)
	}
	return fmt.Sprintf("internal error: %v", e.value)
}

func (e *panicError) Stack() []byte { return e.stack }
func (e *panicError) Unwrap() error {
	err, _ := e.value.(error)
	return err
}

// Raise raises err at the position of the calling script, and never returns.
// Scripts see the string "file:line: message". If none catches it, or one throws that
// very string again, err is the cause of the run's error.
func Raise(L *lua.LState, err error) {
	t := threadOf(L)
	e := t.errorAt(err)
	t.scope.thrown.remember(e)
	t.throw(e)
}

// FromLibrary makes an [*Error] of what DoString, PCall or Resume returned on a state that
// is not a Runtime's. If the state's context has ended, that is the cause, even if err is
// nil: a script whose last act is a protected call reports success when cancelled.
func FromLibrary(L *lua.LState, err error) error {
	ended := threadOf(L).scope.ended()
	api, ok := errors.AsType[*lua.ApiError](err)
	if !ok {
		if err == nil && ended != nil {
			return &Error{Message: ended.Error(), Err: ended}
		}
		return err
	}
	e := &Error{Message: messageOf(api.Object), Err: api.Cause, value: api.Object}
	switch cause := api.Cause.(type) {
	case *Error:
		*e = *cause
	case *parse.Error:
		e.Message, e.Incomplete = strings.TrimSpace(e.Message), cause.Pos.Line == parse.EOF
	}
	if e.Traceback = cmp.Or(e.Traceback, api.StackTrace); ended != nil && !errors.Is(e.Err, Context(L).Err()) {
		e.Err = errors.Join(e.Err, ended)
	}
	return e
}

// Stop is like [Raise], but ends the whole run, whatever protected calls,
// coroutines and workers are in the way. Only the library's own pcall, in a state
// that is not a Runtime's and outside Parallel, can catch it.
func Stop(L *lua.LState, err error) {
	t := threadOf(L)
	t.throw(t.fatal(err))
}

// fail raises an error of a standard function. As in Lua 5.1, scripts see a position
// only if a script called the function, and not pcall, say.
func fail(L *lua.LState, format string, args ...any) {
	t := threadOf(L)
	message := fmt.Sprintf(format, args...)
	level := 1
	if f := topFrame(L); f.exists() && f.hidden() {
		level = 0
	}
	t.throw(t.errorOfText(message, level))
}

// throw unwinds the thread with e.
func (t *thread) throw(e *Error) {
	L := t.L
	hook := L.Panic
	L.Panic = func(*lua.LState) {
		L.Panic = hook
		t.unwind(e)
	}
	L.Error(lua.LString(""), 0) // closes the upvalues, then calls L.Panic
}

func (t *thread) unwind(e *Error) {
	t.failure = e // resuming a coroutine keeps only the value
	panic(&lua.ApiError{Type: lua.ApiErrorRun, Object: e.value, Cause: e})
}

// onError receives the errors that the library raises, with the calls still in place.
func (t *thread) onError(L *lua.LState) {
	if e := t.interrupted(); e != nil {
		t.unwind(e)
	}
	if text, ok := L.Get(-1).(lua.LString); ok {
		t.unwind(t.errorOfLibrary(string(text)))
	}
	t.unwind(t.errorOf(L.Get(-1)))
}

// errorAt places err at the innermost line of script.
func (t *thread) errorAt(err error) *Error {
	if e, ok := err.(*Error); ok && e.value != nil {
		return e
	}
	e := &Error{Message: err.Error(), Err: err}
	e.File, e.Line = t.position()
	e.value = lua.LString(e.Error())
	if !t.quiet {
		e.Traceback = t.traceback(0)
	}
	return e
}

// fatal stops the run with err.
func (t *thread) fatal(err error) *Error {
	t.quiet = false
	e := *t.errorAt(err)
	e.fatal = true
	t.scope.stop(&e)
	return &e
}

// interrupted returns the error that ends this thread's scope, or nil if it goes on.
func (t *thread) interrupted() *Error {
	err := t.scope.ended()
	if err == nil {
		return nil
	}
	if isLimit(err) && t.scope.overLimit != nil {
		return t.scope.overLimit // the other workers of a sweep are not to blame
	}
	t.quiet = false
	e := t.errorAt(err)
	if e.fatal = true; isLimit(err) {
		t.scope.overLimit = e
	}
	return e
}

// errorOf makes an error of a value that was thrown as it is.
func (t *thread) errorOf(value lua.LValue) *Error {
	e := &Error{Message: messageOf(value), value: value}
	if earlier := t.scope.thrown.find(value); earlier != nil {
		e.File, e.Line, e.Message, e.Err = earlier.File, earlier.Line, earlier.Message, earlier.Err
	}
	if !t.quiet {
		if e.Traceback = t.traceback(0); e.File == "" {
			e.File, e.Line = t.position()
		}
	}
	return e
}

func messageOf(value lua.LValue) string {
	if text, ok := asString(value); ok {
		return text
	}
	return "(error object is a " + value.Type().String() + " value)"
}

// errorOfText makes an error of a message, with the position of the call at that level
// before it, if that is a script's.
func (t *thread) errorOfText(message string, level int) *Error {
	e := t.errorOf(lua.LString(message))
	if f, _ := t.frameAt(level); f.exists() && !f.isGo() {
		e.File, e.Line = f.position()
		e.Message = message
		e.value = lua.LString(e.Error())
		t.scope.thrown.remember(e)
	}
	return e
}

// thrownErrors knows the latest errors that scripts saw as strings, so that one that is
// caught and thrown again keeps its place and its cause. It goes by the address of the
// string, never by its text, which a script's own message might share.
type thrownErrors struct{ recent, older map[stringIdentity]*Error }

type stringIdentity struct {
	data   *byte
	length int
}

func identityOf(v lua.LValue) stringIdentity {
	s, _ := v.(lua.LString)
	return stringIdentity{unsafe.StringData(string(s)), len(s)}
}

func (k *thrownErrors) remember(e *Error) {
	const generation = 256 // errors; twice as many are known at most
	id := identityOf(e.value)
	if id.length == 0 {
		return
	}
	if k.recent == nil || len(k.recent) == generation {
		k.recent, k.older = map[stringIdentity]*Error{}, k.recent
	}
	k.recent[id] = e
}

func (k *thrownErrors) find(v lua.LValue) *Error {
	id := identityOf(v)
	return cmp.Or(k.recent[id], k.older[id])
}

// describe lets an error object that has __tostring give the message. It returns e,
// unless the run ends meanwhile.
func (t *thread) describe(e *Error) *Error {
	method := t.L.GetMetaField(e.value, "__tostring")
	if method == lua.LNil || e.value.Type() == lua.LTString {
		return e
	}
	top := t.spawn()
	if failure := top.try(t, method, []lua.LValue{e.value}); failure == nil {
		if text, ok := asString(top.L.Get(1)); ok {
			e.Message = text
		}
	} else if failure.fatal {
		return failure
	}
	return e
}
