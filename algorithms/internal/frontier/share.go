package frontier

import (
	"context"
	"sync"
	"sync/atomic"

	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// pollEvery is how many small steps may pass between looks at the context.
const pollEvery = 1 << 12

// share calls do for each task below count, on so many threads, and returns the
// context's error if it ended meanwhile.
func share(ctx context.Context, threads, count int, do func(task int)) error {
	var next atomic.Int64
	var pending sync.WaitGroup
	pending.Add(count)
	work := func() {
		for task := int(next.Add(1)) - 1; task < count; task = int(next.Add(1)) - 1 {
			if ctx.Err() == nil {
				do(task)
			}
			pending.Done()
		}
	}
	for range min(threads, count) - 1 {
		go work()
	}
	work()
	pending.Wait() // for the tasks, and not for a goroutine that has yet to start
	return run.Err(ctx)
}

// A meter turns work done into calls of [grid.Limits.Progress].
type meter struct {
	report            func(done float64)
	total, done, told float64
}

func (m *meter) add(work float64) {
	m.done += work
	if m.report != nil && m.done < m.total && m.done-m.told >= m.total/1000 {
		m.told = m.done
		m.report(m.done / m.total)
	}
}

func (m *meter) finish() {
	if m.report != nil {
		m.report(1)
	}
}
