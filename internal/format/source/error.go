package source

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// An Error is a fault in a file's content.
type Error struct {
	File string
	// Line and Column count from 1, and are 0 where they do not apply. Column
	// counts the values on a line, as a spreadsheet would; in JSON, characters.
	Line, Column int
	Err          error
}

func (e *Error) Error() string {
	switch {
	case e.Line == 0:
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	case e.Column == 0:
		return fmt.Sprintf("%s: line %d: %v", e.File, e.Line, e.Err)
	}
	return fmt.Sprintf("%s: line %d, column %d: %v", e.File, e.Line, e.Column, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// ErrCutShort marks a file that ends too soon.
var ErrCutShort = errors.New("the file is cut short")

// ErrorAt returns an [*Error], for [Locate] to name.
func ErrorAt(line, column int, format string, args ...any) error {
	return &Error{Line: line, Column: column, Err: fmt.Errorf(format, args...)}
}

// Quote shows a piece of a file in a message. Text that is not UTF-8 is most often
// Windows-1252; a wrong guess spoils only the message, since numbers are ASCII.
func Quote(text []byte) string {
	const most = 40
	if !utf8.Valid(text) {
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text[:min(len(text), most+1)]) // maps every byte
	}
	if runes := []rune(string(text[:min(len(text), utf8.UTFMax*(most+1))])); len(runes) > most {
		return strconv.Quote(string(runes[:most]) + "…")
	}
	return strconv.Quote(string(text))
}

// Locate makes err, if there is one, name the file.
func Locate(ctx context.Context, name string, err error) error {
	if err == nil {
		return nil
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if pathErr, ok := err.(*fs.PathError); ok {
		if strings.HasPrefix(name, "~") {
			return fmt.Errorf("cannot read %s: %w; only a shell expands ~, so write the whole path", name, pathErr.Err)
		}
		return fmt.Errorf("cannot read %s: %w", name, pathErr.Err)
	}
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = &Error{Err: err}
	}
	if e.File == "" {
		e.File = name
	}
	return e
}

// QuoteAll shows the first dozen names.
func QuoteAll(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, Quote([]byte(name)))
	}
	if len(names) > most {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}
