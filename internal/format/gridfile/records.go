package gridfile

import (
	"bytes"
	"strings"

	"github.com/gridlua/gridlua/internal/format/source"
)

// separators are those that can be detected, from the least likely to be anything else.
const separators = "\t;|, "

// records reads the rows of a table: its lines, less blank ones and comments, and
// joined where a quoted field runs over a line's end.
type records struct {
	in *source.LineScanner
	// skip is the number of lines to pass over unread.
	skip int
	// hashIsData turns off comments that start with #.
	hashIsData bool
	// remarks, if it is set, are cut from each row.
	remarks *remarks

	text []byte
	line int
	// gap says that a blank line or a comment came just before.
	gap              bool
	blanks, comments int
	// comment is the last one above the first row.
	comment []byte
	rows    int
	fault   error
}

func (r *records) next() bool {
	blanks := 0 // not counted until a row follows, since nobody minds them at the end
	for r.gap = false; r.in.Next(); r.gap = true {
		if r.in.Number <= r.skip {
			continue
		}
		r.text, r.line = r.in.Text, r.in.Number
		content := source.Trim(r.text)
		if len(content) == 0 && bytes.IndexByte(r.text, '\t') < 0 {
			blanks++
			continue
		}
		if !r.hashIsData {
			r.text = withoutComment(r.text)
		}
		commented := len(r.text) < len(r.in.Text)
		if commented && len(source.Trim(r.text)) == 0 || len(content) > 0 && !source.IsDigit(content[0]) && source.StartsWith(content, "% ", "%%", "//", "```") {
			if r.comments++; r.rows == 0 {
				r.comment = append(r.comment[:0], bytes.TrimLeft(content[:min(len(content), sampleBytes)], "#%/ ")...)
			}
			continue
		}
		if commented {
			r.comments++
		}
		r.blanks, r.rows = r.blanks+blanks, r.rows+1
		if !r.closeQuote() {
			return false
		}
		if r.remarks != nil {
			r.text = r.remarks.cut(r.text, r.line)
		}
		return true
	}
	return false
}

// closeQuote adds lines to the row until no quote is open.
func (r *records) closeQuote() bool {
	const mostLines = 100
	for at, joined := 0, false; ; at++ {
		i := bytes.IndexByte(r.text[at:], '"')
		if i < 0 {
			return true
		}
		if at += i; at > 0 && strings.IndexByte(separators, r.text[at-1]) < 0 {
			continue // an inch mark, or the like
		}
		length := closingQuote(r.text[at:])
		for ; length < 0; length = closingQuote(r.text[at:]) {
			if !joined {
				r.text, joined = bytes.Clone(r.text), true
			}
			if r.in.Number-r.line >= mostLines || len(r.text) > source.LongLine || !r.in.Next() {
				break
			}
			r.text = append(append(r.text, '\n'), r.in.Text...)
		}
		after := at + length + 1
		if length < 0 || joined && after < len(r.text) && strings.IndexByte(separators, r.text[after]) < 0 {
			r.fault = source.ErrorAt(r.line, 0, "the quote before %s never closes; is the file cut short?", source.Quote(r.text[at+1:][:source.LineEnd(r.text[at+1:])]))
			return false
		}
		at = after - 1
	}
}

func (r *records) err() error {
	if err := r.in.Err(); err != nil {
		return err
	}
	return r.fault
}

// withoutComment cuts a line at a # that starts it, or that follows its numbers
// and leads to words.
func withoutComment(line []byte) []byte {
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
	end := bytes.IndexAny(text, separators)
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
