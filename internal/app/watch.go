package app

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// A Watcher is told what the calls of a script find, as they find it. Either function may be nil.
type Watcher struct {
	// Improved follows gl.solve, as [solve.Options.Improved] does.
	Improved func(solve.Improvement)
	// Scored gets all that gl.score measured.
	Scored func(*grid.Scorecard)
}

type watcherKey struct{}

// Watch returns a context for a run that the watcher is to follow.
func Watch(ctx context.Context, w Watcher) context.Context {
	return context.WithValue(ctx, watcherKey{}, w)
}

// WatcherOf returns the watcher of a run, or the zero value.
func WatcherOf(ctx context.Context) Watcher {
	w, _ := ctx.Value(watcherKey{}).(Watcher)
	return w
}
