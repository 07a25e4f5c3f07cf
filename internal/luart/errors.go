package luart

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	lua "github.com/yuin/gopher-lua"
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

// ExitError is the cause of a run that os.exit ended.
type ExitError struct{ Code int }

func (e *ExitError) Error() string { return fmt.Sprintf("the script exited with status %d", e.Code) }

// ErrInstructions is the cause of a run that spent Config.MaxInstructions.
var ErrInstructions = errors.New("the script reached its limit of instructions")

var errOverflow = errors.New("stack overflow (endless recursion? if not, use a loop and a list)")

// panicError is a fault in Go code, not in the script.
type panicError struct {
	value any
	stack []byte
}

func (e *panicError) Error() string { return fmt.Sprintf("internal error: %v", e.value) }
func (e *panicError) Stack() []byte { return e.stack }
func (e *panicError) Unwrap() error {
	err, _ := e.value.(error)
	return err
}

// Raise raises err at the position of the calling script, and never returns.
// Scripts see the string "file:line: message". If none catches it, or one rethrows
// a string that contains it, err is the cause of the run's error.
func Raise(L *lua.LState, err error) {
	t := threadOf(L)
	e := t.errorAt(err)
	const remembered = 256
	if len(t.scope.raised) == remembered {
		t.scope.raised = slices.Delete(t.scope.raised, 0, remembered/2)
	}
	t.scope.raised = append(t.scope.raised, e)
	t.throw(e)
}

// Stop is like [Raise], but ends the whole run, whatever protected calls,
// coroutines and workers are in the way. Only the library's own pcall, in a state
// that is not a Runtime's and outside Parallel, can catch it.
func Stop(L *lua.LState, err error) {
	t := threadOf(L)
	t.throw(t.fatal(err))
}

// fail raises an error that has no Go cause worth keeping.
func fail(L *lua.LState, format string, args ...any) {
	t := threadOf(L)
	t.throw(t.errorAt(fmt.Errorf(format, args...)))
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
	value := L.Get(-1)
	if text, ok := value.(lua.LString); ok {
		value = lua.LString(t.reword(string(text)))
	}
	t.unwind(t.errorOf(value))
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
	t.quiet = false
	e := t.errorAt(err)
	e.fatal = true
	return e
}

// errorOf makes an error of a value that a script threw.
func (t *thread) errorOf(value lua.LValue) *Error {
	e := &Error{value: value}
	if t.quiet {
		return e
	}
	e.File, e.Line = t.position()
	e.Traceback = t.traceback(0)
	text, ok := asString(value)
	if !ok {
		e.Message = fmt.Sprintf("(error object is a %s value)", value.Type())
		return e
	}
	e.Message = text
	for _, raised := range slices.Backward(t.scope.raised) {
		if strings.Contains(text, raised.Error()) {
			e.Err = raised.Err
			if e.takePosition(raised.File) {
				return e
			}
			break
		}
	}
	for i, f := range t.frames() {
		if file, _ := f.position(); i > 50 || e.takePosition(file) {
			break
		}
	}
	return e
}

// takePosition moves a leading "file:line: " from the message to its own fields.
func (e *Error) takePosition(file string) bool {
	rest, inFile := strings.CutPrefix(e.Message, file+":")
	digits, message, found := strings.Cut(rest, ": ")
	line, err := strconv.Atoi(digits)
	if file == "" || !inFile || !found || err != nil {
		return false
	}
	e.File, e.Line, e.Message = file, line, message
	return true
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
