package exact_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

type call func(ctx context.Context, l grid.Limits) error

// calls returns each entry point, on a grid of this shape and with no shortcuts.
func calls(t *testing.T, rows, cols int, most int64) map[string]call {
	g := gridtest.Random(t, grid.RandomSpec{Rows: rows, Cols: cols, Seed: 1, Min: 1, Max: most})
	return map[string]call{
		"Solve": func(ctx context.Context, l grid.Limits) error {
			_, err := exact.Solve(ctx, g, exact.Options{Limits: l, NoShortcuts: true})
			return err
		},
		"FPTAS": func(ctx context.Context, l grid.Limits) error {
			_, err := exact.FPTAS(ctx, g, 0.05, exact.Options{Limits: l, NoShortcuts: true})
			return err
		},
		"Count": func(ctx context.Context, l grid.Limits) error {
			_, err := exact.Count(ctx, rows, cols, l)
			return err
		},
		"States": func(ctx context.Context, l grid.Limits) error {
			_, err := exact.States(ctx, min(rows, cols), l)
			return err
		},
	}
}

func TestWhatCannotFitIsRefusedWithItsSize(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		rows, cols int
		memory     int64
	}{{12, 12, 1 << 20}, {20, 20, 0}, {61, 87, math.MaxInt64}, {700, 700, 0}, {12, 10_000, 32 << 20}} {
		for name, do := range calls(t, c.rows, c.cols, 100) {
			err := do(t.Context(), grid.Limits{Memory: c.memory, Progress: func(float64) { t.Fatalf("%s started on %v", name, c) }})
			if !errors.Is(err, grid.ErrTooLarge) || !strings.Contains(err.Error(), "would need") || strings.Contains(err.Error(), "Inf") {
				t.Errorf("%s, %v: got %v", name, c, err)
			}
		}
	}
}

func TestLimitsChangeNoAnswer(t *testing.T) {
	t.Parallel()
	g := gridtest.Random(t, grid.RandomSpec{Rows: 9, Cols: 30, Seed: 1, Min: 1, Max: 100, Heavy: 1})
	var want []int32
	for _, l := range []grid.Limits{{Threads: 1}, {Threads: 2}, {Threads: 8}, {Memory: 12 << 20}} {
		p, err := exact.Solve(t.Context(), g, exact.Options{Limits: l, NoShortcuts: true})
		if err != nil {
			t.Fatal(err)
		}
		if want == nil {
			want = p.Labels()
		} else if !slices.Equal(p.Labels(), want) {
			t.Errorf("%+v gives another partition", l)
		}
	}
}

func TestProgressRisesToOne(t *testing.T) {
	t.Parallel()
	// A narrow grid's automaton is cached, and a wide one's is built afresh.
	for _, set := range []map[string]call{calls(t, 6, 20, 100), calls(t, 11, 11, 3)}[:gridtest.Pick(1, 2, 2)] {
		for name, do := range set {
			var told []float64
			err := do(t.Context(), grid.Limits{Progress: func(done float64) { told = append(told, done) }})
			if err != nil || len(told) < 10 || !slices.IsSorted(told) || told[0] < 0 || told[len(told)-1] != 1 {
				t.Errorf("%s: got %v and %v", name, err, told)
			}
		}
	}
}

func TestCancellationEndsACallAtAnyStage(t *testing.T) {
	t.Parallel()
	for _, c := range [][3]int{{6, 20, 100}, {6, 6, 1e13}} { // bitsets and lists
		for name, do := range calls(t, c[0], c[1], int64(c[2])) {
			for _, at := range []float64{-1, 0, 0.5} {
				ctx, cancel := context.WithCancel(t.Context())
				if at < 0 {
					cancel()
				}
				late := 0
				err := do(ctx, grid.Limits{Progress: func(done float64) {
					if done >= at {
						late++
						cancel()
					}
				}})
				if cancel(); !errors.Is(err, context.Canceled) || late > 1 {
					t.Errorf("%s, %v, cancelled at %v: got %v after %d more reports", name, c, at, err, late)
				}
			}
		}
	}
}

func TestTimeout(t *testing.T) {
	for name, do := range calls(t, 14, 14, 100) {
		if err := do(t.Context(), grid.Limits{Timeout: time.Millisecond}); !errors.Is(err, grid.ErrTimeout) {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestGridsWithNoAnswer(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]error{"5": grid.ErrInfeasible, "1 2\n# 4": grid.ErrBlocked} {
		for _, opts := range bothWays {
			g := gridtest.Draw(t, text)
			if _, err := exact.Solve(t.Context(), g, opts); !errors.Is(err, want) {
				t.Errorf("Solve of %q: got %v", text, err)
			}
			if _, err := exact.FPTAS(t.Context(), g, 0.1, opts); !errors.Is(err, want) {
				t.Errorf("FPTAS of %q: got %v", text, err)
			}
		}
	}
	if _, err := exact.Count(t.Context(), 0, 3, grid.Limits{}); err == nil {
		t.Error("Count accepted no rows")
	}
}
