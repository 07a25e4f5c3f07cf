package source

import (
	"bufio"
	"bytes"
	"cmp"
	"fmt"
	"io"
	"iter"
	"math"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/gridlua/gridlua/algorithms/grid"
)

const (
	byteOrderMark = "\ufeff"
	// LongLine is the length past which a line is measured before it is held.
	LongLine = 2 << 20
	// maxBlankLines is twice the height of a spreadsheet, and stops a flood of them within a moment.
	maxBlankLines = 2 << 20
)

// Text returns the content from its start as UTF-8, or as the code page it is in:
// those all agree on the characters of numbers.
func (s *File) Text() *bufio.Reader {
	r := s.Bytes()
	head, _ := r.Peek(64) // a source's faults recur at the next read
	if wide := wideEncoding(head); wide != nil {
		r = bufio.NewReader(transform.NewReader(r, wide.NewDecoder()))
	}
	for {
		if head, _ := r.Peek(len(byteOrderMark)); string(head) != byteOrderMark {
			return r
		}
		r.Discard(len(byteOrderMark))
	}
}

// wideEncoding knows UTF-16 and UTF-32 by their mark, and unmarked UTF-16 by the
// zero byte beside each ASCII character.
func wideEncoding(head []byte) encoding.Encoding {
	var zeros [2]int
	for i, c := range head {
		if c == 0 {
			zeros[i%2]++
		}
	}
	switch starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }; {
	case starts("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case starts("\xff\xfe"), zeros[0] == 0 && zeros[1] > len(head)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), zeros[1] == 0 && zeros[0] > len(head)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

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

// Trim drops the spaces round text, the invisible ones of pasted text among them.
func Trim(text []byte) []byte {
	if n := len(text); n == 0 || isVisibleASCII(text[0]) && isVisibleASCII(text[n-1]) {
		return text
	}
	text = bytes.TrimFunc(text, IsSpace)
	if len(text) > 0 && (text[0] == 0xa0 || text[len(text)-1] == 0xa0) && !utf8.Valid(text) {
		for len(text) > 0 && text[0] == 0xa0 { // the no-break space of the code pages
			text = text[1:]
		}
		for len(text) > 0 && text[len(text)-1] == 0xa0 {
			text = text[:len(text)-1]
		}
	}
	return text
}

func IsSpace(r rune) bool {
	switch r {
	case ' ', '\t', '\n', '\v', '\f', '\r', '\u00a0', '\u2009', '\u200b', '\u202f', '\u3000', '\ufeff':
		return true
	}
	return false
}

func isVisibleASCII(c byte) bool { return c > ' ' && c < 0x7f }

func IsDigit(c byte) bool { return c-'0' <= 9 }

func IsLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// OneOf reports whether text is one of words, in any case.
func OneOf(text []byte, words ...string) bool {
	for _, word := range words {
		if len(word) == len(text) && bytes.EqualFold(text, []byte(word)) {
			return true
		}
	}
	return false
}

// StartsWith reports whether head has one of the prefixes.
func StartsWith(head []byte, prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(p string) bool { return bytes.HasPrefix(head, []byte(p)) })
}

// Reader returns the text. It fails on a gzip stream that swells as no real data does.
func (s *File) Reader() *bufio.Reader {
	// Indented JSON of a regular mesh packs about a hundredfold.
	const slack, mostSwelling = 32 << 20, 250
	return bufio.NewReader(&capped{s.Text(), slack + mostSwelling*s.size})
}

type capped struct {
	r    io.Reader
	left int64
}

func (c *capped) Read(p []byte) (int, error) {
	if c.left < 0 {
		return 0, fmt.Errorf("%w: the gzip stream unpacks to more than 250 times its size; if it is sound, unpack it first", grid.ErrTooLarge)
	}
	n, err := c.r.Read(p)
	c.left -= int64(n)
	return n, err
}

// JSON returns a scanner that stands before the first token.
func (s *File) JSON() *JSONScanner { return NewJSONScanner(s.Reader()) }

// Lines yields each line without its end, which lasts until the next, and then any fault.
func (s *File) Lines() iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		l := newLines(s.Reader(), s.vetLines)
		for l.Next() {
			if !yield(l.Text, nil) {
				return
			}
		}
		if err := l.Err(); err != nil {
			yield(nil, err)
		}
	}
}

// FromCodePage returns text as UTF-8. What is not that already is most often Windows-1252.
func FromCodePage(text []byte) []byte {
	if !utf8.Valid(text) {
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text) // maps every byte
	}
	return text
}
