package gridfile

import (
	"archive/zip"
	"compress/gzip"
	"context"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

var yes, no = new(true), new(false)

// loadBytes loads content from memory, as if it were the file name.
func loadBytes(t testing.TB, name string, content []byte, opts Options) (*grid.Grid, []string, error) {
	src := source.InMemory(t.Context(), files.None{}, name, content)
	m, err := Formats.Read(src, format.Grid, opts)
	if err != nil {
		return nil, nil, source.Locate(t.Context(), name, err)
	}
	return m.(*grid.Grid), src.Notes(), nil
}

func saveGrid(ctx context.Context, fsys files.FS, name string, g *grid.Grid) error {
	return Formats.Save(format.Output{Ctx: ctx, FS: fsys, Name: name, Map: g})
}

func saveLabels(ctx context.Context, fsys files.FS, name string, p *grid.Partition) error {
	return Formats.Save(format.Output{Ctx: ctx, FS: fsys, Name: name, Map: p.Map(), Partition: p})
}

func saveConnector(ctx context.Context, fsys files.FS, name string, c *grid.Connector) error {
	return Formats.Save(format.Output{Ctx: ctx, FS: fsys, Name: name, Map: c.Grid(), Connector: c})
}

func loadFile(t testing.TB, name string) (g *grid.Grid, notes []string) {
	t.Helper()
	g, err := Load(t.Context(), files.OS{}, name, Options{}, func(note string) { notes = append(notes, note) })
	if err != nil {
		t.Fatal(err)
	}
	return g, notes
}

func writeFile(t testing.TB, dir, name, content string) string {
	t.Helper()
	name = filepath.Join(dir, name)
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func readFile(t testing.TB, name string) string {
	t.Helper()
	content, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func gzipped(content string) string {
	var b strings.Builder
	z, _ := gzip.NewWriterLevel(&b, gzip.BestSpeed)
	z.Write([]byte(content))
	z.Close()
	return b.String()
}

// zipped returns an archive of names and contents.
func zipped(pairs ...string) string {
	var b strings.Builder
	z := zip.NewWriter(&b)
	for i := 0; i < len(pairs); i += 2 {
		w, _ := z.Create(pairs[i])
		w.Write([]byte(pairs[i+1]))
	}
	z.Close()
	return b.String()
}

// drawn shows a grid on one line, as "1 2/3 #".
func drawn(g *grid.Grid) string { return strings.ReplaceAll(gridtest.Text(g)[1:], "\n", "/") }

func sameGrid(t testing.TB, got, want *grid.Grid) {
	t.Helper()
	if !reflect.DeepEqual(got, want) {
		gotRef, _ := got.Georef()
		wantRef, _ := want.Georef()
		t.Fatalf("got %.300s at %+v, want %.300s at %+v", drawn(got), gotRef, drawn(want), wantRef)
	}
}

// A readCase is a file's content with its grid and all its notes, or with part of its error.
type readCase struct {
	name, content string
	opts          Options
	grid, notes   string
	err           string
}

// checkCases reads each case as it is and gzipped.
func checkCases(t *testing.T, file string, cases []readCase) {
	t.Helper()
	for _, c := range cases {
		t.Run(c.name, func(t *testing.T) {
			for _, content := range []string{c.content, gzipped(c.content)} {
				g, notes, err := loadBytes(t, file, []byte(content), c.opts)
				switch {
				case c.err != "" && err == nil:
					t.Fatalf("read %s, want an error with %q", drawn(g), c.err)
				case err != nil && (c.err == "" || !strings.Contains(err.Error(), c.err)):
					t.Fatalf("error: %v\nwant: %s%s", err, c.grid, c.err)
				case err != nil:
				case drawn(g) != c.grid:
					t.Fatalf("read %s with notes %q, want %s", drawn(g), notes, c.grid)
				case (c.notes == "") != (len(notes) == 0) || !strings.Contains(strings.Join(notes, "|"), c.notes):
					t.Fatalf("notes %q, want %q", notes, c.notes)
				}
			}
		})
	}
}

// placeOf returns a grid's west edge, north edge, cell width and cell height, or nil, and its EPSG code.
func placeOf(g *grid.Grid) (place []float64, code int) {
	ref, placed := g.Georef()
	if !placed {
		return nil, 0
	}
	t := transformOf(ref, g.Rows())
	return []float64{t.x, t.y, t.xPerCol, -t.yPerRow}, crs.Code(ref.Projection)
}
