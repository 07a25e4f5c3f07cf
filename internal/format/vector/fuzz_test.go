package vector_test

import (
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/format/vector"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// survive reads a file, which may be refused but must not cause a panic.
func survive(t *testing.T, name, content string) {
	for _, o := range []options{{Weight: "none"}, {Weight: "area", Adjacency: "queen", Snap: 0.5}} {
		o.Memory = 64 << 20
		formats.All.Read(source.InMemory(t.Context(), files.None{}, name, []byte(content)), format.Graph, o)
	}
}

func FuzzShapefile(f *testing.F) {
	for _, s := range []folder{pair, shapefile(polygonZType, 0xc9, named("ring", box(0, 0, 4, 4), reversed(box(1, 1, 2, 3))), named("none"))} {
		f.Add(s["a.shp"], s["a.shx"], s["a.dbf"], "UTF-8")
	}
	f.Fuzz(func(t *testing.T, shp, shx, dbf, cpg string) {
		survive(t, "a.zip", folder{"a.shp": shp, "a.shx": shx, "a.dbf": dbf, "a.cpg": cpg}.zipped())
	})
}

func fuzzFile(f *testing.F, name string, seeds ...string) {
	for _, seed := range seeds {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, content string) { survive(t, name, content) })
}

func FuzzGeoJSON(f *testing.F) {
	fuzzFile(f, "a.geojson", threeSquares, square("", 179, 0, -179, 1)+square("", 0, 89, 90, 90), feature(`"a":[1]`, "MultiPoint", "[[1,2],[3,4]]"))
}

func FuzzPoints(f *testing.F) {
	fuzzFile(f, "a.csv", "id,x,y\n1,0,0\n2,1,0\n3,0,1\n4,1,1\n", "lon;lat\n179,5;1\n-179;2\n")
}

func FuzzGeoPackage(f *testing.F) { fuzzFile(f, "a.gpkg", geoPackage(f)) }

func FuzzWKB(f *testing.F) {
	f.Add((&vector.Layer{Shapes: []grid.Shape{{{box(0, 0, 1, 1)}}}}).AppendWKB(nil, 0))
	f.Add((&vector.Layer{Points: [][2]float64{{1, 2}}}).AppendWKB(nil, 0))
	f.Fuzz(func(_ *testing.T, data []byte) { vector.ParseWKB(data) })
}
