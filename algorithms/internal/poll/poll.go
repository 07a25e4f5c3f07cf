// Package poll lets a tight loop notice that its context has ended.
package poll

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// Interval is the number of steps between two looks at the context.
const Interval = 1 << 13

// A Poller counts steps of work. It is for one goroutine.
type Poller struct {
	ctx  context.Context
	left int
}

// New returns a poller that looks at ctx on its first step.
func New(ctx context.Context) *Poller { return &Poller{ctx: ctx} }

// Step counts n steps, and now and then returns [run.Err].
func (p *Poller) Step(n int) error {
	if p.left -= n; p.left >= 0 {
		return nil
	}
	return p.Now()
}

// Now returns [run.Err] at once. After an error, so does every step.
func (p *Poller) Now() error {
	p.left = -1
	err := run.Err(p.ctx)
	if err == nil {
		p.left = Interval
	}
	return err
}

// longPass is the number of steps that can take several milliseconds.
const longPass = 1 << 21

// Await returns the result of a pass of so many steps that cannot itself be stopped.
// If the context ends first, a long pass is left to finish unseen, so it must write
// to nothing shared.
func Await[T any](p *Poller, steps int, pass func() T) (result T, err error) {
	if err := p.Step(steps); err != nil {
		return result, err
	}
	if steps < longPass {
		return pass(), nil
	}
	result, finished := Race(p.ctx, pass)
	if !finished {
		return result, p.Now()
	}
	return result, nil
}

// Race runs work on a goroutine of its own, and leaves it there if ctx ends first.
// Otherwise it passes on the result, or a panic.
func Race[T any](ctx context.Context, work func() T) (result T, finished bool) {
	var outcome T
	ended := make(chan any, 1)
	go func() {
		defer func() { ended <- recover() }()
		outcome = work()
	}()
	select {
	case fault := <-ended:
		if fault != nil {
			panic(fault)
		}
		return outcome, true
	case <-ctx.Done():
		return result, false
	}
}
