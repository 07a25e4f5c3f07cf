package gridfile

import (
	"bytes"

	"github.com/gridlua/gridlua/internal/format/source"
)

// fields walks along one line of text, taking no memory however long it is.
type fields struct {
	rest []byte
	// sep separates the fields. A space stands for any run of spaces and tabs.
	sep  byte
	done bool
	// text is the current field, trimmed and out of its quotes.
	text   []byte
	quoted bool
	// column is the number of fields passed.
	column int
}

func splitFields(line []byte, sep byte) fields { return fields{rest: line, sep: sep} }

func (f *fields) next() bool {
	if f.done {
		return false
	}
	rest := f.rest
	for len(rest) > 0 && (rest[0] == ' ' || rest[0] == '\t' && f.sep != '\t') {
		rest = rest[1:]
	}
	if f.sep == ' ' && len(source.Trim(rest[:min(len(rest), 8)])) == 0 && len(source.Trim(rest)) == 0 {
		f.done = true
		return false
	}
	closing := closingQuote(rest)
	end := max(closing, 0)
	for end < len(rest) && rest[end] != f.sep && (f.sep != ' ' || rest[end] != '\t') {
		end++
	}
	f.text = source.Trim(rest[:end])
	if f.quoted = closing > 0 && closing == len(f.text)-1; f.quoted {
		f.text = source.Trim(f.text[1:closing])
	}
	f.rest, f.done = rest[min(end+1, len(rest)):], end == len(rest)
	f.column++
	return true
}

// skip passes n fields, and reports whether there were so many.
func (f *fields) skip(n int) bool {
	for ; n > 0; n-- {
		if !f.next() {
			return false
		}
	}
	return true
}

// closingQuote returns the index of the quote that closes the one text starts
// with, or -1. A doubled quote stands for itself, and so does R's \".
func closingQuote(text []byte) int {
	if len(text) == 0 || text[0] != '"' && text[0] != '\'' {
		return -1
	}
	mark := text[0]
	if mark == '\'' {
		// A lone apostrophe marks text in spreadsheets, and must not swallow the next field.
		if i := 1 + bytes.IndexByte(text[1:], mark); i > 0 && (i+1 == len(text) || bytes.IndexByte([]byte(",;|\t "), text[i+1]) >= 0) {
			return i
		}
		return -1
	}
	for i := 1; i < len(text); i++ {
		switch {
		case text[i] != mark:
		case i+1 < len(text) && text[i+1] == mark && text[i-1] != '\\':
			i++
		case text[i-1] != '\\' || i+1 == len(text) || bytes.IndexByte([]byte(",;|\t"), text[i+1]) >= 0:
			return i
		}
	}
	return -1
}
