package vector_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func save(t testing.TB, o format.Output) {
	t.Helper()
	o.Ctx, o.FS = t.Context(), files.OS{}
	if err := formats.All.Save(o); err != nil {
		t.Fatal(err)
	}
}

// saved writes a partition of some GeoJSON, and returns the file's path.
func saved(t *testing.T, layer, weight, name string, each bool, labels ...int32) string {
	dir := folder{"in.geojson": layer}.write(t)
	g := mustLoad(t, filepath.Join(dir, "in.geojson"), options{Weight: weight})
	p, err := grid.ScoreGraph(g, labels, "test")
	if err != nil {
		t.Fatal(err)
	}
	save(t, format.Output{Name: filepath.Join(dir, name), Map: g, Partition: p, Each: each})
	return filepath.Join(dir, name)
}

func TestSavedLayersLoadBack(t *testing.T) {
	t.Parallel()
	for each, want := range map[bool]string{
		false: `[5 5] [1-2:20] part=["1" "2"] weight=["5" "5"] deviation=["0" "0"] nodes=["1" "2"] area=["200" "200"]`,
		true: `[1 1 1] [1-2:8 1-3:12 2-3:10] name=["wide" "west" "east"] code=["007" "010" "011"] people=["5" "2" "3"] rate=["1.5" "" "2"] ` +
			`note=["=1+1 \"x\"'); --" "Dña" ""] part=["1" "2" "2"]`,
	} {
		for _, name := range []string{"out.gpkg", "out.geojson", "out.geojson.gz"} {
			g := mustLoad(t, saved(t, threeSquares, "people", name, each, 1, 2, 2), options{})
			if got := spell(g); got != want || crs.Code(g.CRS().Projection) != utm {
				t.Errorf("%s in %s:\ngot  %s\nwant %s", name, g.CRS().Projection, got, want)
			}
			if shape := g.Shapes()[1]; len(shape) != 1 || len(shape[0]) != 1 {
				t.Errorf("%s: the second shape is %v", name, shape)
			}
		}
	}
}

func TestATableKeepsTextAsText(t *testing.T) {
	const want = "name,code,people,rate,note,part\n" + `wide,007,5,1.5,"'=1+1 ""x""'); --",1` + "\nwest,010,2,,Dña,2\neast,011,3,2,,2\n"
	if got := read(t, saved(t, threeSquares, "people", "out.csv", true, 1, 2, 2)); got != want {
		t.Errorf("got %s", got)
	}
}

func TestPointsInATableStayOnTheGlobe(t *testing.T) {
	layer := collection(4326, feature(`"n":1`, "Point", "[10.5,50]"), feature(`"n":2`, "Point", "[11,51]"))
	if g := mustLoad(t, saved(t, layer, "n", "out.csv", true, 1, 2), options{}); !g.CRS().Geographic || g.Positions()[0] != [2]float64{10.5, 50} {
		t.Errorf("got %v in %+v", g.Positions(), g.CRS())
	}
}

func TestAnOldPartIsKept(t *testing.T) {
	layer := strings.ReplaceAll(threeSquares, "code", "PART")
	got := spell(mustLoad(t, saved(t, layer, "people", "out.gpkg", true, 1, 2, 2), options{}))
	if !strings.Contains(got, `old_PART=["007" "010" "011"]`) || !strings.HasSuffix(got, ` part=["1" "2" "2"]`) {
		t.Errorf("got %s", got)
	}
}

func TestGeoJSONIsCutAt180(t *testing.T) {
	layer := collection(4326, square("", 178, 0, 179, 1), square("", 179, 0, 181, 1), square("", 177, 0, 178, 1))
	g := mustLoad(t, saved(t, layer, "none", "out.geojson", false, 1, 1, 2), options{})
	shape := g.Shapes()[0]
	if plane := (grid.CRS{}); len(shape) != 2 || math.Abs(plane.Area(shape)-3) > 1e-9 || plane.Bounds(shape) != [2][2]float64{{-180, 0}, {180, 1}} {
		t.Errorf("got %v", shape)
	}
}
