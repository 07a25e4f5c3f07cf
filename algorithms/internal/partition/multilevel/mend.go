package multilevel

import (
	"math"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// Each round of mending is a short anneal, at mendStrictness times the last one's price for a miss.
	mendRounds, mendSweeps, mendStrictness = 6, 24, 3
	// A round that takes less than a mendGain-th off the misses is the last.
	mendGain = 8
)

// mend anneals round the parts that miss their limits, ever more strictly, for as long as that
// helps. Of many parts, a few nearly always miss. The balancer would fray their borders, on one thread.
func (r *pass) mend(p *problem.Problem, s *state.Partition) {
	plan := refine.Schedule{Sweeps: mendSweeps, Heat: middleHeat, Strictness: r.strictness}
	for round, last := 0, int64(math.MaxInt64); round < mendRounds && r.meter.Live(); round++ {
		excess := s.Score(p).Excess
		if excess == 0 || excess > last-last/mendGain {
			return
		}
		last, plan.Strictness = excess, plan.Strictness*mendStrictness
		r.annealer.AnnealMisses(p, s, plan, r.rng, r.meter)
	}
}
