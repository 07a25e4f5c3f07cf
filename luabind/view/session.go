package view

import (
	"context"
	"errors"
	"slices"
	"sync"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A session is all that the page's tabs share. It does one action at a time.
type session struct {
	options Options
	folder  *folder
	life    context.Context
	end     context.CancelFunc

	// turn is held while one job gives way to the next.
	turn sync.Mutex

	mu sync.Mutex
	status
	history []*state
	job     *job
	done    chan struct{}
	// changed is closed and replaced at each change of the status.
	changed chan struct{}
}

// A status is what the page shows at one moment. What it refers to never changes.
type status struct {
	// now is the state after the last action that was not undone, and at is its place in the history.
	now       *state
	at, steps int
	// live builds the best answer of the search in progress, if it has one.
	live func() *grid.Partition
	// ticket counts the actions, and answered is the last whose outcome is here.
	ticket, answered int
	// busy says what is being done.
	busy      string
	fault     *fault
	notes     []string
	output    string
	byHand    bool
	scenarios []scenario
	canFinish bool
}

// A fault is an error, and the control on the page that caused it.
type fault struct {
	Control string `json:"control"`
	Message string `json:"message"`
}

func newSession(o Options) (*session, error) {
	s := &session{options: o, history: []*state{{}}, changed: make(chan struct{})}
	s.now, s.steps = s.history[0], 1
	if _, err := s.newHost(); err != nil {
		return nil, err
	}
	var err error
	if s.folder, err = newFolder(o.Files); err != nil {
		return nil, err
	}
	s.life, s.end = context.WithCancel(context.Background())
	return s, nil
}

func (s *session) close() error {
	s.end()
	s.turn.Lock()
	defer s.turn.Unlock()
	s.interrupt()
	return s.folder.remove()
}

// update changes the status, and wakes the tabs.
func (s *session) update(change func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	change()
	close(s.changed)
	s.changed = make(chan struct{})
}

// look returns the status, and a channel that is closed when it changes.
func (s *session) look() (status, <-chan struct{}) {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.status, s.changed
}

// record makes a state the latest, in place of any that were undone. With amend it replaces the one before.
func (s *session) record(next *state, amend bool) {
	if !amend && s.now.m != nil { // nobody wants to undo their way back to no map
		s.at++
	}
	s.history = append(s.history[:s.at], next)
	// A state may hold its own weights, labels and pins. Together they get a quarter of the heap.
	const bytesPerNode, fewest, most = 20, 10, 1000
	keep := min(max(int(s.options.Limits.Heap/4/int64(bytesPerNode*next.nodes()+1)), fewest), most)
	s.history = slices.Delete(s.history, 0, max(len(s.history)-keep, 0))
	s.moveTo(len(s.history) - 1)
}

// moveTo shows a state of the history, or the nearest that there is.
func (s *session) moveTo(at int) {
	s.steps = len(s.history)
	s.at = min(max(at, 0), s.steps-1)
	s.now, s.live = s.history[s.at], nil
}

func (s *session) note(text string) {
	const most = 8
	s.update(func() {
		if len(s.notes) < most && !slices.Contains(s.notes, text) {
			s.notes = append(slices.Clip(s.notes), text)
		}
	})
}

// Write keeps the end of what scripts print.
func (s *session) Write(text []byte) (int, error) {
	const most = 1 << 14
	s.update(func() {
		s.output += string(text[max(len(text)-most, 0):])
		s.output = s.output[max(len(s.output)-most, 0):]
	})
	return len(text), nil
}

// offerDone gives the page its button Done, and returns the channel which that closes.
func (s *session) offerDone() <-chan struct{} {
	done := make(chan struct{})
	s.update(func() { s.done, s.canFinish = done, true })
	return done
}

func (s *session) finish() {
	s.update(func() {
		if s.canFinish {
			close(s.done)
			s.canFinish = false
		}
	})
}

func (s *session) partition() (p *grid.Partition, err error) {
	s.turn.Lock()
	defer s.turn.Unlock()
	s.interrupt()
	st, _ := s.look()
	if p = st.now.answer; p != nil && p.Terms().Start != nil && p.Objective() != grid.MinMoved && !st.now.has("start", "locked", "max_moved") {
		terms := p.Terms()
		terms.Start = nil // the page began there, but the user asked nothing about it
		return p.WithTerms(terms), nil
	} else if p != nil || st.now.labels == nil {
		return p, nil
	}
	result, err := st.now.query(s.life, "return "+wholeParts)
	if err != nil {
		return nil, errors.New("the page's parts are no partition: " + explain(err, false))
	}
	return p, result.Decode(&p)
}
