package solve_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// unprovable returns a grid whose weights have too many digits for a perfect split.
func unprovable(t testing.TB) *grid.Grid {
	return gridtest.Random(t, grid.RandomSpec{Rows: 9, Cols: 9, Min: 1, Max: 1e14})
}

func TestSmallGridsMatchEnumeration(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		rng := rand.New(rand.NewPCG(1, 1))
		gridtest.SmallMaps(t, rng, gridtest.Pick(40, 150, 1000), func(g *grid.Grid, parts int, want int64) {
			if p := on.solved(t, g, solve.Options{Parts: parts, Seed: rng.Uint64()}); p.Balance() != want || p.Bound() != want {
				t.Fatalf("%d parts: balance %d and bound %d, want %d%s", parts, p.Balance(), p.Bound(), want, gridtest.Text(g))
			}
		})
	})
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		grid string
		opts solve.Options
		kind error
		text string
	}{
		{"1", solve.Options{}, grid.ErrInfeasible, "2 parts need 2 free cells, and the grid has 1"},
		{"# #", solve.Options{}, grid.ErrInfeasible, "the grid has 0"},
		{"1 1\n# 1", solve.Options{Parts: 4}, grid.ErrInfeasible, "4 parts need 4 free cells, and the grid has 3"},
		{"1 # 1 1", solve.Options{}, grid.ErrIslands, "2 islands, of 2 and 1 cells"},
		{"1\n#\n1\n1\n#\n1", solve.Options{Parts: 3}, grid.ErrIslands, "3 islands, of 2, 1 and 1 cells"},
		{strings.Repeat("1 # ", 9), solve.Options{}, grid.ErrIslands, "9 islands, of 1, 1, 1, 1, 1, 1, 1, 1 cells and smaller"},
		{"1 1", solve.Options{Limits: grid.Limits{Memory: 10}}, grid.ErrTooLarge, "the budget is 10 bytes"},

		{"1 1", solve.Options{Parts: -3}, nil, "parts must be at least 1, not -3"},
	} {
		_, err := solve.Solve(t.Context(), gridtest.Draw(t, c.grid), c.opts)
		if err == nil || c.kind != nil && !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.text) {
			t.Errorf("%q: got %v, want %v with %q", c.grid, err, c.kind, c.text)
		}
	}
}

func TestAnswerDependsOnTheSeedAlone(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		g := gridtest.Uniform(t, 40, 40, 1)
		first := on.solved(t, g, solve.Options{Parts: 9})
		limits := grid.Limits{Threads: 1, Memory: 1 << 30, Progress: func(float64) {}}
		if again := on.solved(t, g, solve.Options{Parts: 9, Limits: limits}); !slices.Equal(first.Labels(), again.Labels()) {
			t.Error("the limits changed the answer")
		}
		if other := on.solved(t, g, solve.Options{Parts: 9, Seed: 1}); slices.Equal(first.Labels(), other.Labels()) {
			t.Error("the seed changed nothing")
		}
	})
}

func TestTimeoutReturnsAnAnswer(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		g := unprovable(t)
		for _, timeout := range []time.Duration{time.Nanosecond, 50 * time.Millisecond} {
			var shares []float64
			limits := grid.Limits{Timeout: timeout, Progress: func(done float64) { shares = append(shares, done) }}
			start := time.Now()
			p := on.solved(t, g, solve.Options{Parts: 3, Limits: limits})
			if took := time.Since(start); p.Optimal() || took < timeout*9/10 {
				t.Errorf("stopped after %v of %v, with optimal %v", took, timeout, p.Optimal())
			}
			if !slices.IsSorted(shares) || shares[0] < 0 || shares[len(shares)-1] != 1 {
				t.Errorf("progress went %v", shares)
			}
		}
	})
}

func TestTimeoutIsNotWaitedForOnceProved(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		if p := on.solved(t, gridtest.Uniform(t, 30, 30, 1), solve.Options{Limits: grid.Limits{Timeout: time.Hour}}); !p.Optimal() {
			t.Errorf("balance %d, bound %d", p.Balance(), p.Bound())
		}
	})
}

func TestCancellingIsAnErrorAtEveryStage(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		rng := rand.New(rand.NewPCG(1, 1))
		for parts, g := range map[int]*grid.Grid{
			2: gridtest.Random(t, grid.RandomSpec{Rows: 120, Cols: 120, Seed: 1, Min: 1, Max: 100, Heavy: 3}),
			4: floorPlan(t, rng, 101, 2, 1),
			7: gridtest.Punch(t, rng, gridtest.Uniform(t, gridtest.Pick(60, 60, 200), 200, 1), 25),
		} {
			gridtest.CancelEverywhere(t, func(ctx context.Context) error {
				_, err := on.divide(ctx, t, g, solve.Options{Parts: parts, Limits: grid.Limits{Threads: 1}, Effort: gridtest.Pick(0.02, 0.02, 0.2)})
				return err
			})
		}
	})
}

func TestCancellingIsAnErrorWithEveryOption(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		rng := rand.New(rand.NewPCG(1, 1))
		side := gridtest.Pick(90, 90, 150)
		floor := floorPlan(t, rng, 61, 16, 4)
		islands := filled(t, side, side, func(r, c int) int64 { return int64(min(r%50, 1)*min(c%75, 1)*2 - 1) })
		start := on.solved(t, floor, solve.Options{Parts: 4, Effort: 0.1})
		pins := [][]grid.Cell{{{}, {Col: 60}}, {{Row: 60}}, {{Row: 60, Col: 60}}, {}}
		for _, c := range []struct {
			grid *grid.Grid
			opts solve.Options
		}{
			{floor, solve.Options{Pins: pins}},
			{floor, solve.Options{Pins: pins, Start: start, Objective: grid.MinMoved}},
			{floor, solve.Options{Parts: 5, Start: start, Objective: grid.MinMax}},
			{islands, solve.Options{Parts: 5, Islands: solve.BridgeIslands}},
			{islands, solve.Options{Parts: 12, Islands: solve.SeparateIslands}},
		} {
			c.opts.Tolerance, c.opts.Effort = new(0.2), gridtest.Pick(0.01, 0.01, 0.1)
			gridtest.CancelEverywhere(t, func(ctx context.Context) error {
				_, err := on.divide(ctx, t, c.grid, c.opts)
				return err
			})
		}
	})
}

func TestCancellingOverridesATimeout(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		limits := grid.Limits{Timeout: time.Hour, Progress: func(float64) { cancel() }}
		if _, err := on.divide(ctx, t, unprovable(t), solve.Options{Parts: 3, Limits: limits}); !errors.Is(err, context.Canceled) {
			t.Errorf("got %v", err)
		}
	})
}
