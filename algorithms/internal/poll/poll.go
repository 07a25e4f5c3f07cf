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
