package graphfile

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/gridfile"
	"github.com/gridlua/gridlua/internal/sys/files"
)

type Options = format.Options

var networks = format.Table{NetworkX, GraphML, MatrixMarket, DIMACS, GAL, GWT, METIS, EdgeList, gridfile.CSV, EdgeTable}

func loadFile(ctx context.Context, name string, opts Options, note func(string)) (*grid.Graph, error) {
	m, err := networks.Load(ctx, files.OS{}, name, format.Graph, opts, note)
	g, _ := m.(*grid.Graph)
	return g, err
}

func load(t testing.TB, content string, opts Options) (g *grid.Graph, notes string, err error) {
	t.Helper()
	name := filepath.Join(t.TempDir(), "g")
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	g, err = loadFile(t.Context(), name, opts, func(note string) { notes += note + "\n" })
	return g, notes, err
}

// spell writes all of a graph: its weights, each edge as from-to:cost, and any names and positions.
func spell(g *grid.Graph) string {
	var weights, edges []string
	for v, w := range g.Weights() {
		weights = append(weights, g.Scale().Format(w))
		for nth, u := range g.Neighbours(v) {
			edge := fmt.Sprintf("%d-%d", v+1, u+1)
			if g.HasCosts() {
				edge += ":" + g.CostScale().Format(g.Cost(v, nth))
			}
			if v < int(u) {
				edges = append(edges, edge)
			}
		}
	}
	text := fmt.Sprint(weights, edges)
	if g.Names() != nil {
		text += fmt.Sprintf(" %q", g.Names())
	}
	if g.Positions() != nil {
		text += fmt.Sprint(" ", g.Positions())
	}
	return text
}

func packed(text string) string {
	var out bytes.Buffer
	z, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	z.Write([]byte(text))
	z.Close()
	return out.String()
}

const twoNodes = `"nodes": [{"id": "a", "weight": 1}, {"id": "b", "weight": 2}]`

var sound = []struct {
	content    string
	opts       Options
	want, note string
}{
	// As NetworkX 3.6 writes them, with tuples for ids.
	{`{"directed": false, "multigraph": false, "graph": [], "nodes": [{"w": 1, "pos": [1, 2], "id": [0, 0]}, {"w": 2.5, "pos": [3, -4], "id": "b"}],
		"adjacency": [[{"weight": 3, "id": "b"}], [{"weight": 3, "id": [0, 0]}, {"id": "b"}]]}`,
		Options{Weight: "w", Cost: "weight"}, `[1 2.5] [1-2:3] ["(0, 0)" "b"] [[1 2] [3 -4]]`, "left out 1 edge from a node to itself"},
	{`{"directed": false, "graph": {}, ` + twoNodes + `, "edges": [{"weight": 3, "source": "b", "target": "a"}]}`,
		Options{}, `[1 2] [1-2] ["a" "b"]`, `pass cost = "weight"`},
	{`{"links": [{"source": 7, "target": 3.0}, {"source": 3, "target": 7}], "nodes": [{"id": 7}, {"id": "7"}, {"id": 3}]}`,
		Options{}, `[1 1 1] [1-3] ["7" "7" "3"]`, "each weighs 1"},
	{`{` + twoNodes + `, "links": [{"source": 1, "target": 0}]}`, Options{Weight: None, Name: None}, `[1 1] [1-2]`, "places in the list"},
	{`{"directed": true, ` + twoNodes + `, "edges": [{"source": "a", "target": "b", "cost": 0}, {"source": "b", "target": "a", "cost": 0}]}`,
		Options{}, `[1 2] [1-2:0] ["a" "b"]`, ""},
	{`{"multigraph": true, ` + twoNodes + `, "adjacency": [[{"id": "b", "cost": 0.1}, {"id": "b", "cost": 0.2}], [{"id": "a", "cost": 0.2}, {"id": "a", "cost": 0.1}]]}`,
		Options{}, `[1 2] [1-2:0.3] ["a" "b"]`, "merged 1 parallel edge"},
	{"\ufeff" + `{"nodes": [{"id": 0, "P": "12", "N": "Do\u00f1a Ana", "odd": NaN, "geometry": {"id": [[1]]}, "INTPTLON10": "-092.5", "INTPTLAT10": "+42.0"}], "adjacency": [[]]}`,
		Options{Weight: "P", Name: "N"}, `[12] [] ["Doña Ana"] [[-92.5 42]]`, ""},
	{`{"nodes": [{"id": 0, "x": 1, "y": 1, "name": "p"}, {"id": 1, "x": null, "y": 1}], "edges": []}`, Options{}, `[1 1] [] ["0" "1"]`, "left out the positions"},

	{"% a comment\n3 1\n2\n% another\n1\n\n", Options{}, `[1 1 1] [1-2]`, ""},
	{"3 1 0\r\n\r\n3\r\n2\r\n\r\n", Options{}, `[1 1 1] [2-3]`, ""},
	{"2 1 1\n2 7\n1 7", Options{}, `[1 1] [1-2:7]`, ""},
	{"2 1 001\n2 7\n1 7", Options{Cost: None}, `[1 1] [1-2]`, ""},
	{"2 1 10\n5\t2\n\n0 1\n", Options{}, `[5 0] [1-2]`, ""},
	{packed("2 1 011 1\n5 2 7\n6 1 7\n"), Options{}, `[5 6] [1-2:7]`, ""},
	{"2 1 100\n9 2\n8 1\n", Options{}, `[1 1] [1-2]`, ""},
	{"2 1 101\n9 2 7\n8 1 7\n", Options{Weight: "size"}, `[9 8] [1-2:7]`, ""},
	{"2 1 110\n9 5 2\n8 6 1\n", Options{}, `[5 6] [1-2]`, ""},
	{"2 1 111 2\n9 5 3 2 7\n8 6 4 1 7\n", Options{Weight: "weight2"}, `[3 4] [1-2:7]`, ""},
}

func TestLoad(t *testing.T) {
	for _, c := range sound {
		g, notes, err := load(t, c.content, c.opts)
		if err != nil {
			t.Errorf("%s: %v", c.content, err)
		} else if got := spell(g); got != c.want || !strings.Contains(notes, c.note) || (notes == "") != (c.note == "") {
			t.Errorf("%s\ngot %s, want %s\nnotes: %s", c.content, got, c.want, notes)
		}
	}
}

var broken = []struct {
	content string
	opts    Options
	want    string
}{
	{`{` + twoNodes + `, "adjacency": [[{"id": "c"}], []]}`, Options{}, `node 1 (id "a") has an edge to the id "c", which no node has`},
	{`{` + twoNodes + `, "edges": [{"source": "c", "target": "b"}]}`, Options{}, `node 2 (id "b") has an edge to the id "c"`},
	{`{` + twoNodes + `, "adjacency": [[], [{"id": "a"}]]}`, Options{}, `is one-sided: node 1 (id "a") does not list it`},
	{`{"directed": true, ` + twoNodes + `, "edges": [{"source": "a", "target": "b"}]}`, Options{}, `one-sided: node 2`},
	{`{` + twoNodes + `, "adjacency": [[{"id": "b", "cost": 1}], [{"id": "a", "cost": 2}]]}`, Options{}, "has two costs, 1 and 2"},
	{`{` + twoNodes + `, "adjacency": [[{"id": "b", "cost": 1}], [{"id": "a"}]]}`, Options{}, `to node 1 (id "a") has no cost`},
	{`{` + twoNodes + `, "edges": [{"source": "a", "target": "b", "cost": -1}]}`, Options{}, "the cost -1 is negative"},
	{`{` + twoNodes + `, "edges": [{"source": "a", "target": "b", "length": 1}]}`, Options{Cost: "lenght"}, `did you mean "length"`},
	{`{` + twoNodes + `, "edges": [{"source": "a"}]}`, Options{}, `edge 1 needs both`},
	{`{` + twoNodes + `, "adjacency": [[]]}`, Options{}, `2 nodes, but "adjacency" has 1 list`},
	{`{` + twoNodes + `, "edges": [], "links": []}`, Options{}, "keep one of them"},
	{`{` + twoNodes + `, "edges": [`, Options{}, "cut short"},
	{`{` + twoNodes + `, "edges": []}`, Options{X: "east", Y: "north"}, `no node has "east" for its x`},
	{`{` + twoNodes + `, "edges": []}`, Options{X: "east"}, "both x and y"},
	{`{` + twoNodes + `, "edges": []}`, Options{Name: "title"}, `no node has "title" for its name`},
	{`{"nodes": [{"id": 1}, {"id": 1}], "edges": []}`, Options{}, "nodes 1 and 2 both have the id 1"},
	{`{"nodes": [{"id": 4}, {"id": 5, "weight": 1}], "edges": []}`, Options{}, "node 1 (id 4) has no weight"},
	{`{"nodes": [{"weight": 1}, {"name": "Polk", "weight": NaN}], "edges": []}`, Options{}, `node 2 ("Polk") has no weight`},
	{`{"nodes": [{"weight": 1}, {"weight": -3}], "edges": []}`, Options{}, "node 2 (id 1): the weight -3 is negative"},
	{`{"nodes": [{"weight": "1,200"}], "edges": []}`, Options{}, `is "1,200" and not a number`},
	{`{"nodes": [{"id": 0, "x": 1, "area": 2, "zip": "501"}, {"TOTPOP": 2}], "edges": []}`, Options{}, `weight = "TOTPOP", or weight = "none" to count the nodes; the numeric attributes are area, TOTPOP`},
	{`{"nodes": [], "edges": []}`, Options{}, "no nodes"},
	{`{"format": "gridlua-graph", "version": 2, "nodes": 5}`, Options{}, "upgrade gridlua"},
	{`{"format": "gridlua-grid", "version": 1, "weights": [[1]]}`, Options{}, "this is a grid"},
	{"<graphml>", Options{}, "cut short"},
	{" \n", Options{}, "empty"},

	{"2 1\n3\n1\n", Options{}, "line 2: node 1 has an edge to node 3, but the nodes are 1 to 2"},
	{"2 1\n0\n1\n", Options{}, "node 1 has an edge to node 0"},
	{"3 2\n2 3\n1\n\n", Options{}, "the edge from node 1 to node 3 is one-sided"},
	{"2 2\n2\n1\n", Options{}, "the header says 2 edges, but the nodes list 1"},
	{"2 1\n1 2\n1 1\n", Options{}, "node 1 has an edge to itself"},
	{"2 1 10\n-4 2\n1 1\n", Options{}, "node 1: the weight -4 is negative"},
	{"2 1 110\n4 1 2\n1\n", Options{}, "node 2 has no weight"},
	{"2 1 11\n2 5\n1 1 5\n", Options{}, "node 1 has an edge to node 5"},
	{"2 1 1\n2\n1 5\n", Options{}, "node 1 has no cost"},
	{"2 1 10 2\n1 2 2\n3 4 1\n", Options{Weight: "w"}, "the numeric attributes are weight1, weight2"},
	{"2 1 12\n", Options{}, "each 0 or 1"},
	{"2 1 0 1\n2\n1\n", Options{}, "ncon is 1"},
	{"3 1\n2\n1", Options{}, "no line for node 3"},
	{"2 1\n2\n1\n1\n", Options{}, "but more follow"},
	{"99999999 0\n", Options{}, "cut short"},
	{"1,2\n3,4\n", Options{Format: "metis"}, "a METIS graph starts with"},
}

func TestBrokenFilesNameTheFault(t *testing.T) {
	for _, c := range broken {
		if _, notes, err := load(t, c.content, c.opts); err == nil || !strings.Contains(err.Error(), c.want) || notes != "" {
			t.Errorf("%s\ngot %v, want %s", c.content, err, c.want)
		}
	}
}

func TestRefusesWhatSwells(t *testing.T) {
	var bomb bytes.Buffer
	bomb.WriteString(packed(`{"nodes":`))
	z := gzip.NewWriter(&bomb)
	z.Write(bytes.Repeat([]byte{' '}, 1<<20))
	z.Close()
	spaces := bomb.String()[len(packed(`{"nodes":`)):]
	for _, content := range []string{
		bomb.String() + strings.Repeat(spaces, 60),
		"100000001 0\n",
		packed("100000000 0\n" + strings.Repeat("\n", 1<<20)),
		packed(`{"edges": [` + strings.Repeat(`{"source": 1, "target": 2},`, 50_000)),
	} {
		if _, _, err := load(t, content, Options{Memory: 1 << 20}); !errors.Is(err, grid.ErrTooLarge) {
			t.Errorf("%.30q: %v", content, err)
		}
	}
}

func TestLoadStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := loadFile(ctx, "load_test.go", Options{}, nil); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

// random returns a graph with decimal weights, and perhaps with costs, names and positions.
func random(t testing.TB, rng *rand.Rand, n int) *grid.Graph {
	t.Helper()
	must := func(g *grid.Graph, err error) *grid.Graph {
		if err != nil {
			t.Fatal(err)
		}
		return g
	}
	var weights, costs grid.Builder
	var edges [][2]int
	names, positions := make([]string, n), make([][2]float64, n)
	for v := range n {
		weights.AddDecimal(rng.Int64N(1000), -rng.IntN(3))
		names[v], positions[v] = []string{"a", `"q"\`, "Doña <b>", "7", "x\ny", ""}[rng.IntN(6)], [2]float64{rng.NormFloat64(), 1e30 * rng.Float64()}
		for u := max(v-4, 0); u < v; u++ {
			if rng.IntN(2) == 0 {
				edges = append(edges, [2]int{u, v})
				costs.AddDecimal(1+rng.Int64N(50), -rng.IntN(2))
			}
		}
	}
	g, _, err := weights.BuildGraph(edges)
	if g = must(g, err); len(edges) > 0 && rng.IntN(2) == 0 {
		costed, _, err := g.WithCosts(edges, &costs)
		g = must(costed, err)
	}
	if rng.IntN(2) == 0 {
		g = must(g.WithNames(names))
	}
	if rng.IntN(2) == 0 {
		g = must(g.WithPositions(positions))
	}
	return g
}

func TestSavedGraphsLoadBack(t *testing.T) {
	rng, folder := rand.New(rand.NewPCG(1, 1)), t.TempDir()
	for i := range 60 {
		g := random(t, rng, 1+rng.IntN(12))
		name := filepath.Join(folder, []string{"g.json", "g.json.gz", "g.graph", "g.graph.gz"}[i%4])
		if err := Save(t.Context(), files.OS{}, name, g); err != nil {
			t.Fatal(err)
		}
		back, err := loadFile(t.Context(), name, Options{}, func(note string) { t.Error(note) })
		if err != nil {
			t.Fatal(err)
		}
		if got, want := spell(back), spell(g); got != want && !(strings.Contains(name, "g.graph") && strings.HasPrefix(want, got)) {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
	}
	if err := Save(t.Context(), files.OS{}, filepath.Join(folder, "g.csv"), random(t, rng, 2)); !errors.Is(err, format.ErrExtension) {
		t.Error(err)
	}
}

func TestMETISAcceptsWhatWeSave(t *testing.T) {
	if _, err := exec.LookPath("graphchk"); err != nil {
		t.Skip("METIS is not installed")
	}
	rng, name := rand.New(rand.NewPCG(2, 2)), filepath.Join(t.TempDir(), "g.graph")
	for range 4 {
		if err := Save(t.Context(), files.OS{}, name, random(t, rng, 30)); err != nil {
			t.Fatal(err)
		}
		if out, _ := exec.Command("graphchk", name).CombinedOutput(); !bytes.Contains(out, []byte("format of the graph is correct")) {
			t.Errorf("%s", out)
		}
	}
}

func FuzzLoad(f *testing.F) {
	for _, c := range sound {
		f.Add(c.content, c.opts.Weight, c.opts.Cost)
	}
	for _, c := range broken {
		f.Add(c.content, c.opts.Weight, c.opts.Cost)
	}
	f.Fuzz(func(t *testing.T, content, weight, cost string) {
		g, _, err := load(t, content, Options{Weight: weight, Cost: cost, Memory: 16 << 20})
		if err != nil {
			return
		}
		for v := range g.Len() {
			for _, u := range g.Neighbours(v) {
				if !slices.Contains(g.Neighbours(int(u)), int32(v)) {
					t.Fatalf("the edge from %d to %d is one-sided", v, u)
				}
			}
		}
		var saved strings.Builder
		if err := writeJSON(&saved, g); err != nil {
			t.Fatal(err)
		}
		if back, _, err := load(t, saved.String(), Options{}); err != nil || back.Len() != g.Len() || back.Edges() != g.Edges() {
			t.Fatalf("%s does not load back: %v", &saved, err)
		}
	})
}

func BenchmarkLoad(b *testing.B) {
	g := random(b, rand.New(rand.NewPCG(3, 3)), 200_000)
	for _, name := range []string{"g.json", "g.graph"} {
		b.Run(name, func(b *testing.B) {
			path := filepath.Join(b.TempDir(), name)
			if err := Save(b.Context(), files.OS{}, path, g); err != nil {
				b.Fatal(err)
			}
			b.ReportAllocs()
			for b.Loop() {
				if _, err := loadFile(b.Context(), path, Options{}, nil); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func Save(ctx context.Context, fsys files.FS, name string, g *grid.Graph) error {
	return format.Table{NetworkX, METIS}.Save(format.Output{Ctx: ctx, FS: fsys, Name: name, Map: g})
}
