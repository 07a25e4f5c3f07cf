package poll

import (
	"context"
	"errors"
	"testing"
)

func TestStepNoticesWithinAnInterval(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := New(ctx)
	if err := p.Step(1); err != nil {
		t.Fatal(err)
	}
	cancel()
	if err := p.Step(Interval + 1); !errors.Is(err, context.Canceled) || p.Step(0) == nil {
		t.Errorf("got %v, want the context's error now and at every later step", err)
	}
}

func TestAwaitLeavesALongPass(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	p := New(ctx)
	if got, err := Await(p, longPass, func() int { return 7 }); got != 7 || err != nil {
		t.Errorf("got %d, %v, want 7", got, err)
	}
	endless := func() int {
		cancel()
		<-t.Context().Done()
		return 7
	}
	if _, err := Await(p, longPass, endless); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}
