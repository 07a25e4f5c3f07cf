package picture

import (
	"context"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// grown returns a partition whose parts spread at random from seeds.
func grown(t testing.TB, rng *rand.Rand, g *grid.Grid, parts int) *grid.Partition {
	t.Helper()
	labels := make([]int32, g.Len())
	var frontier []int
	for len(frontier) < parts {
		if i := rng.IntN(g.Len()); labels[i] == 0 && g.Weights()[i] != grid.Blocked {
			frontier = append(frontier, i)
			labels[i] = int32(len(frontier))
		}
	}
	for len(frontier) > 0 {
		k, last := rng.IntN(len(frontier)), len(frontier)-1
		i := frontier[k]
		frontier[k], frontier = frontier[last], frontier[:last]
		c := g.Cell(i)
		for _, next := range []grid.Cell{cell(c.Row-1, c.Col), cell(c.Row+1, c.Col), cell(c.Row, c.Col-1), cell(c.Row, c.Col+1)} {
			if g.At(next) != grid.Blocked && labels[g.Index(next)] == 0 {
				labels[g.Index(next)], frontier = labels[i], append(frontier, g.Index(next))
			}
		}
	}
	return scored(t, g, labels...)
}

func cell(row, col int) grid.Cell { return grid.Cell{Row: row, Col: col} }

func scored(t testing.TB, g *grid.Grid, labels ...int32) *grid.Partition {
	t.Helper()
	p, err := grid.Score(g, labels, "test")
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// walk returns the path that starts at s and moves up, down, left or right for
// each of the letters u, d, l and r.
func walk(g *grid.Grid, s grid.Cell, moves string, separating bool) *grid.Connector {
	at, cells := s, []int32{int32(g.Index(s))}
	for _, move := range moves {
		step := map[rune]grid.Cell{'u': {Row: -1}, 'd': {Row: 1}, 'l': {Col: -1}, 'r': {Col: 1}}[move]
		at = cell(at.Row+step.Row, at.Col+step.Col)
		cells = append(cells, int32(g.Index(at)))
	}
	return grid.NewConnector(g, cells, grid.ConnectorClaim{S: s, T: at, Path: true, Separating: separating})
}

// holed returns a connected grid with a tenth or so of its cells blocked.
func holed(t testing.TB, rng *rand.Rand, rows, cols int) *grid.Grid {
	weights := make([]int64, rows*cols)
	for i := range weights {
		if weights[i] = rng.Int64N(100); rng.IntN(10) == 0 {
			weights[i] = grid.Blocked
		}
	}
	return gridtest.New(t, rows, cols, weights).LargestComponent()
}

func decimals(t testing.TB, rows int, weights ...float64) *grid.Grid {
	t.Helper()
	var b grid.Builder
	for _, w := range weights {
		if err := b.AddFloat(w); err != nil {
			t.Fatal(err)
		}
	}
	g, _, err := b.Build(rows, len(weights)/rows)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// awkward returns pictures of every kind, in the shapes and weights that strain a layout.
func awkward(t testing.TB) []*Picture {
	rng := rand.New(rand.NewPCG(4, 4))
	pictures := []*Picture{
		Grid(gridtest.Draw(t, "# #\n# #")),
		Grid(gridtest.New(t, 1, 1, []int64{grid.MaxTotal})),
		Grid(decimals(t, 1, 1e-300, 2.5e-298, 0)),
		Partition(grown(t, rng, holed(t, rng, 40, 50), 300)),
		Partition(grid.NewPartition(decimals(t, 1, 1, 2), []int32{1, 1}, 1, 3, "test")),
	}
	shapes := [][2]int{{1, 2}, {2, 1}, {2, 2}, {5, 7}, {1, 90}, {90, 1}, {33, 41}, {2, 1000}, {1000, 2}, {1, 30_000}}
	for _, shape := range shapes[:gridtest.Pick(1, 6, len(shapes))] {
		g := gridtest.Hostile(t, rng, shape[0], shape[1])
		moves := strings.Repeat("r", rng.IntN(g.Cols())) + strings.Repeat("d", rng.IntN(g.Rows()))
		pictures = append(pictures, Grid(g), Connector(walk(g, cell(0, 0), moves, false)),
			Partition(grown(t, rng, g, 2+rng.IntN(min(g.Len()-1, 40)))))
	}
	return pictures
}

var formats = map[string]func(*Picture, context.Context, io.Writer, Options) error{
	"PNG": (*Picture).PNG, "SVG": (*Picture).SVG,
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, io.ErrShortWrite }

func TestErrors(t *testing.T) {
	p := Grid(gridtest.Uniform(t, 3, 3, 1))
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	graph, err := grid.NewGraph([]int64{1, 1}, [][2]int{{0, 1}})
	if err != nil {
		t.Fatal(err)
	}
	ofGraph := Partition(grid.NewGraphPartition(graph, []int32{1, 2}, 2, 1, "test"))
	for name, write := range formats {
		for _, width := range []int{-1, 199, 8001} {
			if err := write(p, t.Context(), io.Discard, Options{Width: width}); err == nil || !strings.Contains(err.Error(), "from 200 to 8000") {
				t.Errorf("%s of width %d: %v", name, width, err)
			}
		}
		if err := write(p, cancelled, io.Discard, Options{}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s, cancelled: %v", name, err)
		}
		if err := write(p, t.Context(), fullDisk{}, Options{}); !errors.Is(err, io.ErrShortWrite) {
			t.Errorf("%s to a full disk: %v", name, err)
		}
		if err := write(ofGraph, t.Context(), io.Discard, Options{}); !errors.Is(err, ErrNoPositions) {
			t.Errorf("%s of a graph: %v", name, err)
		}
	}
	if ofGraph.Small() || ofGraph.Text(0, 0, false) != "" {
		t.Error("a graph has a text picture")
	}
}

// Uniform noise is the hardest thing to compress.
func TestMillionCellsStaySmall(t *testing.T) {
	gridtest.SkipUnlessLong(t)
	p := Partition(grown(t, rand.New(rand.NewPCG(1, 1)), gridtest.Uniform(t, 1000, 1000, 1), 8))
	for name, write := range formats {
		var out strings.Builder
		if err := write(p, t.Context(), &out, Options{}); err != nil || out.Len() > 400_000 {
			t.Errorf("%s: %d bytes, error %v", name, out.Len(), err)
		}
	}
}

func BenchmarkMillionCells(b *testing.B) {
	p := Partition(grown(b, rand.New(rand.NewPCG(1, 1)), gridtest.Uniform(b, 1000, 1000, 1), 8))
	for name, write := range formats {
		b.Run(name, func(b *testing.B) {
			var out strings.Builder
			for b.Loop() {
				out.Reset()
				if err := write(p, b.Context(), &out, Options{}); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(float64(out.Len())/1000, "kB")
		})
	}
	b.Run("text", func(b *testing.B) {
		for b.Loop() {
			p.Text(0, 0, false)
		}
	})
}
