package luart

import (
	"bufio"
	"context"
	"errors"
	"io"
	"io/fs"
	"os"
	"syscall"

	lua "github.com/yuin/gopher-lua"
)

// stream is a file, a pipe or one of the standard streams.
type stream struct {
	name    string
	file    *os.File // nil if it cannot seek
	source  io.Reader
	sink    io.Writer
	release func() error // nil for a standard stream, which stays open
	closed  bool

	in      *bufio.Reader // made at the first read
	out     *bufio.Writer // nil: writes go straight to sink
	eager   bool          // flush after each write
	waiting *patientReader
}

var errWrongMode = syscall.EBADF

// reader returns the stream's buffer, whose reads end with ctx.
func (s *stream) reader(ctx context.Context) *bufio.Reader {
	if s.in == nil {
		source := s.source
		if s.mayBlock() {
			s.waiting = &patientReader{source: source}
			source = s.waiting
		}
		s.in = bufio.NewReader(source)
	}
	if s.waiting != nil {
		s.waiting.ctx = ctx
	}
	return s.in
}

func (s *stream) mayBlock() bool {
	if s.file == nil {
		return true
	}
	info, err := s.file.Stat()
	return err != nil || !info.Mode().IsRegular()
}

func (s *stream) write(text string) error {
	if s.sink == nil {
		return errWrongMode
	}
	if s.out == nil {
		_, err := io.WriteString(s.sink, text)
		return err
	}
	if err := s.unread(); err != nil {
		return err
	}
	if _, err := s.out.WriteString(text); err != nil || s.eager {
		return s.flush()
	}
	return nil
}

// flush reports a failure once, and drops what could not be written.
func (s *stream) flush() error {
	if s.out == nil {
		return nil
	}
	defer s.out.Reset(s.sink)
	return s.out.Flush()
}

// unread gives back what the buffer has read ahead.
func (s *stream) unread() error {
	if s.in == nil || s.in.Buffered() == 0 || s.file == nil {
		return nil
	}
	ahead, _ := s.in.Discard(s.in.Buffered())
	_, err := s.file.Seek(int64(-ahead), io.SeekCurrent)
	return err
}

func (s *stream) seek(offset int64, whence int) (int64, error) {
	if s.file == nil {
		return 0, syscall.ESPIPE
	}
	if err := errors.Join(s.flush(), s.unread()); err != nil {
		return 0, err
	}
	return s.file.Seek(offset, whence)
}

func (s *stream) close() error {
	if s.release == nil {
		return errors.New("cannot close standard file")
	}
	if s.closed {
		return nil
	}
	s.closed = true
	return errors.Join(s.flush(), s.release())
}

// patientReader lets a run end while it waits for a terminal or a pipe. The read
// itself goes on, and the next one gets its bytes.
type patientReader struct {
	source  io.Reader
	ctx     context.Context
	pending chan delivery
	left    delivery
}

type delivery struct {
	data []byte
	err  error
}

func (r *patientReader) Read(p []byte) (int, error) {
	if len(r.left.data) == 0 && r.left.err == nil {
		if r.pending == nil {
			pending, data := make(chan delivery, 1), make([]byte, len(p))
			r.pending = pending
			go func() {
				n, err := r.source.Read(data)
				pending <- delivery{data[:n], err}
			}()
		}
		select {
		case r.left = <-r.pending:
			r.pending = nil
		case <-r.ctx.Done():
			return 0, r.ctx.Err()
		}
	}
	n := copy(p, r.left.data)
	if r.left.data = r.left.data[n:]; n > 0 {
		return n, nil
	}
	err := r.left.err
	r.left.err = nil
	return 0, err
}

// fileError words a failure as Lua does: "name: No such file or directory".
type fileError struct {
	subject string // may be empty
	err     error
}

func (e fileError) Unwrap() error { return e.err }

func (e fileError) Error() string {
	text := e.err.Error()
	if errno, ok := errors.AsType[syscall.Errno](e.err); ok {
		if text = errno.Error(); 'a' <= text[0] && text[0] <= 'z' {
			text = string(text[0]-'a'+'A') + text[1:]
		}
	} else if path, ok := errors.AsType[*fs.PathError](e.err); ok {
		text = path.Err.Error()
	}
	if e.subject == "" {
		return text
	}
	return e.subject + ": " + text
}

// pushOutcome returns true, or nil, a message and an error number.
func pushOutcome(L *lua.LState, subject string, err error) int {
	if err == nil {
		return push(L, lua.LTrue)
	}
	Poll(L)
	errno, _ := errors.AsType[syscall.Errno](err)
	return push(L, lua.LNil, lua.LString(fileError{subject, err}.Error()), lua.LNumber(errno))
}
