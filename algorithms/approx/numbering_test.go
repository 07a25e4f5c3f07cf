package approx

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func newGraph(t testing.TB, weights []int64, edges [][2]int) *grid.Graph {
	t.Helper()
	g, err := grid.NewGraph(weights, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func cycle(t testing.TB, n int) *grid.Graph {
	edges := make([][2]int, n)
	for v := range edges {
		edges[v] = [2]int{v, (v + 1) % n}
	}
	return newGraph(t, slices.Repeat([]int64{1}, n), edges)
}

func asGraph(t testing.TB, g *grid.Grid) *grid.Graph {
	var edges [][2]int
	for i := range g.Len() {
		if i >= g.Cols() {
			edges = append(edges, [2]int{i, i - g.Cols()})
		}
		if i%g.Cols() > 0 {
			edges = append(edges, [2]int{i, i - 1})
		}
	}
	return newGraph(t, g.Weights(), edges)
}

func isNumbering(g *grid.Graph, order []int32, s, t int) bool {
	if len(order) != g.Len() || int(order[0]) != s || int(order[len(order)-1]) != t {
		return false
	}
	number := make([]int, g.Len())
	for k, v := range order {
		number[v] = k + 1
	}
	for v, own := range number {
		before, after := v == s, v == t
		for _, u := range g.Neighbours(v) {
			before, after = before || number[u] < own, after || number[u] > own
		}
		if own == 0 || !before || !after {
			return false
		}
	}
	return true
}

func TestEveryPairOfCellsIsNumbered(t *testing.T) {
	t.Parallel()
	for shape := range 49 {
		g := gridtest.Uniform(t, 1+shape/7, 1+shape%7, 1)
		graph, n := asGraph(t, g), g.Len()
		for pair := range n * n {
			s, to := pair/n, pair%n
			order, err := STNumbering(t.Context(), g, g.Cell(s), g.Cell(to), grid.Limits{})
			if s == to || isLine(g) && max(s-to, to-s) != n-1 {
				if !errors.Is(err, grid.ErrInfeasible) {
					t.Fatalf("%d×%d, %d to %d: got %v, want no solution", g.Rows(), g.Cols(), s, to, err)
				}
			} else if err != nil || !isNumbering(graph, order, s, to) {
				t.Fatalf("%d×%d, %d to %d: got %v, %v", g.Rows(), g.Cols(), s, to, order, err)
			}
		}
	}
}

// connectedWithout reports whether the nodes outside a set are connected.
func connectedWithout(g *grid.Graph, gone gridtest.Set) bool {
	var visit func(v int)
	visit = func(v int) {
		if !gone.Has(v) {
			gone |= 1 << v
			for _, u := range g.Neighbours(v) {
				visit(int(u))
			}
		}
	}
	first := 0
	for gone.Has(first) {
		first++
	}
	visit(first)
	return gone == 1<<g.Len()-1
}

func graphOptimum(g *grid.Graph) (best int64) {
	all := gridtest.Set(1<<g.Len() - 1)
	for part := gridtest.Set(1); part < all; part += 2 {
		if connectedWithout(g, part) && connectedWithout(g, all^part) {
			var sum int64
			for v, w := range g.Weights() {
				if part.Has(v) {
					sum += w
				}
			}
			best = max(best, min(sum, g.Total()-sum))
		}
	}
	return best
}

func TestRandomGraphs(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(7, 7))
	for range gridtest.Pick(200, 666, 4000) {
		n := 2 + rng.IntN(9)
		edges := make([][2]int, rng.IntN(4*n))
		for k := range edges {
			edges[k] = [2]int(rng.Perm(n))
		}
		g, ends := newGraph(t, gridtest.Hostile(t, rng, 1, n).Weights(), edges), rng.Perm(n)
		var faults []string // any of these would be a right thing to say
		for v := range n {
			if !connectedWithout(g, 1<<v) {
				faults = append(faults, fmt.Sprintf("node %d is a cut node", v+1))
			}
		}
		if !connectedWithout(g, 0) {
			faults = []string{"disconnected"}
		}
		order, orderErr := GraphSTNumbering(t.Context(), g, ends[0], ends[1], grid.Limits{})
		p, err := GraphSTN(t.Context(), g, grid.Limits{})
		for _, err := range []error{orderErr, err} {
			named := err != nil && slices.ContainsFunc(faults, func(f string) bool { return strings.Contains(err.Error(), f) })
			if !named && (err != nil || faults != nil) {
				t.Fatalf("%v: got %v, want one of %q", edges, err, faults)
			}
		}
		if faults != nil {
			continue
		}
		if !isNumbering(g, order, ends[0], ends[1]) {
			t.Fatalf("%v: %v is no numbering from %d to %d", edges, order, ends[0], ends[1])
		}
		if err := p.Verify(); err != nil || !meetsLemma12(p, g.Weights()) || p.Bound() < graphOptimum(g) {
			t.Fatalf("%v, weights %v: balance %d, bound %d, %v", edges, g.Weights(), p.Balance(), p.Bound(), err)
		}
	}
}

func TestLongCycleIsNumbered(t *testing.T) {
	t.Parallel()
	g := cycle(t, 300_000)
	if order, err := GraphSTNumbering(t.Context(), g, 5, 100_000, grid.Limits{}); err != nil || !isNumbering(g, order, 5, 100_000) {
		t.Errorf("no numbering: %v", err)
	}
}

func TestNumberingRefusals(t *testing.T) {
	t.Parallel()
	g, none := gridtest.Uniform(t, 3, 3, 1), grid.Limits{}
	expect := func(text string) func([]int32, error) {
		return func(_ []int32, err error) {
			if err == nil || !strings.Contains(err.Error(), text) {
				t.Errorf("got %v, want %q", err, text)
			}
		}
	}
	expect("row 4, column 1 is outside")(STNumbering(t.Context(), g, grid.Cell{}, grid.Cell{Row: 3}, none))
	expect("no node 10")(GraphSTNumbering(t.Context(), asGraph(t, g), 0, 9, none))
	expect("both node 3")(GraphSTNumbering(t.Context(), asGraph(t, g), 2, 2, none))
	expect("budget")(GraphSTNumbering(t.Context(), asGraph(t, g), 0, 1, grid.Limits{Memory: 1}))
	if _, err := GraphSTN(t.Context(), newGraph(t, []int64{1}, nil), none); !errors.Is(err, grid.ErrInfeasible) {
		t.Errorf("one node: got %v, want no solution", err)
	}
}
