package sample

import (
	"errors"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// errFull ends a chain whose states have filled the memory.
var errFull = errors.New("the states filled the memory")

// A recorder follows a chain, and keeps the states that the schedule asks for.
type recorder struct {
	*Builder
	opts  Options
	steps int64
	// moved says whether any step changed the partition, and stored says whether the last kept state is the present one.
	moved  bool
	stored bool
}

// left returns the steps that remain.
func (r *recorder) left() int64 { return r.opts.Step(r.opts.Count-1) - r.steps }

// tell reports the progress.
func (r *recorder) tell() {
	if r.opts.Progress != nil {
		r.opts.Progress(float64(r.steps) / float64(r.steps+r.left()))
	}
}

// move notes that the labels have changed.
func (r *recorder) move() { r.moved, r.stored = true, false }

// stay counts some steps, after each of which the chain had these labels.
func (r *recorder) stay(labels []int32, steps int64) error {
	r.steps += steps
	if due := int(max(r.steps-r.opts.BurnIn, 0) / r.opts.Every); due > r.e.count {
		if !r.stored {
			r.record(labels)
		}
		r.e.count, r.stored = due, true
	}
	if r.left() > 0 && r.bytes > run.Memory(r.opts.Limits) {
		return errFull
	}
	return nil
}

func (r *recorder) warn(format string, args ...any) { r.Warn(fmt.Sprintf(format, args...)) }

// finish returns the states, given why the chain ended.
func (r *recorder) finish(err error) (*Ensemble, error) {
	switch {
	case r.e.count == 0 && errors.Is(err, grid.ErrTimeout):
		return nil, fmt.Errorf("%w, before the first state was kept", err)
	case r.e.count == 0:
		return nil, err
	case err == errFull || errors.Is(err, grid.ErrTimeout):
		r.warn("%v, so there are only %d of the %d states", err, r.e.count, r.opts.Count)
		err = nil
	}
	if !r.moved && err == nil {
		r.warn("no step of %d changed the partition, so every state is the start", r.steps)
	}
	r.tell()
	return r.Ensemble(), err
}
