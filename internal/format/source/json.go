package source

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"unicode/utf8"
)

// The kinds of token that are not known by their first character.
const (
	JSONWord = 'w' // a number, or a word such as null or Python's NaN
	JSONEnd  = 0
)

const maxJSONString = 1 << 20

// A JSONScanner splits JSON into tokens. The standard decoder would refuse the NaN
// that Python writes, tell no line, and allocate for every number.
type JSONScanner struct {
	r *bufio.Reader
	// Kind is the current token's first character, JSONWord or JSONEnd.
	Kind byte
	// Text is the token as the file has it. It lasts until the next one.
	Text []byte
	// line and column place the current token, and at* the next character.
	line, column, atLine, atColumn int
	// depth counts the open brackets.
	depth int
}

// NewJSONScanner returns a scanner that stands before the first token.
func NewJSONScanner(r io.Reader) *JSONScanner {
	return &JSONScanner{r: bufio.NewReader(r), atLine: 1, atColumn: 1}
}

// Fail returns an error at the current token.
func (s *JSONScanner) Fail(format string, args ...any) error {
	return ErrorAt(s.line, s.column, format, args...)
}

// Unexpected returns the error that the current token is not what was wanted.
func (s *JSONScanner) Unexpected(wanted string) error {
	if s.Kind == JSONEnd {
		return s.Fail("%w: it ends where %s should be", ErrCutShort, wanted)
	}
	return s.Fail("found %s where %s should be", Quote(s.Text), wanted)
}

// Next moves to the next token.
func (s *JSONScanner) Next() error {
	s.Text = s.Text[:0]
	c, err := s.skipSpace()
	s.line, s.column = s.atLine, s.atColumn
	if err != nil {
		if s.Kind = JSONEnd; err == io.EOF {
			return nil
		}
		return err
	}
	s.Kind, s.Text = c, append(s.Text, c)
	s.atColumn++
	switch c {
	case '[', '{':
		s.depth++
		return nil
	case ']', '}':
		s.depth--
		return nil
	case ',', ':':
		return nil
	case '"':
	default:
		s.Kind = JSONWord
	}
	for escaped := false; len(s.Text) <= maxJSONString; escaped = c == '\\' && !escaped {
		switch c, err = s.r.ReadByte(); {
		case err == io.EOF && s.Kind == JSONWord:
			return nil
		case err == io.EOF:
			return s.Fail("%w: it ends within a string", ErrCutShort)
		case err != nil:
			return err
		case s.Kind == JSONWord && !IsDigit(c) && !IsLetter(c) && c != '.' && c != '-' && c != '+' && c < 0x80:
			return s.r.UnreadByte()
		}
		if s.Text = append(s.Text, c); c&0xc0 != 0x80 { // not the tail of a UTF-8 character
			s.atColumn++
		}
		if c == '"' && !escaped {
			return nil
		}
	}
	return s.Fail("the value is past the limit of 1 MiB")
}

// skipSpace returns the next character that is not a space.
func (s *JSONScanner) skipSpace() (byte, error) {
	for last := byte(0); ; {
		c, err := s.r.ReadByte()
		switch {
		case err != nil:
			return 0, err
		case c == '\r' || c == '\n' && last != '\r':
			s.atLine, s.atColumn = s.atLine+1, 1
		case c == ' ' || c == '\t':
			s.atColumn++
		case c != '\n':
			return c, nil
		}
		last = c
	}
}

func (s *JSONScanner) expect(kind byte) error {
	err := s.Next()
	if err == nil && s.Kind != kind {
		return s.Unexpected(Quote([]byte{kind}))
	}
	return err
}

// Each calls item on the first token of each member of the list or object that has
// just opened. item must stop on the member's last token.
func (s *JSONScanner) Each(closing byte, item func() error) error {
	for {
		if err := s.Next(); err != nil || s.Kind == closing {
			return err
		}
		if err := item(); err != nil {
			return err
		}
		if err := s.Next(); err != nil || s.Kind == closing {
			return err
		}
		if s.Kind != ',' {
			return s.Unexpected("a comma or " + Quote([]byte{closing}))
		}
	}
}

// Members is [JSONScanner.Each] for an object. It calls member on the first token of each value.
func (s *JSONScanner) Members(member func(key string) error) error {
	return s.Each('}', func() error {
		key, ok := s.Unquote()
		if !ok {
			return s.Unexpected("a key in quotes")
		}
		if err := s.expect(':'); err != nil {
			return err
		}
		if err := s.Next(); err != nil {
			return err
		}
		return member(key)
	})
}

// Unquote returns the value of the current token, if it is a string.
func (s *JSONScanner) Unquote() (value string, ok bool) {
	if s.Kind != '"' {
		return "", false
	}
	text := s.Text
	if !utf8.Valid(text) {
		text = FromCodePage(text)
	}
	if !bytes.ContainsRune(text, '\\') {
		return string(text[1 : len(text)-1]), true
	}
	var unescaped string
	err := json.Unmarshal(text, &unescaped)
	return unescaped, err == nil
}

// SkipTo moves on until only depth brackets are open.
func (s *JSONScanner) SkipTo(depth int) error {
	return s.walkTo(depth, func() {})
}

func (s *JSONScanner) walkTo(depth int, visit func()) error {
	for s.depth > depth {
		if err := s.Next(); err != nil {
			return err
		}
		if s.Kind == JSONEnd {
			return s.Unexpected("a closing bracket")
		}
		visit()
	}
	return nil
}

// Outside returns the depth round the value that starts at the current token.
func (s *JSONScanner) Outside() int {
	if s.Kind == '[' || s.Kind == '{' {
		return s.depth - 1
	}
	return s.depth
}

// SkipValue moves to the last token of the value that starts at the current one.
func (s *JSONScanner) SkipValue() error { return s.SkipTo(s.Outside()) }

// Decode reads the small value that starts at the current token into target.
func (s *JSONScanner) Decode(key string, target any) error {
	line, column := s.line, s.column
	text := append([]byte(nil), s.Text...)
	err := s.walkTo(s.Outside(), func() {
		if len(text) <= 2*maxJSONString {
			text = append(append(text, ' '), s.Text...)
		}
	})
	if err == nil && json.Unmarshal(text, target) != nil {
		return ErrorAt(line, column, "the value of %q is not valid", key)
	}
	return err
}
