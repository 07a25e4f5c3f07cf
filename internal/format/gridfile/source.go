package gridfile

import (
	"bufio"
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/gzip"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/sys/files"
)

const (
	bufferSize = 64 << 10
	// maxHeld limits input that must be kept in memory to be read out of order.
	maxHeld = 1 << 30
	// maxDeflate is the most that the deflate method can expand its input.
	maxDeflate = 1032
	// Packed content may unpack to swellingSlack, the largest grid at six bytes a cell,
	// plus maxSwelling times its size, which ordinary data never reaches.
	swellingSlack = 6 * grid.MaxCells
	maxSwelling   = 100
)

// A source is a file's content. It can be read many times over, so that a reader
// can measure a table before it takes the memory for one.
type source struct {
	ctx  context.Context
	data io.ReaderAt
	size int64
	// unpack, if it is set, reads packed content. That takes size bytes as it is stored.
	unpack func() io.Reader
	// length is the size of packed content once it is unpacked, or 0 until that is known.
	length int64
	close  func() error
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
	data, err := holdStream(cancellable{ctx, f})
	if err != nil {
		return nil, err
	}
	return newSource(ctx, data, data.Size(), func() error { return nil }), nil
}

func newSource(ctx context.Context, data io.ReaderAt, size int64, close func() error) *source {
	var magic [2]byte
	n, _ := data.ReadAt(magic[:], 0) // a failure shows again at the first real read
	s := &source{ctx: ctx, data: data, size: size, close: close}
	if string(magic[:n]) == "\x1f\x8b" {
		s.unpack = func() io.Reader { return &gunzip{packed: io.NewSectionReader(data, 0, size)} }
	}
	return s
}

func holdStream(r io.Reader) (*bytes.Reader, error) {
	const advice = "save it as a file first"
	data := make([]byte, 0, bufferSize)
	for {
		if len(data) > maxHeld {
			return nil, fmt.Errorf("%w: more than 1 GiB would have to be held in memory; %s", grid.ErrTooLarge, advice)
		}
		if len(data) == cap(data) {
			more := min(len(data), maxHeld+1-len(data))
			if err := afford(int64(len(data)+more), "what the pipe holds"); err != nil {
				return nil, fmt.Errorf("%w; %s", err, advice)
			}
			data = append(make([]byte, 0, len(data)+more), data...)
		}
		n, err := r.Read(data[len(data):cap(data)])
		if data = data[:len(data)+n]; err == io.EOF {
			return bytes.NewReader(data), nil
		} else if err != nil {
			return nil, err
		}
	}
}

// open returns the content from its start, unpacked.
func (s *source) open() *bufio.Reader {
	var r io.Reader = io.NewSectionReader(s.data, 0, s.size)
	if s.unpack != nil {
		r = &swelling{src: s, r: s.unpack()}
	}
	return bufio.NewReader(cancellable{s.ctx, r})
}

// section returns the content for a reader that goes back and forth in it.
func (s *source) section() (*io.SectionReader, error) {
	if s.unpack != nil {
		if err := s.measure(); err != nil {
			return nil, err
		}
		if s.length > maxHeld {
			return nil, fmt.Errorf("%w: more than 1 GiB would have to be held in memory; unpack the file first", grid.ErrTooLarge)
		}
		if err := afford(s.length, "the unpacked file"); err != nil {
			return nil, err
		}
		data := make([]byte, s.length)
		if _, err := io.ReadFull(s.open(), data); err != nil {
			return nil, err
		}
		s.data, s.size, s.unpack = bytes.NewReader(data), s.length, nil
	}
	return io.NewSectionReader(s.data, 0, s.size), nil
}

// maxBytes returns a size that the unpacked content cannot exceed.
func (s *source) maxBytes() int64 {
	switch {
	case s.unpack == nil:
		return s.size
	case s.length > 0:
		return s.length
	}
	return s.size * maxDeflate
}

// measure sets the length of packed content, unless it unpacks to more than the limit.
func (s *source) measure() error {
	if s.length > 0 {
		return nil
	}
	n, err := io.Copy(io.Discard, io.LimitReader(cancellable{s.ctx, s.unpack()}, mostUnpacked(s.size)+1))
	if n > mostUnpacked(s.size) {
		return errSwells(s.size)
	} else if err == nil {
		s.length = n
	}
	return err
}

func mostUnpacked(packed int64) int64 { return swellingSlack + maxSwelling*packed }

func errSwells(packed int64) error {
	return fmt.Errorf("%w: %d packed bytes swell to more than %d MiB; if the file is sound, unpack it first", grid.ErrTooLarge, packed, mostUnpacked(packed)>>20)
}

// swelling measures content that proves suspiciously well packed, since to unpack it
// is many times quicker than to parse it.
type swelling struct {
	src  *source
	r    io.Reader
	read int64
}

func (s *swelling) Read(p []byte) (int, error) {
	const usualSwelling = 20
	if s.read > usualSwelling*s.src.size && s.src.maxBytes() > mostUnpacked(s.src.size) {
		if err := s.src.measure(); err != nil {
			return 0, err
		}
	}
	n, err := s.r.Read(p)
	s.read += int64(n)
	return n, err
}

// gunzip opens its stream at the first read, and turns its errors into messages for users.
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
