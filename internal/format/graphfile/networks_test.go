package graphfile

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/gridtest"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func written(t testing.TB, name, content string) string {
	name = filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return name
}

// outcome spells what a file loads as, then its notes; or its error.
func outcome(t testing.TB, name, content string, want format.Content, opts Options) string {
	var notes string
	m, err := networks.Load(t.Context(), files.OS{}, written(t, name, content), want, opts, func(note string) { notes += "\n" + note })
	if err != nil {
		return err.Error()
	} else if g, ok := m.(*grid.Graph); ok {
		return spell(g) + ";" + notes
	}
	return m.Dimensions() + ";" + notes
}

const graphML = `<?xml version="1.0" encoding="ISO-8859-1"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="p" for="node" attr.name="pop" attr.type="long"><default>7</default></key>
<key id="l" for="edge" attr.name="length" attr.type="string"/><key id="g" for="node" yfiles.type="nodegraphics"/>
<graph edgedefault="directed"><edge source="b" target="D` + "\xf1" + `a"><data key="l">2.5</data></edge>
<node id="b"><data key="p"> 3 </data><data key="g"><shape/></data></node><node id="D` + "\xf1" + `a"/></graph></graphml>`

var byWeight = Options{Cost: "weight"}

// In each case, want lists pieces of the outcome, parted by "|".
var networkFiles = []struct {
	name, content string
	opts          Options
	want          string
}{
	{"g.edgelist", "# a comment\n10\t2\n2 10\n\n2 1 # another\n", Options{}, `[1 1 1] [1-2 2-3] ["1" "2" "10"];`},
	{"g.edges", "b a {'weight': 3, 'cost': 0.5}\nc b {'cost': 2}\n", Options{}, `[1 1 1] [1-2:0.5 1-3:2] ["b" "a" "c"]`},
	{"g.edges", "New York\tBoston\t2\nBoston\tSalem\t3\n", byWeight, `[1-2:2 2-3:3] ["New York" "Boston" "Salem"]`},
	{"g.edges", "1 2 0.1\n2 1 0.2\n2 3 4\n3 3 1\n", byWeight, `[1-2:0.3 2-3:4]|costs their sum|to itself`},
	{"g.edges", "1 2 5\n2 1 5\n2 3 1\n2 3 1\n", byWeight, `[1-2:5 2-3:2]|1 parallel edge`},
	{"g.edges", "1,2,{'a': 1, 'weight': 3}\n2,3,{'weight': 4}\n", byWeight, `[1-2:3 2-3:4]`},
	{"g.edges", "1 2\n3\n", Options{}, "line 2: an edge needs two nodes"},
	{"g.edges", "a b 1\nNew York Boston\n", Options{}, "line 2: an edge's weight must be a number"},
	{"g.edges", "left right\n1 2\n2 3\n", Options{}, `[1 1 1] [1-2 2-3]`},
	{"g.edges", "one,other\na,b\nb,c\n", Options{}, `read "one" and "other" as nodes`},
	{"g.txt", "# FromNodeId\tToNodeId\n0\t1\n", Options{}, `[1 1] [1-2] ["0" "1"]`},
	{"road_edges.txt", "1 2 5\n2 3 1\n3 4 2\n4 1 7\n", Options{}, `[1-2 1-4 2-3 3-4]`},
	{"g.txt", "ash birch\nbirch cedar\n", Options{}, `[1-2 2-3] ["ash" "birch" "cedar"]`},
	{"g.csv", "source,target,weight\n1,2,5\n2,3,7\n", Options{}, `[1 1 1] [1-2 2-3]|pass cost = "weight"`},
	{"g.csv", "Roads\n\nId;Target;Source;Weight\n1;\"a;b\";c;1,5\n2;c;d;2\n", byWeight, `[1-2:1.5 1-3:2] ["c" "a;b" "d"]`},
	{"g.csv", "source,target,cost\na,b,1\nb,c,NA\n", Options{}, `(id c) has no cost`},
	{"g.csv.gz", packed("from,to\na,b\n"), Options{}, `[1 1] [1-2] ["a" "b"]`},
	{"out.x", "% sym positive\n% 2 4 4\n1 2 3 1990\n2 1 4 1991\n", byWeight, `[1 1 1 1] [1-2:7]`},
	{"out.x", "% bip unweighted\n% 3 2 1\n1 1\n2 1\n", Options{}, `[1-2 2-3] ["L1" "R1" "L2"]|cut short`},
	{"g.gal", "0 3 layer KEY\nb 1\na\nlone 0\n\na 1\nb\n", Options{}, `[1 1 1] [1-3] ["b" "lone" "a"]`},
	{"g.x", "3\n1 1\n2\n2 1\n3\n3 0\n", Options{}, `[1-2 2-3]|2 edges in one direction only`},
	{"g.gal", "2\n1 2\n2\n", Options{}, "cut short"},
	{"g.gal", "2\n1 1\n3\n2 0\n", Options{}, "has an edge to the id 3"},
	{"g.gal", "3\n1 1\n2\n2 1\n1\n", Options{}, "the header says 3 nodes, but the file has 2"},
	{"g.x", "0 4 towns.shp ID\n1 2 1.5\n2 1 1.5\n4 2 3\n", byWeight, `[1 1 1 1] [1-2:1.5 2-4:3]`},
	{"g.gwt", "1\n1 2 1\n", Options{}, "the edges mention 2"},
	{"g.x", "%%MatrixMarket matrix coordinate real symmetric\n% c\n3 3 2\n2 1 1.5e0\n2 2 9\n", byWeight, `[1 1 1] [1-2:1.5]`},
	{"g.edgelist", "%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 2\n2 1\n3 1\n", Options{}, `[1-2 1-3]`},
	{"g.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1\n", Options{}, "cut short"},
	{"g.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 4 0\n", Options{}, "is square"},
	{"g.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 1\n0 1\n", Options{}, `line 3: "0" is no node`},
	{"g.mtx", "%%MatrixMarket matrix array real general\n1 1\n5\n", Options{}, "dense"},
	{"g.x", "c x\np edge 3 2\nn 2 5\nn 1 4\nn 3 0\ne 1 2\ne 2 1\n", Options{}, `[4 5 0] [1-2];`},
	{"g.gr", "p sp 3 3\na 1 2 7\na 2 1 7\na 3 2 1\n", byWeight, `[1-2:7 2-3:1]`},
	{"g.col", "p edge 3 3\ne 1 2\n", Options{}, "cut short"},
	{"g.xml", graphML, Options{Weight: "pop", Cost: "length"}, `[3 7] [1-2:2.5] ["b" "Dña"]`},
	{"g.graphml", graphML, Options{}, "the numeric attributes are pop"},
	{"g.graphml", graphML[:len(graphML)-30], Options{}, "line 6: the file is cut short"},
	{"g.x", "3 2 % sizes\n2 % first\n1 3\n2\n", Options{}, `[1 1 1] [1-2 2-3];`},
	{"g.graph", "2 1\n2\n1 1\n", Options{}, `[1 1] [1-2];|1 repeated edge`},
	{"g.graph", "2 1 10 2\n1 2 2\n3 4 1\n", Options{}, `[1 3] [1-2];|weight1 is used`},

	// What node_link_data writes when it is given name=, and what other programs leave out.
	{"g.json", `{"nodes": [{"name": 2}, {"name": 0}, {"name": 1}], "edges": [{"source": 2, "target": 0}]}`, Options{}, `[1 1 1] [1-2] ["2" "0" "1"]`},
	{"g.json", `{"nodes": [{"id": 9, "weight": 1, "n": 5}, {"id": 8, "weight": 0, "n": 3}], "links": [{"source": 3, "target": 5}]}`, Options{}, `[1 0] [1-2] ["5" "3"]`},
	{"g.json", `{"nodes": [{"key": "p"}, {"key": "q"}], "links": [{"source": "q", "target": "p"}]}`, Options{}, `[1-2] ["p" "q"]`},
	{"g.json", `{"nodes": [{"weight": 2}, {"weight": 0}, {"weight": 1}], "links": [{"source": 0, "target": 1}]}`, Options{}, `[2 0 1] [1-2]`},
	{"g.json", `{` + twoNodes + `, "links": [{"source": "a", "target": "b", "cost": 1}, {"source": "a", "target": "b", "cost": "2"}]}`, Options{}, `[1-2:3]`},
	{"g.json", `{` + twoNodes + `, "links": [{"source": "a", "target": "b", "perim": NaN}]}`, Options{Cost: "perim"}, `[1 2] [1-2] |no value on any edge`},
	{"g.json", `{"nodes": [{"id": 0, "GEOID": "19001", "pop": "12"}], "links": []}`, Options{}, `the numeric attributes are pop`},
}

func TestNetworks(t *testing.T) {
	for _, c := range networkFiles {
		for _, want := range []format.Content{format.Graph, format.Map} {
			got := outcome(t, c.name, c.content, want, c.opts)
			for piece := range strings.SplitSeq(c.want, "|") {
				if !strings.Contains(got, piece) {
					t.Errorf("%s as %v: %q\ngot %s\nwant %s", c.name, want, c.content, got, piece)
				}
			}
		}
	}
}

func TestGridsStayGrids(t *testing.T) {
	var ring, table strings.Builder
	rng := rand.New(rand.NewPCG(1, 1))
	for v := range 20 {
		fmt.Fprintf(&ring, "%d %d 1\n", 3*v+2, 3*((v+1)%20)+2)
		fmt.Fprintf(&table, "%d %d %d\n", rng.IntN(100), rng.IntN(100), rng.IntN(100))
	}
	for _, c := range []struct {
		content string
		as      format.Content
		want    string
	}{
		{ring.String(), format.Map, `pass format = "csv"`},
		{ring.String(), format.Grid, "a 20×3 grid;\n"},
		{"3 1\n1 2\n2 4\n4 3\n4 1\n", format.Map, `if they are edges, pass format = "edges"`},
		{"1 2\n2 3\n3 4\n", format.Map, `if they are edges`},
		{table.String(), format.Map, "a 20×3 grid;$"},
		{"2 1\n2 1\n1 2\n", format.Map, "a 3×2 grid;$"},
		{"Counts from source to target\n1 2\n3 4\n", format.Map, "a 2×2 grid;"},
		{"source,target\n1,2\n", format.Grid, "read it with gl.load_graph"},
		{"1 2 3 4 5\n1 2 3 4 5\n", format.Graph, "this is a grid"},
	} {
		if got := outcome(t, "g.txt", c.content, c.as, Options{}) + "$"; !strings.Contains(got, c.want) {
			t.Errorf("%q: got %s, want %s", c.content, got, c.want)
		}
	}
}

func TestTablesOfNodesAndLinks(t *testing.T) {
	const path = "source,target\n05,06\n06,07\n"
	for _, c := range []struct {
		nodes, links string
		opts         Options
		want         string
	}{
		{"pop;GEOID;lon;lat\n3,5;7;1;2\n1;05;3;4\n2;6.0;5;6\n", "", Options{Weight: "pop"}, `[1 2 3.5] [1-2 2-3] ["05" "06" "07"] [[3 4] [5 6] [1 2]]|`},
		{"id,town,weight\n05,a,1\n06,b,2\n07,c,3\n08,d,4\n", "from,to\nd,a\n", Options{Name: "town"}, `[1 2 3 4] [1-2:1 1-4:0 2-3:1] ["a" "b" "c" "d"]|added 1 node`},
		{"07 3\n05 1\n06 2\n", "05 07\n07 05\n05 06\n", Options{}, `[1 2 3] [1-2:1 1-3:0 2-3:1]|neighbours already`},
		{"id,pop\n05,1\n06,2\n07,3\n", "", Options{}, "the numeric attributes are pop"},
		{"id,weight\n05,1\n06,2\n", "", Options{}, "has no row for node 3 (id 07)"},
		{"id,weight\n05,1\n06,2\n07,3\n05,4\n", "", Options{}, "nodes.csv: line 5: node 1 (id 05) has a row already"},
		{"id,weight\n05,1\n06,NA\n07,3\n", "", Options{}, "node 2 (id 06) has no weight"},
		{"", "05,09\n", Options{}, `links.csv: line 1: no node is named "09"`},
		{"", "", Options{Links: []format.Link{{{Number: 1}, {Name: "07"}}}}, `[1-2:1 1-3:0 2-3:1]`},
		{"", "", Options{Links: []format.Link{{{Number: 1}, {Number: 4}}}}, "link 1: there is no node 4"},
	} {
		if c.nodes != "" {
			c.opts.Nodes = written(t, "nodes.csv", c.nodes)
		}
		if c.links != "" {
			c.opts.LinksFile = written(t, "links.csv", c.links)
		}
		got := outcome(t, "g.csv", path, format.Graph, c.opts)
		for piece := range strings.SplitSeq(c.want, "|") {
			if !strings.Contains(got, piece) {
				t.Errorf("%q, %q\ngot %s\nwant %s", c.nodes, c.links, got, piece)
			}
		}
	}
}

func TestAttributesAreKeptAndSaved(t *testing.T) {
	spellAttributes := func(g *grid.Graph) (text string) {
		for _, a := range g.Attributes() {
			if !slices.Contains([]string{"id", "name", "weight", "x", "y"}, a.Name) {
				text += fmt.Sprintf("%s %s %q\n", a.Name, a.Type, texts(a.Values))
			}
		}
		return text + g.CRS().Projection
	}
	g, _, err := load(t, `{"nodes": [{"id": 1, "code": "007", "n": 2, "wet": true, "lon": 179.5, "lat": 1, "deep": {"n": 9}},
		{"id": 2, "code": 8, "n": null, "wet": false, "lon": -179, "lat": 2}], "links": []}`, Options{Weight: None})
	if err != nil {
		t.Fatal(err)
	}
	const want = `code text ["007" "8"]
n integer ["2" ""]
wet boolean ["1" "0"]
lon real ["179.5" "-179"]
lat integer ["1" "2"]
EPSG:4326`
	var saved strings.Builder
	if err := writeJSON(&saved, g); err != nil {
		t.Fatal(err)
	}
	back, _, err := load(t, saved.String(), Options{})
	if err != nil || spellAttributes(g) != want || spellAttributes(back) != want {
		t.Errorf("%v\n%s\n%s", err, spellAttributes(g), &saved)
	}
}

func TestSavingWarnsOfWhatMETISCannotUse(t *testing.T) {
	for content, want := range map[string]string{
		"2 0\n\n\n": "no edges", "2 1 1\n2 0\n1 0\n": "costs 0", "2 1 10\n0 2\n0 1\n": "every weight is 0", "2 1\n2\n1\n": "",
		"2 1 10\n0.0000000001 2\n1 1\n": "the weights, made whole", "2 1 1\n2 2e9\n1 2e9\n": "the costs, made whole",
	} {
		g, _, err := load(t, content, Options{Format: "metis"})
		var notes string
		if err == nil {
			err = networks.Save(format.Output{Ctx: t.Context(), FS: files.OS{}, Name: filepath.Join(t.TempDir(), "g.graph"), Map: g, Note: func(note string) { notes += note }})
		}
		if err != nil || !strings.Contains(notes, want) || (notes == "") != (want == "") {
			t.Errorf("%q: got %q, %v", content, notes, err)
		}
	}
}

// The counts are those of NetworkX, given each file's pairs by a few lines of Python.
func TestPublicNetworks(t *testing.T) {
	for name, want := range map[string][2]int{
		"4elt.graph.gz": {15606, 45878}, "PGPgiantcompo.graph.gz": {10680, 24316}, "delaunay_n15.graph.gz": {32768, 98274},
		"fe_4elt2.graph.gz": {11143, 32818}, "power.graph.gz": {4941, 6594}, "wing.graph.gz": {62032, 121544}, "test.mgraph": {766, 1314},
		"baltim_k4.gwt": {211, 512}, "columbus.gal": {49, 118}, "chesapeake.mtx": {39, 170}, "comments.edgelist": {10, 10},
		"foodweb-baydry.konect": {128, 2106}, "hamming6-4.edgelist": {64, 704},
		"virginia_queen.dat": {136, 293}, "virginia_queen.gal": {136, 293}, "virginia_queen.mtx": {136, 293},
	} {
		m, err := networks.Load(t.Context(), files.OS{}, gridtest.Reference(t, "data/networks/"+name), format.Map, Options{}, nil)
		if g, ok := m.(*grid.Graph); !ok || [2]int{g.Len(), g.Edges()} != want {
			t.Errorf("%s: got %v, %v", name, m, err)
		}
	}
}

func FuzzNetworks(f *testing.F) {
	for i, c := range networkFiles {
		f.Add(c.content, uint8(i))
	}
	f.Fuzz(func(t *testing.T, content string, kind uint8) {
		c := networkFiles[int(kind)%len(networkFiles)]
		c.opts.Memory = 4 << 20
		m, err := networks.Read(source.InMemory(t.Context(), files.None{}, c.name, []byte(content)), format.Map, c.opts)
		if g, ok := m.(*grid.Graph); ok {
			_, _, costs := g.Adjacency()
			if slices.ContainsFunc(costs, func(cost int64) bool { return cost < 0 }) || g.Names() != nil && len(g.Names()) != g.Len() {
				t.Error(spell(g))
			}
		} else if m == nil && err == nil {
			t.Error("neither a map nor an error")
		}
	})
}

func FuzzTables(f *testing.F) {
	f.Add("id,weight\na,1\nb,\"2\"\nc;3\nc,3\n")
	f.Add("source;target;x;y\na;c;1,5;2\nb;a;1.000;NA\nc;b;;\n")
	f.Fuzz(func(t *testing.T, content string) {
		name := written(t, "t.csv", content)
		for _, opts := range []Options{{Nodes: name, Weight: None}, {LinksFile: name}} {
			if got := outcome(t, "g.edges", "a b\nb c\n", format.Graph, opts); !strings.HasPrefix(got, "[1 1 1") && !strings.Contains(got, "t.csv") {
				t.Error(got)
			}
		}
	})
}
