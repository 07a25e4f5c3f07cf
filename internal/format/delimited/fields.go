package delimited

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
)

// Fields walks along one line of text, taking no memory however long it is.
type Fields struct {
	Rest []byte
	// Sep separates the fields. A space stands for any run of spaces and tabs.
	Sep  byte
	Done bool
	// Text is the current field, trimmed and out of its quotes.
	Text   []byte
	Quoted bool
	// Column is the number of fields passed.
	Column int
	// named says that only double quotes count.
	named bool
}

// Split stands before the first field of a line.
func Split(line []byte, sep byte) Fields { return Fields{Rest: line, Sep: sep} }

// Next moves to the next field.
func (f *Fields) Next() bool {
	if f.Done {
		return false
	}
	rest := f.Rest
	for len(rest) > 0 && (rest[0] == ' ' || rest[0] == '\t' && f.Sep != '\t') {
		rest = rest[1:]
	}
	if f.Sep == ' ' && len(source.Trim(rest[:min(len(rest), 8)])) == 0 && len(source.Trim(rest)) == 0 {
		f.Done = true
		return false
	}
	closing := -1
	if len(rest) > 0 && (rest[0] == '"' || rest[0] == '\'' && !f.named) {
		closing = closingQuote(rest)
	}
	end := max(closing, 0)
	for end < len(rest) && rest[end] != f.Sep && (f.Sep != ' ' || rest[end] != '\t') {
		end++
	}
	f.Text = source.Trim(rest[:end])
	if f.Quoted = closing > 0 && closing == len(f.Text)-1; f.Quoted {
		f.Text = source.Trim(f.Text[1:closing])
	}
	f.Rest, f.Done = rest[min(end+1, len(rest)):], end == len(rest)
	f.Column++
	return true
}

// Skip passes n fields, and reports whether there were so many.
func (f *Fields) Skip(n int) bool {
	for ; n > 0; n-- {
		if !f.Next() {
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

// Separator returns the option sep as a byte, or 0 if it is to be detected.
func Separator(o format.Options) (byte, error) {
	if o.Format == "tsv" && !slices.Contains([]string{"", "tab", "\t", `\t`}, o.Sep) {
		return 0, fmt.Errorf("%s means tabs, but sep is %q; use %s", o.Spelling.Text("format", "tsv"), o.Sep, o.Spelling.Text("format", "csv"))
	}
	switch o.Sep {
	case "":
		if o.Format == "tsv" {
			return '\t', nil
		}
		return 0, nil
	case "comma":
		return ',', nil
	case "semicolon":
		return ';', nil
	case "tab", "\t", `\t`:
		return '\t', nil
	case "space":
		return ' ', nil
	}
	if len(o.Sep) != 1 || !strings.Contains(" ,;|:!$%&*/=?@^_~", o.Sep) {
		return 0, fmt.Errorf(`sep must be a character that is no part of a number, such as ",", ";", "\t" or " ", not %q`, o.Sep)
	}
	return o.Sep[0], nil
}
