package source

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A LineScanner reads text whose lines end in LF, CR LF or CR.
type LineScanner struct {
	scanner *bufio.Scanner
	// Text is the current line, without its end. It lasts until the next call of Next.
	Text   []byte
	Number int
	// Unended says that the file stops within the current line.
	Unended bool
	// searched is how much of the pending line is known to hold no line end.
	searched int
	// blanks counts the blank lines and comments since the last other one.
	blanks int
	fault  error
	// vet is asked whether a long line may be held.
	vet func() error
}

// Scan returns the lines of the text.
func (s *File) Scan() *LineScanner { return newLines(s.Text(), s.vetLines) }

// vetLines makes sure, in constant memory, that no line is too long to be a row.
func (s *File) vetLines() error {
	if s.linesVetted || s.MaxBytes() <= grid.MaxCells/4 {
		return nil
	}
	const slack, bytesPerValue = 16 << 20, 64
	r, buf := s.Text(), make([]byte, BufferSize)
	for length, longest, values, inValue := 0, 0, 0, false; ; {
		n, err := r.Read(buf)
		for _, c := range buf[:n] {
			was := inValue
			if inValue = c > ',' && c != ';' && c != '|'; inValue && !was {
				values++
			}
			if length++; c == '\n' || c == '\r' {
				length, longest, values = 0, max(longest, length), 0
			}
		}
		switch {
		case values > grid.MaxCells+1:
			return fmt.Errorf("%w: one line is past the limit of 10^8 cells", grid.ErrTooLarge)
		case length > slack+bytesPerValue*values:
			return fmt.Errorf("%w: a line runs on for more than 16 MiB with few numbers in it", grid.ErrTooLarge)
		case err == io.EOF:
			// The buffer doubles to hold a line, and a table's sample copies it.
			const copies = 5
			err := Afford(copies*int64(max(longest, length)), "the longest line")
			s.linesVetted = err == nil
			return err
		case err != nil:
			return err
		}
	}
}

func newLines(r io.Reader, vet func() error) *LineScanner {
	l := &LineScanner{scanner: bufio.NewScanner(r), vet: vet}
	l.scanner.Buffer(make([]byte, BufferSize), math.MaxInt)
	l.scanner.Split(l.split)
	return l
}

func (l *LineScanner) split(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := l.searched + LineEnd(data[l.searched:])
	switch rest := data[end:]; {
	case len(data) == 0:
		return 0, nil, nil
	case !atEOF && (len(rest) == 0 || rest[0] == '\r' && len(rest) < 3):
		if l.searched = end; end >= LongLine {
			return 0, nil, l.vet()
		}
		return 0, nil, nil
	case len(rest) == 0:
		l.Unended = true
	case bytes.HasPrefix(rest, []byte("\r\r\n")): // Python's csv module on Windows
		advance = 3
	case bytes.HasPrefix(rest, []byte("\r\n")):
		advance = 2
	default:
		advance = 1
	}
	l.searched = 0
	return end + advance, data[:end], nil
}

// LineEnd returns the index of the first CR or LF, or the length. It looks a
// stretch at a time, so that a file with only one kind is not searched to its end for the other.
func LineEnd(data []byte) int {
	const most = 1024
	for start := 0; start < len(data); start += most {
		stretch, found := data[start:min(start+most, len(data))], false
		for _, c := range [...]byte{'\n', '\r'} {
			if i := bytes.IndexByte(stretch, c); i >= 0 {
				stretch, found = stretch[:i], true
			}
		}
		if found {
			return start + len(stretch)
		}
	}
	return len(data)
}

// Next moves to the next line, if there is one.
func (l *LineScanner) Next() bool {
	// After a fault the scanner offers the broken line, which would hide the cause.
	if !l.scanner.Scan() || l.scanner.Err() != nil {
		return false
	}
	l.Text = l.scanner.Bytes()
	if l.Unended {
		l.Text = bytes.TrimSuffix(l.Text, []byte("\x1a")) // DOS's end of file
	}
	l.Number++
	if l.blanks++; !isIdle(l.Text) {
		l.blanks = 0
	} else if l.blanks > maxBlankLines {
		l.fault = ErrorAt(l.Number, 0, "%w: more than two million lines in a row are empty or comments", grid.ErrTooLarge)
	}
	return l.fault == nil
}

// isIdle reports whether a line is a comment, or separators at most.
func isIdle(line []byte) bool {
	for _, c := range line {
		if c > ' ' && c != ',' && c != ';' && c != '|' {
			return c == '#'
		}
	}
	return true
}

// Err returns the fault that ended the lines, if any.
func (l *LineScanner) Err() error { return cmp.Or(l.fault, l.scanner.Err()) }
