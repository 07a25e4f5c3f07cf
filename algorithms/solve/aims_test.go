package solve_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// aims each add something to a puzzle: to its options, and in the oracle's own
// terms to z.keeps or z.figure.
var aims = []func(*puzzle, *rand.Rand){drawAlso, drawAlso, drawMaxMoved, drawLocked, drawGroups, drawLength}

// drawAims returns a puzzle with any mix of aims.
func drawAims(t testing.TB, rng *rand.Rand, nodes int) *puzzle {
	z := drawPuzzle(t, rng, nodes)
	for _, draw := range aims {
		if rng.IntN(3) == 0 {
			draw(z, rng)
		}
	}
	return z
}

func drawAlso(z *puzzle, rng *rand.Rand) {
	other := &puzzle{opts: solve.Options{Parts: z.opts.Parts, Targets: z.opts.Targets}}
	var numbers []float64
	var all uint32
	for v, w := range z.weights {
		other.weights = append(other.weights, rng.Int64N(9)*rng.Int64N(3))
		if numbers = append(numbers, float64(other.weights[v])/4); w != grid.Blocked {
			all |= 1 << v
		}
	}
	w, o, mean := solve.Weighting{Weights: grid.NewField(numbers)}, &other.opts, other.weigh(all)/int64(z.opts.Parts)+1
	switch rng.IntN(4) {
	case 0:
		for i := 0; i < o.Parts && (i == 0 || z.opts.Count == ""); i++ {
			o.Min = append(o.Min, float64(rng.Int64N(mean)))
			w.Min = append(w.Min, o.Min[len(o.Min)-1]/4)
		}
	case 1:
		o.Max = []float64{float64(mean + rng.Int64N(mean))}
		w.Max = []float64{o.Max[0] / 4}
	default:
		if o.Tolerance = z.opts.Tolerance; o.Tolerance == nil || rng.IntN(2) == 0 {
			o.Tolerance = new([]float64{0.1, 0.4, 0.9}[rng.IntN(3)])
			w.Tolerance = o.Tolerance
		}
	}
	z.opts.Also = append(z.opts.Also, w)
	shares := other.shares()
	z.keeps = append(z.keeps, func(labels []int32) bool {
		if parts := int(slices.Max(labels)); parts != o.Parts { // as when that number is open
			o.Parts = parts
			shares = other.shares()
		}
		sets := make([]uint32, o.Parts+1)
		for v, label := range labels {
			sets[label] |= 1 << v
		}
		for part, share := range shares {
			if !other.allows(part, share, sets[part+1], all) {
				return false
			}
		}
		return true
	})
}

// needStart gives the puzzle a start in bands, unless it has one.
func (z *puzzle) needStart() {
	for v := len(z.opts.StartLabels); v < len(z.weights); v++ {
		z.opts.StartLabels = append(z.opts.StartLabels, int32(1+v*z.opts.Parts/len(z.weights)))
	}
}

func drawMaxMoved(z *puzzle, rng *rand.Rand) {
	z.needStart()
	var most int64
	for _, w := range z.weights {
		most += max(w, 0) * (rng.Int64N(3) / 2)
	}
	z.opts.MaxMoved = new(float64(most))
	z.keeps = append(z.keeps, func(labels []int32) bool {
		var moved int64
		for v, now := range labels {
			if was := z.opts.StartLabels[v]; now != 0 && was != 0 && now != was {
				moved += z.weights[v]
			}
		}
		return moved <= most
	})
}

func drawLocked(z *puzzle, rng *rand.Rand) {
	z.needStart()
	for range 1 + rng.IntN(2) {
		z.opts.Locked = append(z.opts.Locked, 1+rng.IntN(z.opts.Parts))
	}
	z.keeps = append(z.keeps, func(labels []int32) bool {
		for v, now := range labels {
			was := z.opts.StartLabels[v]
			if now != 0 && now != was && (slices.Contains(z.opts.Locked, int(now)) || slices.Contains(z.opts.Locked, int(was))) {
				return false
			}
		}
		return true
	})
}

func TestEveryMixOfAimsMatchesEnumeration(t *testing.T) {
	t.Parallel()
	rng, answered, count := rand.New(rand.NewPCG(1, 1)), 0, gridtest.Pick(80, 500, 5000)
	for range count {
		if checkPuzzle(t, drawAims(t, rng, 2+rng.IntN(gridtest.Pick(6, 7, 9)))) {
			answered++
		}
	}
	if answered < count/5 {
		t.Errorf("only %d of the questions had an answer", answered)
	}
}

// Relax changes nothing where there is an answer, and otherwise gives up only the limits.
func TestRelaxWithEveryMixOfAims(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(4, 4))
	for range gridtest.Pick(15, 30, 3000) {
		z := drawDistance(t, rng, 2+rng.IntN(6)).puzzle
		if rng.IntN(4) > 0 {
			z = drawAims(t, rng, 2+rng.IntN(6))
		}
		strict, refusal := z.solve(t)
		z.opts.Relax = true
		p, err := z.solve(t)
		switch {
		case err == nil:
			if p.Verify() != nil || p.Valid() != (refusal == nil) || p.Optimal() != p.Valid() || p.Valid() && p.Value() != strict.Value() {
				t.Fatalf("valid is %v (%v), but without relax: %v\n%v", p.Valid(), p.Verify(), refusal, z)
			}
		case refusal == nil || !errors.Is(err, grid.ErrInfeasible) || !z.mayHaveNoPartition(t) && z.opts.Centres == nil:
			t.Fatalf("%v\n%v", err, z)
		}
	}
}

func TestSenselessAimsSayWhy(t *testing.T) {
	t.Parallel()
	g, start, field := gridtest.New(t, 2, 2, []int64{1, 2, 3, 4}), []int32{1, 1, 2, 2}, grid.NewField([]float64{1, 1, 2, 2})
	also := func(f *grid.Field) []solve.Weighting {
		return []solve.Weighting{{Name: "sales", Weights: f, Max: []float64{9}}}
	}
	for want, opts := range map[string]solve.Options{
		"weight2 needs a limit":              {Also: []solve.Weighting{{Weights: field}}},
		"sales has no values":                {Also: also(nil)},
		"also: sales: row 1, column 2":       {Also: also(grid.NewField([]float64{1, -1, 1, 1}))},
		"the min of weight2 has the length":  {Parts: 2, Also: []solve.Weighting{{Weights: field, Min: []float64{1, 1, 1}}}},
		"max_moved needs a start":            {MaxMoved: new(1.0)},
		"max_moved must be a weight from 0":  {StartLabels: start, MaxMoved: new(-1.0)},
		"locked needs a start":               {Locked: []int{1}},
		"there is no part 3":                 {StartLabels: start, Locked: []int{3}},
		"part 1 is locked, but is in pieces": {StartLabels: []int32{1, 2, 2, 1}, Locked: []int{1}},
		"which is locked":                    {StartLabels: start, Locked: []int{1}, PinnedNodes: [][]int{nil, {0}}},
		"part 1 is locked, and does not":     {StartLabels: start, Locked: []int{1}, Centres: []int{2, 3}},
		"max_splits needs groups":            {MaxSplits: new(0)},
		`"splits" needs groups`:              {Objective: grid.MinSplits, Tolerance: new(0.1)},
		`"splits" needs a limit`:             {Objective: grid.MinSplits, Groups: field},
		"use pins":                           {Objective: grid.MinCut, Tolerance: new(0.1), Centres: []int{0, 3}},
		"name that objective":                {Power: 2},
		"centres has the length 2":           {Parts: 3, Centres: []int{0, 3}},
		"cannot go with centres":             {Count: grid.Most, Min: []float64{1}, Centres: []int{0, 3}},
	} {
		if _, err := solve.Divide(t.Context(), g, opts); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// Too large to enumerate, these go through the heuristics, and must always give a partition under relax.
func TestLargerMixesOfAimsAreVerified(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for range gridtest.Pick(15, 60, 1500) {
		z := drawAims(t, rng, 22+rng.IntN(150))
		z.opts.Effort, z.opts.Relax = 0.002, true
		p, err := z.solve(t)
		if err == nil {
			err = p.Verify()
		} else if failed := errors.Is(err, grid.ErrInfeasible) || errors.Is(err, grid.ErrNotFound); failed && z.mayHaveNoPartition(t) {
			continue
		}
		if err != nil {
			t.Fatalf("%v\n%v", err, z)
		}
	}
}

// mayHaveNoPartition reports whether something other than a limit may stand in the way.
func (z *puzzle) mayHaveNoPartition(t testing.TB) bool {
	_, few := (&puzzle{grid: z.grid, graph: z.graph, opts: solve.Options{Parts: z.opts.Parts, Effort: 0.002}}).solve(t)
	return few != nil || z.pins != nil || z.opts.Locked != nil
}

func TestRelaxGivesTheNearestPartition(t *testing.T) {
	t.Parallel()
	rng, relaxed := rand.New(rand.NewPCG(3, 3)), 0
	for range gridtest.Pick(30, 90, 2000) {
		z := drawPuzzle(t, rng, 2+rng.IntN(7))
		z.opts.Relax = true
		p, err := z.solve(t)
		free, least := *z, int64(-1)
		free.opts.Tolerance, free.opts.Min, free.opts.Max = nil, nil, nil
		if err != nil {
			if _, found := free.optimum(); found || !errors.Is(err, grid.ErrInfeasible) {
				t.Fatalf("%v\n%v", err, z)
			}
			continue
		}
		terms := p.Terms()
		missed := func(labels []int32) (sum int64) {
			for i, w := range (grid.Weighting{Weights: z.weights}).Sums(labels, z.opts.Parts) {
				sum += max(terms.Min[i]-w, w-terms.Max[i], 0)
			}
			return sum
		}
		if terms.Min == nil {
			continue
		}
		free.eachAnswer(func(labels []int32) {
			if sum := missed(labels); least < 0 || sum < least {
				least = sum
			}
		})
		if p.Verify() != nil || missed(p.Labels()) != least || p.Valid() != (least == 0) || p.Optimal() != p.Valid() {
			t.Fatalf("missed %d, want %d; valid is %v (%v)\n%v", missed(p.Labels()), least, p.Valid(), p.Verify(), z)
		}
		relaxed += int(min(least, 1))
	}
	if relaxed < gridtest.Pick(1, 5, 5) {
		t.Errorf("only %d questions had to be relaxed", relaxed)
	}
}
