package gridfile

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/xlsx"
	"github.com/gridlua/gridlua/internal/words/plural"
	"github.com/gridlua/gridlua/internal/words/suggest"
)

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
			return 0, fmt.Errorf("there is no %s %q%s; the file has %s", option, given, suggest.Hint(given, names), source.QuoteAll(names))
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
		l.note("read the %s %s, and skipped %s", option, source.QuoteAll(likely), source.QuoteAll(others))
		return slices.Index(names, likely[0]), nil
	}
	return 0, fmt.Errorf("the file has %s (%s); pick one, as with %s", plural.Count(len(names), option), source.QuoteAll(names),
		l.Option(option, source.QuoteAll(append(likely, others...)[:1])))
}

// readWithin reads a file that lies within the one being loaded.
func (l *loader) readWithin(src *source.File, read func(*loader) (*grid.Grid, error)) (*grid.Grid, error) {
	defer func(outer *source.File) { l.src = outer }(l.src)
	l.src = src
	return read(l)
}

// readNPZ reads what numpy.savez and numpy.savez_compressed write.
func readNPZ(l *loader) (*grid.Grid, error) {
	z, err := l.src.Zip()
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
		src, err := l.src.Member(z.File[i])
		if err != nil {
			return false, err
		}
		header, err := readNPYHeader(src.Bytes())
		rows, cols, notPlane := npyShape(header)
		return notPlane != nil || rows > 1 && cols > 1, err // the others are coordinates and settings
	})
	if err != nil {
		return nil, err
	}
	src, err := l.src.Member(z.File[i])
	if err != nil {
		return nil, err
	}
	if head, err := src.Bytes().Peek(len(npyMagic)); err == nil && string(head) != npyMagic {
		return nil, fmt.Errorf("%s is no NumPy array", source.QuoteAll(names[i:i+1]))
	}
	return l.readWithin(src, readNPY)
}

func readXLSX(l *loader) (*grid.Grid, error) {
	text, err := SheetAsCSV(l.src, l.opts)
	if err != nil {
		return nil, err
	}
	return l.readWithin(source.InMemory(l.src.Ctx, l.src.FS, l.name, text), func(l *loader) (*grid.Grid, error) {
		return readSeparated(l, ',')
	})
}

// SheetAsCSV returns the chosen sheet of a workbook as the delimited text that it would be saved as.
func SheetAsCSV(f *source.File, o format.Options) ([]byte, error) {
	l := &loader{Spelling: o.Spelling, name: f.Name, src: f, opts: o}
	z, err := l.src.Zip()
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
		if checked = 2 * (bytes + rows*cols); checked > 2*source.MaxHeld {
			return fmt.Errorf("%w: the sheet holds more than 1 GiB of text", grid.ErrTooLarge)
		}
		return source.Afford(3*int64(checked), "the sheet")
	})
	if err != nil {
		return nil, err
	}
	for _, text := range l.notes {
		f.Note("%s", text)
	}
	return table.CSV(), nil
}

func (l *loader) openPart(z *zip.Reader, part string) (io.Reader, error) {
	i := slices.IndexFunc(z.File, func(f *zip.File) bool { return strings.EqualFold(f.Name, part) })
	if i < 0 {
		return nil, fmt.Errorf("the workbook is damaged: it lacks %s", source.Quote([]byte(part)))
	}
	// Each cell's XML names its place, so a sheet packs some tenfold and never a hundredfold.
	const slack = 8 << 20
	src, err := l.src.Member(z.File[i])
	if err != nil {
		return nil, err
	}
	if src.MaxBytes() > slack+source.MaxSwelling*src.Size() {
		return nil, fmt.Errorf("%w: %s swells from %d bytes to %d MiB; if the workbook is sound, %s", grid.ErrTooLarge, part, src.Size(), src.MaxBytes()>>20, format.ViaSheet)
	}
	// The shared texts are held whole, and any part may be one token.
	return src.Bytes(), source.Afford(src.MaxBytes(), "the workbook")
}
