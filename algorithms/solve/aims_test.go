package solve_test

import (
	"errors"
	"math/rand/v2"
	"slices"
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
		for range o.Parts {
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
	shares := z.shares()
	z.keeps = append(z.keeps, func(labels []int32) bool { return z.measure(labels, shares).moved <= most })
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
	rng, answered, count := rand.New(rand.NewPCG(1, 1)), 0, gridtest.Pick(200, 1000, 20_000)
	for range count {
		if checkPuzzle(t, drawAims(t, rng, 2+rng.IntN(gridtest.Pick(6, 7, 9)))) {
			answered++
		}
	}
	if answered < count/5 {
		t.Errorf("only %d of the questions had an answer", answered)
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
	_, err := (&puzzle{grid: z.grid, graph: z.graph, opts: solve.Options{Parts: 1}}).solve(t)
	return err != nil || z.pins != nil || z.opts.Locked != nil
}

func TestRelaxGivesTheNearestPartition(t *testing.T) {
	t.Parallel()
	rng, relaxed := rand.New(rand.NewPCG(3, 3)), 0
	for range gridtest.Pick(100, 400, 8000) {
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
	if relaxed < 5 {
		t.Errorf("only %d questions had to be relaxed", relaxed)
	}
}
