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

// drawCount returns a puzzle that asks for a count, with a limit for it and any aims that go with one.
func drawCount(t testing.TB, rng *rand.Rand, nodes int) *puzzle {
	z := drawPuzzle(t, rng, nodes)
	o, total := &z.opts, int64(0)
	for _, w := range z.weights {
		total += max(w, 0)
	}
	o.Targets, o.StartLabels, o.Min, o.Max = nil, nil, o.Min[:min(len(o.Min), rng.IntN(2))], o.Max[:min(len(o.Max), rng.IntN(2))]
	if limit := []float64{float64(total / (1 + rng.Int64N(int64(min(nodes, 30)))))}; rng.IntN(2) == 0 {
		o.Count, o.Min = grid.Most, limit
	} else {
		o.Count, o.Max = grid.Fewest, []float64{2 * limit[0]}
	}
	if o.Objective == grid.MinMoved {
		o.Objective = grid.MinCut
	}
	if rng.IntN(3) == 0 {
		drawGroups(z, rng)
	}
	if rng.IntN(4) == 0 {
		drawLength(z, rng)
	}
	if rng.IntN(4) == 0 {
		drawAlso(z, rng)
	}
	if rng.IntN(5) == 0 {
		drawLocked(z, rng)
	}
	if rng.IntN(5) == 0 && o.Count == grid.Most {
		drawMaxMoved(z, rng)
	}
	o.Parts = 0
	return z
}

// bestCount returns the puzzle with the best number of parts that has an answer, and its optimum. That number is 0 if none has.
func (z *puzzle) bestCount() (best puzzle, want outcome) {
	least := slices.Max(append([]int{1, len(z.pins)}, z.opts.Locked...))
	for v, part := range z.opts.StartLabels {
		if z.opts.MaxMoved != nil && z.weights[v] != grid.Blocked {
			least = max(least, int(part))
		}
	}
	for k := least; k <= len(z.weights) && (best.opts.Parts == 0 || z.opts.Count == grid.Most); k++ {
		fixed := *z
		fixed.opts.Parts = k
		if optimum, found := fixed.optimum(); found {
			best, want = fixed, optimum
		}
	}
	return best, want
}

func TestCountsWithDistanceMatchEnumeration(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 3))
	for range gridtest.Pick(20, 100, 3000) {
		z := withDistance(drawCount(t, rng, 2+rng.IntN(gridtest.Pick(4, 5, 7))), rng)
		fixed, _ := z.bestCount()
		p, err := z.solve(t)
		if fixed.opts.Parts == 0 && errors.Is(err, grid.ErrInfeasible) {
			continue
		}
		if err != nil || p.Parts() != fixed.opts.Parts {
			t.Fatalf("got %v, want %d parts\n%v", err, fixed.opts.Parts, z)
		}
		best := math.Inf(1)
		fixed.eachAnswer(func(labels []int32) { best = min(best, distancePuzzle{&fixed, z.length}.distance(labels)) })
		if p.Verify() != nil || !p.Optimal() || math.Abs(p.Value()-best) > z.rounding() {
			t.Fatalf("got %v with the bound %v (%v), want %v\n%v", p.Value(), p.ValueBound(), p.Verify(), best, z)
		}
	}
}

func TestCountsMatchEnumeration(t *testing.T) {
	t.Parallel()
	rng, answered, count := rand.New(rand.NewPCG(1, 1)), 0, gridtest.Pick(50, 250, 2000)
	for range count {
		z := drawCount(t, rng, 2+rng.IntN(gridtest.Pick(4, 5, 7)))
		fixed, want := z.bestCount()
		parts := fixed.opts.Parts
		p, err := z.solve(t)
		if parts == 0 {
			if !errors.Is(err, grid.ErrInfeasible) {
				t.Fatalf("got %v, want infeasible\n%v", err, z)
			}
			continue
		}
		if answered++; err != nil {
			t.Fatalf("%v, want %d parts\n%v", err, parts, z)
		}
		bound, _ := p.PartsBound()
		if value, _ := p.ExactValue(); p.Parts() != parts || bound != parts || !p.Optimal() || p.Verify() != nil || value.Cmp(want.value(z.opts.Objective)) != 0 {
			t.Fatalf("got %v in %d parts of bound %d (%v), want %v in %d\n%v", value, p.Parts(), bound, p.Verify(), want.value(z.opts.Objective), parts, z)
		}
	}
	if answered < count/4 {
		t.Errorf("only %d of the questions had an answer", answered)
	}
}

func TestLargerCountsAreVerified(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for range gridtest.Pick(4, 16, 400) {
		z := drawCount(t, rng, 22+rng.IntN(150))
		z.opts.Effort, z.opts.Relax, z.opts.Prove = 0.002, rng.IntN(2) == 0, rng.IntN(4) == 0
		if rng.IntN(3) == 0 && z.opts.StartLabels == nil {
			z.opts.Parts = 1 + rng.IntN(9)
			z.needStart()
			z.opts.Parts, z.opts.Locked = 0, []int{1}[:rng.IntN(2)]
		}
		p, err := z.solve(t)
		if err == nil {
			err = p.Verify()
		}
		if err != nil && !errors.Is(err, grid.ErrInfeasible) && !errors.Is(err, grid.ErrNotFound) {
			t.Fatalf("%v\n%v", err, z)
		}
	}
}

func TestCountsMeetTheirBoundOnFineGround(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	g := gridtest.New(t, 30, 40, slices.Repeat([]int64{1, 2, 3}, 400))
	for want, opts := range map[int]solve.Options{
		34: {Count: grid.Most, Min: []float64{70}},
		35: {Count: grid.Fewest, Max: []float64{70}},
	} {
		p, err := solve.Divide(t.Context(), g, opts)
		if err != nil {
			t.Fatal(err)
		}
		again, err := solve.Accept(t.Context(), g, p.Labels(), opts, "")
		if err != nil {
			t.Fatal(err)
		}
		if bound, _ := again.PartsBound(); p.Parts() != want || bound != want {
			t.Errorf("%s: %d parts of bound %d, want %d", opts.Count, p.Parts(), bound, want)
		}
	}
}

func TestSenselessCountsSayWhy(t *testing.T) {
	t.Parallel()
	g, one := gridtest.New(t, 2, 2, []int64{1, 2, 3, 4}), []float64{3}
	for want, opts := range map[string]solve.Options{
		"needs a max":            {Count: grid.Fewest, Min: one},
		"needs a min":            {Count: grid.Most, Max: one},
		"cannot go with targets": {Count: grid.Most, Min: one, Targets: []float64{1, 2}},
		"a list fixes":           {Count: grid.Most, Min: []float64{1, 2}},
		"cannot also be 2":       {Count: grid.Most, Min: one, Parts: 2},
		"may have to go":         {Count: grid.Fewest, Max: one, MaxMoved: new(1.0), StartLabels: []int32{1, 1, 2, 2}},
		"weighs 4, above max 3":  {Count: grid.Fewest, Max: one},
		"10, below min 11":       {Count: grid.Most, Min: []float64{11}},
		"locked needs a start":   {Count: grid.Most, Min: one, Locked: []int{9}},
		"4 parts to keep those":  {Count: grid.Most, Min: one, StartLabels: []int32{1, 2, 3, 4}, Objective: grid.MinMoved},
		`not "many"`:             {Count: "many"},
	} {
		if _, err := solve.Divide(t.Context(), g, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
