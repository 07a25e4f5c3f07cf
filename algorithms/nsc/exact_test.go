package nsc

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/ring"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// byStrip returns the minimum by the scan alone, which shares no step with the search.
func byStrip(t *testing.T, g *grid.Grid, s, to grid.Cell) int64 {
	t.Helper()
	q := query{g: g, boundary: ring.Of(g), s: s, t: to}
	path, done, err := q.scanStrip(&budget{meter: effort.New(t.Context())}, unreachable, math.MaxInt64)
	if err != nil || !done {
		t.Fatalf("the scan did not finish: %v", err)
	}
	c := q.minimum(path, true)
	if err := c.Verify(); err != nil {
		t.Fatalf("%v to %v: %v%s", s, to, err, gridtest.Text(g))
	}
	return c.Weight()
}

// anyEnds returns an interior cell and any other.
func anyEnds(rng *rand.Rand, g *grid.Grid) (s, t grid.Cell) {
	s = grid.Cell{Row: 1 + rng.IntN(g.Rows()-2), Col: 1 + rng.IntN(g.Cols()-2)}
	return s, g.Cell((g.Index(s) + 1 + rng.IntN(g.Len()-1)) % g.Len())
}

// curly returns a grid with a cheap trail that wanders and brushes against itself
// diagonally, and the trail's ends. The first is in the interior.
func curly(t *testing.T, rng *rand.Rand, rows, cols int) (g *grid.Grid, s, to grid.Cell) {
	weights := make([]int64, rows*cols)
	g = gridtest.New(t, rows, cols, make([]int64, rows*cols))
	s, _ = anyEnds(rng, g)
	cheap, dear := 1+rng.Int64N(3), []int{6, 12, 40}[rng.IntN(3)]
	for i := range weights {
		weights[i] = 3 + rng.Int64N(1<<(2+rng.IntN(dear)))
	}
	seen, trail, longest := map[grid.Cell]bool{s: true}, []grid.Cell{s}, 0
	for len(trail) > 0 {
		c, moved := trail[len(trail)-1], false
		weights[g.Index(c)] = rng.Int64N(cheap)
		for _, way := range rng.Perm(4) {
			next, contacts := neighbour(c, way), 0
			for around := range 4 {
				if seen[neighbour(next, around)] {
					contacts++
				}
			}
			if moved = g.Contains(next) && !seen[next] && contacts == 1; moved {
				seen[next], trail = true, append(trail, next)
				break
			}
		}
		if !moved {
			trail = trail[:len(trail)-1]
		} else if len(trail) > longest {
			to, longest = trail[len(trail)-1], len(trail)
		}
	}
	return gridtest.New(t, rows, cols, weights), s, to
}

func TestCurlsMatchEnumeration(t *testing.T) {
	t.Parallel()
	rng, separating := rand.New(rand.NewPCG(4, 4)), 0
	for _, shape := range [][2]int{{3, 6}, {4, 4}, {4, 5}, {5, 4}} {
		for range gridtest.Pick(50, 166, 1000) {
			g, s, to := curly(t, rng, shape[0], shape[1])
			want := gridtest.MinConnector(g, s, to)
			c, published := mustMin(t, g, to, s, Options{}), mustMin(t, g, s, to, Options{Method: Published})
			if scanned := byStrip(t, g, s, to); c.Weight() != want || !c.Optimal() || scanned != want {
				t.Fatalf("%v to %v: search %d, scan %d, want %d%s", s, to, c.Weight(), scanned, want, gridtest.Text(g))
			}
			if published.Bound() > want || published.Optimal() != !published.Separating() {
				t.Fatalf("%v to %v: the published bound %d is false%s", s, to, published.Bound(), gridtest.Text(g))
			}
			if published.Separating() {
				separating++
			}
		}
	}
	if separating < 50 {
		t.Errorf("only %d of the grids have a curl", separating)
	}
}

func TestSearchMatchesScan(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 5))
	for round := range gridtest.Pick(15, 50, 300) {
		rows, cols := 5+rng.IntN(3), 5+rng.IntN(14)
		g, s, to := curly(t, rng, rows, cols)
		if round%3 == 0 {
			g = terrains[rng.IntN(len(terrains))].make(t, cols, rows, rng.Uint64())
			s, to = anyEnds(rng, g)
		}
		want := byStrip(t, g, s, to)
		if c := mustMin(t, g, s, to, Options{}); c.Weight() != want || !c.Optimal() {
			t.Fatalf("%v to %v: weight %d, bound %d, want %d%s", s, to, c.Weight(), c.Bound(), want, gridtest.Text(g))
		}
		// Wherever the budget stops the search, the bound stays true.
		for memory := int64(1); memory < 1<<17; memory += memory/2 + 300 {
			if c := mustMin(t, g, to, s, Options{Limits: grid.Limits{Memory: memory}}); c.Bound() > want || !c.IsPath() {
				t.Fatalf("%v to %v in %d bytes: bound %d, optimum %d%s", to, s, memory, c.Bound(), want, gridtest.Text(g))
			}
		}
	}
}

func TestTurningChangesNoWeight(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(6, 6))
	for round := range gridtest.Pick(10, 33, 200) {
		rows, cols := 3+rng.IntN(40), 3+rng.IntN(40)
		g := terrains[round%len(terrains)].make(t, rows, cols, rng.Uint64())
		s, to := anyEnds(rng, g)
		if round%3 == 0 {
			g, s, to = curly(t, rng, 3+rows/3, 3+cols/3)
		}
		flip := func(c grid.Cell) grid.Cell { return grid.Cell{Row: c.Col, Col: c.Row} }
		mirror := func(c grid.Cell) grid.Cell { return grid.Cell{Row: c.Row, Col: g.Cols() - 1 - c.Col} }
		for _, opts := range []Options{{}, {Method: Published}} {
			want := mustMin(t, g, s, to, opts).Weight()
			for _, c := range []*grid.Connector{
				mustMin(t, g, to, s, opts),
				mustMin(t, g.Transpose(), flip(s), flip(to), opts),
				mustMin(t, gridtest.Mirror(t, g), mirror(s), mirror(to), opts),
			} {
				if c.Weight() != want || c.Bound() != want {
					t.Fatalf("%v to %v: weight %d, bound %d, want %d%s", s, to, c.Weight(), c.Bound(), want, gridtest.Text(g))
				}
			}
		}
	}
}

// zipper returns two corridors between walls, joined at the far end. At each tooth
// the cheap ways of both would touch, so one must pay, and a search learns which only
// on its way back. The optimum is known by construction.
func zipper(t testing.TB, rows, teeth int) (g *grid.Grid, s, to grid.Cell, optimum int64) {
	rng, cols := rand.New(rand.NewPCG(7, 7)), 8*teeth+4
	weights := slices.Repeat([]int64{1e6}, rows*cols)
	open := func(row, from, to int) {
		for col := from; col <= to; col++ {
			weights[row*cols+col] = 0
		}
	}
	open(2, 1, cols-2)
	open(5, 1, cols-2)
	open(3, cols-2, cols-2)
	open(4, cols-2, cols-2)
	for k := range teeth {
		upper, lower, col := 1+rng.Int64N(1000), 1+rng.Int64N(1000), 8*k+3
		open(3, col-1, col+1)
		open(4, col+2, col+4)
		open(1, col-1, col+1)
		open(6, col+2, col+4)
		weights[2*cols+col], weights[5*cols+col+3] = 1e6, 1e6
		weights[1*cols+col], weights[6*cols+col+3] = upper, lower
		optimum += min(upper, lower)
	}
	return gridtest.New(t, rows, cols, weights), grid.Cell{Row: 2, Col: 1}, grid.Cell{Row: 5, Col: 1}, optimum
}

func TestNarrowZipperIsSolved(t *testing.T) {
	t.Parallel()
	g, s, to, want := zipper(t, 8, 30)
	if c := mustMin(t, g, s, to, Options{}); c.Weight() != want || !c.Optimal() {
		t.Errorf("weight %d, bound %d, want %d", c.Weight(), c.Bound(), want)
	}
}

func TestWideZipperStopsWithATrueBound(t *testing.T) {
	t.Parallel()
	g, s, to, want := zipper(t, maxLanes+1, 30)
	limits := []grid.Limits{{Timeout: 1}, {Timeout: 20 * time.Millisecond}, {Memory: 1 << 20}, {}} // the last runs to the limit of work
	for _, l := range limits[:gridtest.Pick(1, 3, 4)] {
		c := mustMin(t, g, s, to, Options{Limits: l})
		if c.Optimal() || c.Bound() > want || c.Weight() < want {
			t.Errorf("%+v: weight %d, bound %d, optimum %d", l, c.Weight(), c.Bound(), want)
		}
		if l.Timeout == 0 && c.Weight() > 2*want {
			t.Errorf("%+v: the weight %d is far from the optimum %d", l, c.Weight(), want)
		}
	}
}

func TestPublishedFailsAtItsLimits(t *testing.T) {
	g := gridtest.Uniform(t, 300, 300, 1)
	s, to := farEnds(g)
	for want, l := range map[error]grid.Limits{grid.ErrTimeout: {Timeout: 1}, grid.ErrTooLarge: {Memory: 1 << 17}} {
		if _, err := Min(t.Context(), g, s, to, Options{Limits: l, Method: Published}); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestCancellingIsAnErrorAtEveryStage(t *testing.T) {
	t.Parallel()
	narrow, s, to, _ := zipper(t, 8, 12)
	wide, line := gridtest.Uniform(t, 200, 200, 1), gridtest.Uniform(t, 2, 50000, 1)
	from, end := farEnds(wide)
	for _, call := range []func(context.Context) (*grid.Connector, error){
		func(ctx context.Context) (*grid.Connector, error) { return Min(ctx, narrow, s, to, Options{}) },
		func(ctx context.Context) (*grid.Connector, error) { return Min(ctx, wide, from, end, Options{}) },
		func(ctx context.Context) (*grid.Connector, error) {
			return Min(ctx, wide, from, end, Options{Method: Published})
		},
		func(ctx context.Context) (*grid.Connector, error) {
			return Min(ctx, line, grid.Cell{}, grid.Cell{Col: 40000}, Options{})
		},
	} {
		gridtest.CancelEverywhere(t, func(ctx context.Context) error { _, err := call(ctx); return err })
	}
}
