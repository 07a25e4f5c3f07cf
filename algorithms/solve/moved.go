package solve

import (
	"cmp"
	"errors"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/recombine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

var leastMoved = objective{
	name: grid.MinMoved,
	check: func(o Options) error {
		if o.Start == nil && o.StartLabels == nil {
			return errors.New(`the objective "moved" needs a start`)
		}
		return needsLimit(o)
	},
	order: func(a, b problem.Score) int { return cmp.Compare(a.Moved, b.Moved) },
	figure: func(q *compile.Question, s problem.Score) (*big.Rat, grid.Scale) {
		return big.NewRat(s.Moved, 1), q.Map.Scale()
	},
	firstBound: func(j *job) problem.Score { return problem.Score{Moved: j.weights.Moved(j.p)} },
	plan: plan{func(b budget) int64 { return 2 * b.borders(laterPasses+sideBySide) }, []step{
		{"construct", 0.9, constructLeastChange},
		{"meet limits", 0.9, meetLimits},
		{"move less", 0.9, withChange(lowerMoved)},
		{"shorten", 1, withChange(shortenMoved)},
	}},
	prove: func(j *job, work int64) {
		if j.valid() && j.enumeration != nil {
			j.enumerateLessMoved(j.budget.orTimeout(work))
		}
	},
}

// withChange is withAnswer, but also leaves alone a start that is valid as it stands.
func withChange(run func(*job)) func(*job) {
	return func(j *job) {
		if j.valid() && j.floor == nil {
			run(j)
		}
	}
}

// constructLeastChange first sets the trade with the border, on any map that is too large to enumerate.
func constructLeastChange(j *job) {
	if j.enumeration == nil {
		trading := *j.objective
		trading.rank, trading.trades = j.rankChanges, true
		j.objective = &trading
	}
	constructWithinLimits(j)
}

// allowedCut returns the border up to which only the weight that moves counts.
func (j *job) allowedCut() int64 { return j.startCut + j.startCut/growthShare }

// rankChanges orders answers by what they move, and charges for any border beyond the allowed.
// Thin arms into far parts would move a little less, and nobody would want them.
func (j *job) rankChanges(a, b problem.Score) int {
	allowed := j.allowedCut()
	if slack := a.Lightest.Slack(a.Lightest.Share); max(a.Moved-b.Moved, b.Moved-a.Moved) <= slack && min(a.Moved, b.Moved) > j.bound.Moved {
		return cmp.Or(cmp.Compare(a.Cut, b.Cut), cmp.Compare(a.Moved, b.Moved))
	}
	charged := func(s problem.Score) float64 {
		return float64(s.Moved) * (1 + overgrowthPrice*float64(max(s.Cut-allowed, 0))/float64(allowed+1))
	}
	return cmp.Or(cmp.Compare(charged(a), charged(b)), cmp.Compare(a.Moved, b.Moved), cmp.Compare(a.Cut, b.Cut))
}

// fairPrice returns the border that [job.rankChanges] would give to move one unit less, at or beyond the allowed border.
func (j *job) fairPrice() float64 {
	allowed := j.allowedCut()
	return (float64(allowed+1)/overgrowthPrice + float64(max(j.score.Cut-allowed, 0))) / float64(j.score.Moved+1)
}

// continueRejoined offers the repair of a start that is no partition, with those pieces joined that are worth it.
// Unless unassigned nodes can mend such a start, some node must move.
func (j *job) continueRejoined(goal *problem.Problem) {
	lightest := j.p.Total
	for v, part := range j.p.Start {
		if weight := j.p.Weight[v]; weight != grid.Blocked {
			lightest = min(lightest, weight*int64(min(part, 1)))
		}
	}
	j.tighten(problem.Score{Moved: lightest})
	j.meter.Within(j.budget.balance()/tieShare, func() { j.rejoined = initial.Rejoin(j.p, j.meter) })
	if j.rejoined == nil {
		return
	}
	if s := j.repaired(j.rejoined, j.alone()); s != nil {
		j.startCut = max(j.startCut, min(s.Cut, state.Measure(j.p, j.p.Start, j.meter).Cut))
		j.offer(j.transported(s, goal, j.alone()))
	}
}

// repaired returns a partition that is much like some labels, or nil.
func (j *job) repaired(labels []int32, w worker) *state.Partition {
	p := *j.p
	p.Start = labels
	if labels = initial.Repair(&p, w.rng, w.meter); labels == nil {
		return nil
	}
	return state.Measure(j.p, labels, w.meter)
}

// lowerMoved anneals with a price on the weight that moves. The price rises while the borders
// stay within what is allowed, and falls while they do not.
func lowerMoved(j *job) {
	if j.tiny() {
		j.enumerateLessMoved(tinyWork)
	}
	overgrown := func(cut int64) bool { return j.objective.trades && cut > j.allowedCut() }
	work := j.budget.leastChange(len(j.best.Border), overgrown(j.score.Cut))
	if work == 0 {
		return
	}
	// At first the allowed growth buys all that may have to move, which is seldom above thrice the bound.
	price := float64(j.score.Cut+1) / growthShare / float64(min(j.score.Moved, max(3*j.bound.Moved, j.score.Moved/8))+1)
	j.meter.Within(j.budget.orTimeout(work), func() {
		for round, idle := 0, 0; (!j.optimal() || overgrown(j.score.Cut)) && j.live(); round++ {
			if idle++; idle > changePatience && !j.budget.generous() {
				return
			}
			length := min(work/changeRounds/sideBySide, j.meter.Left())
			var fresh int64 // the border that this price leads to
			for _, s := range j.each(j.budget.width(), func(i int, w worker) []*state.Partition {
				ends := j.moveLess(round, i, price, length, w)
				if i == 0 {
					fresh = ends[len(ends)-1].Cut
				}
				return ends
			}) {
				if j.offer(s) {
					idle = 0
				}
			}
			switch {
			case overgrown(fresh):
				price = max(price/priceStep, j.fairPrice())
			case fresh <= j.startCut:
				price = min(price*priceStep*priceStep, dearest*j.fairPrice())
			default:
				price = min(price*priceStep, dearest*j.fairPrice())
			}
			if j.enumeration != nil {
				j.enumerateLessMoved(j.budget.pass())
			}
		}
	})
}

// moveLess anneals the answer, or a fresh repair of the start, at a price on what moves.
func (j *job) moveLess(round, i int, price float64, work int64, w worker) (ends []*state.Partition) {
	var s *state.Partition
	if i%2 == 0 {
		start := j.p.Start
		if j.rejoined != nil && round%2 == 0 {
			start = j.rejoined
		}
		s = j.repaired(start, w)
	}
	if s == nil {
		s = j.best.Clone()
	}
	w.meter.Spend(j.p.Free / 8)
	plan := refine.Schedule{Sweeps: int(work/changePerMove/int64(len(j.best.Border)+1)) + 1, Heat: 1, Strictness: 1, MovedPrice: price}
	if valid := w.annealer.Anneal(j.limits, s, plan, w.rng, w.meter); valid != nil {
		ends = append(ends, valid)
	}
	if s.Score(j.limits).Excess > 0 {
		w.meter.Within(work, func() { s = j.transported(s, j.limits, w) })
	}
	if s.Score(j.limits).Excess > 0 && recombine.Suits(j.p) {
		w.meter.Within(work, func() { s = recombine.New(j.limits, s).Run(w.rng, w.meter) })
	}
	return append(ends, s)
}

func shortenMoved(j *job) {
	j.shorten(j.limits.MovingAtMost(j.score.Moved), j.budget.borders(j.passes), false)
}

// enumerateLessMoved asks for a partition that moves less until there is none.
func (j *job) enumerateLessMoved(work int64) {
	for end, top := j.meter.Spent()+work, j.best; top.Moved > j.bound.Moved; {
		labels, complete := j.enumerate(j.p.MovingAtMost(top.Moved-1), problem.NoCut, end-j.meter.Spent())
		if labels != nil {
			top = state.Measure(j.p, labels, j.meter)
		} else if complete {
			j.tighten(problem.Score{Moved: top.Moved})
		}
		if j.offer(top); labels == nil {
			return
		}
	}
}
