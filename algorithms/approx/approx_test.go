package approx

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

var smallShapes = [][2]int{{1, 2}, {1, 7}, {6, 1}, {2, 2}, {2, 3}, {2, 7}, {6, 2}, {3, 3}, {3, 4}, {5, 3}, {4, 4}, {4, 5}}

// checkPromises runs every algorithm that applies to g, whose optimum is given,
// or is negative if it is not known.
func checkPromises(t *testing.T, g *grid.Grid, optimum int64) {
	t.Helper()
	fail := func(p *grid.Partition, fault any) {
		t.Helper()
		t.Fatalf("%s: %v (balance %d, bound %d, optimum %d)%s", p.Algorithm(), fault, p.Balance(), p.Bound(), optimum, gridtest.Text(g))
	}
	valid := func(p *grid.Partition, err error) *grid.Partition {
		t.Helper()
		if err != nil {
			t.Fatalf("%v%s", err, gridtest.Text(g))
		}
		if err := p.Verify(); err != nil {
			fail(p, err)
		}
		if p.Bound() < optimum {
			fail(p, "false bound")
		}
		return p
	}
	stn := valid(STN(t.Context(), g, grid.Limits{}))
	if isLine(g) && !stn.Optimal() || !isLine(g) && !meetsLemma12(stn, g.Weights()) {
		fail(stn, "below its promise")
	}
	results := []*grid.Partition{valid(Approx(t.Context(), g, grid.Limits{}))}
	if results[0].Balance() < stn.Balance() {
		fail(results[0], "worse than STN")
	}
	if len(g.Heavy()) == 3 {
		byNSC := valid(ThreeHeavy(t.Context(), g, NSC, grid.Limits{}))
		if 5*optimum < 2*g.Total() && !byNSC.Optimal() && optimum >= 0 {
			fail(byNSC, "the optimum is below 2W/5, so the lightest connector should prove it")
		}
		results = append(results, byNSC, valid(ThreeHeavy(t.Context(), g, Erratum, grid.Limits{})))
	}
	for _, p := range results {
		if 4*p.Bound() > 5*p.Balance() {
			fail(p, "not within 5/4 of its bound")
		}
		if min(g.Rows(), g.Cols()) <= 2 && !p.Optimal() {
			fail(p, "not optimal on a thin grid")
		}
	}
}

func meetsLemma12(p *grid.Partition, weights []int64) bool {
	sorted := append(slices.Clone(weights), 0)
	slices.Sort(sorted)
	slices.Reverse(sorted)
	total := p.Weights()[0] + p.Weights()[1]
	if 2*sorted[0] >= total {
		return p.Balance() == total-sorted[0] && p.Optimal()
	}
	return 2*p.Balance() >= total-sorted[2]
}

func TestPromisesOnHostileGrids(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for _, shape := range smallShapes {
		for range gridtest.Pick(50, 166, 1000) {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			checkPromises(t, g, gridtest.Optimum(g, 2))
		}
	}
}

func TestReferenceCases(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"cases/bipartition.jsonl", "cases/hard.jsonl"} {
		for _, c := range gridtest.Cases(t, name) {
			checkPromises(t, c.Grid, c.Optimum)
		}
	}
}

func TestPromisesOnLargerGrids(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 3))
	for range gridtest.Pick(30, 100, 600) {
		checkPromises(t, gridtest.Hostile(t, rng, 1+rng.IntN(40), 2+rng.IntN(40)), -1)
	}
}

func TestLargestTotal(t *testing.T) {
	t.Parallel()
	const third = grid.MaxTotal / 3
	for _, weights := range [][]int64{
		{0, 0, 0, 0, grid.MaxTotal, 0, 0, 0, 0},
		{third, 0, 0, 1, third, 1, 0, 0, third},
	} {
		for _, rows := range []int{1, 3} {
			g := gridtest.New(t, rows, 9/rows, weights)
			checkPromises(t, g, gridtest.Optimum(g, 2))
		}
	}
}

// A turned grid may get another split, but what is proved of it must not change.
func TestTurningChangesNoProof(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(4, 4))
	for range gridtest.Pick(40, 133, 800) {
		rows, cols := 1+rng.IntN(7), 5+rng.IntN(7)
		g := threeHeavyAt(t, rng, rows, cols, [3]int(rng.Perm(rows*cols)))
		want, err := ThreeHeavy(t.Context(), g, NSC, grid.Limits{})
		if err != nil {
			t.Fatal(err)
		}
		for _, turned := range []*grid.Grid{g.Transpose(), gridtest.Mirror(t, g)} {
			got, err := ThreeHeavy(t.Context(), turned, NSC, grid.Limits{})
			if err != nil || got.Bound() != want.Bound() {
				t.Fatalf("got %+v, %v, want the bound %d%s", got, err, want.Bound(), gridtest.Text(g))
			}
			if want.Optimal() {
				checkPromises(t, turned, want.Balance())
			}
		}
	}
}

type gridCall func(context.Context, *grid.Grid, grid.Limits) (*grid.Partition, error)

func by(method Method) gridCall {
	return func(ctx context.Context, g *grid.Grid, l grid.Limits) (*grid.Partition, error) {
		return ThreeHeavy(ctx, g, method, l)
	}
}

var gridCalls = map[string]gridCall{"stn": STN, "approx": Approx, "erratum": by(Erratum), "nsc": by(NSC)}

// withHeavy returns a grid of ordinary weights with heavy cells at three fixed places,
// each holding so many thousandths of the total.
func withHeavy(t testing.TB, rows, cols int, share int64) *grid.Grid {
	g := gridtest.Uniform(t, rows, cols, 1)
	weights := slices.Clone(g.Weights())
	for k, c := range []grid.Cell{{Row: rows / 5, Col: cols / 3}, {Row: rows / 2, Col: cols * 4 / 5}, {Row: rows * 5 / 6, Col: cols / 7}} {
		weights[g.Index(c)] = g.Total()*share/(1000-3*share) - int64(k)
	}
	return gridtest.New(t, rows, cols, weights)
}

func TestRefusals(t *testing.T) {
	heavy := withHeavy(t, 20, 20, 210)
	for name, call := range gridCalls {
		for _, c := range []struct {
			g    *grid.Grid
			l    grid.Limits
			want error
		}{
			{g: gridtest.Draw(t, "7"), want: grid.ErrInfeasible},
			{g: gridtest.Draw(t, "1 1\n1 #"), want: grid.ErrBlocked},
			{heavy, grid.Limits{Memory: 1000}, grid.ErrTooLarge},
		} {
			if _, err := call(t.Context(), c.g, c.l); !errors.Is(err, c.want) {
				t.Errorf("%s: got %v, want %v", name, err, c.want)
			}
		}
		p, err := call(t.Context(), heavy, grid.Limits{Timeout: 1})
		if name != "nsc" && !errors.Is(err, grid.ErrTimeout) {
			t.Errorf("%s: got %v, want a timeout", name, err)
		}
		if name == "nsc" && (err != nil || p.Verify() != nil || p.Ratio() > 1.25) {
			t.Errorf("a stopped search should keep the promise: got %+v, %v", p, err)
		}
	}
	if _, err := ThreeHeavy(t.Context(), gridtest.Draw(t, "1 1\n1 1"), Erratum, grid.Limits{}); !errors.Is(err, ErrNotThreeHeavy) || !strings.Contains(err.Error(), "has 4") {
		t.Errorf("got %v, want the number of heavy cells", err)
	}
	if _, err := ThreeHeavy(t.Context(), heavy, 2, grid.Limits{}); err == nil {
		t.Error("an unknown method was accepted")
	}
}

func TestCancellingIsAnErrorAtEveryStage(t *testing.T) {
	t.Parallel()
	for _, g := range []*grid.Grid{withHeavy(t, 200, 200, 210), withHeavy(t, 2, 20000, 210), withHeavy(t, 40000, 1, 210)} {
		for _, call := range gridCalls {
			gridtest.CancelEverywhere(t, func(ctx context.Context) error { _, err := call(ctx, g, grid.Limits{}); return err })
		}
		gridtest.CancelEverywhere(t, func(ctx context.Context) error {
			_, err := STNumbering(ctx, g, grid.Cell{}, g.Cell(g.Len()-1), grid.Limits{})
			return err
		})
	}
	graph := cycle(t, 30000)
	gridtest.CancelEverywhere(t, func(ctx context.Context) error { _, err := GraphSTN(ctx, graph, grid.Limits{}); return err })
}
