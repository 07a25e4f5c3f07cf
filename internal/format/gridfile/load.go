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

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// Load is [format.Table.Load] for a file that can only hold a grid.
func Load(ctx context.Context, fsys files.FS, name string, opts Options, note func(string)) (*grid.Grid, error) {
	m, err := Formats.Load(ctx, fsys, name, format.Grid, opts, note)
	g, _ := m.(*grid.Grid)
	return g, err
}

var errNoCells = errors.New("the file holds no numbers")

// A loader holds the state of one load that every format shares.
type loader struct {
	source.Spelling
	name   string
	src    *source.File
	opts   Options
	format reader
	reading
}

// A reading is what one pass over a file finds.
type reading struct {
	cells cells
	notes []string
	// pam is what a raster's .aux.xml says, and own what an image's tags say, of its place.
	pam pamFile
	own placement
	// white is the largest grey level of an image.
	white int64
	// occupancy says that the image is a ROS map's, whose grey is the mean of the colours.
	occupancy bool
}

func (l *loader) note(format string, args ...any) {
	l.notes = append(l.notes, fmt.Sprintf(format, args...))
}

func (l *loader) load() (g *grid.Grid, err error) {
	if _, err := delimited.Separator(l.opts); err != nil {
		return nil, err
	}
	if g, err = l.read(); errors.Is(err, errNegative) {
		return nil, l.countNegatives(err)
	} else if err != nil {
		return nil, err
	}
	for _, text := range l.cells.nodata.unmatched() {
		l.note("%s matches no cell", l.Option("nodata", text))
	}
	g, err = l.place(g)
	for _, text := range l.notes {
		l.src.Note("%s", text)
	}
	return g, err
}

func (l *loader) read() (g *grid.Grid, err error) {
	read := l.format.read
	if m, err := l.rosMapBeside(); err != nil {
		return nil, err
	} else if m != nil {
		read = m.readOwnImage
	}
	for {
		l.reading = reading{cells: cells{Spelling: l.Spelling, width: l.cells.width, negative: l.opts.Negative}}
		for _, text := range l.opts.NoData {
			l.cells.nodata.addGiven(text, l.opts.Decimal == ",")
		}
		if g, err = read(l); !errors.Is(err, errReadAgain) {
			return g, err
		}
	}
}

// countNegatives reads the file once more, to add to the error at its first negative weight.
func (l *loader) countNegatives(first error) error {
	l.opts.Negative = negativeZero
	_, err := l.read()
	tally := plural.Count(l.cells.negatives, "negative cell")
	if err != nil {
		tally = "at least " + tally
	}
	advice := fmt.Sprintf("the file has %s, down to %v: pass %s to read such cells as 0, or %s to block them",
		tally, l.cells.lowest, l.Option("negative", `"zero"`), l.Option("negative", `"block"`))
	if e, ok := first.(*source.Error); ok {
		e.Err = fmt.Errorf("%w; %s", e.Err, advice)
		return e
	}
	return fmt.Errorf("%w; %s", first, advice)
}

// build turns the collected cells into a grid, and notes what became of them.
func (l *loader) build(rows, cols int) (*grid.Grid, error) {
	if err := l.checkSize(rows, cols); err != nil {
		return nil, err
	}
	g, rounded, err := l.cells.Build(rows, cols)
	if err != nil {
		return nil, err
	}
	missing := g.Blocked()
	if n := l.cells.negatives; n > 0 && l.cells.negative == negativeZero {
		l.note("%s, down to %v, read as 0", plural.Count(n, "negative cell"), l.cells.lowest)
	} else if n > 0 {
		missing -= n
		l.note("%s, down to %v, blocked", plural.Count(n, "negative cell"), l.cells.lowest)
	}
	if missing > 0 {
		l.note("%s without data, blocked", plural.Count(missing, "cell"))
	}
	if l.cells.width == singles {
		l.note("read long decimals as the 32-bit floats they spell out, such as 0.1 for 0.10000000149011612")
	}
	if rounded {
		l.note("weights were rounded to %s, so that their total can be held exactly", plural.Count(int(g.Scale()), "decimal place"))
	}
	return g, nil
}

// rearrange returns a grid of g's weights in other places. from gives the index in g of
// each new cell, or -1 for a blocked one.
func (l *loader) rearrange(g *grid.Grid, rows, cols int, from func(index int) int) (*grid.Grid, error) {
	if err := l.admit(rows, cols, 0); err != nil {
		return nil, err
	}
	var b grid.Builder
	b.Grow(rows * cols)
	for i := range rows * cols {
		if old := from(i); old < 0 || g.Weights()[old] == grid.Blocked {
			b.Add(grid.Blocked)
		} else if err := b.AddDecimal(g.Weights()[old], -int(g.Scale())); err != nil {
			return nil, err
		}
	}
	moved, _, err := b.Build(rows, cols)
	return moved, err
}
