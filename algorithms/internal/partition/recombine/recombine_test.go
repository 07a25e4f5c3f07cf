package recombine_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/phasetest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/recombine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// Each problem has a witness, from which its limits, pins and further weight are taken.
func TestRecombinationKeepsEveryLimit(t *testing.T) {
	t.Parallel()
	var unmet, met int
	phasetest.Each(t, gridtest.Pick(12, 60, 600), func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
		p = problem.New(p.Graph, p.Free/8+1, p.Objective)
		witness := state.Measure(p, initial.NewDrafter(p, rng, m).Whole(), m)
		p.Pin = make([]int32, p.Len())
		pinned := rng.Int32N(p.Len())
		p.Pin[pinned] = witness.Label[pinned]
		second := make([]int64, p.Len())
		for v := range second {
			second[v] = rng.Int64N(9)
		}
		if mean := slices.Repeat([]int64{4 * int64(p.Free/p.Parts)}, p.Parts+1); rng.IntN(2) == 0 {
			p.Criteria = []problem.Criterion{problem.NewWeighting(p.Graph, second, mean, slices.Clone(mean))}
		}
		p.Min, p.Max, _ = problem.Limits{Tolerance: new(0.1)}.Resolve(p.Total, 0, p.Share)
		witness.MeasureCriteria(p, m)
		p = witness.Admitting(p)
		labels := initial.NewDrafter(p, rng, m).Whole()
		if labels == nil {
			return
		}
		if rng.IntN(3) == 0 {
			p.Start, p.MaxMoved = slices.Clone(labels), p.Total/2
		}
		from := state.Measure(p, labels, m)
		var s *state.Partition
		m.Within(200_000, func() { s = recombine.New(p, from).Run(rng, m) })
		if phasetest.Check(t, p, s); s.Moved > p.MaxMoved || s.Score(p) != state.Measure(p, s.Label, m).Score(p) {
			t.Fatalf("score %+v, with a limit of %d on what moves", s.Score(p), p.MaxMoved)
		}
		if from.Score(p).Excess > 0 {
			unmet, met = unmet+1, met+1-int(min(s.Score(p).Excess, 1))
		}
	})
	if t.Logf("met %d of %d", met, unmet); met < unmet/4 {
		t.Error("too few")
	}
}
