package nsc

import (
	"errors"
	"flag"
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

var effort = flag.Int("effort", 1, "multiplies the number of random cases")

func mustMin(t testing.TB, g *grid.Grid, s, to grid.Cell, opts Options) *grid.Connector {
	t.Helper()
	c, err := Min(t.Context(), g, s, to, opts)
	if err == nil && !c.Separating() {
		err = c.Verify()
	}
	if err != nil {
		t.Fatalf("%v to %v, %+v: %v%s", s, to, opts, err, gridtest.Text(g))
	}
	return c
}

func TestExactMatchesEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for _, shape := range [][2]int{{1, 2}, {1, 6}, {5, 1}, {2, 2}, {2, 5}, {6, 2}, {3, 3}, {3, 4}, {5, 3}, {4, 4}, {4, 5}} {
		for range 12 * *effort {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			for pair := range g.Len() * g.Len() {
				s, to := g.Cell(pair/g.Len()), g.Cell(pair%g.Len())
				want := gridtest.MinConnector(g, s, to)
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
	for i, c := range gridtest.Cases(t, "cases/connector.jsonl") {
		got := mustMin(t, c.Grid, c.S, c.T, Options{})
		if got.Bound() > c.Weight || got.Weight() < c.Weight || !got.Optimal() && c.Family != "long_zipper" {
			t.Errorf("case %d: weight %d, bound %d, want %d", i+1, got.Weight(), got.Bound(), c.Weight)
		}
		if !got.Optimal() {
			t.Logf("case %d: weight %d, bound %d, optimum %d", i+1, got.Weight(), got.Bound(), c.Weight)
		}
		if c.Published > 0 {
			if got := mustMin(t, c.Grid, c.S, c.T, Options{Method: Published}); got.Weight() != c.Published || !got.Separating() {
				t.Errorf("case %d: published weight %d, separating %v, want %d", i+1, got.Weight(), got.Separating(), c.Published)
			}
		}
	}
}
