package vector_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/formats"
	"github.com/gridlua/gridlua/internal/sys/files"
	_ "github.com/gridlua/gridlua/luabind/gis"
)

// A folder holds the content of some files by their names.
type folder map[string]string

func (f folder) with(name, content string) folder {
	f = maps.Clone(f)
	f[name] = content
	return f
}

// write returns where the files now lie.
func (f folder) write(t testing.TB) string {
	dir := t.TempDir()
	for name, content := range f {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}

func (f folder) zipped() string {
	var out bytes.Buffer
	z := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		w, _ := z.Create(name) // memory takes every write
		w.Write([]byte(f[name]))
	}
	z.Close()
	return out.String()
}

func load(t testing.TB, path string, o format.Options) (g *grid.Graph, notes string, err error) {
	o.AnyWeight = true
	m, err := formats.All.Load(t.Context(), files.OS{}, path, format.Graph, o, func(note string) { notes += "\n" + note })
	g, _ = m.(*grid.Graph)
	return g, notes, err
}

func mustLoad(t testing.TB, path string, o format.Options) *grid.Graph {
	t.Helper()
	g, _, err := load(t, path, o)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// spell lists a graph's weights, its edges with their costs, and its attributes.
func spell(g *grid.Graph) string {
	var weights, edges []string
	for v, w := range g.Weights() {
		weights = append(weights, g.Scale().Format(w))
		for i, u := range g.Neighbours(v) {
			if v < int(u) {
				edges = append(edges, fmt.Sprintf("%d-%d:%s", v+1, u+1, g.CostScale().Format(g.Cost(v, i))))
			}
		}
	}
	text := fmt.Sprint(weights, " ", edges)
	for _, a := range g.Attributes() {
		values := make([]string, g.Len())
		for v := range values {
			values[v] = a.Values.Text(v)
		}
		text += fmt.Sprintf(" %s=%q", a.Name, values)
	}
	return text
}

// expect loads one of the files. What it is spelt as with its notes, or else the error, must hold each piece that "|" parts.
func (f folder) expect(t *testing.T, name string, o format.Options, want string) {
	t.Helper()
	g, got, err := load(t, filepath.Join(f.write(t), name), o)
	if err != nil {
		got = err.Error()
	} else {
		got = spell(g) + ";" + got
	}
	for piece := range strings.SplitSeq(want, "|") {
		if !strings.Contains(got, piece) {
			t.Errorf("%s: got %s\nwant %s", name, got, piece)
		}
	}
}

// box runs clockwise, as a shapefile's outer ring does.
func box(west, south, east, north float64) grid.Ring {
	return grid.Ring{{west, south}, {west, north}, {east, north}, {east, south}, {west, south}}
}

func reversed(ring grid.Ring) grid.Ring {
	ring = slices.Clone(ring)
	slices.Reverse(ring)
	return ring
}

// A record is a feature of a shapefile. With no rings it is a null shape.
type record struct {
	name    string
	rings   []grid.Ring
	deleted bool
}

func named(name string, rings ...grid.Ring) record { return record{name: name, rings: rings} }

const polygonType, polygonZType, polygonMType = 5, 15, 25

func pack(order binary.ByteOrder, values ...any) string {
	var out bytes.Buffer
	for _, v := range values {
		binary.Write(&out, order, v)
	}
	return out.String()
}

// shapefile returns a.shp, a.shx and a.dbf, as ESRI's description gives them, with the one attribute NAME.
func shapefile(kind int32, language byte, records ...record) folder {
	const header, width = 100, 12
	big, little := binary.BigEndian, binary.LittleEndian
	var shp, shx string
	dbf := pack(little, [4]byte{3, 99, 1, 1}, int32(len(records)), int16(65), int16(1+width), [17]byte{}, language, [2]byte{},
		[11]byte{'N', 'A', 'M', 'E'}, byte('C'), int32(0), byte(width), [15]byte{}, byte('\r'))
	for i, r := range records {
		content := pack(little, int32(0))
		if r.rings != nil {
			var starts []int32
			var points grid.Ring
			for _, ring := range r.rings {
				starts, points = append(starts, int32(len(points))), append(points, ring...)
			}
			measures := map[int32]int{polygonMType: 1, polygonZType: 2}[kind] * (2 + len(points))
			content = pack(little, kind, [4]float64{}, int32(len(starts)), int32(len(points)), starts, points, slices.Repeat([]float64{7}, measures))
		}
		shx += pack(big, int32(header+len(shp))/2, int32(len(content)/2))
		shp += pack(big, int32(i+1), int32(len(content)/2)) + content
		dbf += map[bool]string{false: " ", true: "*"}[r.deleted] + r.name + strings.Repeat(" ", width-len(r.name))
	}
	headed := func(body string) string {
		return pack(big, [6]int32{9994}, int32(header+len(body))/2) + pack(little, int32(1000), kind, [8]float64{}) + body
	}
	return folder{"a.shp": headed(shp), "a.shx": headed(shx), "a.dbf": dbf}
}

func feature(properties, kind, coordinates string) string {
	return fmt.Sprintf(`{"type":"Feature","properties":{%s},"geometry":{"type":%q,"coordinates":%s}}`, properties, kind, coordinates)
}

func square(properties string, west, south, east, north float64) string {
	return feature(properties, "Polygon", fmt.Sprintf("[[[%[1]v,%[2]v],[%[3]v,%[2]v],[%[3]v,%[4]v],[%[1]v,%[4]v],[%[1]v,%[2]v]]]", west, south, east, north))
}

// collection is GeoJSON in a coordinate system with an EPSG code.
func collection(code int, features ...string) string {
	return fmt.Sprintf(`{"type":"FeatureCollection","crs":{"type":"name","properties":{"name":"EPSG:%d"}},"features":[%s]}`, code, strings.Join(features, ","))
}

const utm = 32633

// wide lies north of two others, whose common corner meets the middle of its side.
var threeSquares = collection(utm,
	square(`"name":"wide","code":"007","people":5,"rate":1.5,"note":"=1+1 \"x\"'); --"`, 0, 10, 20, 20),
	square(`"name":"west","code":"010","people":2,"rate":null,"note":"Dña"`, 0, 0, 8, 10),
	square(`"name":"east","code":"011","people":3,"rate":2.0,"note":null`, 8, 0, 20, 10))
