package multilevel_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/phasetest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// censusPass runs a pass in many parts at 3% on census blocks, and returns its valid answer and its work.
func censusPass(t *testing.T, seed uint64, pass multilevel.Pass) (*state.Partition, int64) {
	side, rng := gridtest.Pick(120, 140, 300), rand.New(rand.NewPCG(seed, 1))
	g, err := grid.NewGraph(gridtest.People(rng, side), gridtest.Blocks(rng, side))
	if err != nil {
		t.Fatal(err)
	}
	p := problem.New(problem.FromGraph(g), side*side/200, grid.MinCut)
	p.Min, p.Max, _ = problem.Limits{Tolerance: new(0.03)}.Resolve(p.Total, 0, p.Share)
	pass.Limits, pass.Goal = p, p
	m := effort.New(t.Context())
	s := pass.Run(new(refine.Annealer), rng, m)[0]
	if phasetest.Check(t, p, s); s.Score(p).Excess > 0 {
		t.Fatalf("seed %d: the limits are missed by %d", seed, s.Score(p).Excess)
	}
	return s, m.Spent()
}

func TestDeepPassIsTheSameOnAnyThreads(t *testing.T) {
	t.Parallel()
	for seed := range uint64(gridtest.Pick(1, 2, 6)) {
		one, _ := censusPass(t, seed, multilevel.Pass{Work: 1 << 20, Threads: 1})
		if five, _ := censusPass(t, seed, multilevel.Pass{Work: 1 << 20, Threads: 5}); !slices.Equal(one.Label, five.Label) {
			t.Errorf("seed %d: cuts of %d on one thread, and %d on five", seed, one.Cut, five.Cut)
		}
	}
}

func TestPassPastItsDeadlineMeetsTheLimitsWithLittleWork(t *testing.T) {
	t.Parallel()
	const planned = 1 << 27
	for seed := range uint64(gridtest.Pick(1, 3, 20)) {
		if _, work := censusPass(t, seed, multilevel.Pass{Work: planned, Threads: 2, Deadline: refine.Deadline{Time: time.Unix(1, 0)}}); work > planned/8 {
			t.Errorf("seed %d: it did %d units of work", seed, work)
		}
	}
}
