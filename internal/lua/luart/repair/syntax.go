package repair

import (
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/yuin/gopher-lua/parse"
)

// maxDepth bounds the nesting of blocks and expressions. The library has no bound:
// deep source exhausts the parser's memory and takes the compiler quadratic time.
const maxDepth = 1000

func refuseDepth(line int) {
	refuse(line, "chunk has too many syntax levels (blocks and operators nest at most %d deep)", maxDepth)
}

// outline is what a scan of the tokens finds before parsing. It serves to explain mistakes,
// since the parser says only "syntax error".
type outline struct {
	open   []opener       // unclosed where the look ended
	wrong  int            // the line of a token that closes something else, or 0
	hints  map[int]string // by line
	levels int            // openers, and the operators that wait inside them
	colons []int          // the line of each method's colon
}

type opener struct {
	text, closer string
	line         int
	levels       int // outside it
}

var closers = map[string]string{
	"(": ")", "[": "]", "{": "}", "do": "end", "if": "end", "function": "end", "repeat": "until",
}

const (
	noBitwise  = "Lua 5.1 has no bitwise operators"
	noCompound = "Lua has no compound assignment; write x = x + 1"
)

// habits are mistaken tokens, or pairs of them, from other languages and later Luas.
var habits = map[string]string{
	"/ /": "Lua 5.1 has no //; write math.floor(a / b), or -- for a comment",
	"* *": "a power is written a ^ b",
	"!":   "write ~= for 'not equal', and 'not' for negation",
	"&":   noBitwise + "; the logical one is 'and'",
	"|":   noBitwise + "; the logical one is 'or'",
	"~":   noBitwise, "< <": noBitwise, "> >": noBitwise,
	"+ =": noCompound, "- =": noCompound, "* =": noCompound, "/ =": noCompound, ".. =": noCompound,
	"< const": "Lua 5.1 has no <const>", "< close": "Lua 5.1 has no <close>",
	"continue end": "Lua has no continue; write goto continue, and ::continue:: at the loop's end",
	"goto =":       "goto is a reserved word here", ". goto": "goto is a reserved word here",
}

// scan outlines the source, and refuses nesting that the parser should not meet.
func scan(source io.Reader) *outline {
	o := &outline{hints: map[int]string{}}
	scanner, lexer := parse.NewScanner(source, ""), new(parse.Lexer)
	for previous := ""; ; {
		token, err := scanner.Scan(lexer)
		if bad, ok := err.(*parse.Error); ok && strings.HasPrefix(bad.Message, "Invalid") {
			o.hints[bad.Pos.Line] = habits[bad.Token]
		}
		if err != nil || token.Type == parse.EOF {
			return o
		}
		text, line := token.Str, token.Pos.Line
		if token.Type == parse.TString {
			text = ""
		} else if token.Type == '.' {
			text = "."
		} else if token.Type == ':' {
			o.colons = append(o.colons, line)
		}
		if hint := habits[previous+" "+text]; hint != "" {
			o.hints[line] = hint
		}
		if previous = text; !o.take(text, line) {
			o.wrong = line
			return o
		}
		if o.levels > maxDepth {
			refuseDepth(line)
		}
	}
}

// take follows one token, and reports whether it can be where it is.
func (o *outline) take(text string, line int) bool {
	last := len(o.open) - 1
	switch text {
	case "(", "[", "{", "do", "if", "function", "repeat":
		o.open = append(o.open, opener{text, closers[text], line, o.levels})
		o.levels++
	case ")", "]", "}", "end", "until":
		if last < 0 || o.open[last].closer != text {
			return false
		}
		o.levels, o.open = o.open[last].levels, o.open[:last]
	case "not", "#", "-", "^", "..":
		o.levels++
	case ",", ";", "=", "then", "else", "elseif", "while", "return":
		if o.levels = 0; last >= 0 {
			o.levels = o.open[last].levels + 1
		}
	}
	return true
}

// explain puts the parser's error in Lua 5.1's words.
func (o *outline) explain(err *parse.Error, source []byte) *Error {
	e := &Error{Line: err.Pos.Line}
	near, atEnd := err.Token, err.Pos.Line == parse.EOF
	if atEnd {
		e.Line, near = bytes.Count(bytes.TrimRight(source, "\r\n"), []byte("\n"))+1, "<eof>"
	}
	e.Incomplete = atEnd
	problem := err.Message
	switch problem {
	case "unterminated string":
		problem, near, e.Incomplete = "unfinished string", err.Token, false
		if !atEnd {
			e.Line-- // the scanner has passed the line's end
		}
	case "unterminated multiline string":
		problem = "unfinished long string"
	case "invalid multiline comment":
		if problem = "unfinished long comment"; !atEnd {
			return &Error{Line: e.Line, Message: "invalid long comment (for a plain one, put a space after --)"}
		}
	case "illegal hexadecimal number":
		problem = "malformed number"
	case "parse error":
		problem = "'=' or a call expected"
	case "Invalid token", "Invalid '~' token":
		problem = "unexpected symbol"
	case "syntax error":
		problem = "unexpected symbol"
		if last := len(o.open) - 1; last >= 0 && (atEnd || o.wrong == e.Line && isCloser(near)) {
			open := o.open[last]
			problem = fmt.Sprintf("'%s' expected (to close '%s' at line %d)", open.closer, open.text, open.line)
		}
	}
	if e.Message = problem; near != "" {
		near = fmt.Sprintf("%.40q", near)
		e.Message += " near '" + near[1:len(near)-1] + "'"
	}
	if hint := o.hints[e.Line]; hint != "" && !atEnd {
		e.Message += " (" + hint + ")"
	}
	return e
}

func isCloser(text string) bool {
	for _, closer := range closers {
		if closer == text {
			return true
		}
	}
	return false
}
