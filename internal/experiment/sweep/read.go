package sweep

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"github.com/gridlua/gridlua/internal/experiment/table"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// byteOrderMark is what some editors put before a file that they save.
const byteOrderMark = "\uFEFF"

// IsJournal reports whether the named file is a journal, of any format version.
func IsJournal(fsys files.FS, name string) bool {
	f, err := openRegular(fsys, name, os.O_RDONLY)
	if err != nil {
		return false
	}
	defer f.Close()
	start, _ := startOf(f)
	return formatOf(start) > 0
}

// openRegular looks before it opens, as opening a pipe would block.
func openRegular(fsys files.FS, name string, flag int) (*os.File, error) {
	if info, err := fsys.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not an ordinary file, so it cannot be a journal; choose another out", name)
	}
	return fsys.OpenFile(name, flag, 0o666)
}

func startOf(f io.ReaderAt) (string, error) {
	start, err := io.ReadAll(io.NewSectionReader(f, 0, 64))
	return strings.TrimPrefix(string(start), byteOrderMark), err
}

// checkStart accepts a journal of our format, or what a crash may leave of its first line.
func checkStart(f io.ReaderAt, name string) error {
	start, err := startOf(f)
	switch {
	case err != nil || strings.HasPrefix(magic, start):
		return err
	case strings.Contains(start, "\x00") && strings.Contains(strings.ReplaceAll(start, "\x00", ""), magic[:10]):
		return fmt.Errorf("the journal %s was saved as UTF-16 or UTF-32; save it as UTF-8", name)
	case formatOf(start) == 0:
		return fmt.Errorf("%s exists and is not a journal, so it was left untouched; move it, or choose another out", name)
	}
	return checkFormat(start, name)
}

// formatOf returns the version in a header, or 0 for any other line. It reads
// no further, since a later format may change the rest.
func formatOf(line string) (version int) {
	if rest, ok := strings.CutPrefix(line, magic); ok {
		rest = strings.TrimLeft(rest, " ")
		version, _ = natural(strings.TrimSuffix(rest, strings.TrimLeft(rest, "0123456789")))
	}
	return version
}

func checkFormat(line, name string) error {
	if version := formatOf(line); version > formatVersion {
		return fmt.Errorf("the journal %s has format version %d, and this gridlua reads only version %d; upgrade gridlua, or choose another out",
			name, version, formatVersion)
	}
	return nil
}

// An entry is a finished case.
type entry struct {
	outcome table.Row
	origin  *Origin
	journal string
}

// A scan is what reading one journal found, apart from its cases.
type scan struct {
	origin       *Origin // of the last header
	end          int64   // past the last line that is not torn
	unterminated bool    // that line has no newline
	damaged      []int   // line numbers
}

// readJournal calls found with each case that succeeded.
func readJournal(ctx context.Context, f io.ReaderAt, name string, found func(Key, entry)) (scan, error) {
	s := scan{origin: &Origin{}}
	if err := checkStart(f, name); err != nil {
		return s, err
	}
	lines := bufio.NewReaderSize(io.NewSectionReader(f, 0, math.MaxInt64), 1<<16)
	for number := 1; ctx.Err() == nil; number++ {
		line, readErr := lines.ReadBytes('\n')
		if readErr != nil && readErr != io.EOF {
			return s, readErr
		}
		text := bytes.TrimSpace(bytes.TrimPrefix(line, []byte(byteOrderMark)))
		if readErr == io.EOF && torn(text) {
			return s, nil
		}
		var lineErr error
		if bytes.HasPrefix(text, []byte(magic)) {
			if err := checkFormat(string(text), name); err != nil {
				return s, err
			}
			var h header
			lineErr = json.Unmarshal(text, &h)
			s.origin = &h.Origin
		} else if len(text) > 0 {
			c, outcome, err := parseCase(text)
			if lineErr = err; err == nil && !outcome.Failed() {
				found(c.Key(), entry{outcome, s.origin, name})
			}
		}
		if s.end += int64(len(line)); lineErr != nil {
			s.damaged = append(s.damaged, number)
		}
		if s.unterminated = readErr == io.EOF; s.unterminated {
			return s, nil
		}
	}
	return s, context.Cause(ctx)
}

// torn reports whether a last line is a record cut short, perhaps with the zeros
// that a crash of the machine leaves. Anything else is damage, and is kept.
func torn(line []byte) bool {
	err := json.NewDecoder(bytes.NewReader(bytes.TrimRight(line, "\x00"))).Decode(new(json.RawMessage))
	return err == io.EOF || err == io.ErrUnexpectedEOF
}

// opening returns what a run must write before its first case.
func (s scan) opening(o Origin) (b []byte) {
	if s.unterminated {
		b = append(b, '\n')
	}
	if s.end == 0 || *s.origin != o {
		b = append(b, o.line()...)
	}
	return b
}
