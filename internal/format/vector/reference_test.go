package vector_test

import (
	"fmt"
	"math"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// An answer is what other programs find in a public layer.
type answer struct {
	file, unit                     string
	polygons, rook, queen, islands int
	border                         float64
}

func (want answer) check(t *testing.T, path string) {
	g := mustLoad(t, path, options{Weight: "none"})
	_, islands := grid.Components(g)
	got := answer{want.file, want.unit, g.Len(), g.Edges(), mustLoad(t, path, options{Weight: "none", Adjacency: "queen"}).Edges(), len(islands), 0}
	for v := range g.Len() {
		for i := range g.Neighbours(v) {
			length, _ := strconv.ParseFloat(g.CostScale().Format(g.Cost(v, i)), 64)
			got.border += length / 2
		}
	}
	if math.Abs(got.border/want.border-1) < 0.005 {
		got.border = want.border
	}
	if got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestPublicLayers(t *testing.T) {
	dir := gridtest.Reference(t, "data/layers")
	for _, line := range strings.Split(strings.TrimSpace(read(t, filepath.Join(dir, "answers.tsv"))), "\n")[1:] {
		var want answer
		if _, err := fmt.Sscan(line, &want.file, &want.polygons, &want.rook, &want.queen, &want.islands, &want.border, &want.unit); err != nil {
			t.Fatal(err)
		}
		path := filepath.Join(dir, want.file)
		t.Run(want.file, func(t *testing.T) { want.check(t, path) })
		conversions := []string{"a.shp", "a.gpkg"}
		if want.unit == "m" { // GeoJSON would give the others a system, WGS 84
			conversions = append(conversions, "a.geojson", "a.gpkg -t_srs EPSG:3857", "a.geojson -t_srs EPSG:4326", "a.shp -t_srs EPSG:5070", "a.shp -t_srs ESRI:102004 -dim XYZM")
		}
		for _, conversion := range conversions {
			t.Run(want.file+" as "+conversion, func(t *testing.T) {
				gridtest.SkipUnlessLong(t)
				if _, err := exec.LookPath("ogr2ogr"); err != nil {
					t.Skip(err)
				}
				t.Parallel()
				args, from := strings.Fields(conversion), path
				if filepath.Ext(path) == ".zip" {
					from = "/vsizip/" + path
				}
				args[0] = filepath.Join(t.TempDir(), args[0])
				if out, err := exec.Command("ogr2ogr", append(args, from, "-nlt", "PROMOTE_TO_MULTI")...).CombinedOutput(); err != nil {
					t.Fatalf("%v: %s", err, out)
				}
				want.check(t, args[0])
			})
		}
	}
}
