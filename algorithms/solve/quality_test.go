package solve_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// gap returns how far a balance lies below an aim, in percent.
func gap(balance, aim int64) float64 { return 100 * float64(aim-balance) / float64(max(aim, 1)) }

func TestOpenGroundIsProvedWithShortBorders(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const side = 400
	// With square or half-square parts, the cut is so many sides long.
	sides := map[int]int{2: 1, 4: 2, 8: 4, 64: 14}
	for _, spec := range []grid.RandomSpec{
		{Dist: grid.Uniform, Max: 100},
		{Dist: grid.Clusters, Max: 100},
		{Dist: grid.LogUniform, Max: 1e4},
		{Dist: grid.Pareto, Max: 1e3},
	}[:gridtest.Pick(1, 2, 4)] {
		spec.Rows, spec.Cols, spec.Min = side, side, 1
		g := gridtest.Random(t, spec)
		for parts, n := range sides {
			if p := solved(t, g, solve.Options{Parts: parts, Effort: 0.25}); !p.Optimal() || p.Cut() > n*side*5/4 {
				t.Errorf("%s in %d: balance %d, bound %d, cut %d", spec.Dist, parts, p.Balance(), p.Bound(), p.Cut())
			}
		}
	}
}

func TestHeavyTailsAreProved(t *testing.T) {
	t.Parallel()
	for seed := range uint64(10) {
		g := gridtest.Random(t, grid.RandomSpec{Rows: 150, Cols: 150, Seed: seed, Dist: grid.Pareto, Alpha: 0.9, Min: 1, Max: 1e9})
		if p := solved(t, g, solve.Options{}); !p.Optimal() {
			t.Errorf("seed %d: balance %d, bound %d", seed, p.Balance(), p.Bound())
		}
	}
}

func TestScatteredWeightIsProvedWithoutSnakes(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const side = 200
	rng := rand.New(rand.NewPCG(1, 1))
	weights := make([]int64, side*side)
	for range 200 {
		weights[rng.IntN(len(weights))] = 1 + rng.Int64N(1000)
	}
	if p := solved(t, gridtest.New(t, side, side, weights), solve.Options{}); !p.Optimal() || p.Cut() > 2*side {
		t.Errorf("balance %d, bound %d, cut %d", p.Balance(), p.Bound(), p.Cut())
	}
}

func TestLumpyGridsAreProved(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for _, kind := range hardKinds {
		for range 6 {
			g := kind.draw(t, rng, 7, 14)
			if p := solved(t, g, solve.Options{}); !p.Optimal() {
				t.Errorf("%s: balance %d, bound %d%s", kind.name, p.Balance(), p.Bound(), gridtest.Text(g))
			}
		}
	}
}

func TestFloorPlans(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for _, door := range []int{2, 3, 4}[:gridtest.Pick(1, 1, 3)] {
		g := floorPlan(t, rng, 101, 24, door)
		for _, parts := range []int{2, 4, 8} {
			if p := solved(t, g, solve.Options{Parts: parts}); !p.Optimal() {
				t.Errorf("doors of %d, %d parts: balance %d, bound %d", door, parts, p.Balance(), p.Bound())
			}
		}
	}
}

// Here a whole wing must change sides at once, through a door one cell wide.
func TestAWingChangesSides(t *testing.T) {
	gridtest.SkipUnlessLong(t)
	t.Parallel()
	g := floorPlan(t, rand.New(rand.NewPCG(1, 1)), 101, 24, 1)
	for seed := range uint64(2) {
		if p := solved(t, g, solve.Options{Parts: 4, Seed: seed}); p.Balance() != g.Total()/4 {
			t.Errorf("seed %d: balance %d, want %d", seed, p.Balance(), g.Total()/4)
		}
	}
}

func TestWindingCorridorIsProved(t *testing.T) {
	skipIfShort(t)
	onBothForms(t, func(t *testing.T, on form) {
		const side = 99
		weights := slices.Clone(gridtest.Uniform(t, side, side, 1).Weights())
		for i := range weights {
			if row, col := i/side, i%side; row%2 == 1 && col != row/2%2*(side-1) {
				weights[i] = grid.Blocked
			}
		}
		for _, parts := range []int{2, 7, 300} {
			if p := on.solved(t, gridtest.New(t, side, side, weights), solve.Options{Parts: parts}); !p.Optimal() {
				t.Errorf("%d parts: balance %d, bound %d", parts, p.Balance(), p.Bound())
			}
		}
	})
}

func TestNoPartIsEmpty(t *testing.T) {
	onBothForms(t, func(t *testing.T, on form) {
		weights := make([]int64, 400)
		weights[0], weights[210] = 1e15, 1e15
		for _, parts := range []int{3, 17, 399, 400} {
			if p := on.solved(t, gridtest.New(t, 20, 20, weights), solve.Options{Parts: parts, Effort: gridtest.Pick(0.05, 0.2, 1)}); p.Bound() != 0 {
				t.Errorf("%d parts: bound %d, want 0", parts, p.Bound())
			}
		}
	})
}
