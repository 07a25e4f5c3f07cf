package luabind

import (
	"errors"
	"fmt"
	"reflect"

	lua "github.com/yuin/gopher-lua"

	"github.com/gridlua/gridlua/internal/lua/bind"
	"github.com/gridlua/gridlua/internal/lua/luart"
)

// An Error is a script's failure to compile or to run. It wraps its Go cause, if
// any, so [errors.Is] finds the context's error, the sentinels of package grid, and
// whatever a registered algorithm returned.
type Error struct {
	// File and Line give the place in the script; File is empty if there is none.
	File string
	Line int
	// Message is the cause, without the place.
	Message string
	// Traceback lists the Lua calls in progress. It is empty for a syntax error.
	Traceback string
	// Incomplete says that the source ended early, and more lines could complete it.
	Incomplete bool

	cause error
	value lua.LValue
}

// Error returns "file:line: message".
func (e *Error) Error() string {
	return (&luart.Error{File: e.File, Line: e.Line, Message: e.Message}).Error()
}

// Unwrap returns the Go cause, or nil.
func (e *Error) Unwrap() error { return e.cause }

// Decode stores what the script threw, such as the table of error({code = 3}), where
// target points, as [Result.Decode] does. Call it before the state runs anything else.
func (e *Error) Decode(target any) error {
	thrown := e.value
	if thrown == nil {
		thrown = lua.LString(e.Error())
	}
	return bind.Decode(thrown, "the error", reflect.ValueOf(target), unwrap)
}

// An ExitError says that a script called os.exit, which ends the run and never the
// program. Its code may be 0.
type ExitError struct{ Code int }

func (e *ExitError) Error() string { return fmt.Sprintf("the script exited with status %d", e.Code) }

var (
	// ErrInstructions is the cause of a run that passed [Limits.Instructions].
	ErrInstructions = luart.ErrInstructions
	// ErrMemory is the cause of a run that passed [Limits.Heap] or [Limits.StringBytes].
	ErrMemory = luart.ErrMemory
	// ErrClosed is the cause of a run that [Host.Close] ended or came before.
	ErrClosed = errors.New("the host is closed")
	// ErrFailedCases marks a run that reached its end, so that its [Result] is
	// whole, but in which some cases of a sweep failed.
	ErrFailedCases = errors.New("cases failed")
)

// exported converts an error of the runtime.
func exported(err error) error {
	if exit, ok := errors.AsType[*luart.ExitError](err); ok {
		return &ExitError{exit.Code}
	}
	if e, ok := errors.AsType[*luart.Error](err); ok {
		return &Error{File: e.File, Line: e.Line, Message: e.Message, Traceback: e.Traceback, Incomplete: e.Incomplete, cause: e.Err, value: e.Value()}
	}
	return err
}

type failedCasesError int

func (n failedCasesError) Unwrap() error { return ErrFailedCases }

func (n failedCasesError) Error() string {
	if n == 1 {
		return "1 case of a sweep failed; its row has the error"
	}
	return fmt.Sprintf("%d cases of sweeps failed; their rows have the errors", int(n))
}
