package source

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"iter"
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
