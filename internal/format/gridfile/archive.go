package gridfile

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/xlsx"
	"github.com/gridlua/gridlua/internal/words/plural"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

func openZip(src *source) (*zip.Reader, error) {
	data, err := src.section()
	if err != nil {
		return nil, err
	}
	z, err := zip.NewReader(data, data.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member is ever written out
		return nil, errors.New("this zip archive or workbook is cut short or damaged")
	}
	return z, nil
}

// zipFormat knows a format by an archive's members, or else returns nil.
func zipFormat(src *source) (*format, error) {
	z, err := openZip(src)
	switch {
	case err != nil:
		return nil, err
	case slices.ContainsFunc(z.File, func(f *zip.File) bool { return f.Name == xlsx.WorkbookPart }):
		return formatNamed("xlsx"), nil
	case len(z.File) > 0 && !slices.ContainsFunc(z.File, func(f *zip.File) bool { return !strings.HasSuffix(f.Name, ".npy") }):
		return formatNamed("npz"), nil
	}
	return nil, nil
}

// member returns one file of an archive. Package zip holds it to the length that it states.
func (s *source) member(f *zip.File) (*source, error) {
	size := min(int64(f.CompressedSize64&^(1<<63)), s.size)
	if f.UncompressedSize64 > uint64(mostUnpacked(size)) {
		return nil, errSwells(size)
	}
	return &source{ctx: s.ctx, size: size, length: min(int64(f.UncompressedSize64), size*maxDeflate), unpack: func() io.Reader {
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
	return n, fmt.Errorf("the archive is damaged at %s: %v", quote([]byte(z.name)), z.err)
}

// pick returns which of an archive's names the option chose, or else the only one that
// could be a grid. Where numbered is set, the option may also count them from 1.
func (l *loader) pick(option, given string, names []string, numbered bool, couldBeGrid func(i int) (bool, error)) (int, error) {
	if given != "" {
		i := slices.Index(names, given)
		if i < 0 {
			i = slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(strings.TrimSpace(name), given) })
		}
		if n, err := strconv.Atoi(given); i < 0 && numbered && err == nil && n <= len(names) {
			i = n - 1
		}
		if i < 0 {
			return 0, fmt.Errorf("there is no %s %q%s; the file has %s", option, given, suggest.Hint(given, names), listNames(names))
		}
		return i, nil
	}
	if len(names) == 1 {
		return 0, nil
	}
	var likely, others []string
	for i, name := range names {
		if ok, err := couldBeGrid(i); err != nil {
			return 0, err
		} else if ok {
			likely = append(likely, name)
		} else {
			others = append(others, name)
		}
	}
	switch {
	case len(names) == 0:
		return 0, errNoCells
	case len(likely) == 1:
		l.note("read the %s %s, and skipped %s", option, listNames(likely), listNames(others))
		return slices.Index(names, likely[0]), nil
	}
	return 0, fmt.Errorf("the file has %s (%s); pick one, as with %s", plural.Count(len(names), option), listNames(names),
		l.option(option, listNames(append(likely, others...)[:1])))
}

func listNames(names []string) string {
	const most = 12
	var quoted []string
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, quote([]byte(name)))
	}
	if len(names) > most {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}

// readWithin reads a file that lies within the one being loaded.
func (l *loader) readWithin(src *source, read func(*loader) (*grid.Grid, error)) (*grid.Grid, error) {
	defer func(outer *source) { l.src = outer }(l.src)
	l.src = src
	return read(l)
}

// readNPZ reads what numpy.savez and numpy.savez_compressed write.
func readNPZ(l *loader) (*grid.Grid, error) {
	z, err := openZip(l.src)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, f := range z.File {
		names = append(names, strings.TrimSuffix(f.Name, ".npy"))
	}
	if l.opts.Array == "" && slices.Contains(names, "format") && slices.Contains(names, "shape") && slices.Contains(names, "data") {
		return nil, errors.New(`this is a sparse matrix of SciPy, which gridlua does not read; write it with numpy.save("grid.npy", matrix.toarray())`)
	}
	i, err := l.pick("array", l.opts.Array, names, false, func(i int) (bool, error) {
		src, err := l.src.member(z.File[i])
		if err != nil {
			return false, err
		}
		header, err := readNPYHeader(src.open())
		rows, cols, notPlane := npyShape(header)
		return notPlane != nil || rows > 1 && cols > 1, err // the others are coordinates and settings
	})
	if err != nil {
		return nil, err
	}
	src, err := l.src.member(z.File[i])
	if err != nil {
		return nil, err
	}
	if head, err := src.open().Peek(len(npyMagic)); err == nil && string(head) != npyMagic {
		return nil, fmt.Errorf("%s is no NumPy array", listNames(names[i:i+1]))
	}
	return l.readWithin(src, readNPY)
}

// readXLSX reads a sheet as the delimited text that it would be saved as.
func readXLSX(l *loader) (*grid.Grid, error) {
	z, err := openZip(l.src)
	if err != nil {
		return nil, err
	}
	book, err := xlsx.Open(func(part string) (io.Reader, error) { return l.openPart(z, part) })
	if err != nil {
		return nil, err
	}
	var names []string
	for _, s := range book.Sheets {
		names = append(names, s.Name)
	}
	i, err := l.pick("sheet", l.opts.Sheet, names, true, func(i int) (bool, error) {
		if book.Sheets[i].Hidden {
			return false, nil
		}
		return book.HasNumbers(book.Sheets[i])
	})
	if err != nil {
		return nil, err
	}
	// One long text may fill many cells, so what they come to is checked as it doubles.
	checked := 0
	table, err := book.Read(book.Sheets[i], func(rows, cols, bytes int) error {
		if err := grid.CheckSize(rows, cols); err != nil || bytes+rows*cols <= checked {
			return err
		}
		if checked = 2 * (bytes + rows*cols); checked > 2*maxHeld {
			return fmt.Errorf("%w: the sheet holds more than 1 GiB of text", grid.ErrTooLarge)
		}
		return afford(3*int64(checked), "the sheet")
	})
	if err != nil {
		return nil, err
	}
	text := table.CSV()
	return l.readWithin(&source{ctx: l.src.ctx, data: bytes.NewReader(text), size: int64(len(text))}, func(l *loader) (*grid.Grid, error) {
		return readSeparated(l, ',')
	})
}

func (l *loader) openPart(z *zip.Reader, part string) (io.Reader, error) {
	i := slices.IndexFunc(z.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, part) })
	if i < 0 {
		return nil, fmt.Errorf("the workbook is damaged: it lacks %s", quote([]byte(part)))
	}
	// Each cell's XML names its place, so a sheet packs some tenfold and never a hundredfold.
	const slack = 8 << 20
	src, err := l.src.member(z.File[i])
	if err != nil {
		return nil, err
	}
	if src.length > slack+maxSwelling*src.size {
		return nil, fmt.Errorf("%w: %s swells from %d bytes to %d MiB; if the workbook is sound, %s", grid.ErrTooLarge, part, src.size, src.length>>20, viaSheet)
	}
	// The shared texts are held whole, and any part may be one token.
	return src.open(), afford(src.length, "the workbook")
}
