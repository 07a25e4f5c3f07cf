package labelfile

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// path returns a path of four nodes, with the names if there are any.
func path(t testing.TB, names ...string) grid.Map {
	g, err := grid.NewGraph([]int64{1, 2, 3, 4}, [][2]int{{0, 1}, {1, 2}, {2, 3}})
	if err == nil && names != nil {
		g, err = g.WithNames(names)
	}
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func floor(t testing.TB) grid.Map {
	return gridtest.Draw(t, "1 # 3\n4 5 6")
}

func written(t testing.TB, name, content string) string {
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

func saved(t *testing.T, name string, p *grid.Partition) (file, content string) {
	t.Helper()
	file = filepath.Join(t.TempDir(), name)
	if err := Save(t.Context(), files.OS{}, file, p); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	return file, string(data)
}

func scored(t *testing.T, in grid.Map, labels ...int32) *grid.Partition {
	t.Helper()
	p, err := grid.ScoreMap(in, labels, "test")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestSavedLabelsLoadBack(t *testing.T) {
	terms := grid.Terms{Objective: grid.MinCut, Bound: big.NewRat(1, 1)}
	for _, p := range []*grid.Partition{
		scored(t, floor(t), 1, 0, 2, 1, 1, 2).WithTerms(terms),
		scored(t, path(t), 2, 2, 1, 3),
		scored(t, path(t, "twin", "twin", "", "4"), 2, 2, 1, 3).WithTerms(terms),
		scored(t, path(t, "=1+1", `a "b", c`, "two\nlines", " Doña "), 2, 2, 1, 3),
	} {
		names := []string{"p.csv", "p.tsv.gz", "p.json", "p.part", "g.graph.part.3"}
		if p.Grid() != nil {
			names = append(names, "p.asc", "p.npy")
		}
		for _, name := range names {
			file, content := saved(t, name, p)
			labels, _, err := Load(t.Context(), files.OS{}, file, p.Map(), func(note string) { t.Error(note) })
			if err != nil || !slices.Equal(labels, p.Labels()) {
				t.Errorf("%s: got %v, %v from\n%s", name, labels, err, content)
			}
		}
	}
}

func TestSavedText(t *testing.T) {
	named := scored(t, path(t, "=1+1", "b,c", "d", "e"), 1, 1, 1, 2)
	plain := scored(t, floor(t), 1, 0, 2, 1, 1, 2)
	asked := plain.WithTerms(grid.Terms{
		Objective: grid.MinMax, Bound: big.NewRat(28, 3), Shares: []int64{3, 1}, Pins: [][]int{{3}, {}}, Bridges: [][2]int{{0, 2}}, Start: []int32{2, 0, 2, 1, 1, 2},
	})
	for _, c := range []struct {
		p          *grid.Partition
		name, want string
	}{
		{named, "p.csv", "name,part\n'=1+1,1\n\"b,c\",1\nd,1\ne,2\n"},
		{named, "p.part", "0\n0\n0\n1\n"},
		{named, "p.json", `"names":["=1+1","b,c","d","e"],"labels":[1,1,1,2]}`},
		{plain, "p.part", "0\n1\n0\n0\n1\n"},
		{plain, "p.json", `{"format":"gridlua-partition","version":1,`},
		{asked, "p.json", `{"format":"gridlua-partition","version":2,`},
		{asked, "p.json", `"bound":9.333333333333334,`},
		{asked, "p.json", `"objective":"min_max","value":18,`},
		{asked, "p.json", `"targets":[14.25,4.75],"moved":1,"pins":[[[2,1]],[]],"bridges":[[[1,1],[1,3]]]`},
	} {
		if _, got := saved(t, c.name, c.p); !strings.Contains(got, c.want) {
			t.Errorf("%s has\n%s\nand not\n%s", c.name, got, c.want)
		}
	}
	if err := Save(t.Context(), files.None{}, "p.npy", named); !errors.Is(err, format.ErrExtension) {
		t.Error(err)
	}
}

var labelFiles = []struct{ name, content, want string }{
	{"p.csv", "Plan of 2020\r\n\r\nPart;pop;Name\r\n2;5;d\r\n1.0;5;'-a\r\n;;\r\n1;;c\r\n", "[1 0 1 2] 1 of the 4 nodes are in no part"},
	{"p.txt", "node  part\n4 1\n3   2\n2 2\n1 2\n", "[2 2 2 1]"},
	{"p.csv", "name,part\nD\xf1a,1\n", "[0 1 0 0]"},
	{"p.part", "0.0e+00\n1.0e+00\n2\n0", "[1 2 3 1]"},
	{"p.json", "[1, 1, 2, 2]", "[1 1 2 2]"},
	{"p.json", `{"labels": [2, 1], "names": ["d", "c"]}`, "[0 0 1 2]"},
	{"p.csv", "name,part\nc,1\nc,2\n", `line 3: node 3 ("c") is listed twice`},
	{"p.csv", "name,part\nz,1\n", `line 2: no node is named "z"`},
	{"p.csv", "node,part\n0,1\n", "from 1 to 4"},
	{"p.csv", "name,part\nc,-1\n", "whole number"},
	{"p.csv", "name,part\nc,1,5\n", "the row has 3 values"},
	{"p.csv", "name,part\n\"c,1\n", `line 2: the quote before "c,1" never closes`},
	{"p.csv", "a,b,c\nc,1,2\n", "name,part or node,part"},
	{"p.csv", "name,part\n-a,1\nc,#DIV/0!\nd,2\n", `node 3 ("c") has the part "#DIV/0!"`},
	{"p.csv", "name,part\nDn\u0303a,1\n", "[0 1 0 0]"},
	{"p.csv", "name,part" + strings.Repeat(",x", 5000) + strings.Repeat("\nc,1", 100), "far shorter than the header"},
	{"p.csv", "c,1\nd,2\n", "[0 0 1 2]"},
	{"p.csv", "name,pipe,part\n-a,12\" main,1\nDña,a \"b,1\nc,8\" main,2\nd,#4,2\n", "[1 1 2 2]<nil>"},
	{"p.csv", "GEOID20,District\n5003,2\n05001,1\n05002,1\n5004.0,NA\n", "[1 1 2 0]"},
	{"p.csv", ",GEOID,plan\n0,05004,B\n1,05001,A\n2,05002,A\n3,05003,B\n", "[1 1 2 2] numbered the parts in order: \"A\" is part 1"},
	{"p.txt", "05001|4402\n05002|4402\n05003|4401\n05004|4401\n", "[2 2 1 1] numbered"},
	{"p.csv", "name,part\n-a,0\nDña,1\nc,2\nd,0\n", "[1 2 3 1] the parts count from 0"},
	{"p.csv", "part\nb\nb\na\nc\n", "[2 2 1 3]"},
	{"tmppartition2", "1\n1\n0\n0\n", "[2 2 1 1]"},
	{"p.txt", "1\n1\n2\n2\n", "[1 1 2 2]<nil>"},
	{"p.json", `{"d": 0, "c": 0, "-a": 1, "Dña": 1}`, "[2 2 1 1]"},
	{"p.txt", `{"05001": "north", "05004": "south", "05002": null}`, "[1 0 0 2]"},
	{"p.json", `{"id": "x", "parts": [{"id": 0}], "assignment": {"c": [0], "d": 1}}`, "[0 0 1 2]"},
	{"p.json", `{"c": 1, "e": 2}`, `no node is named "e"`},
	{"p.json", "[1, 1, 2]", "3 labels, but the graph has 4 nodes"},
	{"p.json", `{"format": "gridlua-graph-partition", "version": 3, "labels": 1}`, "upgrade"},
	{"p.json", `{"format": "gridlua-partition", "labels": [[1]]}`, "not a partition of a graph"},
	{"p.part", "0\n1\n", "fewer labels"},
	{"p.part", "0\n1\n0\n1\n1\n", "line 5: there are more labels"},
}

func TestLoad(t *testing.T) {
	in, err := path(t, "-a", "Dña", "c", "d").(*grid.Graph).WithAttributes([]grid.Attribute{
		{Name: "GEOID20", Values: grid.NewTextField([]string{"05001", "05002", "05003", "05004"})},
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range labelFiles {
		var notes string
		labels, _, err := Load(t.Context(), files.OS{}, written(t, c.name, c.content), in, func(note string) { _, notes, _ = strings.Cut(note, c.name+":") })
		if got := fmt.Sprint(labels, notes, err); !strings.Contains(got, c.want) {
			t.Errorf("%.200q: got %s, want %s", c.content, got, c.want)
		}
	}
	for content, want := range map[string]string{"1,1\n2,2\n": "for a 2×2 grid, but this is a 2×3 grid", "1,1,1\n2,2,2.5\n": "row 2, column 3",
		"0,0,1\n0,1,1\n": "[1 0 2 1 2 2]", "1,0,2\n1,1,2\n": "[1 0 2 1 1 2]", "A,,B\nA,A,B\n": "[1 0 2 1 1 2]", "0\n1\n0\n0\n1\n": "[1 0 2 1 1 2]"} {
		if labels, _, err := Load(t.Context(), files.OS{}, written(t, "p.csv", content), floor(t), func(string) {}); !strings.Contains(fmt.Sprint(labels, err), want) {
			t.Errorf("%q: got %v, %v, want %s", content, labels, err, want)
		}
	}
}

func TestZeroIsNoPartWhereItIsRareOrNearlyAll(t *testing.T) {
	g := gridtest.Draw(t, "1 1 1 1 1 1 1 1 1 1 1")
	for _, numbers := range [][]float64{{1, 1, 1, 1, 1, 0, 2, 2, 2, 2, 2}, {1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 3}} {
		if labels, codes, err := Number(g, grid.NewField(numbers), func(string) {}); fmt.Sprint(labels) != fmt.Sprint(numbers) || codes != nil {
			t.Errorf("%v became %v, %v, %v", numbers, labels, codes, err)
		}
	}
}

func TestStartFromAnotherPlace(t *testing.T) {
	g := floor(t).(*grid.Grid).WithGeoref(grid.Georef{X: 100, Y: -40, CellWidth: 10, CellHeight: 10})
	for place, want := range map[string]string{
		"xllcenter 105.001\nyllcenter -35\ncellsize 10": "<nil>",
		"xllcorner 110\nyllcorner -40\ncellsize 10":     "their x runs from 110 to 140 and y from -40 to -20, but the grid's x runs from 100 to 130",
		"xllcorner 100\nyllcorner -40\ncellsize 20":     "another place",
	} {
		_, _, err := Load(t.Context(), files.OS{}, written(t, "p.asc", "ncols 3\nnrows 2\n"+place+"\n1 0 2\n1 1 2\n"), g, func(string) {})
		if !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%q: got %v, want %s", place, err, want)
		}
	}
}

func TestPinsOnEveryEdgeGoSouthEast(t *testing.T) {
	const side = 30
	g, err := grid.New(side, side, make([]int64, side*side))
	if err != nil {
		t.Fatal(err)
	}
	content, want := "lon,lat,part\n", []int(nil)
	for i := range side * side {
		content, want = content+fmt.Sprintf("%.1f,%.1f,1\n", 10+float64(i%side)/10, 50.1-float64(i/side)/10), append(want, i)
	}
	pins, err := LoadPins(t.Context(), files.OS{}, written(t, "pins.csv", content), g.WithGeoref(grid.Georef{X: 10, Y: 47.1, CellWidth: 0.1, CellHeight: 0.1}), nil)
	if err != nil || !slices.Equal(pins[0], want) {
		t.Error(pins, err)
	}
}

func TestLoadPins(t *testing.T) {
	placed := func(centred bool) grid.Map {
		return floor(t).(*grid.Grid).WithGeoref(grid.Georef{X: 100, Y: -40, CellWidth: 10, CellHeight: 20, Centred: centred})
	}
	points, err := path(t).(*grid.Graph).WithPositions([][2]float64{{0, 0}, {1, 0}, {2, 0}, {3, 0}})
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		in            grid.Map
		content, want string
	}{
		{floor(t), "row,col,part\n1,1,3\n2,3,1\n2,2,3\n", "[[5] [] [0 4]]"},
		{floor(t), "robot\tpart\tColumn\tRow\nr2\t1\t3\t1\n", "[[2]]"},
		{floor(t), "row,col,part\n1,4,1\n", "line 2: row 1, column 4 is outside the 2×3 grid"},
		{floor(t), "row,col,part\n1,1,0\n", "the part must be a whole number from 1"},
		{floor(t), "row,col,part\n1,1,2000000000\n", "no room"},
		{floor(t), "row,col,part\n", "no pins"},
		{placed(false), "depot,X,Y,part\na,100,0,1\nb,129.5,-39,2\nc,110,-20,2\n", "[[0] [5 4]]"},
		{placed(true), "x,y,part\n96,-11,1\n116,-49,2\n", "[[0] [5]]"},
		{placed(false), "x,y,part\n130,-5,1\n", "line 2: the point 130, -5 is off the map, whose x runs from 100 to 130 and y from -40 to 0"},
		{placed(false), "x,y,part\nnan,-5,1\n", "lacks its x"},
		{placed(false), "x;y;part\n110,5;-20,25;1\n", "[[4]]"},
		{placed(false), "x;y;part\n100,500;-5;1\n", "[[0]]"},
		{placed(false), "Depots, 2024\nLon;Lat;note;part\n# closed: \"x\n110,125;-20,875;NA;1\n120;0;12\" main;2\n100;-1;;2\n", "[[4] [2 0]]"},
		{placed(false), "# x y part\n1.1e+02 -2.0e+01 1.0e+00\n", "[[4]]"},
		{floor(t), strings.Repeat("column,", 130_000) + "\n", "too long for a header"},
		{floor(t), "row,col,part\n1,1,\"1\n" + strings.Repeat("1,1,1\n", 100_000), "line 2: the quote"},
		{points, "name,x,y,part\ndepot,2.9,0.2,1\nshop,0,0,2\n", "[[3] [0]]"},
		{points, "name,x,y,part\n2,3,0,1\n", `[[1]] went by the column "name"`},
		{points, "name,x,y,part\n4,3,0,1\n", "[[3]]<nil>"},
		{points, "id,name,x,y,part\n1,North,3,0,1\n2,South,2,0,2\n", "[[3] [2]]<nil>"},
		{points, "x,y,part\n500000,0,1\n", "line 2: the point 500000,0 is far outside"},
		{points.WithCRS(grid.CRS{Projection: "EPSG:2056", Metres: 1}), "lon,lat,part\n1,0,1\n", "the map is projected"},
		{path(t), "x,y,part\n1,0,1\n", "no positions"},
		{floor(t), "x,y,part\n1,1,1\n", "no place on a map"},
		{floor(t), "1,1,1\n", "row,col,part"},
		{path(t, "4", "3", "2", "1"), "name,part\n4,2\n", "[[] [0]]"},
		{path(t, "4", "3", "2", "1"), "node,part\n4,2\n", "[[] [3]]"},
		{path(t, "a", "b", "a", "c"), "name,part\na,1\n", `nodes 1 and 3 are both named "a"`},
	} {
		var notes string
		pins, err := LoadPins(t.Context(), files.OS{}, written(t, "pins.csv", c.content), c.in, func(note string) { _, notes, _ = strings.Cut(note, "pins.csv:") })
		if got := fmt.Sprint(pins, notes, err); !strings.Contains(got, c.want) {
			t.Errorf("%.200q: got %s, want %s", c.content, got, c.want)
		}
	}
}

func TestCentresWithNoHeaderLoseNoRow(t *testing.T) {
	for content, want := range map[string]string{"name\nc\na\n": "[2 0]", "c\na\nd\n": "[2 0 3]", "c,7\na,8\nd,9\n": "must name the columns"} {
		centres, err := LoadCentres(t.Context(), files.OS{}, written(t, "depots.csv", content), path(t, "a", "b", "c", "d"), nil)
		if got := fmt.Sprint(centres, err); !strings.Contains(got, want) {
			t.Errorf("%q: got %s, want %s", content, got, want)
		}
	}
}

func FuzzLoad(f *testing.F) {
	for i, c := range labelFiles {
		f.Add(c.content, uint8(i))
	}
	f.Add("row,col,part\n1,1,3\n", uint8(0))
	instances := []grid.Map{path(f, "-a", "c", "c", "d"), path(f), floor(f)}
	f.Fuzz(func(t *testing.T, content string, kind uint8) {
		file := written(t, labelFiles[int(kind)%len(labelFiles)].name, content)
		for _, in := range instances {
			labels, _, err := Load(t.Context(), files.OS{}, file, in, func(string) {})
			if err == nil && (len(labels) != len(in.Weights()) || slices.Min(labels) < 0) {
				t.Errorf("labels %v for %s", labels, in.Dimensions())
			}
			pins, err := LoadPins(t.Context(), files.OS{}, file, in, nil)
			if all := slices.Concat(pins...); err == nil && (slices.Min(all) < 0 || slices.Max(all) >= len(in.Weights())) {
				t.Errorf("pins %v for %s", pins, in.Dimensions())
			}
		}
	})
}

func Save(ctx context.Context, fsys files.FS, name string, p *grid.Partition) error {
	table := format.Table{Table, JSON, Part, gridfile.CSVWriter, gridfile.TSVWriter, gridfile.JSON, gridfile.NPY, gridfile.ASC, gridfile.TIFF}
	return table.Save(format.Output{Ctx: ctx, FS: fsys, Name: name, Map: p.Map(), Partition: p})
}
