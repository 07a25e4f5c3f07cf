package multilevel_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/phasetest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestPassesAndRegionsReturnPartitions(t *testing.T) {
	var a refine.Annealer
	valid := 0
	phasetest.Each(t, 100, func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
		pass := multilevel.Pass{Limits: p, Goal: p, Work: 20_000, Varied: true}
		pass.From = []*state.Partition{pass.Run(&a, rng, m)[0], pass.Run(&a, rng, m)[0]}
		for _, s := range pass.Run(&a, rng, m) {
			if phasetest.Check(t, p, s); s.Score(p).Excess > 0 || p.Parts < 3 {
				continue
			}
			valid++
			r := multilevel.Regions(p, s, 20_000, &a, rng, m)
			if phasetest.Check(t, p, r); r.Score(p).Excess > 0 || r.Cut > s.Cut {
				t.Fatalf("%+v became %+v", s.Score(p), r.Score(p))
			}
		}
	})
	if valid < 10 {
		t.Errorf("only %d passes met the limits", valid)
	}
}

// Limits that annealing cannot meet must not freeze it.
func TestExactBalanceCostsLittleBorder(t *testing.T) {
	t.Parallel()
	const side, parts = 200, 25
	cut := func(slack int64) (sum int64) {
		for seed := range uint64(gridtest.Pick(2, 4, 12)) {
			p := problem.New(problem.FromGrid(gridtest.New(t, side, side, slices.Repeat([]int64{1}, side*side))), parts, grid.MinCut)
			p.Min, p.Max = slices.Repeat([]int64{side*side/parts - slack}, parts+1), slices.Repeat([]int64{side*side/parts + slack}, parts+1)
			pass := multilevel.Pass{Limits: p, Goal: p, Work: 1 << 20}
			sum += pass.Run(new(refine.Annealer), rand.New(rand.NewPCG(seed, 1)), effort.New(t.Context()))[0].Cut
		}
		return sum
	}
	if exact, loose := cut(0), cut(48); exact > loose+loose/10 {
		t.Errorf("the cuts add up to %d at exact balance, and %d within 3%%", exact, loose)
	}
}
