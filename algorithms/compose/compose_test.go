package compose

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// island returns a connected grid with holes, and so many of its free cells.
func island(t testing.TB, rng *rand.Rand, side, cells int) (*grid.Grid, []int) {
	for {
		g := gridtest.Punch(t, rng, gridtest.Uniform(t, side, side+1, rng.Uint64()), 20).LargestComponent()
		free := slices.DeleteFunc(rng.Perm(g.Len()), func(v int) bool { return g.Weights()[v] == grid.Blocked })
		if len(free) >= cells {
			return g, free[:cells]
		}
	}
}

// relaxed finds the shortest ways by Bellman and Ford's method, for cells of a width and a height.
func relaxed(g *grid.Grid, sources []int, width, height float64) []float64 {
	d := slices.Repeat([]float64{math.Inf(1)}, g.Len())
	for _, v := range sources {
		d[v] = 0
	}
	for range g.Len() {
		for v := range d {
			for step := range 9 {
				a := g.Cell(v)
				b := grid.Cell{Row: a.Row + step/3 - 1, Col: a.Col + step%3 - 1}
				if min(g.At(a), g.At(b), g.At(grid.Cell{Row: a.Row, Col: b.Col}), g.At(grid.Cell{Row: b.Row, Col: a.Col})) != grid.Blocked {
					d[v] = min(d[v], d[g.Index(b)]+math.Hypot(width*float64(a.Col-b.Col), height*float64(a.Row-b.Row)))
				}
			}
		}
	}
	return d
}

func TestDistancesAndGrowthOnGrids(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range gridtest.Pick(10, 60, 1000) {
		g, sources := island(t, rng, 7, 2+rng.IntN(8))
		height := float64(1 + rng.IntN(3))
		g = g.WithGeoref(grid.Georef{X: 500, Y: -20, CellWidth: 2, CellHeight: height})
		paths := must(must(Distances(t.Context(), g, sources, "")).Numbers())
		lines := must(must(Distances(t.Context(), g, sources, grid.Straight)).Numbers())
		for v, path := range relaxed(g, sources, 2, height) {
			line := math.Inf(1)
			for _, s := range sources {
				line = min(line, math.Hypot(2*float64(g.Cell(s).Col-g.Cell(v).Col), height*float64(g.Cell(s).Row-g.Cell(v).Row)))
			}
			if blocked := g.Weights()[v] == grid.Blocked; blocked != math.IsNaN(paths[v]) || math.Abs(paths[v]-path) > 1e-9 || math.Abs(lines[v]-line) > 1e-9 {
				t.Fatalf("%v: got %v and %v, want %v and %v\n%s", g.Cell(v), paths[v], lines[v], path, line, gridtest.Text(g))
			}
		}
		p := must(Grow(t.Context(), g, sources))
		if err := p.Verify(); err != nil || int(p.Labels()[sources[1]]) != 2 {
			t.Fatalf("grown from %v: %v\n%s", sources, err, gridtest.Text(g))
		}
	}
}

func TestDistancesOnGraphs(t *testing.T) {
	bare := must(grid.NewGraph([]int64{1, 1, 1, 1}, [][2]int{{0, 1}, {1, 2}}))
	globe := must(bare.WithPositions([][2]float64{{179, 0}, {-179, 0}, {-179.5, 0}, {0, 0}})).WithCRS(grid.NewCRS("EPSG:4326"))
	ring, _, _ := gridtest.Draw(t, "1 1 1 1").Graph(grid.Lattice{Wrap: true})
	const degree = 111319.49
	for name, c := range map[string]struct {
		m    grid.Map
		by   grid.Metric
		want []float64
	}{
		"hops":             {bare, grid.Path, []float64{0, 1, 2, math.Inf(1)}},
		"path across 180°": {globe, grid.Path, []float64{0, 2 * degree, 2.5 * degree, math.Inf(1)}},
		"line across 180°": {globe, grid.Straight, []float64{0, 2 * degree, 1.5 * degree, 179 * degree}},
		"wrapped path":     {ring, grid.Path, []float64{0, 1, 2, 1}},
		"wrapped line":     {ring, grid.Straight, []float64{0, 1, 2, 1}},
	} {
		got := must(must(Distances(t.Context(), c.m, []int{0}, c.by)).Numbers())
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return a == b || math.Abs(a/b-1) < 1e-6 }) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
	if _, err := Distances(t.Context(), bare, []int{0}, grid.Straight); !errors.Is(err, errNoPositions) {
		t.Errorf("a line with no positions: %v", err)
	}
	if _, err := Grow(t.Context(), bare, []int{0, 2}); !errors.Is(err, grid.ErrIslands) {
		t.Errorf("an island with no seed: %v", err)
	}
}

// leastDifference tries every way to give p's parts, from one on, a label each or none.
func leastDifference(p *grid.Partition, labels, number []int32) int64 {
	if len(number) <= p.Parts() {
		least := leastDifference(p, labels, append(number, -1))
		for label := int32(1); label <= slices.Max(labels); label++ {
			if !slices.Contains(number, label) {
				least = min(least, leastDifference(p, labels, append(number, label)))
			}
		}
		return least
	}
	var differs int64
	for v, part := range p.Labels() {
		if part != 0 && labels[v] != 0 && number[part] != labels[v] {
			differs += p.Map().Weights()[v]
		}
	}
	return differs
}

func TestDifferenceIsTheLeastOfAllRenumberings(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range gridtest.Pick(30, 200, 5000) {
		g, seeds := island(t, rng, 4, 2+rng.IntN(4))
		p, labels, others := must(Grow(t.Context(), g, seeds)), make([]int32, g.Len()), 2+rng.Int32N(5)
		for v := range labels {
			labels[v] = rng.Int32N(others)
		}
		if got, want := must(Difference(t.Context(), p, labels)), leastDifference(p, labels, []int32{0}); got != want {
			t.Fatalf("got %d, want %d, for %v and %v\n%s", got, want, p.Labels(), labels, gridtest.Text(g))
		}
	}
}

func TestAnswersOnDerivedMapsMapBack(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range gridtest.Pick(5, 30, 500) {
		g, seeds := island(t, rng, 8, 9)
		p := must(Grow(t.Context(), g, seeds))
		graph, _, _ := g.Graph(grid.Lattice{})
		onGraph := must(grid.ScoreGraph(graph, must(LabelsOn(graph, p)), "test"))
		if !slices.Equal(Adjacent(p), Adjacent(onGraph)) || !must(Border(onGraph).Carry(graph, g)).Equal(Border(p)) {
			t.Fatal("a grid and its graph have different borders")
		}
		for _, p := range []*grid.Partition{p, onGraph} {
			coarse, broken, err := Contract(t.Context(), p.Map(), grid.NewLabelField(p.Labels()))
			if err != nil || broken != nil || !slices.Equal(coarse.Weights(), p.Weights()) {
				t.Fatalf("contracted: %v, with %v in pieces", err, broken)
			}
			q := must(Grow(t.Context(), coarse, []int{0, 4, 8}))
			back := must(grid.Score(g, must(LabelsOn(g, q)), "test"))
			if back.Cut() != q.Cut() || !slices.Equal(back.Weights(), q.Weights()) {
				t.Fatalf("cut %d and weights %v came back as %d and %v", q.Cut(), q.Weights(), back.Cut(), back.Weights())
			}
			pair := Adjacent(p)[0]
			parts := []int{pair.B, pair.A}
			region := must(Region(p, parts))
			ends := must(must(grid.NewLabelField(p.Labels()).Carry(p.Map(), region)).Summary())
			halves := must(Grow(t.Context(), region, []int{ends.ArgMin, ends.ArgMax}))
			want := p.Weights()
			want[pair.B-1], want[pair.A-1] = halves.Weights()[0], halves.Weights()[1]
			if got := must(Replace(p, parts, halves)); got.Verify() != nil || !slices.Equal(got.Weights(), want) {
				t.Fatalf("replaced: got %v, want %v", got.Weights(), want)
			}
			if _, err := Replace(p, []int{pair.A}, halves); err == nil || !strings.Contains(err.Error(), "not of the region") {
				t.Fatalf("a partition of another region: %v", err)
			}
		}
	}
}

func TestCancellation(t *testing.T) {
	g := gridtest.Uniform(t, 200, 200, 1)
	for _, by := range []grid.Metric{grid.Path, grid.Straight} {
		gridtest.CancelEverywhere(t, func(ctx context.Context) error {
			_, err := Distances(ctx, g, []int{0, 99}, by)
			return err
		})
	}
}

func BenchmarkMillionCells(b *testing.B) {
	g := gridtest.Uniform(b, 1000, 1000, 1)
	sources := rand.New(rand.NewPCG(1, 1)).Perm(g.Len())[:2000]
	p, q := must(Grow(b.Context(), g, sources[:1000])), must(Grow(b.Context(), g, sources[1000:]))
	for name, call := range map[string]func(){
		"path":       func() { must(Distances(b.Context(), g, sources, grid.Path)) },
		"straight":   func() { must(Distances(b.Context(), g, sources, grid.Straight)) },
		"difference": func() { must(Difference(b.Context(), p, q.Labels())) },
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				call()
			}
		})
	}
}
