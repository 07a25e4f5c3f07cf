package gridfile

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/files"
)

const (
	bufferSize = 64 << 10
	// maxHeld limits input that must be kept in memory to be read out of order.
	maxHeld = 1 << 30
	// maxDeflate is the most that the deflate method can expand its input.
	maxDeflate = 1032
)

// A source is a file's content. It can be read many times over, so that a reader
// can measure a table before it takes the memory for one.
type source struct {
	ctx     context.Context
	data    io.ReaderAt
	size    int64
	gzipped bool
	close   func() error
	// linesVetted says that vetLines has passed.
	linesVetted bool
}

func openSource(ctx context.Context, fsys files.FS, name string) (*source, error) {
	f, err := files.Open(fsys, name)
	if err != nil {
		return nil, err
	}
	info, err := f.Stat()
	if err == nil && info.Mode().IsRegular() {
		return newSource(ctx, f, info.Size(), f.Close), nil
	}
	defer f.Close()
	if err != nil {
		return nil, err
	}
	if info.IsDir() {
		return nil, errors.New("this is a folder, not a file")
	}
	defer context.AfterFunc(ctx, func() { f.Close() })() // wakes a read that waits on a pipe
	data, err := hold(cancellable{ctx, f}, "save it as a file first")
	if err != nil {
		return nil, err
	}
	return newSource(ctx, data, data.Size(), func() error { return nil }), nil
}

func newSource(ctx context.Context, data io.ReaderAt, size int64, close func() error) *source {
	var magic [2]byte
	n, _ := data.ReadAt(magic[:], 0) // a failure shows again at the first real read
	return &source{ctx: ctx, data: data, size: size, gzipped: string(magic[:n]) == "\x1f\x8b", close: close}
}

func hold(r io.Reader, advice string) (*bytes.Reader, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxHeld+1))
	if len(data) > maxHeld {
		return nil, fmt.Errorf("%w: more than 1 GiB would have to be held in memory; %s", grid.ErrTooLarge, advice)
	}
	return bytes.NewReader(data), err
}

// open returns the content from its start, unpacked.
func (s *source) open() *bufio.Reader {
	var r io.Reader = io.NewSectionReader(s.data, 0, s.size)
	if s.gzipped {
		r = &gunzip{packed: r}
	}
	return bufio.NewReader(cancellable{s.ctx, r})
}

// maxBytes returns a size that the unpacked content cannot exceed.
func (s *source) maxBytes() int64 {
	if s.gzipped {
		return s.size * maxDeflate
	}
	return s.size
}

// gunzip opens its stream at the first read, and words its faults for users.
type gunzip struct {
	packed io.Reader
	r      *gzip.Reader
	err    error
}

func (z *gunzip) Read(p []byte) (n int, err error) {
	if z.r == nil && z.err == nil {
		z.r, z.err = gzip.NewReader(z.packed)
	}
	if z.err == nil {
		n, z.err = z.r.Read(p)
	}
	switch z.err {
	case nil, io.EOF:
		return n, z.err
	case io.ErrUnexpectedEOF:
		return n, fmt.Errorf("%w: its gzip stream has no end", errCutShort)
	}
	return n, fmt.Errorf("the gzip stream is damaged: %w", z.err)
}

type cancellable struct {
	ctx context.Context
	r   io.Reader
}

func (c cancellable) Read(p []byte) (int, error) {
	if err := c.ctx.Err(); err != nil {
		return 0, err
	}
	return c.r.Read(p[:min(len(p), 1<<20)])
}

// ended reports whether err is the end of the content, and no other fault.
func ended(err error) bool { return err == io.EOF || err == io.ErrUnexpectedEOF }
