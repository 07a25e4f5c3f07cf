// Package source opens and writes files for the formats: it unpacks and decodes them, splits
// them into lines or JSON tokens, keeps within memory, and says where a fault lies.
package source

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
	BufferSize = 64 << 10
	// MaxHeld limits input that must be kept in memory to be read out of order.
	MaxHeld = 1 << 30
	// MaxDeflate is the most that the deflate method can expand its input.
	MaxDeflate = 1032
	// Packed content may unpack to swellingSlack, the largest grid at six bytes a cell,
	// plus maxSwelling times its size, which ordinary data never reaches.
	swellingSlack = 6 * grid.MaxCells
	MaxSwelling   = 100
)

// A File is the content of a file. Each of its methods starts from the top, so that a
// reader can measure a table before it takes the memory for one.
type File struct {
	Ctx context.Context
	// FS and Name say where the file lies, and so where its companions do.
	FS   files.FS
	Name string

	// notes are shared with the members of an archive.
	notes *[]string
	data  io.ReaderAt
	size  int64
	// unpack, if it is set, reads packed content. That takes size bytes as it is stored.
	unpack func() io.Reader
	// length is the size of packed content once it is unpacked, or 0 until that is known.
	length int64
	// linesVetted says that vetLines has passed.
	linesVetted bool
}

// Read opens a file for read, and makes any error name it.
func Read(ctx context.Context, fsys files.FS, name string, read func(*File) error) error {
	f, err := files.Open(fsys, name)
	if err != nil {
		return Locate(ctx, name, err)
	}
	defer f.Close()
	var data io.ReaderAt = f
	info, err := f.Stat()
	switch {
	case err != nil:
		return Locate(ctx, name, err)
	case info.IsDir():
		return Locate(ctx, name, errors.New("this is a folder, not a file"))
	}
	size := info.Size()
	if !info.Mode().IsRegular() {
		defer context.AfterFunc(ctx, func() { f.Close() })() // wakes a read that waits on a pipe
		held, err := holdStream(cancellable{ctx, f})
		if err != nil {
			return Locate(ctx, name, err)
		}
		data, size = held, held.Size()
	}
	return Locate(ctx, name, read(newFile(ctx, fsys, name, data, size)))
}

// Telling returns a function for [Read] that passes the notes of a successful read to note, if that is not nil.
func Telling(note func(string), read func(*File) error) func(*File) error {
	return func(f *File) error {
		err := read(f)
		for i := 0; err == nil && note != nil && i < len(*f.notes); i++ {
			note(f.Name + ": " + (*f.notes)[i])
		}
		return err
	}
}

// InMemory returns a file whose content is at hand.
func InMemory(ctx context.Context, fsys files.FS, name string, content []byte) *File {
	return newFile(ctx, fsys, name, bytes.NewReader(content), int64(len(content)))
}

func newFile(ctx context.Context, fsys files.FS, name string, data io.ReaderAt, size int64) *File {
	var magic [2]byte
	n, _ := data.ReadAt(magic[:], 0) // a failure shows again at the first real read
	s := &File{Ctx: ctx, FS: fsys, Name: name, notes: new([]string), data: data, size: size}
	if string(magic[:n]) == "\x1f\x8b" {
		s.unpack = func() io.Reader { return &gunzip{packed: io.NewSectionReader(data, 0, size)} }
	}
	return s
}

// Note records what the user should be told if the load succeeds.
func (s *File) Note(format string, args ...any) {
	*s.notes = append(*s.notes, fmt.Sprintf(format, args...))
}

// Notes returns what has been noted.
func (s *File) Notes() []string { return *s.notes }

// Size returns the bytes that the content takes as it is stored.
func (s *File) Size() int64 { return s.size }

func holdStream(r io.Reader) (*bytes.Reader, error) {
	const advice = "save it as a file first"
	data := make([]byte, 0, BufferSize)
	for {
		if len(data) > MaxHeld {
			return nil, fmt.Errorf("%w: more than 1 GiB would have to be held in memory; %s", grid.ErrTooLarge, advice)
		}
		if len(data) == cap(data) {
			more := min(len(data), MaxHeld+1-len(data))
			if err := Afford(int64(len(data)+more), "what the pipe holds"); err != nil {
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

// Bytes returns the content from its start, unpacked.
func (s *File) Bytes() *bufio.Reader {
	var r io.Reader = io.NewSectionReader(s.data, 0, s.size)
	if s.unpack != nil {
		r = &swelling{src: s, r: s.unpack()}
	}
	return bufio.NewReader(cancellable{s.Ctx, r})
}

// Section returns the content for a reader that goes back and forth in it.
func (s *File) Section() (*io.SectionReader, error) {
	if s.unpack != nil {
		if err := s.measure(); err != nil {
			return nil, err
		}
		if s.length > MaxHeld {
			return nil, fmt.Errorf("%w: more than 1 GiB would have to be held in memory; unpack the file first", grid.ErrTooLarge)
		}
		if err := Afford(s.length, "the unpacked file"); err != nil {
			return nil, err
		}
		data := make([]byte, s.length)
		if _, err := io.ReadFull(s.Bytes(), data); err != nil {
			return nil, err
		}
		s.data, s.size, s.unpack = bytes.NewReader(data), s.length, nil
	}
	return io.NewSectionReader(s.data, 0, s.size), nil
}

// MaxBytes returns a size that the unpacked content cannot exceed.
func (s *File) MaxBytes() int64 {
	switch {
	case s.unpack == nil:
		return s.size
	case s.length > 0:
		return s.length
	}
	return s.size * MaxDeflate
}

// measure sets the length of packed content, unless it unpacks to more than the limit.
func (s *File) measure() error {
	if s.length > 0 {
		return nil
	}
	n, err := io.Copy(io.Discard, io.LimitReader(cancellable{s.Ctx, s.unpack()}, mostUnpacked(s.size)+1))
	if n > mostUnpacked(s.size) {
		return errSwells(s.size)
	} else if err == nil {
		s.length = n
	}
	return err
}

func mostUnpacked(packed int64) int64 { return swellingSlack + MaxSwelling*packed }

func errSwells(packed int64) error {
	return fmt.Errorf("%w: %d packed bytes swell to more than %d MiB; if the file is sound, unpack it first", grid.ErrTooLarge, packed, mostUnpacked(packed)>>20)
}

// swelling measures content that proves suspiciously well packed, since to unpack it
// is many times quicker than to parse it.
type swelling struct {
	src  *File
	r    io.Reader
	read int64
}

func (s *swelling) Read(p []byte) (int, error) {
	const usualSwelling = 20
	if s.read > usualSwelling*s.src.size && s.src.MaxBytes() > mostUnpacked(s.src.size) {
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
		return n, fmt.Errorf("%w: its gzip stream has no end", ErrCutShort)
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

// Ended reports whether err is the end of the content, and no other fault.
func Ended(err error) bool { return err == io.EOF || err == io.ErrUnexpectedEOF }
