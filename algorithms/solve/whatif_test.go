package solve_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// cellsOf lists the cells of each part.
func cellsOf(p *grid.Partition) [][]grid.Cell {
	cells := make([][]grid.Cell, p.Parts())
	for i, label := range p.Labels() {
		if label != 0 {
			cells[label-1] = append(cells[label-1], p.Grid().Cell(i))
		}
	}
	return cells
}

func TestTargetsAndPinsMatchAWitness(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		rng := rand.New(rand.NewPCG(1, 1))
		g := floorPlan(t, rng, 41, 12, 3)
		witness := on.solved(t, g, solve.Options{Parts: 4, Targets: []float64{1, 2, 4, 7}, Tolerance: new(0.3), Effort: 0.05})
		opts := solve.Options{Parts: 4, Tolerance: new(0.02)}
		for i, cells := range cellsOf(witness) {
			opts.Targets = append(opts.Targets, float64(witness.Weights()[i]))
			opts.Pins = append(opts.Pins, []grid.Cell{cells[rng.IntN(len(cells))], cells[rng.IntN(len(cells))]})
		}
		if p := on.solved(t, g, opts); p.Cut() > witness.Cut() || p.Deviation() > 0.02 {
			t.Errorf("cut %d and deviation %v; the witness has %d", p.Cut(), p.Deviation(), witness.Cut())
		}
	})
}

func TestPinsSideBySide(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for _, dock := range [][]grid.Cell{
		{{Row: 0, Col: 3}, {Row: 0, Col: 4}, {Row: 0, Col: 5}, {Row: 0, Col: 6}, {Row: 0, Col: 7}},
		{{Row: 9, Col: 9}, {Row: 9, Col: 10}, {Row: 9, Col: 11}, {Row: 10, Col: 9}, {Row: 10, Col: 10}, {Row: 10, Col: 11}},
	} {
		opts := solve.Options{Parts: len(dock), Tolerance: new(0.03), Effort: 0.25}
		for _, c := range dock {
			opts.Pins = append(opts.Pins, []grid.Cell{c})
		}
		// A fan of straight cuts from the dock takes more than this.
		if p := solved(t, filled(t, 30, 30, ones), opts); p.Cut() > 35*len(dock) {
			t.Errorf("%d pins: cut %d", len(dock), p.Cut())
		}
	}
}

func TestWhatIf(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		g := floorPlan(t, rand.New(rand.NewPCG(2, 2)), 61, 16, 4)
		start := on.solved(t, g, solve.Options{Parts: 6, Tolerance: new(0.02)})
		opts := solve.Options{Parts: 6, Tolerance: new(0.02), Start: start, Objective: grid.MinMoved}
		if p := on.solved(t, g, opts); !slices.Equal(p.Labels(), start.Labels()) || !p.Optimal() {
			t.Error("a valid start was changed")
		}
		added := float64(g.Total() / 30)
		for part, cells := range cellsOf(start)[:gridtest.Pick(1, 1, 6)] {
			heavier, _, err := g.With(cells[len(cells)/2], 1+added)
			if err != nil {
				t.Fatal(err)
			}
			if p := on.solved(t, heavier, opts); p.Value() > 2*added || p.ValueBound() < added/2 || p.Cut() > 3*start.Cut()/2 {
				t.Errorf("part %d: moved %v (bound %v) for %v, and the cut went from %d to %d", part+1, p.Value(), p.ValueBound(), added, start.Cut(), p.Cut())
			}
		}
	})
}

func TestStartInPiecesOrWithANewPart(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		g := filled(t, 20, 40, ones)
		start := on.solved(t, g, solve.Options{Parts: 2})
		walled := filled(t, 20, 40, func(r, c int) int64 { // a wall right across one half
			if r == 6 && c <= 21 {
				return grid.Blocked
			}
			return 1
		})
		if p := on.solved(t, walled, solve.Options{Start: start, Tolerance: new(0.02), Objective: grid.MinMoved}); p.Value() > 220 {
			t.Errorf("moved %v, where 100 cells were cut off", p.Value())
		}
		if p := on.solved(t, g, solve.Options{Parts: 3, Start: start, Tolerance: new(0.02), Objective: grid.MinMoved}); p.Value() > 400 {
			t.Errorf("moved %v to make a part of 267", p.Value())
		}
	})
}

func TestPartsKeepTheirNumbers(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		g := filled(t, 30, 30, ones)
		labels := make([]int32, g.Len())
		for i := range labels {
			c := g.Cell(i)
			labels[i] = [2][2]int32{{3, 1}, {4, 2}}[min(c.Row/13, 1)][min(c.Col/17, 1)]
		}
		for _, opts := range []solve.Options{{}, {Tolerance: new(0.01)}} {
			opts.Parts, opts.StartLabels = 4, labels
			if moved, ok := on.solved(t, g, opts).Moved(); !ok || moved > g.Total()/4 {
				t.Errorf("%d of %d moved", moved, g.Total())
			}
		}
	})
}

func TestLooseLimitsCutOffCorners(t *testing.T) {
	t.Parallel()
	if p := solved(t, filled(t, 50, 50, ones), solve.Options{Parts: 4, Min: []float64{9}}); p.Cut() != 18 {
		t.Errorf("cut %d, want three corners of 3×3", p.Cut())
	}
}

// Few of a random graph's nodes have a short way round them, and halving it shatters one half.
func TestARandomGraphIsBalanced(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	var edges [][2]int
	for v := 1; v < 4000; v++ {
		edges = append(edges, [2]int{rng.IntN(v), v}, [2]int{rng.IntN(v), v})
	}
	g, err := grid.NewGraph(slices.Repeat([]int64{1}, 4000), edges)
	if err != nil {
		t.Fatal(err)
	}
	if p, err := solve.Graph(t.Context(), g, solve.Options{Parts: 16}); err != nil || p.Verify() != nil || p.Balance() != 250 {
		t.Errorf("got %v, %v", p.Weights(), err)
	}
}

func TestBridgesAreAMinimumSpanningTree(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		rng := rand.New(rand.NewPCG(1, 1))
		for range 20 {
			g := filled(t, 14, 19, func(int, int) int64 { return max(rng.Int64N(5)-3, -1) })
			p := on.solved(t, g, solve.Options{Parts: 3, Islands: solve.BridgeIslands, Effort: 0.01})
			distance := func(u, v int) float64 {
				a, b := g.Cell(u), g.Cell(v)
				return math.Hypot(float64(a.Row-b.Row), float64(a.Col-b.Col))
			}
			var got, want float64
			for _, b := range p.Terms().Bridges {
				got += distance(b[0], b[1])
			}
			// Prim's method on the cells, in which steps within an island are free.
			nearest := map[int]float64{}
			for v, w := range g.Weights() {
				if w != grid.Blocked {
					nearest[v] = math.Inf(1)
				}
			}
			for next := slices.IndexFunc(g.Weights(), func(w int64) bool { return w != grid.Blocked }); next >= 0; {
				joined := next
				delete(nearest, joined)
				next = -1
				for v := range nearest {
					if nearest[v] = min(nearest[v], distance(v, joined)); next < 0 || nearest[v] < nearest[next] {
						next = v
					}
				}
				if nearest[next] > 1 {
					want += nearest[next]
				}
			}
			if math.Abs(got-want) > 1e-9 || len(p.Terms().Bridges) != len(g.Islands())-1 {
				t.Fatalf("%d bridges of length %v, want %v%s", len(p.Terms().Bridges), got, want, gridtest.Text(g))
			}
		}
	})
}

func TestTenThousandIslands(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	g := filled(t, 200, 200, func(r, c int) int64 { return int64(r%2*(c%2)*2 - 1) })
	if p := solved(t, g, solve.Options{Parts: 8, Islands: solve.BridgeIslands, Tolerance: new(0.5)}); p.Cut() != 0 || len(p.Terms().Bridges) != 9999 {
		t.Errorf("cut %d and %d bridges", p.Cut(), len(p.Terms().Bridges))
	}
	if p := solved(t, g, solve.Options{Parts: 10_000, Islands: solve.SeparateIslands}); !p.Optimal() {
		t.Errorf("balance %d, bound %d", p.Balance(), p.Bound())
	}
}

func TestSeparateIslandsShareOutTheParts(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		g := filled(t, 12, 62, func(_, c int) int64 { // islands of 10, 30 and 20 columns
			if c == 11 || c == 42 {
				return grid.Blocked
			}
			return 1
		})
		for _, opts := range []solve.Options{{Parts: 6}, {Parts: 4, Targets: []float64{2, 1, 2, 1}}, {Parts: 6, Objective: grid.MinMax}} {
			if opts.Islands = solve.SeparateIslands; on.solved(t, g, opts).Deviation() != 0 {
				t.Errorf("%+v: the parts are not exact", opts)
			}
		}
	})
}

func TestLimitsAreExact(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		// In floating point, 100 × (1 + 0.15) falls short of 115.
		p := on.solved(t, gridtest.Draw(t, "85 115"), solve.Options{Tolerance: new(0.15)})
		if p.Deviation() != 0.15 {
			t.Errorf("deviation %v", p.Deviation())
		}
		on.solved(t, gridtest.Draw(t, "1 1 1 1 1 1 1"), solve.Options{Parts: 3, Targets: []float64{1.0 / 7, 2.0 / 7, 4.0 / 7}, Tolerance: new(0.0)})
	})
}

func TestNotFoundSaysHowNearItCame(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		_, err := on.divide(t.Context(), t, unprovable(t), solve.Options{Parts: 3, Tolerance: new(1e-14), Effort: 0.01})
		if !errors.Is(err, grid.ErrNotFound) || errors.Is(err, grid.ErrInfeasible) || !strings.HasPrefix(err.Error(), "not found") ||
			!strings.Contains(err.Error(), "least deviation") || !strings.Contains(err.Error(), "loosen tolerance") {
			t.Errorf("got %v", err)
		}
	})
}

func TestBadQuestions(t *testing.T) {
	t.Parallel()
	const plain, islands = "1 2 3\n4 # 9", "1 # 1 # 1"
	pins := func(cells ...grid.Cell) (lists [][]grid.Cell) {
		for _, c := range cells {
			lists = append(lists, []grid.Cell{c})
		}
		return lists
	}
	for _, c := range []struct {
		grid string
		opts solve.Options
		text string
	}{
		{plain, solve.Options{Pins: pins(grid.Cell{}, grid.Cell{Row: 1, Col: 1})}, "a pin of part 2: row 2, column 2 is blocked"},
		{plain, solve.Options{Pins: pins(grid.Cell{Col: 3}, grid.Cell{})}, "row 1, column 4 is outside"},
		{plain, solve.Options{Pins: pins(grid.Cell{}, grid.Cell{})}, "is a pin of two parts, 1 and 2"},
		{plain, solve.Options{Targets: []float64{1, 1, 1}, Pins: make([][]grid.Cell, 2)}, "pins has the length 2, but targets has the length 3"},
		{plain, solve.Options{Targets: []float64{1, 0}}, "the share of part 2 must be a positive number"},
		{plain, solve.Options{Targets: []float64{1, 1e-40}}, "too small"},
		{plain, solve.Options{StartLabels: []int32{1, 2}}, "another shape"},
		{plain, solve.Options{Parts: 2, StartLabels: []int32{1, 2, 3, 1, 1, 1}}, "row 1, column 3 in part 3"},
		{plain, solve.Options{Tolerance: new(-0.1)}, "tolerance must be"},
		{plain, solve.Options{Tolerance: new(math.NaN())}, "tolerance must be"},
		{plain, solve.Options{Objective: grid.MinCut}, "needs a limit"},
		{plain, solve.Options{Objective: grid.MinMoved, Tolerance: new(0.1)}, "needs a start"},
		{plain, solve.Options{Objective: "best"}, `not "best"`},
		{plain, solve.Options{Effort: -1}, "effort must be"},
		{plain, solve.Options{Min: []float64{10}}, "infeasible: the parts' low limits add up to 20, above the total 19"},
		{plain, solve.Options{Min: []float64{math.Inf(1)}}, "infeasible: the min of part 1 is above the total 19"},
		{plain, solve.Options{Max: []float64{9, 9.5}}, "infeasible: the parts' high limits add up to 18, below the total 19"},
		{plain, solve.Options{Parts: 3, Max: []float64{8}}, "infeasible: the cell at row 2, column 3 weighs 9, above max 8"},
		{plain, solve.Options{Tolerance: new(0.0)}, "infeasible: every part weighs a multiple of 1"},
		{plain, solve.Options{Pins: [][]grid.Cell{{{}, {Col: 2}}, {{Col: 1}}}}, "infeasible: part 1 cannot join its pins"},
		{islands, solve.Options{Islands: solve.SeparateIslands}, "infeasible: there are 3 islands and only 2 parts"},
	} {
		_, err := solve.Solve(t.Context(), gridtest.Draw(t, c.grid), c.opts)
		if err == nil || !strings.Contains(err.Error(), c.text) || errors.Is(err, grid.ErrInfeasible) != strings.HasPrefix(c.text, "infeasible") {
			t.Errorf("got %v, want %q", err, c.text)
		}
	}
}
