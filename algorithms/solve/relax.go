package solve

import (
	"math/big"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// relaxed is the plan for a question that has no answer, or none that was found. It looks
// for the partition that misses the limits by the least weight in all.
var relaxed = plan{budget.balance, []step{
	{"construct", 1, func(j *job) {
		if j.best == nil {
			j.construct(j.limits, j.limits)
		}
	}},
	{"relax", 1, approachLimits},
	{"shorten", 1, shortenNearest},
}}

// relax goes on from a search that has no valid answer. It fails only if it finds no way to
// keep the pins, or the caller cancels.
func (j *job) relax() {
	refuted := j.refuted
	// Limits that no weight lies within would mislead the phases. These rank partitions in the same order.
	least, most := slices.Clone(j.p.Min), slices.Clone(j.p.Max)
	for part := range least {
		least[part], most[part] = min(least[part], most[part], j.p.Total), min(max(least[part], most[part]), j.p.Total)
	}
	j.limits = j.p.With(least, most)
	j.disregardBounds()
	j.follow(relaxed)
	j.refute(refuted)
}

func approachLimits(j *job) {
	if j.best != nil && j.tiny() {
		j.enumerateNearer()
	}
	j.meter.Within(j.budget.balance()/relaxShare, func() {
		if j.best != nil && j.p.LimitsMoved() { // the balancer would not give back what has moved
			j.offer(exchanged(j.best.Clone(), j.limits, j.meter.Left()/4, j.alone()))
		}
		for work := j.budget.firstRound(); j.best != nil && !j.valid() && j.live(); work *= 2 {
			for _, s := range j.searchBalance(j.best, j.limits, j.limits, nil, min(work, j.meter.Left())) {
				j.offer(s)
			}
		}
	})
}

// enumerateNearer asks for a partition that misses by less, until there is none.
func (j *job) enumerateNearer() {
	free := problem.New(j.p.Graph, j.p.Parts, j.p.Objective)
	j.meter.Within(nearestWork, func() {
		for !j.valid() {
			labels := j.enumeration.Find(free.WithCriteria(problem.NewNearer(j.p, j.score.Excess)), problem.NoCut, j.meter)
			if labels == nil || !j.offer(state.Measure(j.p, labels, j.meter)) {
				return
			}
		}
	})
}

// shortenNearest shortens the borders, and lets no part miss a limit by more than it does.
func shortenNearest(j *job) {
	if j.best == nil {
		return
	}
	if limits := j.best.Admitting(j.p); j.best.Score(limits).Excess == 0 {
		j.shorten(limits, j.budget.borders(laterPasses+sideBySide), false)
	}
}

// markRelaxed returns p, marked as not valid if it misses a limit.
func markRelaxed(p *grid.Partition) *grid.Partition {
	terms := p.Terms()
	if terms.Relaxed = len(p.Misses()) > 0; terms.Relaxed && terms.Objective != grid.MaxMin {
		terms.Bound = new(big.Rat) // the bound held only within the limits
	} else if terms.Relaxed {
		terms.Bound = big.NewRat(p.Map().Total(), int64(p.Parts()))
	}
	return p.WithTerms(terms)
}
