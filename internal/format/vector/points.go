package vector

import (
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/format/source"
)

// axesOf returns the columns of x and y in a header, or -1.
func axesOf(names []string, o format.Options) (x, y int) {
	if o.X == "" && o.Y == "" {
		return delimited.PointColumns(names)
	}
	if x, y = delimited.Find(names, o.X), delimited.Find(names, o.Y); x < 0 || y < 0 {
		return -1, -1
	}
	return x, y
}

func openPoints(f *source.File, o format.Options) (*delimited.Table, error) {
	options, err := delimited.OptionsOf(o)
	if err != nil {
		return nil, err
	}
	options.Header = func(names []string) bool { x, _ := axesOf(names, o); return x >= 0 }
	return delimited.Open(f, options)
}

// isPoints leaves a table of points to the reader of grids if they fill a lattice, unless a graph is wanted.
func isPoints(p *format.Probe) bool {
	if p.Want&format.Graph == 0 {
		return false
	}
	t, err := openPoints(source.InMemory(p.File.Ctx, p.File.FS, p.File.Name, p.Text), p.Options)
	if err != nil || !t.Known {
		return p.Options.X != "" && slices.Contains(gridfile.CSV.Extensions, p.Ext) && p.Options.Nodes == ""
	}
	return p.Want == format.Graph || gridfile.Scattered(p)
}

func isPointSheet(p *format.Probe) bool {
	// A workbook is read twice to tell, so a larger one is taken for a grid unless a graph is wanted.
	const largest = 4 << 20
	if p.Want != format.Map || p.File.Size() > largest {
		return p.Want == format.Graph
	}
	book, err := io.ReadAll(io.LimitReader(p.File.Bytes(), largest))
	if err != nil {
		return false
	}
	text, err := gridfile.SheetAsCSV(source.InMemory(p.File.Ctx, p.File.FS, p.File.Name, book), p.Options)
	sheet := *p
	sheet.File, sheet.Text, sheet.Options.Sep = source.InMemory(p.File.Ctx, p.File.FS, p.File.Name, text), text[:min(len(text), format.HeadBytes)], ","
	return err == nil && isPoints(&sheet)
}

func readPointSheet(f *source.File, o format.Options) (*grid.Graph, error) {
	text, err := gridfile.SheetAsCSV(f, o)
	if err != nil {
		return nil, err
	}
	sheet := source.InMemory(f.Ctx, f.FS, f.Name, text)
	o.Sep, o.Decimal = ",", cmp.Or(o.Decimal, ".")
	g, err := readPoints(sheet, o)
	for _, note := range sheet.Notes() {
		f.Note("%s", note)
	}
	return g, err
}

// readPoints takes the coordinate system from the columns' names, or from a .prj beside the table as GDAL writes one.
func readPoints(f *source.File, o format.Options) (*grid.Graph, error) {
	t, err := openPoints(f, o)
	if err != nil {
		return nil, err
	}
	x, y := axesOf(t.Names, o)
	if x < 0 {
		return nil, fmt.Errorf("a table of points needs a column for x and one for y; name two of %s with %s and %s",
			source.QuoteAll(t.Names), o.Spelling.Name("x"), o.Spelling.Name("y"))
	}
	rows, err := t.ReadAll(grid.MaxCells)
	if err != nil {
		return nil, err
	}
	xs, errX := rows.Coordinates(x)
	ys, errY := rows.Coordinates(y)
	if err := cmp.Or(errX, errY); err != nil {
		return nil, err
	}
	rows.Texts[x], rows.Texts[y] = nil, nil // lest their decimal marks be guessed again
	attributes := rows.Attributes()
	for column, values := range map[int][]float64{x: xs, y: ys} {
		if i := slices.IndexFunc(attributes, func(a grid.Attribute) bool { return a.Name == t.Names[column] }); i >= 0 {
			attributes[i] = reals(t.Names[column], values)
		}
	}
	o.X, o.Y = "", ""
	b, system := NewBuilder(f, o), ""
	for v := range xs {
		if err := cmp.Or(b.Add(Geometry{Points: [][2]float64{{xs[v], ys[v]}}}), b.spend(len(attributes)*valueBytes)); err != nil {
			return nil, err
		}
	}
	if delimited.Find(t.Names[x:x+1], delimited.LongitudeHeadings...) == 0 {
		system = crs.FromCode(crs.WGS84)
	} else if err := looseCompanions(f)(".prj", smallText(&system)); err != nil {
		return nil, err
	}
	return b.graph(attributes, system, nil)
}
