// Package effort counts an algorithm's work. That lets a tight loop notice that its
// context has ended, and a search stop at a point that does not depend on the machine.
package effort

import (
	"context"
	"errors"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

const (
	// Unlimited is more work than any call can do.
	Unlimited = math.MaxInt64 / 2

	// Interval is the work between two looks at the context in [Meter.Step]: under a millisecond.
	Interval = 1 << 13
	// spendInterval is the same for [Meter.Spend], where each look may also report progress.
	spendInterval = 1 << 15
)

// A Meter counts work in units of about one look at a cell and its neighbours.
// It looks at the context on its first step. It is for one goroutine; see [Meter.Each].
type Meter struct {
	ctx                    context.Context
	onPoll                 func()
	spent, limit, nextPoll int64
	err                    error
}

// New returns a meter with no limit, which stops when ctx ends.
func New(ctx context.Context) *Meter {
	return &Meter{ctx: ctx, limit: Unlimited}
}

// Watch replaces the meter's context. From now on it calls onPoll, unless that
// is nil, each time that it checks the context.
func (m *Meter) Watch(ctx context.Context, onPoll func()) {
	m.ctx, m.onPoll, m.err = ctx, onPoll, nil
	m.poll(spendInterval)
}

// Under calls do with the meter on another context, and then goes back to its own.
func (m *Meter) Under(ctx context.Context, do func()) {
	own := m.ctx
	m.Watch(ctx, m.onPoll)
	do()
	m.Watch(own, m.onPoll)
}

// Spend counts work, and reports whether more may be done.
func (m *Meter) Spend(work int) bool {
	if m.spent += int64(work); m.spent >= m.nextPoll {
		m.poll(spendInterval)
	}
	return m.Live()
}

// Step is Spend for an algorithm that has no limit on its work, and no answer until it
// is done. Soon after the context ends, this and every later step returns [run.Err].
func (m *Meter) Step(work int) error {
	if m.spent += int64(work); m.spent >= m.nextPoll {
		m.poll(Interval)
	}
	return m.err
}

// Check looks at the context now, and returns [run.Err].
func (m *Meter) Check() error {
	m.poll(Interval)
	return m.err
}

// Stopped is for step i of a tight loop. Once in every few hundred steps it counts
// their work, at half a unit each, and reports whether the loop must end.
func (m *Meter) Stopped(i int) bool { return i&255 == 255 && !m.Spend(128) }

func (m *Meter) poll(interval int64) {
	m.nextPoll = m.spent + interval
	if m.err == nil {
		m.err = run.Err(m.ctx)
	}
	if m.onPoll != nil {
		m.onPoll()
	}
}

// Live reports whether more work may be done.
func (m *Meter) Live() bool { return m.spent < m.limit && m.err == nil }

// Spent returns the work done so far.
func (m *Meter) Spent() int64 { return m.spent }

// Left returns the work that may still be done.
func (m *Meter) Left() int64 { return max(m.limit-m.spent, 0) }

// Err returns why the context ended, once the meter has seen that it has.
func (m *Meter) Err() error { return m.err }

// Cancelled reports whether the context has ended, other than by the call's own
// timeout. Nobody will then read the result, so work may be left half done.
func (m *Meter) Cancelled() bool { return m.err != nil && !errors.Is(m.err, grid.ErrTimeout) }

// Within calls do with at most so much of the remaining work.
func (m *Meter) Within(work int64, do func()) {
	outer := m.limit
	m.limit = min(outer, m.spent+work)
	do()
	m.limit = outer
}
