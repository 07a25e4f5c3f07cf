package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/gridlua/gridlua/luabind"
)

// The exit statuses. The last two are those of timeout(1) and of a shell.
const (
	statusFailed      = 1
	statusUsage       = 2
	statusTimeout     = 124
	statusInterrupted = 130
)

// A failure is an error that sets an exit status other than that for usage, which
// is what cobra's own errors get.
type failure struct {
	status int
	err    error
}

func (f failure) Error() string { return f.err.Error() }
func (f failure) Unwrap() error { return f.err }

// failed marks an error that is no fault of the command line.
func failed(err error) error {
	if _, marked := errors.AsType[failure](err); err == nil || marked {
		return err
	}
	return failure{statusFailed, err}
}

// stopStatus returns the status for a run whose context has ended.
func stopStatus(ctx context.Context) int {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return statusTimeout
	}
	return statusInterrupted
}

// report tells the user of err, and returns the exit status.
func (p *process) report(err error) int {
	if err == nil {
		return 0
	}
	if exit, ok := errors.AsType[*luabind.ExitError](err); ok {
		return exit.Code
	}
	text := err.Error()
	if script, ok := errors.AsType[*luabind.Error](err); ok && script.Traceback != "" {
		text += "\n" + script.Traceback
	}
	p.screen.say(text)
	if f, ok := errors.AsType[failure](err); ok {
		return f.status
	}
	fmt.Fprintln(p.screen.errWriter(), "See gridlua --help.")
	return statusUsage
}
