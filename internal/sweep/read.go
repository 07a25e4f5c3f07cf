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
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/internal/files"
	"github.com/gridlua/gridlua/internal/table"
)

// IsJournal reports whether the named file is a journal, of any format version.
func IsJournal(fsys files.FS, name string) bool {
	f, err := openRegular(fsys, name, os.O_RDONLY)
	if err != nil {
		return false
	}
	defer f.Close()
	start, _ := startOf(f)
	return strings.HasPrefix(start, magic)
}

// openRegular looks before it opens, as opening a pipe would block.
func openRegular(fsys files.FS, name string, flag int) (*os.File, error) {
	if info, err := fsys.Stat(name); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not an ordinary file, so it cannot be a journal; choose another out", name)
	}
	return fsys.OpenFile(name, flag, 0o666)
}

func startOf(f io.ReaderAt) (string, error) {
	start, err := io.ReadAll(io.NewSectionReader(f, 0, int64(len(magic))+12))
	return string(start), err
}

// checkStart accepts a journal of our format, or what a crash may leave of its first line.
func checkStart(f io.ReaderAt, name string) error {
	start, err := startOf(f)
	if err != nil || strings.HasPrefix(magic, start) {
		return err
	}
	if !strings.HasPrefix(start, magic) {
		return fmt.Errorf("%s exists and is not a journal, so it was left untouched; move it, or choose another out", name)
	}
	return checkFormat(start, name)
}

// checkFormat reads only the version from a header, since a later format may change the rest.
func checkFormat(line, name string) error {
	digits, _, _ := strings.Cut(strings.TrimPrefix(line, magic), ",")
	if version, _ := strconv.Atoi(strings.Trim(digits, " }\r\n")); version > formatVersion {
		return fmt.Errorf("the journal %s has format version %d, and this gridlua reads only version %d; upgrade gridlua, or choose another out",
			name, version, formatVersion)
	}
	return nil
}

// An entry is a finished case.
type entry struct {
	outcome table.Row
	origin  *Origin
}

// A scan is what reading one journal found, apart from its cases.
type scan struct {
	origin       *Origin // of the last header
	end          int64   // past the last line that is not torn
	unterminated bool    // that line is whole but for its newline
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
		var lineErr error
		if bytes.HasPrefix(line, []byte(magic)) {
			if err := checkFormat(string(line), name); err != nil {
				return s, err
			}
			var h header
			lineErr = json.Unmarshal(line, &h)
			s.origin = &h.Origin
		} else if len(bytes.TrimSpace(line)) > 0 {
			c, outcome, err := parseCase(line)
			if lineErr = err; err == nil && !outcome.Failed() {
				found(c.Key(), entry{outcome, s.origin})
			}
		}
		if readErr == io.EOF {
			if s.unterminated = lineErr == nil && len(line) > 0; s.unterminated {
				s.end += int64(len(line))
			}
			return s, nil
		}
		if s.end += int64(len(line)); lineErr != nil {
			s.damaged = append(s.damaged, number)
		}
	}
	return s, context.Cause(ctx)
}
