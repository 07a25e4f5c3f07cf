// Package gridfile reads grids from the files that spreadsheets, statistics
// packages and GIS tools write, and saves grids and results as data.
//
// A reader never guesses in silence. It reports what it skips, and where a file
// has two fair readings it fails and names the option that picks one.
package gridfile

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/files"
)

// Load reads the grid in a file, which may be gzipped. It tells note, if that is
// not nil, what it skipped, blocked or rounded; a failed load tells it nothing.
// A fault in the file's content is an [*Error].
func Load(ctx context.Context, fsys files.FS, name string, opts Options, note func(string)) (*grid.Grid, error) {
	if err := opts.check(); err != nil {
		return nil, err
	}
	src, err := openSource(ctx, fsys, name)
	if err != nil {
		return nil, locate(ctx, name, err)
	}
	defer src.close()
	l := &loader{src: src, opts: opts}
	g, err := l.read(name)
	if err == nil {
		g, err = l.place(g, fsys, name)
	}
	if err != nil {
		return nil, locate(ctx, name, err)
	}
	if note != nil {
		for _, text := range l.notes {
			note(name + ": " + text)
		}
	}
	return g, nil
}

// A loader holds the state of one load that every format shares.
type loader struct {
	src    *source
	opts   Options
	format *format
	cells  cells
	notes  []string
}

func (l *loader) note(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

func (l *loader) read(name string) (g *grid.Grid, err error) {
	if l.format, err = detectFormat(l.src, name, l.opts.Format); err != nil {
		return nil, err
	}
	if option := l.opts.tableOption(); option != "" && !l.format.table {
		return nil, fmt.Errorf("the option %s is for delimited text, and this is %s", option, l.format.title)
	}
	for {
		l.cells, l.notes = cells{width: l.cells.width}, nil
		for _, text := range l.opts.NoData {
			l.cells.nodata.add(text)
		}
		if g, err = l.format.read(l); !errors.Is(err, errReadAgain) {
			return g, err
		}
	}
}

// build turns the collected cells into a grid, and notes what became of them.
func (l *loader) build(rows, cols int) (*grid.Grid, error) {
	g, rounded, err := l.cells.Build(rows, cols)
	if err != nil {
		return nil, err
	}
	if g.Blocked() > 0 {
		l.note("%s without data, blocked", count(g.Blocked(), "cell"))
	}
	if l.cells.width == singles {
		l.note("read long decimals as the 32-bit floats they spell out, such as 0.1 for 0.10000000149011612")
	}
	if rounded {
		l.note("weights were rounded to %s, so that their total can be held exactly", count(int(g.Scale()), "decimal place"))
	}
	return g, nil
}

// reserve checks the shape that a header claims and makes room for it, but for no
// more cells than the file could hold at the given bytes a cell.
func (l *loader) reserve(rows, cols, cellBytes int) error {
	if err := grid.CheckSize(rows, cols); err != nil {
		return err
	}
	l.cells.Grow(int(min(int64(rows*cols), l.src.maxBytes()/int64(cellBytes))))
	return nil
}

// locate makes err name the file.
func locate(ctx context.Context, name string, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if pathErr, ok := err.(*fs.PathError); ok {
		if strings.HasPrefix(name, "~") {
			return fmt.Errorf("cannot read %s: %w; only a shell expands ~, so write the whole path", name, pathErr.Err)
		}
		return fmt.Errorf("cannot read %s: %w", name, pathErr.Err)
	}
	e, ok := errors.AsType[*Error](err)
	if !ok {
		e = &Error{Err: err}
	}
	if e.File == "" {
		e.File = name
	}
	return e
}
