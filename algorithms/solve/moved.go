package solve

import (
	"cmp"
	"errors"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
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
	rank: func(a, b problem.Score) int {
		moved, cut := cmp.Compare(a.Moved, b.Moved), cmp.Compare(a.Cut, b.Cut)
		less, more := min(a.Moved, b.Moved), max(a.Moved, b.Moved)
		short, long := min(a.Cut, b.Cut), max(a.Cut, b.Cut)
		// The least that must move is not known, so a clearly shorter border is worth a little more.
		if more-less <= a.Lightest.Slack(a.Lightest.Share) || long-short > long/tradeShare && more-less <= less/spoiledShare {
			return cmp.Or(cut, moved)
		}
		return moved
	},
	figure: func(q *compile.Question, s problem.Score) (*big.Rat, grid.Scale) {
		return big.NewRat(s.Moved, 1), q.Map.Scale()
	},
	firstBound: func(j *job) problem.Score { return problem.Score{Moved: j.weights.Moved(j.p)} },
	plan: plan{func(b budget) int64 { return 2 * b.borders(laterPasses+sideBySide) }, []step{
		{"construct", 0.9, constructWithinLimits},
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

func lowerMoved(j *job) {
	if j.p.Free <= tinyNodes {
		j.enumerateLessMoved(tinyWork)
	}
	shortest := j.score.Cut
	j.meter.Within(j.budget.orTimeout(j.budget.borders(j.passes)), func() {
		for !j.optimal() && j.live() && j.meter.Left() > 16*int64(j.p.Free) {
			for _, s := range j.each(j.budget.width(), j.moveLess) {
				// Thin arms into far parts would move a little less, and nobody would want them.
				if shortest = min(shortest, j.score.Cut); s.Cut <= shortest+shortest/tradeShare {
					j.offer(s)
				}
			}
			if j.enumeration != nil {
				j.enumerateLessMoved(j.budget.pass())
			}
		}
	})
}

func shortenMoved(j *job) {
	most := j.score.Moved
	if share := int64(tradeShare); !j.optimal() {
		if j.score.Cut > j.startCut+j.startCut/spoiledShare {
			share = spoiledShare
		}
		most = max(most, min(most+most/share, 2*j.bound.Moved))
	}
	j.shorten(j.limits.MovingAtMost(most), j.budget.borders(j.passes), false)
}

// moveLess repairs the start again, or anneals the answer under a lower limit on what moves.
func (j *job) moveLess(i int, w worker) []*state.Partition {
	if i%2 == 0 {
		if labels := initial.Repair(j.p, w.rng, w.meter); labels != nil {
			w.meter.Spend(int(j.budget.pass() / 16))
			return []*state.Partition{j.transported(state.Measure(j.p, labels, w.meter), j.limits, w)}
		}
	}
	most := j.score.Moved - 1 - (j.score.Moved-j.bound.Moved-1)>>w.rng.IntN(4)
	return j.pass(multilevel.Pass{Limits: j.p, Goal: j.limits.MovingAtMost(most), From: []*state.Partition{j.best}, Work: j.budget.pass() / 4, Varied: true}, w)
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
