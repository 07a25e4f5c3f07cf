package solve_test

import (
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// filled returns a grid of weights by row and column, counted from 1.
func filled(t testing.TB, rows, cols int, weight func(r, c int) int64) *grid.Grid {
	weights := make([]int64, rows*cols)
	for i := range weights {
		weights[i] = weight(i/cols+1, i%cols+1)
	}
	return gridtest.New(t, rows, cols, weights)
}

func ones(int, int) int64 { return 1 }

func onesWithin(top, left, bottom, right int) func(r, c int) int64 {
	return func(r, c int) int64 {
		if r < top || r > bottom || c < left || c > right {
			return 0
		}
		return 1
	}
}

func TestTiesLowerTheHeaviestPart(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		for text, want := range map[string][]int64{
			"1 1 1 1\n1 1 1 1": {2, 3, 3},
			"1 1 2 1":          {1, 2, 2},
			"1 1 0 0 0 0":      {0, 1, 1},
		} {
			if got := slices.Sorted(slices.Values(on.solved(t, gridtest.Draw(t, text), solve.Options{Parts: 3}).Weights())); !slices.Equal(got, want) {
				t.Errorf("%q: got %v, want %v", text, got, want)
			}
		}
	})
}

func TestBordersAreShort(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	nearlyEven := func(r, c int) int64 { return 1000 + int64(min(max(2-(r*r+3*c+r*c)%5, 0), 1)) }
	for name, c := range map[string]struct {
		grid *grid.Grid
		opts solve.Options
		cut  int
	}{
		"no spokes across empty ground": {filled(t, 100, 100, onesWithin(48, 48, 53, 53)), solve.Options{Parts: 9}, 44},
		"one cell cut out":              {filled(t, 10, 10, onesWithin(5, 5, 5, 6)), solve.Options{}, 4},
		"one cell out of a large grid":  {filled(t, 90, 70, onesWithin(40, 30, 41, 30)), solve.Options{}, 4},
		"6×6 in squares":                {filled(t, 6, 6, ones), solve.Options{Parts: 9}, 24},
		"9×9 in squares":                {filled(t, 9, 9, ones), solve.Options{Parts: 9}, 36},
		"60×60 in squares":              {filled(t, 60, 60, ones), solve.Options{Parts: 36}, 600},
		"35×21 in squares":              {filled(t, 35, 21, ones), solve.Options{Parts: 15}, 154},
		"no fraying within a tolerance": {filled(t, 15, 15, nearlyEven), solve.Options{Tolerance: new(0.005)}, 16},
	} {
		for seed := range uint64(gridtest.Pick(1, 1, 3)) {
			c.opts.Seed = seed
			if p := solved(t, c.grid, c.opts); p.Cut() > c.cut || c.opts.Tolerance == nil && !p.Optimal() {
				t.Errorf("%s, seed %d: cut %d, want %d; optimal is %v", name, seed, p.Cut(), c.cut, p.Optimal())
			}
		}
	}
}

// The misses of so many parts add up to more than an int64 holds.
func TestRelaxSeesHugeMisses(t *testing.T) {
	t.Parallel()
	g := filled(t, 25, 40, func(int, int) int64 { return grid.MaxTotal / 1001 })
	p, err := solve.Divide(t.Context(), g, solve.Options{Parts: 1000, Min: []float64{1e17}, Relax: true, Effort: 1e-6})
	if err != nil || p.Valid() || p.Verify() != nil {
		t.Fatalf("want a partition that is not valid; the error is %v", err)
	}
}
