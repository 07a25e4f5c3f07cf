package main

import (
	"fmt"
	"io"
	"sync"

	"github.com/gridlua/gridlua/luabind"
)

// A screen keeps results, messages and the progress bar out of each other's way.
type screen struct {
	stdout, stderr           io.Writer
	outTerminal, errTerminal bool
	quiet                    bool

	mu    sync.Mutex
	meter *meter // of the task in progress, if any
	// midLine says that the cursor follows a script's text, which a bar would erase.
	midLine bool
	// outErr is the first failure to write a result.
	outErr error
}

type writerFunc func(p []byte) (int, error)

func (f writerFunc) Write(p []byte) (int, error) { return f(p) }

func (s *screen) outWriter() io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		n, err := s.write(s.stdout, s.outTerminal, p)
		if s.outErr == nil {
			s.outErr = err
		}
		return n, err
	})
}

func (s *screen) errWriter() io.Writer {
	return writerFunc(func(p []byte) (int, error) {
		s.mu.Lock()
		defer s.mu.Unlock()
		return s.write(s.stderr, s.errTerminal, p)
	})
}

func (s *screen) write(w io.Writer, terminal bool, p []byte) (int, error) {
	if terminal && len(p) > 0 {
		s.meter.erase()
		s.midLine = p[len(p)-1] != '\n'
	}
	return w.Write(p)
}

// endLine moves past a script's unfinished line, which a prompt would overwrite.
func (s *screen) endLine() {
	if s.midLine {
		io.WriteString(s.errWriter(), "\n")
	}
}

// say writes an error.
func (s *screen) say(message string) { fmt.Fprintf(s.errWriter(), "gridlua: %s\n", message) }

// warn writes a note or a warning.
func (s *screen) warn(message string) {
	if !s.quiet {
		s.say(message)
	}
}

func (s *screen) progress(p luabind.Progress) {
	s.mu.Lock()
	defer s.mu.Unlock()
	switch {
	case s.quiet:
	case p.Done >= 1:
		s.meter.erase()
		s.meter = nil
	case s.meter == nil:
		s.meter = newMeter(s.stderr, s.errTerminal, p.Done)
	case !s.midLine:
		s.meter.show(p)
	}
}
