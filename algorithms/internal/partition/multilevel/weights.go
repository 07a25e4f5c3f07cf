package multilevel

import (
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// Weights conflict if the parts of a coarse level miss their limits by a conflictShare-th of the total.
	conflictShare = 100
	// A part may then take exchangePerPart to reach what it lacks. Finer levels need
	// conflictStrictness, or their annealing would pull it back.
	exchangePerPart, conflictStrictness = 100_000, 8
)

// reconcile returns the candidates of a coarse level, or only the first if several weights
// conflict. Where one lies in the town and another in the country, each part needs an arm in
// both. Annealing does not grow those, and finer levels could not.
func (r *pass) reconcile(p *problem.Problem, candidates []*state.Partition) []*state.Partition {
	if !p.SeveralWeights() || candidates[0].Score(p).Excess <= p.Total/conflictShare {
		return candidates
	}
	r.exchange(p, candidates[0])
	r.strictness = max(r.strictness, conflictStrictness)
	return candidates[:1]
}

// exchange brings s as near to the limits of several weights as it soon can.
func (r *pass) exchange(p *problem.Problem, s *state.Partition) {
	e := refine.NewExchange(p, s, r.annealer.First(), r.rng, r.meter)
	r.meter.Within(min(exchangePerPart*int64(p.Parts), 4*r.Work), func() { e.Meet() })
	e.Finish()
}
