package gridfile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func placedGrid(t *testing.T, rows, system string) *grid.Grid {
	g, _, err := loadBytes(t, "t.json", []byte(rows), Options{})
	if err != nil {
		t.Fatal(err)
	}
	return g.WithGeoref(grid.Georef{X: 500, Y: 70, CellWidth: 30, CellHeight: 0.1, Projection: system})
}

func mustSave(t *testing.T, name string, g *grid.Grid) {
	t.Helper()
	if err := saveGrid(t.Context(), files.OS{}, name, g); err != nil {
		t.Fatal(err)
	}
}

func TestGeoTIFFLoadsBack(t *testing.T) {
	const keys = `GEOKEYS/1 {"minor":0,"shorts":{"1024":1,"2048":4326,"3072":32767,"3075":3},"doubles":{"3082":[5]},"texts":{"1026":"mine"}}`
	for _, system := range []string{"", crs.FromCode(4326), "EPSG:2056", "EPSG:4230", `PROJCS["mine",UNIT["Foot",0.3048]]`, keys} {
		for _, rows := range []string{"[[5,null],[0,2147483647]]", "[[0.1,null,2.5]]", "[[9007199254740992],[null]]"}[:gridtest.Pick(1, 3, 3)] {
			for _, name := range []string{"t.tif", "t.tiff.gz", "t.asc"} {
				g, path := placedGrid(t, rows, system), filepath.Join(t.TempDir(), name)
				mustSave(t, path, g)
				back, _ := loadFile(t, path)
				sameGrid(t, back, g)
			}
		}
	}
}

func TestLabelsOfEverySizeLoadBack(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs large grids")
	}
	rng := rand.New(rand.NewPCG(1, 2))
	for _, parts := range []int{1, 9, 255, 256, 70000} {
		const rows, cols = 9, 9000
		weights, labels := make([]int64, rows*cols), make([]int32, rows*cols)
		for i := range labels {
			if labels[i] = int32(1 + i*parts/len(labels)); rng.IntN(5000) == 0 && parts < 1000 {
				weights[i], labels[i] = grid.Blocked, 0
			}
		}
		g, _ := grid.New(rows, cols, weights)
		for _, name := range []string{"t.tif", "t.csv", "t.asc"} {
			path := filepath.Join(t.TempDir(), name)
			if err := saveLabels(t.Context(), files.OS{}, path, grid.NewPartition(g, labels, parts, 0, "")); err != nil {
				t.Fatal(err)
			}
			back, _ := loadFile(t, path)
			if !slices.EqualFunc(back.Weights(), labels, func(w int64, label int32) bool { return max(w, 0) == int64(label) && (w != 0 || name == "t.csv") }) {
				t.Errorf("%d parts differ in %s", parts, name)
			}
		}
	}
}

// A transform of few digits must come back to the last bit, though a Georef holds the bottom edge.
func TestTransformsComeBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		top, height, rows := float64(rng.IntN(180000)-90000)/1000, 1/float64(1+rng.IntN(3600)), 1+rng.IntN(5000)
		if got := transformOf(grid.Georef{Y: top - float64(float64(rows)*height), CellWidth: 1, CellHeight: height}, rows).y; got != top {
			t.Fatalf("%d rows of %v under %v: the top is %v", rows, height, top, got)
		}
	}
}

func TestNoSidecarOutlivesItsGrid(t *testing.T) {
	old := crs.FromCode(4326)
	for _, c := range []struct{ name, system, left string }{
		{"t.asc", "", "t.asc t.prj.old t.tfw"},
		{"t.asc", old, "t.asc t.prj t.tfw"},
		{"t.asc", crs.FromCode(32633), "t.asc t.prj t.prj.old t.tfw"},
		{"t.asc", "EPSG:2056", "t.asc t.asc.georef t.prj.old t.tfw"},
		{"t.tif", "", "t.prj.old t.tfw t.tif"},
		{"t.tif", "EPSG:2056", "t.prj t.tfw t.tif"},
		{"t.tif", "nowhere", "t.prj t.tfw.old t.tif"},
	} {
		dir, g := t.TempDir(), placedGrid(t, "[[5,7]]", c.system)
		if c.system == "nowhere" {
			g = g.Transpose()
		}
		writeFile(t, dir, "t.prj", old)
		for _, name := range []string{c.name + ".aux.xml", c.name + ".msk", c.name + ".ovr", c.name + ".georef", "t.tfw"} {
			writeFile(t, dir, name, "stale")
		}
		mustSave(t, filepath.Join(dir, c.name), g)
		back, _ := loadFile(t, filepath.Join(dir, c.name))
		sameGrid(t, back, g)
		left, _ := filepath.Glob(filepath.Join(dir, "*"))
		if got := strings.ReplaceAll(strings.Join(left, " "), dir+string(filepath.Separator), ""); got != c.left {
			t.Errorf("%s in %.20s leaves %s, want %s", c.name, c.system, got, c.left)
		}
	}
}

func TestAShapefileKeepsItsSystem(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir, "t.shp", "")
	prj, name := writeFile(t, dir, "t.prj", crs.FromCode(4326)), filepath.Join(dir, "t.asc")
	err := saveGrid(t.Context(), files.OS{}, name, placedGrid(t, "[[5]]", "EPSG:32633"))
	if _, absent := os.Stat(name); !strings.Contains(fmt.Sprint(err), "choose another name") || absent == nil || readFile(t, prj) != crs.FromCode(4326) {
		t.Errorf("error: %v", err)
	}
	mustSave(t, name, placedGrid(t, "[[5]]", "EPSG:4326"))
}
