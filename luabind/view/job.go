package view

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"sync"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/app"
	"github.com/gridlua/gridlua/luabind"
)

// A plan is what one action does: some lines of Lua, each written for the state that the last one left.
type plan struct {
	// from, if it is set, takes the place of the present state, and so begins another script.
	from  *state
	lines []writer
}

type writer func(*state) line

// A line is a statement of the script. One with no code is passed over.
type line struct {
	code string
	// busy says what a search does. The next action cancels a search, but waits for any other line.
	busy string
	// stopped returns the code of a solve that ends at its nth improvement. Any other
	// line that is stopped is left out of the script.
	stopped func(n int) string
	// limit, if it is set, is a shorter time than that of the options.
	limit time.Duration
	// refines marks a search that starts from the answer. It is left out if it fails or changes nothing.
	refines bool
	// despiteStop lets the line run after the user has stopped an earlier one.
	despiteStop bool
	// keepsAnswer says that the line leaves the question as it was.
	keepsAnswer bool
	// whole marks a user's own script, whose errors have a line number.
	whole bool
	// then, if it is set, takes the outcome into the next state. The plan goes on after an error.
	then func(next *state, err error)
}

// A job carries out one plan.
type job struct {
	*session
	ticket  int
	control string
	// cancelled ends when the next action comes, and stopped also when the user presses Stop.
	cancelled, stopped context.Context
	cancel, stop       context.CancelFunc
	finished           chan struct{}
	err                error
}

// start cancels the search in progress, and begins the plan that write makes for the state that is left.
// Any error appears by the control.
func (s *session) start(control string, write func(*state) (plan, error)) *job {
	s.turn.Lock()
	defer s.turn.Unlock()
	s.interrupt()
	j := &job{session: s, control: control, finished: make(chan struct{})}
	j.cancelled, j.cancel = context.WithCancel(s.life)
	j.stopped, j.stop = context.WithCancel(j.cancelled)
	var now *state
	s.update(func() {
		s.ticket++
		j.ticket, now = s.ticket, s.now
		s.job, s.fault, s.notes = j, nil, nil
	})
	go func() {
		defer close(j.finished)
		defer j.cancel()
		p, err := write(now)
		if j.err = err; err == nil {
			j.follow(p, now)
		}
		s.update(func() {
			if s.busy, s.live, s.answered = "", nil, j.ticket; j.err != nil {
				s.fault = &fault{control, j.err.Error()}
			}
		})
	}()
	return j
}

// interrupt cancels the job in progress and waits for it. The caller holds the turn.
func (s *session) interrupt() {
	if j := s.running(); j != nil {
		j.cancel()
		<-j.finished
	}
}

func (s *session) running() *job {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.job
}

func (j *job) follow(p plan, now *state) {
	recorded := false
	record := func(next *state) {
		j.update(func() {
			if j.record(next, recorded); next.answer != nil {
				j.answered = j.ticket
			}
		})
		now, recorded = next, true
	}
	if p.from != nil && len(p.lines) == 0 {
		record(p.from)
	} else if p.from != nil {
		now = p.from
	}
	for _, write := range p.lines {
		l, ctx := write(now), j.life
		if l.despiteStop {
			ctx = j.cancelled
		} else if l.busy != "" {
			ctx = j.stopped
		}
		if l.code == "" || ctx.Err() != nil {
			continue
		}
		next, err := j.run(ctx, now, l)
		if l.then != nil && (next != nil || err != nil) {
			if next == nil {
				next = now.copy()
			}
			l.then(next, err)
		} else if err != nil && !l.refines {
			j.err = err
			break
		}
		if next != nil {
			record(next)
		}
	}
	if recorded && now.answer == nil && now.labels != nil {
		record(now.scored(j.life))
	}
}

// run returns the state after a line, or nil if the line is left out.
func (j *job) run(stop context.Context, now *state, l line) (*state, error) {
	limit := j.options.Timeout
	if l.limit > 0 {
		limit = min(limit, l.limit)
	}
	ctx, cancel := context.WithTimeout(stop, limit)
	defer cancel()
	if l.busy != "" {
		j.update(func() { j.busy = l.busy })
	}
	search := follower{job: j, from: now.answer, refines: l.refines}
	if l.stopped != nil {
		ctx = app.Watch(ctx, app.Watcher{Improved: search.improved})
	}
	next, err := now.after(ctx, l)
	switch {
	case err == nil:
	case ctx.Err() == nil:
		return nil, errors.New(explain(err, l.whole))
	case search.best != nil:
		next, err = now.answeredBy(l.stopped(search.count), search.best())
	case stop.Err() == nil:
		return nil, fmt.Errorf("stopped at the time limit of %v", limit)
	default:
		return nil, nil
	}
	if err != nil || l.refines && !improves(next.answer, now.answer, l.stopped == nil) {
		return nil, err
	}
	return next, nil
}

// improves reports whether a search has changed the labels, or else a proof the bound.
func improves(next, before *grid.Partition, proof bool) bool {
	if proof {
		return next.ValueBound() != before.ValueBound()
	}
	return !slices.Equal(next.Labels(), before.Labels())
}

// A follower counts the improvements of a solve, and shows the latest.
type follower struct {
	job     *job
	from    *grid.Partition
	refines bool
	count   int
	best    func() *grid.Partition
}

func (f *follower) improved(i solve.Improvement) {
	if !i.Found {
		return
	}
	best := sync.OnceValue(func() *grid.Partition {
		if p := i.Partition(); !f.refines || improves(p, f.from, false) {
			return p
		}
		return f.from // whose bound may be the better
	})
	f.count, f.best = f.count+1, best
	f.job.update(func() { f.job.live, f.job.answered = best, f.job.ticket })
}

// callName matches the start of a message that names a function, which the page's user did not call.
var callName = regexp.MustCompile(`^(script:\d+: )?[a-z_]+: `)

// explain words an error for the page.
func explain(err error, ownScript bool) string {
	e, ok := errors.AsType[*luabind.Error](err)
	switch {
	case !ok:
		return err.Error()
	case ownScript:
		return scriptLine.ReplaceAllString(e.Error(), "line $1: ")
	case errors.Is(err, grid.ErrIslands):
		return "the map is now in several pieces; set Islands to bridge or separate, or undo"
	}
	return callName.ReplaceAllString(e.Message, "")
}

var scriptLine = regexp.MustCompile(`^(?:\w+:\d+: )*script:(\d+): `)
