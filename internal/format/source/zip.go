package source

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
)

// Zip opens the file as an archive.
func (s *File) Zip() (*zip.Reader, error) {
	data, err := s.Section()
	if err != nil {
		return nil, err
	}
	z, err := zip.NewReader(data, data.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is ever written out
		return nil, errors.New("this zip archive or workbook is cut short or damaged")
	}
	return z, nil
}

// Member returns one file of an archive. Package zip holds it to the length that it states.
func (s *File) Member(f *zip.File) (*File, error) {
	size := min(int64(f.CompressedSize64&^(1<<63)), s.size)
	if f.UncompressedSize64 > uint64(mostUnpacked(size)) {
		return nil, errSwells(size)
	}
	return &File{Ctx: s.Ctx, FS: s.FS, Name: s.Name, notes: s.notes, size: size, length: min(int64(f.UncompressedSize64), size*MaxDeflate), unpack: func() io.Reader {
		r, err := f.Open() // which holds nothing that needs closing
		return &unzip{f.Name, r, err}
	}}, nil
}

// unzip words a member's faults for users.
type unzip struct {
	name string
	r    io.Reader
	err  error
}

func (z *unzip) Read(p []byte) (n int, err error) {
	if z.err == nil {
		n, z.err = z.r.Read(p)
	}
	if z.err == nil || z.err == io.EOF {
		return n, z.err
	}
	return n, fmt.Errorf("the archive is damaged at %s: %v", Quote([]byte(z.name)), z.err)
}
