package gridfile

import (
	"context"
	"errors"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

var writers = map[string]func(w *strings.Builder, s sheet) error{
	"t.csv":  func(w *strings.Builder, s sheet) error { return writeTable(w, s, ",") },
	"t.tsv":  func(w *strings.Builder, s sheet) error { return writeTable(w, s, "\t") },
	"t.npy":  func(w *strings.Builder, s sheet) error { return writeNPY(w, s) },
	"t.json": func(w *strings.Builder, s sheet) error { return writeJSON(w, s) },
	"t.asc":  func(w *strings.Builder, s sheet) error { return writeASC(w, s) },
}

func roundTrip(t *testing.T, name string, g *grid.Grid) (notes []string) {
	t.Helper()
	var file strings.Builder
	if err := writers[name](&file, sheet{grid: g}); err != nil {
		t.Fatal(err)
	}
	back, notes, err := loadBytes(t, name, []byte(file.String()), Options{})
	if err != nil {
		t.Fatalf("%v in\n%.500s", err, file.String())
	}
	sameGrid(t, back, g)
	return notes
}

// teasing returns a grid that does its best to look like a header, an index or thousands.
func teasing(t *testing.T, rng *rand.Rand) *grid.Grid {
	rows, cols := 1+rng.IntN(1+rng.IntN(8)), 1+rng.IntN(1+rng.IntN(8))
	start, exp := []int{-1, 0, 0, 1, 2019, 500}[rng.IntN(6)], []int{0, 0, -1, -3, -3, -30}[rng.IntN(6)]
	top, side, holes := rng.IntN(2) == 0, rng.IntN(2) == 0, []int{0, 0, 30, 100}[rng.IntN(4)]
	var b grid.Builder
	for i := range rows * cols {
		r, c := i/cols, i%cols
		switch {
		case rng.IntN(100) < holes:
			b.Add(grid.Blocked)
		case (r == 0 && top || c == 0 && side) && exp > -30:
			b.Add(int64(start + r + c))
		default:
			b.AddDecimal(rng.Int64N([]int64{3, 10000, 1e12}[rng.IntN(3)]), exp)
		}
	}
	g, _, err := b.Build(rows, cols)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestRoundTrip(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(4, 4))
	for range gridtest.Pick(10, 60, 1500) {
		g := teasing(t, rng)
		for name := range writers {
			if notes := roundTrip(t, name, g); len(notes) != min(g.Blocked(), 1) {
				t.Fatalf("%s of %s has the notes %q", name, drawn(g), notes)
			}
		}
	}
}

func TestRoundTripOnTheMap(t *testing.T) {
	plain := gridtest.Draw(t, "0 1 2\n1 # 6\n2 5 5")
	for _, ref := range []grid.Georef{
		{X: 481358.2159666, Y: -1e-7, CellWidth: 1.0 / 3, CellHeight: 1.0 / 3, Projection: "GEOGCS[\"Côte\",\n UNIT[\"Degree\",1]]\n"},
		{X: 5, Y: 7, Centred: true, CellWidth: 2, CellHeight: 3},
		{CellWidth: 1, CellHeight: 1},
	} {
		for base := range writers {
			for _, suffix := range []string{"", ".GZ"}[:gridtest.Pick(1, 2, 2)] {
				name := filepath.Join(t.TempDir(), base+suffix)
				for _, g := range []*grid.Grid{plain.WithGeoref(ref), plain} { // the second must not inherit the first's place
					if err := saveGrid(t.Context(), files.OS{}, name, g); err != nil {
						t.Fatal(err)
					}
					back, _ := loadFile(t, name)
					sameGrid(t, back, g)
				}
			}
		}
	}
}

func TestProjectionBesideARaster(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "dem.prj", "\ufeff\nPROJCS[]\n")
	g, _ := loadFile(t, writeFile(t, dir, "dem.tif", readFile(t, "testdata/strips.tif")))
	if ref, _ := g.Georef(); ref.Projection != "PROJCS[]\n" {
		t.Errorf("the projection is %q", ref.Projection)
	}
}

func TestStaleAndDamagedGeoref(t *testing.T) {
	dir := t.TempDir()
	name := writeFile(t, dir, "t.csv", "5,7\n")
	const sidecar = `{"format":"gridlua-georef","version":1,"rows":1,"cols":2,"georef":{"x":1,"y":2,"cell_width":3,"cell_height":4}}`
	writeFile(t, dir, "t.csv.georef", sidecar)
	g, _ := loadFile(t, name)
	if ref, _ := g.Georef(); ref != (grid.Georef{X: 1, Y: 2, CellWidth: 3, CellHeight: 4}) {
		t.Errorf("the grid lies at %+v", ref)
	}
	writeFile(t, dir, "t.csv", "5,7,3\n")
	g, notes := loadFile(t, name)
	if _, placed := g.Georef(); placed || len(notes) != 1 {
		t.Errorf("placed: %v, with notes %q", placed, notes)
	}
	writeFile(t, dir, "t.csv.georef", strings.Replace(sidecar, `"version":1`, `"version":2`, 1))
	if _, err := Load(t.Context(), files.OS{}, name, Options{}, nil); err == nil || !strings.Contains(err.Error(), "t.csv.georef: the file is in version 2") {
		t.Error(err)
	}
}

func TestSavedText(t *testing.T) {
	g, _, err := loadBytes(t, "t.asc", []byte(ascHead+"1.5 -9999 3\n4 2 6\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	p := grid.NewPartition(g, []int32{1, 0, 2, 1, 1, 2}, 2, 82, "mine")
	c := grid.NewConnector(g, []int32{3, 0}, grid.ConnectorClaim{S: grid.Cell{Row: 1}, Bound: 55, Path: true})
	const (
		asc  = "ncols         3\nnrows         2\nxllcorner     10\nyllcorner     20\ncellsize      5\nNODATA_value  -9999\n"
		head = `"version":1,"rows":2,"cols":3,"georef":{"x":10,"y":20,"centred":false,"cell_width":5,"cell_height":5},`
	)
	for name, want := range map[string]string{
		"grid.csv":      "1.5,NaN,3\n4,2,6\n",
		"grid.graph":    "% weights are multiplied by 10^1\n5 4 010\n15 3\n30 5\n40 1 4\n20 3 5\n60 2 4\n",
		"labels.tsv":    "1\t0\t2\n1\t1\t2\n",
		"labels.asc":    asc + "1 -9999 2\n1 1 2\n",
		"connector.csv": "1,0,0\n1,0,0\n",
		"labels.json": `{"format":"gridlua-partition",` + head +
			`"partition":{"algorithm":"mine","balance":7.5,"bound":8.2,"optimal":false,"cut":1,"weights":[7.5,9],"objective":"max_min","value":7.5,"deviation":0.09090909090909091,"targets":[8.25,8.25]},"labels":[` + "\n[1,0,2],\n[1,1,2]\n]}\n",
		"connector.json": `{"format":"gridlua-connector",` + head +
			`"connector":{"s":[2,1],"t":[1,1],"weight":5.5,"bound":5.5,"optimal":true,"separating":false,"path":true,"cells":[[2,1],[1,1]]},"labels":[` + "\n[1,0,0],\n[1,0,0]\n]}\n",
		"labels.npy": "\x93NUMPY\x01\x00v\x00{'descr': '<i4', 'fortran_order': False, 'shape': (2, 3), }" + strings.Repeat(" ", 58) + "\n" +
			strings.ReplaceAll("\x01_\x00_\x02_\x01_\x01_\x02_", "_", "\x00\x00\x00"),
	} {
		path := filepath.Join(t.TempDir(), name)
		switch name[0] {
		case 'g':
			err = saveGrid(t.Context(), files.OS{}, path, g)
		case 'l':
			err = saveLabels(t.Context(), files.OS{}, path, p)
		default:
			err = saveConnector(t.Context(), files.OS{}, path, c)
		}
		if err != nil {
			t.Fatal(err)
		}
		if got := readFile(t, path); got != want {
			t.Errorf("%s holds\n%q, want\n%q", name, got, want)
		}
		if name != "grid.graph" {
			if back, _ := loadFile(t, path); back.Len() != g.Len() {
				t.Errorf("%s reads back as %s", name, drawn(back))
			}
		}
	}
	for _, err := range []error{saveGrid(t.Context(), files.None{}, "t.png", g), saveLabels(t.Context(), files.None{}, "t.graph", p), saveConnector(t.Context(), files.None{}, "t", c)} {
		if !errors.Is(err, format.ErrExtension) {
			t.Errorf("got %v, want an unknown extension", err)
		}
	}
}

func TestFailedSaveKeepsTheOldFile(t *testing.T) {
	dir := t.TempDir()
	name := writeFile(t, dir, "t.npy", "old")
	fine, _, err := loadBytes(t, "t.csv", []byte("8.000000000000001\n"), Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := saveGrid(t.Context(), files.OS{}, name, fine); err == nil || !strings.Contains(err.Error(), "cannot hold the weight 8.000000000000001") {
		t.Errorf("a weight that no float holds: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	placed := gridtest.Uniform(t, 200, 200, 1).WithGeoref(grid.Georef{CellWidth: 1, CellHeight: 1})
	if err := saveGrid(ctx, files.OS{}, name, placed); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
	if entries, _ := os.ReadDir(dir); readFile(t, name) != "old" || slices.ContainsFunc(entries, func(e os.DirEntry) bool { return e.Name() != "t.npy" }) {
		t.Errorf("the folder holds %v, and the file %.20q", entries, readFile(t, name))
	}
}
