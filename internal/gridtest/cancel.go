package gridtest

import (
	"context"
	"errors"
	"sync/atomic"
	"testing"
)

// fuse is a context that is cancelled once its Err has been called so many times.
type fuse struct {
	context.Context
	cancel context.CancelFunc
	looks  atomic.Int64
	length int64
}

func (f *fuse) Err() error {
	if f.looks.Add(1) > f.length {
		f.cancel()
	}
	return f.Context.Err()
}

// CancelEverywhere runs a call again and again, cancelling it at
// a later look at its context each time, until it finishes first. Each cancelled run
// must return the context's error. The call must be long enough to look three times.
func CancelEverywhere(t testing.TB, call func(context.Context) error) {
	t.Helper()
	for looks := 0; ; looks += 1 + 8*looks/Pick(1, 4, 64) {
		ctx, cancel := context.WithCancel(t.Context())
		err := call(&fuse{Context: ctx, cancel: cancel, length: int64(looks)})
		cancelled := ctx.Err() != nil
		cancel()
		switch {
		case cancelled && !errors.Is(err, context.Canceled):
			t.Fatalf("cancelled after %d looks, the call returned %v", looks, err)
		case !cancelled && (err != nil || looks < 3):
			t.Fatalf("the call ended with %v after at most %d looks at its context", err, looks)
		case !cancelled:
			return
		}
	}
}
