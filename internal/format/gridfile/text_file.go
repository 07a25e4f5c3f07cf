package gridfile

import (
	"bufio"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"strconv"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// This file exports the opening and writing of text files, for the readers and writers of graphs.

// ErrGraph marks a file that holds a graph where a grid was wanted.
var ErrGraph = errors.New("this is a graph, not a grid; read it with gl.load_graph")

// Text writes an option whose value is text.
func (s Spelling) Text(name, value string) string { return s.option(name, strconv.Quote(value)) }

// A TextFile is the content of a file, unpacked and in UTF-8 or a code page.
// Each of its methods starts from the top.
type TextFile struct{ src *source }

// ReadText opens a file for read, and makes any error name it.
func ReadText(ctx context.Context, fsys files.FS, name string, read func(TextFile) error) error {
	src, err := openSource(ctx, fsys, name)
	if err == nil {
		defer src.close()
		err = read(TextFile{src})
	}
	if err != nil {
		return locate(ctx, name, err)
	}
	return nil
}

// Reader returns the text. It fails on a gzip stream that swells as no real data does.
func (t TextFile) Reader() *bufio.Reader {
	// Indented JSON of a regular mesh packs about a hundredfold.
	const slack, mostSwelling = 32 << 20, 250
	return bufio.NewReader(&capped{t.src.text(), slack + mostSwelling*t.src.size})
}

type capped struct {
	r    io.Reader
	left int64
}

func (c *capped) Read(p []byte) (int, error) {
	if c.left < 0 {
		return 0, fmt.Errorf("%w: the gzip stream unpacks to more than 250 times its size; if it is sound, unpack it first", grid.ErrTooLarge)
	}
	n, err := c.r.Read(p)
	c.left -= int64(n)
	return n, err
}

// JSON returns a scanner that stands before the first token.
func (t TextFile) JSON() *JSONScanner { return newJSONScanner(t.Reader()) }

// Lines yields each line without its end, which lasts until the next, and then any fault.
func (t TextFile) Lines() iter.Seq2[[]byte, error] {
	return func(yield func([]byte, error) bool) {
		l := newLines(t.Reader(), t.src.vetLines)
		for l.next() {
			if !yield(l.text, nil) {
				return
			}
		}
		if err := l.err(); err != nil {
			yield(nil, err)
		}
	}
}

// FromCodePage returns text as UTF-8. What is not that already is most often Windows-1252.
func FromCodePage(text []byte) []byte {
	if !utf8.Valid(text) {
		text, _ = charmap.Windows1252.NewDecoder().Bytes(text) // maps every byte
	}
	return text
}

// Extension returns a name's extension in lower case, looking behind any ".gz".
func Extension(name string) string {
	ext, _ := extension(name)
	return ext
}

// WriteFile saves what write writes, gzipped if the name ends in .gz. A failed or
// cancelled save leaves the old file whole.
func WriteFile(ctx context.Context, fsys files.FS, name string, write func(io.Writer) error) error {
	return files.Replace(ctx, fsys, name, func(w io.Writer) error {
		if _, gzipped := extension(name); !gzipped {
			return write(w)
		}
		z := gzip.NewWriter(w)
		if err := write(files.Cancellable(ctx, z)); err != nil {
			return err
		}
		return z.Close()
	})
}
