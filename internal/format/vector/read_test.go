package vector_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

type options = format.Options

var (
	byArea     = options{Weight: "area"}
	west, east = named("w", box(0, 0, 2, 3)), named("e", box(2, 0, 5, 3))
	pair       = shapefile(polygonType, 0, west, east)
)

func TestShapefiles(t *testing.T) {
	t.Parallel()
	polygons := func(records ...record) folder { return shapefile(polygonType, 0, records...) }
	spelt := func(language byte, name string) folder {
		return shapefile(polygonType, language, named(name, box(0, 0, 1, 1)))
	}
	gone := record{"gone", []grid.Ring{box(5, 0, 6, 3)}, true}
	for name, c := range map[string]struct {
		files folder
		want  string
	}{
		"a hole, filled":            {polygons(named("ring", box(0, 0, 4, 4), reversed(box(1, 1, 2, 3))), named("in", box(1, 1, 2, 3))), "[14 2] [1-2:6]"},
		"a hole before its shell":   {polygons(named("ring", reversed(box(1, 1, 2, 3)), box(0, 0, 4, 4))), "[14] []"},
		"a shell wound backwards":   {polygons(named("w", reversed(box(0, 0, 2, 3))), east), "[6 9] [1-2:3]"},
		"an island in its own lake": {polygons(named("all", box(0, 0, 5, 5), reversed(box(1, 1, 4, 4)), box(2, 2, 3, 3))), "[17] []"},
		"a multipolygon":            {polygons(named("two", box(0, 0, 2, 3), box(5, 0, 6, 1)), east), "[7 9] [1-2:4]"},
		"a corner on a side":        {polygons(west, named("s", box(2, 0, 3, 1)), named("n", box(2, 1, 3, 4))), "[1-2:1 1-3:2 2-3:1]"},
		"Z":                         {shapefile(polygonZType, 0, west, east), "[6 9] [1-2:3]|left out the Z and M"},
		"M":                         {shapefile(polygonMType, 0, west, east), "[6 9] [1-2:3]|left out the Z and M"},
		"null shapes":               {polygons(named("none"), west, named("nil"), east, named("last")), `[6 9] [1-2:3] NAME=["w" "e"]|left out 3 features with no polygon: feature 1 ("none")`},
		"a deleted row":             {polygons(gone, west, east), `[6 9] [1-2:3] NAME=["w" "e"]|1 feature that the .dbf marks as deleted`},
		"all rows deleted":          {polygons(gone), "every polygon of the layer is marked as deleted"},
		"no mark of a code page":    {spelt(0, "Z\xfcrich"), "Zürich"},
		"unmarked UTF-8":            {spelt(0, "Zürich"), "Zürich"},
		"a DOS language driver":     {spelt(0x02, "Z\x81rich"), "Zürich"},
		"a Cyrillic driver":         {spelt(0xc9, "\xd3\xf4\xe0"), "Уфа"},
		"a .cpg over the driver":    {spelt(0xc9, "\xa3\xf3d\x9f").with("a.cpg", "ANSI 1250\r\n"), "Łódź"},
		"ISO 8859 by ArcGIS":        {spelt(0, "\xa3\xf3d\xbc").with("a.cpg", "88592"), "Łódź"},
		"Shift JIS":                 {spelt(0, "\x93\x8c\x8b\x9e").with("a.cpg", "SJIS"), "東京"},
		"a letter cut in two":       {spelt(0, "a東京東\xe4\xba").with("a.cpg", "UTF-8"), `"a東京東"`},
		"another's table":           {pair.with("a.dbf", polygons(west)["a.dbf"]), "do not belong together"},
		"no index":                  {folder{"a.shp": pair["a.shp"], "a.dbf": pair["a.dbf"]}, `[1-2:3] NAME=["w" "e"]`},
		"no table":                  {folder{"a.shp": pair["a.shp"]}, "[1-2:3]|no .dbf|no .prj"},
	} {
		t.Run(name, func(t *testing.T) {
			c.files.expect(t, "a.shp", byArea, c.want)
			folder{"a.zip": c.files.zipped()}.expect(t, "a.zip", byArea, c.want)
		})
	}
}

func TestLayers(t *testing.T) {
	t.Parallel()
	a, b := `"name":"a"`, `"name":"b"`
	gap := collection(utm, square(a, 0, 0, 100, 100), square(b, 100.2, 0, 200, 100))
	overlap := collection(utm, square(a, 0, 0, 100, 100), square(b, 99.8, 10, 200, 90))
	corner := collection(utm, square(a, 0, 0, 1, 1), square(b, 1, 1, 2, 2))
	two := folder{"x/a.geojson": threeSquares, "b.geojson": corner, "__MACOSX/._b.geojson": "?"}.zipped()
	for _, c := range []struct {
		name, content string
		opts          options
		want          string
	}{
		{"a.json", threeSquares, options{Weight: "people"}, `[5 2 3] [1-2:8 1-3:12 2-3:10]|code=["007" "010" "011"]`},
		{"a.geojson", threeSquares, options{Cost: "none"}, `[1-2:1 1-3:1 2-3:1]`},
		{"a.geojson", corner, options{}, "[1 1] []"},
		{"a.geojson", corner, options{Adjacency: "queen"}, "[1-2:0]"},
		{"a.geojson", corner, options{Links: []format.Link{{{Name: "a"}, {Number: 2}}}}, "[1-2:0]"},
		{"a.geojson", gap, options{}, `[1 1] []|gaps make islands|"a"|"b"|0.2 m apart|snap = 0.6`},
		{"a.geojson", gap, options{Snap: 0.6}, "[1-2:100]"},
		{"a.geojson", overlap, options{}, `overlap in 1 place|"a"|"b"|snap`},
		{"a.geojson", overlap, options{Snap: 0.6}, "[1-2:80]"},
		// A degree of the meridian at the equator is 110.574 km.
		{"a.geojson", collection(4326, square(a, 179, 0, 180, 1), square(b, -180, 0, -179, 1)), options{}, "[1-2:11057"},
		{"a.geojson", square(a, 0, 0, 500, 500) + "\n" + square(b, 500, 0, 900, 500), options{}, "[1-2:500]|not the longitudes"},
		{"a.geojson", collection(utm, feature(a, "LineString", "[[0,0],[1,1]]")), options{}, "holds lines"},
		{"a.geojson", collection(utm, feature(a, "Polygon", "[[0,0],[1,1]]")), options{}, "feature 1: the coordinates of a Polygon"},
		{"a.geojson", collection(utm, feature(a, "Point", "[1,1]"), feature(b, "Point", "[1,1,9]")), options{}, "[1-2:1]|Z and M"},
		{"a.geojson", collection(utm, square(`"ID":"a"`, 0, 0, 1, 1), square(`"ID":"b"`, 5, 5, 6, 6)), options{Links: []format.Link{{{Name: "a"}, {Name: "b"}}}}, "[1-2:0]"},
		{"a.geojson", `{"type":"FeatureCollection","id":"set","properties":{"weight":9},"features":[` + square(a, 0, 0, 1, 1) + "," + square(b, 1, 0, 2, 1) + "]}", options{}, `[1 1] [1-2:|] name=["a" "b"];`},
		{"a.geojson", corner, options{Snap: math.Inf(1)}, "snap must be a finite number"},
		{"a.csv", "name,x,y\na,0,0\n#1 Store,5,0\n# closed,1,2\n\"#2\",1,1\n", options{}, `name=["a" "#2"]|left out line 3`},
		{"a.zip", two, options{}, "2 layers|layer ="},
		{"a.zip", two, options{Layer: "a"}, "[1-2:8 1-3:12 2-3:10]"},
		{"a.zip", two, options{Layer: "c"}, `there is no layer "c"`},
		{"a.csv", "id,x,y,people\n007,0,0,4\n008,5,0,5\n009,1,0,6\n", options{Weight: "people"}, `[4 5 6] [1-3:1 2-3:1] id=["007" "008" "009"]`},
		{"a.csv", "Shop;Lon;Lat;Sales\nA;10,125;49,875;1,5\nB;10,3;49,1;2\n", options{Weight: "Sales"}, `[1.5 2] [1-2:1]|Lon=["10.125" "10.3"]`},
		{"a.csv", "id,x,y,n\na,0,1,4\nb,5,1,5\nTotal,5,2,9\n", options{Weight: "n"}, "[4 5] [1-2:1]|left out the totals on line 4"},
		{"a.csv", "id,x,y,n\nEsso,0,1,4\nShell,5,1,5\nTotal,7,3,2\n", options{Weight: "n"}, "[4 5 2]"},
		{"a.csv", "id,across,up,n\na,0,1,4\nb,5,1,5\n", options{Weight: "n"}, "no edges and no x and y"},
		{"a.csv", "id,across,up,n\na,0,1,4\nb,5,1,5\n", options{Weight: "n", X: "across", Y: "up"}, "[4 5] [1-2:1]"},
		{"a.csv", "n,geometry\n4,\"POLYGON ((0 0, 0 1, 1 1, 0 0))\"\n", options{}, "well-known text|ogr2ogr"},
		{"a.csv", "id,x,y\na,0,0\nb,,\nc,1,2\n", options{}, `id=["a" "c"]|left out 1 feature with no point: feature 2`},
	} {
		folder{c.name: c.content}.expect(t, c.name, c.opts, c.want)
	}
}

func TestPointsInAWorkbook(t *testing.T) {
	var rows string
	for _, row := range []string{"id x y n", "007 0 0 4", "008 5 0.5 6"} {
		rows += "<row>"
		for cell := range strings.FieldsSeq(row) {
			rows += `<c t="inlineStr"><is><t>` + cell + "</t></is></c>"
		}
		rows += "</row>"
	}
	book := folder{
		"xl/workbook.xml":            `<workbook xmlns:r="r"><sheets><sheet name="Shops" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="one.xml"/></Relationships>`,
		"xl/one.xml":                 "<worksheet><sheetData>" + rows + "</sheetData></worksheet>",
	}
	folder{"a.xlsx": book.zipped()}.expect(t, "a.xlsx", options{Weight: "n"}, `[4 6] [1-2:1] id=["007" "008"]`)
}

func TestPointsOnALatticeAreAGridUnlessAsked(t *testing.T) {
	dir := folder{"lattice.csv": "x,y,n\n0,0,1\n10,0,2\n0,10,3\n10,10,4\n", "loose.csv": "x,y,n\n0,0,1\n10.37,0.2,2\n3.1,10.01,3\n17,13.3,4\n"}.write(t)
	for _, c := range []struct {
		name, format string
		isGrid       bool
	}{{"lattice.csv", "", true}, {"lattice.csv", "points", false}, {"loose.csv", "", false}} {
		m, err := formats.All.Load(t.Context(), files.OS{}, filepath.Join(dir, c.name), format.Map, options{Format: c.format, AnyWeight: true}, nil)
		if _, isGrid := m.(*grid.Grid); err != nil || isGrid != c.isGrid {
			t.Errorf("%+v: got %T, %v", c, m, err)
		}
	}
}

func geoPackage(t testing.TB) string {
	dir := folder{"a.geojson": threeSquares}.write(t)
	save(t, format.Output{Name: filepath.Join(dir, "a.gpkg"), Map: mustLoad(t, filepath.Join(dir, "a.geojson"), options{})})
	return read(t, filepath.Join(dir, "a.gpkg"))
}

func read(t testing.TB, path string) string {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestAFileThatIsCutOffIsNamed(t *testing.T) {
	t.Parallel()
	whole := pair.with("a.zip", pair.zipped()).with("a.geojson", threeSquares).with("a.gpkg", geoPackage(t))
	for name, content := range whole {
		dir, opened := whole.write(t), strings.NewReplacer(".dbf", ".shp", ".shx", ".shp").Replace(name)
		for length := len(content) - 1; length >= 0; length -= 1 + len(content)/gridtest.Pick(5, 30, 1000) {
			if err := os.Truncate(filepath.Join(dir, name), int64(length)); err != nil {
				t.Fatal(err)
			}
			if _, _, err := load(t, filepath.Join(dir, opened), options{}); err == nil || !strings.Contains(err.Error(), name) {
				t.Errorf("%s with %d of its %d bytes: %v", name, length, len(content), err)
			}
		}
	}
}

func TestAZipIsHeldToItsLimitsAndItsSums(t *testing.T) {
	archive := func(header zip.FileHeader) string {
		var out bytes.Buffer
		z := zip.NewWriter(&out)
		header.Name, header.CompressedSize64 = "a.shp", uint64(len(pair["a.shp"]))
		w, _ := z.CreateRaw(&header) // memory takes every write
		w.Write([]byte(pair["a.shp"]))
		z.Close()
		return filepath.Join(folder{"a.zip": out.String()}.write(t), "a.zip")
	}
	if _, _, err := load(t, archive(zip.FileHeader{UncompressedSize64: 1 << 31}), options{}); !errors.Is(err, grid.ErrTooLarge) || !strings.Contains(err.Error(), "a.zip") {
		t.Errorf("swelling: %v", err)
	}
	if _, _, err := load(t, archive(zip.FileHeader{UncompressedSize64: uint64(len(pair["a.shp"])), CRC32: 1}), options{}); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Errorf("a wrong sum: %v", err)
	}
	if _, _, err := load(t, "example:town", options{Memory: 1 << 16}); !errors.Is(err, grid.ErrTooLarge) {
		t.Errorf("a small budget: %v", err)
	}
}
