package source

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/gridlua/gridlua/algorithms/grid"
)

type endless struct{}

func (endless) Read(p []byte) (int, error) { return len(p), nil }

func TestSwellingIsRefusedBeforeItIsParsed(t *testing.T) {
	src := &File{Ctx: t.Context(), size: 1 << 20, unpack: func() io.Reader { return endless{} }}
	if n, err := io.Copy(io.Discard, src.Bytes()); !errors.Is(err, grid.ErrTooLarge) || n > 30<<20 {
		t.Errorf("read %d bytes, with error: %v", n, err)
	}
}

// Line ends must be found alike wherever the buffer happens to break.
func TestLinesByteByByte(t *testing.T) {
	in := newLines(iotest.OneByteReader(strings.NewReader("a\r\nb\rc\n\nd\r\r\ne\r\rf")), nil)
	var got []string
	for in.Next() {
		got = append(got, fmt.Sprint(in.Number, string(in.Text)))
	}
	if want := "1a 2b 3c 4 5d 6e 7 8f"; strings.Join(got, " ") != want || !in.Unended {
		t.Errorf("lines %q, want %s", got, want)
	}
}
