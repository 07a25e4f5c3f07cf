package luart

import (
	"errors"
	"fmt"
	"runtime"
	"runtime/metrics"
	"slices"
	"sync"
	"sync/atomic"
	"time"
	"unsafe"

	"github.com/gridlua/gridlua/internal/lua/luart/repair"
	lua "github.com/yuin/gopher-lua"
)

// ErrMemory is the cause of a run that passed Config.MaxHeap or Config.MaxString.
var ErrMemory = errors.New("not enough memory")

const (
	// heapInterval is the time between checks. An ordinary loop allocates some 10 MB in it at most.
	heapInterval = 5 * time.Millisecond
	// After a forced collection, the heap may grow by limit/heapSlack before the next one.
	// Otherwise a script just below the limit would do nothing but collect.
	heapSlack = 8
)

// A heapWatch stops a run before Go runs out of memory, which would end the process.
// A timer only marks a check as due. The script's own goroutine makes it, between two
// instructions, so the script cannot allocate during the collection that a check may need.
type heapWatch struct {
	limit int64
	lent  func() int64 // bytes that algorithms at work may hold on top of the limit
	due   atomic.Bool
	timer *time.Timer

	mu       sync.Mutex
	live     int64 // at the last collection, less what was lent
	measured bool  // live was set during this run
}

func newHeapWatch(limit int64, lent func() int64) *heapWatch {
	w := &heapWatch{limit: limit, lent: lent}
	w.timer = time.AfterFunc(heapInterval, func() { w.due.Store(true) })
	return w
}

// heapBytes is the size of the process's heap, garbage included.
func heapBytes() int64 {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	return int64(heap[0].Value.Uint64())
}

// begin is called before each run. If the heap has grown past what is tolerated, a check is
// due at once, since many short runs can fill it too. Otherwise the first check comes after
// one interval, so that a user can still type t = nil after t was stopped for its size.
func (w *heapWatch) begin() {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.measured = false
	w.timer.Reset(heapInterval)
	w.due.Store(heapBytes() > w.tolerated())
}

func (w *heapWatch) tolerated() int64 { return max(w.limit, w.live+w.limit/heapSlack) }

// check returns an error if the live heap and so many more bytes would pass the limit.
// It gives up when done is closed, since a collection can take a second.
func (w *heapWatch) check(more int64, done <-chan struct{}) error {
	w.mu.Lock()
	defer w.mu.Unlock()
	defer w.timer.Reset(heapInterval)
	w.due.Store(false)
	lent, most := w.lent(), w.limit
	if w.measured {
		most = w.tolerated()
	}
	if heapBytes()-lent+more <= most {
		return nil
	}
	collected := make(chan struct{})
	go func() {
		runtime.GC()
		close(collected)
	}()
	select {
	case <-collected:
	case <-done:
		return nil
	}
	lent = max(lent, w.lent()) // a worker may have started an algorithm meanwhile
	if w.live, w.measured = heapBytes()-lent, true; w.live+more > w.limit {
		return fmt.Errorf("%w: the script's data would pass the limit of %d MiB", ErrMemory, (w.limit+1<<19)>>20)
	}
	return nil
}

// reserve comes before t[key] = v; t is nil for a table that is being constructed. The
// library makes a slot for every whole key below a new one, in a single step that can
// take gigabytes, so that step is checked beforehand.
func reserve(L *lua.LState, t *lua.LTable, key lua.LValue) {
	n, ok := key.(lua.LNumber)
	if !ok || n < repair.SmallKey || n >= lua.LNumber(lua.MaxArrayIndex) || n != lua.LNumber(int(n)) {
		return
	}
	s := new(storage)
	if t != nil && knownTables {
		s = storageOf(t)
	} else if t != nil && !isNil(t.RawGetInt(int(n)-1)) {
		return // it has the slots below
	}
	if int(n) < cap(s.array)+repair.SmallKey {
		return
	}
	th := threadOf(L)
	if th.scope.heap == nil {
		return
	}
	if err := th.scope.heap.check(int64(n)*int64(unsafe.Sizeof(key)), th.scope.done); err != nil {
		Stop(L, fmt.Errorf("%w (the key %d takes a slot for every key below it; use a string or a dense number)", err, int(n)))
	}
	if Poll(L); t != nil && knownTables {
		s.array = slices.Grow(s.array, int(n)-len(s.array)) // the library's many small steps would take twice the room
	}
}

// reserveHelper is [reserve] for repaired code. It returns the key.
func reserveHelper(L *lua.LState) int {
	key := L.Get(2)
	if n, ok := key.(lua.LNumber); ok && n >= repair.SmallKey {
		if t, ok := L.Get(1).(*lua.LTable); isNil(L.Get(1)) || ok && isNil(L.GetMetaField(t, "__newindex")) {
			reserve(L, t, key)
		}
	}
	return 1
}
