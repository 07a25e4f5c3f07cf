package solve

import (
	"sync"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Status says how a search stands.
type Status struct {
	Objective grid.Objective
	// Found says that there is an answer within the limits, whose figure is Value.
	Found bool
	// Value and Bound are in the user's units.
	Value, Bound float64
	Elapsed      time.Duration
	// Step names the step of the search, as docs/algorithms.md does.
	Step string
}

// An Improvement is a better answer or a tighter bound.
type Improvement struct {
	Status
	// Partition builds the answer as it then stood, in linear time. It may be called
	// later, from any goroutine, and after the search has ended. It is nil unless Found.
	Partition func() *grid.Partition
}

// An observer passes on to the caller what a search does, until the call returns.
type observer struct {
	started  time.Time
	done     float64
	reported time.Duration

	calling  sync.Mutex
	progress func(float64)
	report   func(Status)
	improved func(Improvement)
}

func newObserver(o Options) *observer {
	return &observer{started: time.Now(), progress: o.Progress, report: o.Report, improved: o.Improved}
}

// close ends the reports, since a cancelled search of a large map may outlive its call.
func (o *observer) close() {
	o.calling.Lock()
	defer o.calling.Unlock()
	o.progress, o.report, o.improved = nil, nil, nil
}

// advance takes the progress up to a share, and now and then reports how the search stands.
func (o *observer) advance(done float64, in *incumbent) {
	o.calling.Lock()
	defer o.calling.Unlock()
	if o.report != nil && time.Since(o.started)-o.reported >= reportEvery {
		o.reported = time.Since(o.started)
		o.report(in.status())
	}
	if o.done = max(o.done, done); o.progress != nil {
		o.progress(o.done)
	}
}

func (o *observer) improve(in *incumbent) {
	o.calling.Lock()
	defer o.calling.Unlock()
	if o.improved == nil {
		return
	}
	improvement := Improvement{Status: in.status()}
	if in.valid() {
		improvement.Partition = in.snapshot()
	}
	o.improved(improvement)
}
