package solve_test

import (
	"context"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// A form is a way to give a grid to the solver, so that one test serves both kinds of map.
type form string

const asCells, asNodes form = "grid", "graph"

// onBothForms runs a test on grids and on graphs, in parallel.
func onBothForms(t *testing.T, test func(*testing.T, form)) {
	t.Parallel()
	for _, f := range []form{asCells, asNodes} {
		t.Run(string(f), func(t *testing.T) {
			t.Parallel()
			test(t, f)
		})
	}
}

// asGraph returns the free cells of a grid as a graph with positions, in reading order.
func asGraph(t testing.TB, g *grid.Grid) *grid.Graph {
	node := make([]int, g.Len())
	var weights []int64
	var edges [][2]int
	var positions [][2]float64
	for v, w := range g.Weights() {
		if w == grid.Blocked {
			continue
		}
		c := g.Cell(v)
		node[v], weights, positions = len(weights), append(weights, w), append(positions, [2]float64{float64(c.Col), float64(c.Row)})
		for _, before := range []grid.Cell{{Row: c.Row - 1, Col: c.Col}, {Row: c.Row, Col: c.Col - 1}} {
			if g.At(before) != grid.Blocked {
				edges = append(edges, [2]int{node[g.Index(before)], node[v]})
			}
		}
	}
	graph, err := grid.NewGraph(weights, edges)
	if err == nil {
		graph, err = graph.WithPositions(positions)
	}
	if err != nil {
		t.Fatal(err)
	}
	return graph
}

// divide puts a question about a grid in this form, and returns the answer as one for the grid.
func (f form) divide(ctx context.Context, t testing.TB, g *grid.Grid, opts solve.Options) (*grid.Partition, error) {
	if f == asCells {
		return solve.Solve(ctx, g, opts)
	}
	var cells []int // by node
	for v, w := range g.Weights() {
		if w != grid.Blocked {
			cells = append(cells, v)
		}
	}
	for _, pins := range opts.Pins {
		var nodes []int
		for _, c := range pins {
			nodes = append(nodes, slices.Index(cells, g.Index(c)))
		}
		opts.PinnedNodes = append(opts.PinnedNodes, nodes)
	}
	start := opts.StartLabels
	if opts.Start != nil {
		start = opts.Start.Labels()
	}
	opts.Pins, opts.Start, opts.StartLabels = nil, nil, nil
	for node := 0; start != nil && node < len(cells); node++ {
		opts.StartLabels = append(opts.StartLabels, start[cells[node]])
	}
	p, err := solve.Graph(ctx, asGraph(t, g), opts)
	if err == nil {
		err = p.Verify()
	}
	if err != nil {
		return nil, err
	}
	labels, terms := make([]int32, g.Len()), p.Terms()
	for node, v := range cells {
		labels[v] = p.Labels()[node]
	}
	terms.Start, terms.Pins, terms.Bridges = start, nil, nil
	for _, b := range p.Terms().Bridges {
		terms.Bridges = append(terms.Bridges, [2]int{cells[b[0]], cells[b[1]]})
	}
	return grid.NewPartition(g, labels, p.Parts(), 0, p.Algorithm()).WithTerms(terms), nil
}

// solved returns a verified partition into so many parts, or fails the test.
func (f form) solved(t testing.TB, g *grid.Grid, opts solve.Options) *grid.Partition {
	t.Helper()
	p, err := f.divide(t.Context(), t, g, opts)
	if err == nil {
		err = p.Verify()
	}
	if err != nil {
		t.Fatalf("%d parts of %d×%d: %v", opts.Parts, g.Rows(), g.Cols(), err)
	}
	if want := max(opts.Parts, 2); p.Parts() != want {
		t.Fatalf("%d parts, want %d", p.Parts(), want)
	}
	return p
}

var solved = asCells.solved

func skipIfShort(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a good part of a second")
	}
}
