package nsc

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// mustMin returns a verified connector, or a path that is rightly marked as separating.
func mustMin(t testing.TB, g *grid.Grid, s, to grid.Cell, opts Options) *grid.Connector {
	t.Helper()
	c, err := Min(t.Context(), g, s, to, opts)
	if err == nil {
		err = c.Verify()
		if c.Separating() && opts.Method == Published && strings.Contains(err.Error(), "the rest of the grid is in pieces") {
			err = nil
		}
	}
	if err != nil {
		t.Fatalf("%v to %v, %+v: %v%s", s, to, opts, err, gridtest.Text(g))
	}
	return c
}

func TestExactMatchesEnumeration(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for _, shape := range [][2]int{{1, 2}, {1, 6}, {5, 1}, {2, 2}, {2, 5}, {6, 2}, {3, 3}, {3, 4}, {5, 3}, {4, 4}, {4, 5}} {
		for range gridtest.Pick(2, 6, 24) {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			optimum := make([]int64, g.Len()*g.Len())
			for pair := range optimum {
				s, to := g.Cell(pair/g.Len()), g.Cell(pair%g.Len())
				if swapped := g.Index(to)*g.Len() + g.Index(s); swapped < pair {
					optimum[pair] = optimum[swapped]
				} else {
					optimum[pair] = gridtest.MinConnector(g, s, to)
				}
				want := optimum[pair]
				if want < 0 {
					if _, err := Min(t.Context(), g, s, to, Options{}); !errors.Is(err, grid.ErrInfeasible) {
						t.Fatalf("%v to %v: got %v, want no solution%s", s, to, err, gridtest.Text(g))
					}
				} else if c := mustMin(t, g, s, to, Options{}); c.Weight() != want || !c.Optimal() {
					t.Fatalf("%v to %v: weight %d, bound %d, want %d%s", s, to, c.Weight(), c.Bound(), want, gridtest.Text(g))
				}
			}
		}
	}
}

func TestReferenceCases(t *testing.T) {
	t.Parallel()
	for i, c := range gridtest.Cases(t, "cases/connector.jsonl") {
		got := mustMin(t, c.Grid, c.S, c.T, Options{})
		if got.Weight() != c.Weight || !got.Optimal() {
			t.Errorf("case %d: weight %d, bound %d, want %d", i+1, got.Weight(), got.Bound(), c.Weight)
		}
		if c.Published > 0 {
			if got := mustMin(t, c.Grid, c.S, c.T, Options{Method: Published}); got.Weight() != c.Published || !got.Separating() {
				t.Errorf("case %d: published weight %d, separating %v, want %d", i+1, got.Weight(), got.Separating(), c.Published)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	t.Parallel()
	square, line := gridtest.Uniform(t, 3, 3, 1), gridtest.Uniform(t, 1, 5, 1)
	for _, c := range []struct {
		g    *grid.Grid
		s, t grid.Cell
		opts Options
		kind error
		text string
	}{
		{g: gridtest.Draw(t, "5"), kind: grid.ErrInfeasible, text: "1×1"},
		{g: gridtest.Draw(t, "1 2\n# 3"), kind: grid.ErrBlocked},
		{g: square, t: grid.Cell{Row: 3}, text: "row 4, column 1 is outside"},
		{g: square, s: grid.Cell{Col: -1}, text: "row 1, column 0 is outside"},
		{g: square, opts: Options{Method: 2}, text: "unknown method"},
		{g: line, t: grid.Cell{Col: 4}, kind: grid.ErrInfeasible, text: "two ends"},
		{g: line, s: grid.Cell{Col: 1}, t: grid.Cell{Col: 2}, opts: Options{Path: true}, kind: grid.ErrInfeasible, text: "only path"},
	} {
		_, err := Min(t.Context(), c.g, c.s, c.t, c.opts)
		if err == nil || c.kind != nil && !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.text) {
			t.Errorf("got %v, want %v with %q", err, c.kind, c.text)
		}
	}
}

// eachPath calls visit with the cells and the end of every path from s, and with
// the number of its stretches on the boundary.
func eachPath(g *grid.Grid, s grid.Cell, visit func(cells gridtest.Set, end, stretches int)) {
	var walk func(cells gridtest.Set, c grid.Cell, stretches int, wasOnRim bool)
	walk = func(cells gridtest.Set, c grid.Cell, stretches int, wasOnRim bool) {
		if !g.Contains(c) || cells.Has(g.Index(c)) {
			return
		}
		onBoundary := c.Row == 0 || c.Col == 0 || c.Row == g.Rows()-1 || c.Col == g.Cols()-1
		if onBoundary && !wasOnRim {
			stretches++
		}
		cells |= 1 << g.Index(c)
		visit(cells, g.Index(c), stretches)
		for _, d := range [][2]int{{0, 1}, {1, 0}, {0, -1}, {-1, 0}} {
			walk(cells, grid.Cell{Row: c.Row + d[0], Col: c.Col + d[1]}, stretches, onBoundary)
		}
	}
	walk(0, s, 0, false)
}

func TestPathMatchesEnumeration(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for _, shape := range [][2]int{{1, 5}, {2, 2}, {2, 4}, {5, 2}, {3, 3}, {3, 4}, {4, 3}, {3, 5}, {4, 4}} {
		n := shape[0] * shape[1]
		valid := map[gridtest.Set]bool{}
		for _, part := range gridtest.Bipartitions(gridtest.Uniform(t, shape[0], shape[1], 1)) {
			valid[part], valid[1<<n-1-part] = true, true
		}
		for round := range gridtest.Pick(4, 12, 24) {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			if round%2 == 0 { // a corner that is worth a tour of all the other cells
				weights := slices.Clone(g.Weights())
				weights[[]int{0, shape[1] - 1, n - shape[1], n - 1}[round/2%4]] = g.Total() + 1
				g = gridtest.New(t, shape[0], shape[1], weights)
			}
			for s := range n {
				want := slices.Repeat([]int64{unreachable}, n)
				eachPath(g, g.Cell(s), func(cells gridtest.Set, end, _ int) {
					if valid[cells] {
						want[end] = min(want[end], cells.Weight(g))
					}
				})
				for end, weight := range want {
					c, err := Min(t.Context(), g, g.Cell(s), g.Cell(end), Options{Path: true})
					if weight == unreachable && errors.Is(err, grid.ErrInfeasible) {
						continue
					}
					if err != nil || c.Verify() != nil || !c.IsPath() || !c.Optimal() || c.Weight() != weight {
						t.Fatalf("%v to %v: got %+v, %v, want %d%s", g.Cell(s), g.Cell(end), c, err, weight, gridtest.Text(g))
					}
				}
			}
		}
	}
}

func TestPublishedIsTheLightestPathWithOneStretch(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 3))
	for _, shape := range [][2]int{{3, 3}, {3, 5}, {4, 4}, {5, 4}} {
		for range gridtest.Pick(4, 12, 24) {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			s := grid.Cell{Row: 1 + rng.IntN(shape[0]-2), Col: 1 + rng.IntN(shape[1]-2)}
			want := slices.Repeat([]int64{unreachable}, g.Len())
			eachPath(g, s, func(cells gridtest.Set, end, stretches int) {
				if stretches <= 1 {
					want[end] = min(want[end], cells.Weight(g))
				}
			})
			for end, weight := range want {
				for _, ends := range [][2]grid.Cell{{s, g.Cell(end)}, {g.Cell(end), s}} {
					if c := mustMin(t, g, ends[0], ends[1], Options{Method: Published}); c.Weight() != weight || c.Bound() != weight {
						t.Fatalf("%v: weight %d, bound %d, want %d%s", ends, c.Weight(), c.Bound(), weight, gridtest.Text(g))
					}
				}
			}
		}
	}
}
