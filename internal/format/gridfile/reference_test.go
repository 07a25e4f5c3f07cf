package gridfile

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func TestReferenceRasters(t *testing.T) {
	for name, want := range map[string]string{
		"volcano.csv":             "87×61 690907 0",
		"hugo_site.asc":           "55×76 3635955 2028",
		"uganda_popu.asc":         "109×109 11662.0413942 2836",
		"jacksboro_elevation.npy": "344×403 73617913 0",
		"turtlebot3_map.pgm":      "384×384 30454516 0",
	} {
		g, _ := loadFile(t, gridtest.Reference(t, "data/rasters/"+name))
		if got := fmt.Sprintf("%d×%d %s %d", g.Rows(), g.Cols(), g.Scale().Format(g.Total()), g.Blocked()); got != want {
			t.Errorf("%s: size, total and blocked cells are %s, want %s", name, got, want)
		}
		if sizes := g.Islands(); name == "uganda_popu.asc" && !slices.Equal(sizes, []int{8964, 81}) {
			t.Errorf("%s: islands of %v cells", name, sizes)
		}
	}
}

func TestReferenceBenchmarks(t *testing.T) {
	names, _ := filepath.Glob(gridtest.Reference(t, "data/benchmark/*.in"))
	if len(names) != 240 {
		t.Fatalf("found %d files, want 240", len(names))
	}
	for _, name := range names {
		g, notes := loadFile(t, name)
		var rows, cols int
		fmt.Sscanf(filepath.Base(name), "gg_%02d_%02d", &rows, &cols)
		if g.Rows() != rows || g.Cols() != cols || len(notes) > 0 {
			t.Fatalf("%s: %d×%d with notes %q", name, g.Rows(), g.Cols(), notes)
		}
		for _, line := range strings.Split(readFile(t, name), "\n")[3:][:g.Len()] {
			var id, weight int64
			var cell grid.Cell
			if _, err := fmt.Sscan(line, &id, &cell.Col, &cell.Row, &weight); err != nil || g.At(cell) != weight {
				t.Fatalf("%s: %v weighs %d, but the line is %q", name, cell, g.At(cell), line)
			}
		}
	}
}

func TestReferenceFiles(t *testing.T) {
	list := gridtest.Reference(t, "cases/files/expected.jsonl")
	for line := range strings.Lines(readFile(t, list)) {
		var c struct {
			File    string
			Options Options
			Grid    json.RawMessage
			Message string `json:"or_message"`
			Place   []float64
			EPSG    int
		}
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		name := filepath.Join(filepath.Dir(list), c.File)
		g, err := Load(t.Context(), files.OS{}, name, c.Options, nil)
		if err != nil || c.Grid == nil {
			if err == nil || c.Message == "" || !strings.Contains(strings.ReplaceAll(err.Error(), name, ""), c.Message) {
				t.Errorf("%s: error %v, want %q", c.File, err, c.Message)
			}
			continue
		}
		if want, _, _ := loadBytes(t, "t.json", c.Grid, Options{}); drawn(g) != drawn(want) {
			t.Errorf("%s: read %s, want %s", c.File, drawn(g), drawn(want))
		}
		if place, code := placeOf(g); c.Place != nil && (!slices.Equal(place, c.Place) || c.EPSG != 0 && code != c.EPSG) {
			t.Errorf("%s: lies at %v in EPSG:%d, want %v in EPSG:%d", c.File, place, code, c.Place, c.EPSG)
		}
	}
}
