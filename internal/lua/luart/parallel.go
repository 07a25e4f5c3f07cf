package luart

import (
	"context"
	"sync"
	"time"

	lua "github.com/yuin/gopher-lua"
)

// Worker is one goroutine's share of a state. A Lua function cannot move between
// states, so workers take turns on one, and overlap only inside [Unlocked].
type Worker struct {
	thread *thread
	lock   *sync.Mutex
	held   bool
	waited time.Duration
}

// Parallel runs work on so many goroutines, at least one, and returns when all have.
// Each has its own thread of L's state, and holds the state's lock except inside
// [Unlocked]. Calls may nest. A panic in work stops the run, and is raised in L.
func Parallel(L *lua.LState, workers int, work func(w *Worker)) {
	t := threadOf(L)
	lock := new(sync.Mutex)
	if outer := t.scope.worker; outer != nil {
		lock = outer.lock
	}
	if _, ours := L.Context().(*thread); !ours {
		defer borrowRandom(L)()
	}
	group := t.scope.child(t.scope.ctx)
	defer group.cancel(errFinished)

	crew := make([]*Worker, max(workers, 1))
	for i := range crew {
		crew[i] = newWorker(t, group, lock)
	}
	failures := make([]*Error, len(crew))
	current := L.G.CurrentThread
	Unlocked(L, func() {
		var wg sync.WaitGroup
		for i, w := range crew {
			wg.Go(func() { failures[i] = w.run(work) })
		}
		wg.Wait()
	})
	L.G.CurrentThread = current

	for _, e := range failures {
		if e != nil {
			t.throw(e)
		}
	}
	if e, stopped := context.Cause(group.ctx).(*Error); stopped && t.scope.cancel == nil {
		t.throw(e) // no cancelled context would carry the stop further
	}
}

func (s *scope) child(ctx context.Context) *scope {
	c := newScope(ctx, s.run)
	c.parent, c.worker, c.random = s, s.worker, s.random
	return c
}

func newWorker(below *thread, group *scope, lock *sync.Mutex) *Worker {
	w := &Worker{thread: newThread(below.L.G), lock: lock}
	w.thread.L.Env = below.L.Env
	w.thread.stackOn(below) // if this is too deep, so is every call, which reports it
	own := *group
	own.worker = w
	w.thread.enter(&own)
	return w
}

func (w *Worker) run(work func(*Worker)) (e *Error) {
	w.acquire(w.thread.L)
	defer w.release()
	defer func() {
		if p := recover(); p != nil {
			e = w.thread.fatal(w.thread.recovered(p))
		}
	}()
	work(w)
	return nil
}

func (w *Worker) acquire(current *lua.LState) {
	if !w.lock.TryLock() {
		start := time.Now()
		w.lock.Lock()
		w.waited += time.Since(start)
	}
	w.held = true
	current.G.CurrentThread = current
}

func (w *Worker) release() {
	w.held = false
	w.lock.Unlock()
}

// State returns the worker's own thread.
func (w *Worker) State() *lua.LState { return w.thread.L }

// Waited returns the time that the last Call spent waiting for the lock.
func (w *Worker) Waited() time.Duration { return w.waited }

// Call runs one case, which ends when ctx or the run does. Inside it math.random
// draws from a stream of its own, as after math.randomseed(seed). An error is an [*Error].
func (w *Worker) Call(ctx context.Context, seed uint64, fn lua.LValue, args ...lua.LValue) ([]lua.LValue, error) {
	t, outer := w.thread, w.thread.scope
	s := outer.child(ctx)
	s.random = newRandom(seed)
	defer s.cancel(errFinished)
	defer context.AfterFunc(outer.ctx, func() { s.cancel(context.Cause(outer.ctx)) })()

	t.enter(s)
	defer t.enter(outer)
	w.waited = 0
	results, e := t.call(fn, args)
	if e != nil {
		return nil, e
	}
	return results, nil
}

// Unlocked runs work, which must not touch the state. Inside [Parallel], other
// workers may run Lua meanwhile.
func Unlocked(L *lua.LState, work func()) {
	t := find(L)
	if t == nil || t.scope.worker == nil || !t.scope.worker.held {
		work()
		return
	}
	s := t.scope
	s.worker.release()
	defer func() {
		s.worker.acquire(L)
		s.ended() // takes over at once a stop by another worker
	}()
	work()
}
