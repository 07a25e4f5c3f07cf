package formats

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/sys/files"
)

func read(t *testing.T, table format.Table, name, content string, want format.Content, o format.Options) (string, error) {
	m, err := table.Read(source.InMemory(t.Context(), files.None{}, name, []byte(content)), want, o)
	if err != nil {
		return "", err
	}
	return m.Dimensions(), nil
}

func TestAFileIsKnownForWhatItHolds(t *testing.T) {
	const network = `{"directed": false, "nodes": [{"id": 1}, {"id": 2}], "links": [{"source": 1, "target": 2}]}`
	for _, c := range []struct {
		name, content string
		want          format.Content
		o             format.Options
		outcome       string
	}{
		{"t.json", network, format.Map, format.Options{}, "a 2-node graph"},
		{"t.txt", network, format.Map, format.Options{Format: "json"}, "a 2-node graph"},
		{"t.json", `{"nodes": [], "grid": [[5, 7]]}`, format.Map, format.Options{}, "a 1×2 grid"},
		{"t.txt", "[[5, 7]]", format.Map, format.Options{Format: "json"}, "a 1×2 grid"},
		{"t.json", "[5, 7]", format.Map, format.Options{}, "a 1×2 grid"},
		{"t.txt", "1 2\n2 3\n3 1\n", format.Map, format.Options{Weight: "none"}, "a 3-node graph"},
		{"t.txt", "1 2\n2 3\n3 1\n", format.Map, format.Options{Header: new(false)}, "a 3×2 grid"},
		{"t.csv", "P5 2 1 9 \x05\x07", format.Grid, format.Options{Format: "pgm"}, "a 1×2 grid"},
		{"t.graph", "2 1\n2\n1\n", format.Grid, format.Options{}, "a METIS file, which holds a graph, not a grid; read it with gl.load_graph"},
		{"t.txt", "ncols 1\nnrows 1\n", format.Graph, format.Options{}, "holds a grid, not a graph; read it with gl.load"},
		{"t.json", network, format.Map, format.Options{Negative: "zero"}, "the option negative is for grids"},
		{"t.json", network, format.Graph, format.Options{Snap: 1}, "the option snap is for layers of polygons"},
		{"t.json", network, format.Graph, format.Options{Adjacency: "king"}, `adjacency must be "rook" or "queen"`},
	} {
		if got, err := read(t, All, c.name, c.content, c.want, c.o); !strings.Contains(fmt.Sprint(got, err), c.outcome) {
			t.Errorf("%s holding %q: got %q and %v, want %s", c.name, c.content, got, err, c.outcome)
		}
	}
}

func TestAFormatThatIsNotLinkedSaysWhatToImport(t *testing.T) {
	table := format.Table{{Name: "big", Title: "a big file", Extensions: []string{".big"}, Magic: []string{"BIG"}, Writes: format.Grid, Needs: "example.com/big"}}
	_, loading := read(t, table, "t", "BIG", format.Map, format.Options{})
	for _, err := range []error{loading, table.Save(format.Output{Name: "t.big", Map: new(grid.Grid)})} {
		if !strings.Contains(fmt.Sprint(err), `import _ "example.com/big"`) {
			t.Errorf("got %v", err)
		}
	}
}

func TestEveryRowIsWhole(t *testing.T) {
	var options []string
	for _, field := range format.OptionFields(format.Map) {
		options = append(options, field.Tag.Get("gluamapper"))
	}
	for _, f := range All {
		if (f.ReadGrid != nil || f.ReadGraph != nil) && f.Name == "" || f.Writes != 0 && (len(f.Extensions) == 0 || f.Write == nil && f.Needs == "") ||
			slices.ContainsFunc(f.Takes, func(name string) bool { return !slices.Contains(options, name) }) {
			t.Errorf("%+v", f)
		}
	}
}
