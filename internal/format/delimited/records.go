package delimited

import (
	"bytes"
	"strings"

	"github.com/gridlua/gridlua/internal/format/source"
)

// Separators are those that can be detected, from the least likely to be anything else.
const Separators = "\t;|, "

// Records reads the rows of a table: its lines, less blank ones and comments, and
// joined where a quoted field runs over a line's end.
type Records struct {
	In *source.LineScanner
	// Skip is the number of lines to pass over unread.
	Skip int
	// HashIsData turns off comments that start with #.
	HashIsData bool
	// Cut, if it is set, returns what is kept of each row.
	Cut func(text []byte, line int) []byte
	// sep is set for a table with named columns, whose fields may be any text. A comment then
	// fills its line, and only a quote that starts a field can stay open.
	sep byte
	// passed, if it is set, is told of each line that is all comment.
	passed func(comment []byte)

	Text []byte
	Line int
	// Gap says that a blank line or a comment came just before.
	Gap              bool
	Blanks, Comments int
	// Comment is the start of the last one above the first row.
	Comment []byte
	rows    int
	fault   error
}

// longestComment is as much as could be a header.
const longestComment = 64 << 10

// Next moves to the next row.
func (r *Records) Next() bool {
	blanks := 0 // not counted until a row follows, since nobody minds them at the end
	for r.Gap = false; r.In.Next(); r.Gap = true {
		if r.In.Number <= r.Skip {
			continue
		}
		r.Text, r.Line = r.In.Text, r.In.Number
		content := source.Trim(r.Text)
		if len(content) == 0 && bytes.IndexByte(r.Text, '\t') < 0 {
			blanks++
			continue
		}
		if !r.HashIsData && (r.sep == 0 || source.StartsWith(content, "#")) {
			r.Text = WithoutComment(r.Text)
		}
		commented := len(r.Text) < len(r.In.Text)
		if commented && len(source.Trim(r.Text)) == 0 || len(content) > 0 && !source.IsDigit(content[0]) && source.StartsWith(content, "% ", "%%", "//", "```") {
			if r.Comments++; r.rows == 0 {
				r.Comment = append(r.Comment[:0], bytes.TrimLeft(content[:min(len(content), longestComment)], "#%/ ")...)
			}
			if r.passed != nil {
				r.passed(content)
			}
			continue
		}
		if commented {
			r.Comments++
		}
		r.Blanks, r.rows = r.Blanks+blanks, r.rows+1
		if !r.closeQuote() {
			return false
		}
		if r.Cut != nil {
			r.Text = r.Cut(r.Text, r.Line)
		}
		return true
	}
	return false
}

// closeQuote adds lines to the row until no quote is open.
func (r *Records) closeQuote() bool {
	const mostLines = 100
	for at, joined := 0, false; ; at++ {
		i := bytes.IndexByte(r.Text[at:], '"')
		if i < 0 {
			return true
		}
		if at += i; !r.startsField(at) {
			continue // an inch mark, or the like
		}
		length := closingQuote(r.Text[at:])
		for length < 0 {
			if !joined {
				r.Text, joined = bytes.Clone(r.Text), true
			}
			if r.In.Number-r.Line >= mostLines || len(r.Text) > source.LongLine || !r.In.Next() {
				break
			}
			if r.Text = append(append(r.Text, '\n'), r.In.Text...); bytes.IndexByte(r.In.Text, '"') >= 0 {
				length = closingQuote(r.Text[at:])
			}
		}
		after := at + length + 1
		if length < 0 || joined && after < len(r.Text) && !r.parts(r.Text[after]) {
			r.fault = source.ErrorAt(r.Line, 0, "the quote before %s never closes; is the file cut short?", source.Quote(r.Text[at+1:][:source.LineEnd(r.Text[at+1:])]))
			return false
		}
		at = after - 1
	}
}

// parts reports whether a character could be the separator.
func (r *Records) parts(c byte) bool {
	return c == r.sep || (r.sep == 0 || r.sep == ' ' && c == '\t') && strings.IndexByte(Separators, c) >= 0
}

func (r *Records) startsField(at int) bool {
	for at > 0 && r.Text[at-1] == ' ' && !r.parts(' ') {
		at--
	}
	return at == 0 || r.parts(r.Text[at-1])
}

// Err returns the fault that ended the rows, if any.
func (r *Records) Err() error {
	if err := r.In.Err(); err != nil {
		return err
	}
	return r.fault
}

// WithoutComment cuts a line at a # that starts it, or that follows its numbers
// and leads to words.
func WithoutComment(line []byte) []byte {
	for at := 0; ; at++ {
		i := bytes.IndexByte(line[at:], '#')
		if i < 0 {
			return line
		}
		at += i
		if at > 0 && line[at-1] != ' ' && line[at-1] != '\t' || isHashValue(line[at:]) {
			continue
		}
		before, words := source.Trim(line[:at]), source.Trim(line[at+1:])
		if len(before) == 0 || source.IsDigit(before[len(before)-1]) && len(words) > 0 && source.IsLetter(words[0]) {
			if bytes.Count(before, []byte(`"`))%2 == 0 {
				return line[:at]
			}
			return line
		}
	}
}

// isHashValue reports whether text starts with a spreadsheet's #N/A, #DIV/0! or ####.
func isHashValue(text []byte) bool {
	text = text[:min(len(text), 32)]
	end := bytes.IndexAny(text, Separators)
	if end < 0 {
		end = len(text)
	}
	word := text[:end]
	if len(bytes.TrimLeft(word, "#")) == 0 {
		return end < len(text) && (text[end] == ',' || text[end] == ';') && len(bytes.Trim(text[end:], ",;")) > 0
	}
	last := word[len(word)-1]
	return source.OneOf(word, "#N/A", "#NV", "#N/D", "#N/B") || (last == '!' || last == '?') && len(word) > 3 && bytes.Equal(word, bytes.ToUpper(word))
}
