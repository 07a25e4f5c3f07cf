package gridfile

import (
	"bufio"
	"encoding/json"
	"io"
)

const (
	jsonWord = 'w' // a number, or a word such as null or Python's NaN
	jsonEnd  = 0

	maxJSONString = 1 << 20
)

// jsonScanner splits JSON into tokens. The standard decoder would refuse the NaN
// that Python writes, tell no line, and allocate for every number.
type jsonScanner struct {
	r *bufio.Reader
	// kind is the current token's first character, jsonWord or jsonEnd.
	kind byte
	text []byte
	// line and column place the current token, and at* the next character.
	line, column, atLine, atColumn int
	// depth counts the open brackets.
	depth int
}

func newJSONScanner(r *bufio.Reader) *jsonScanner { return &jsonScanner{r: r, atLine: 1, atColumn: 1} }

func (s *jsonScanner) fail(format string, args ...any) error {
	return errorAt(s.line, s.column, format, args...)
}

func (s *jsonScanner) unexpected(wanted string) error {
	if s.kind == jsonEnd {
		return s.fail("%w: it ends where %s should be", errCutShort, wanted)
	}
	return s.fail("found %s where %s should be", quote(s.text), wanted)
}

func (s *jsonScanner) next() error {
	s.text = s.text[:0]
	c, err := s.skipSpace()
	s.line, s.column = s.atLine, s.atColumn
	if err != nil {
		if s.kind = jsonEnd; err == io.EOF {
			return nil
		}
		return err
	}
	s.kind, s.text = c, append(s.text, c)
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
		s.kind = jsonWord
	}
	for escaped := false; len(s.text) <= maxJSONString; escaped = c == '\\' && !escaped {
		switch c, err = s.r.ReadByte(); {
		case err == io.EOF && s.kind == jsonWord:
			return nil
		case err == io.EOF:
			return s.fail("%w: it ends within a string", errCutShort)
		case err != nil:
			return err
		case s.kind == jsonWord && !isDigit(c) && !isLetter(c) && c != '.' && c != '-' && c != '+' && c < 0x80:
			return s.r.UnreadByte()
		}
		if s.text = append(s.text, c); c&0xc0 != 0x80 { // not the tail of a UTF-8 character
			s.atColumn++
		}
		if c == '"' && !escaped {
			return nil
		}
	}
	return s.fail("the value is past the limit of 1 MiB")
}

// skipSpace returns the next character that is not a space.
func (s *jsonScanner) skipSpace() (byte, error) {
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

func (s *jsonScanner) expect(kind byte) error {
	err := s.next()
	if err == nil && s.kind != kind {
		return s.unexpected(quote([]byte{kind}))
	}
	return err
}

// each calls item on the first token of each member of the list or object that has
// just opened. item must stop on the member's last token.
func (s *jsonScanner) each(closing byte, item func() error) error {
	for {
		if err := s.next(); err != nil || s.kind == closing {
			return err
		}
		if err := item(); err != nil {
			return err
		}
		if err := s.next(); err != nil || s.kind == closing {
			return err
		}
		if s.kind != ',' {
			return s.unexpected("a comma or " + quote([]byte{closing}))
		}
	}
}

// skipTo moves on until only depth brackets are open.
func (s *jsonScanner) skipTo(depth int) error {
	return s.walkTo(depth, func() {})
}

func (s *jsonScanner) walkTo(depth int, visit func()) error {
	for s.depth > depth {
		if err := s.next(); err != nil {
			return err
		}
		if s.kind == jsonEnd {
			return s.unexpected("a closing bracket")
		}
		visit()
	}
	return nil
}

// outside returns the depth round the value that starts at the current token.
func (s *jsonScanner) outside() int {
	if s.kind == '[' || s.kind == '{' {
		return s.depth - 1
	}
	return s.depth
}

func (s *jsonScanner) skipValue() error { return s.skipTo(s.outside()) }

// decode reads the small value that starts at the current token into target.
func (s *jsonScanner) decode(key string, target any) error {
	line, column := s.line, s.column
	text := append([]byte(nil), s.text...)
	err := s.walkTo(s.outside(), func() {
		if len(text) <= 2*maxJSONString {
			text = append(append(text, ' '), s.text...)
		}
	})
	if err == nil && json.Unmarshal(text, target) != nil {
		return errorAt(line, column, "the value of %q is not valid", key)
	}
	return err
}
