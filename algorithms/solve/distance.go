package solve

import (
	"cmp"
	"math/big"
	"sync/atomic"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/distance"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

var leastDistance = objective{
	name:    grid.MinDistance,
	implied: func(o Options) bool { return len(o.Centres) > 0 },
	order:   func(a, b problem.Score) int { return cmp.Compare(a.Distance, b.Distance) },
	figure: func(q *compile.Question, s problem.Score) (*big.Rat, grid.Scale) {
		return q.Terms.Distance.Exact(s.Distance), q.Map.Scale()
	},
	firstBound: func(j *job) problem.Score {
		if j.sites.Fixed != nil {
			return problem.Score{}
		}
		return problem.Score{Distance: j.sites.PackingBound(j.meter)}
	},
	plan: plan{func(b budget) int64 { return 2 * b.borders(laterPasses+sideBySide) }, []step{
		{"construct", 0.9, constructCompact},
		{"meet limits", 0.9, meetLimits},
		{"bound", 1, withAnswer(func(j *job) { j.boundByTransport(j.budget.prices()) })},
		{"lower distance", 1, withAnswer(lowerDistance)},
	}},
	prove: func(j *job, work int64) {
		if j.valid() {
			j.boundByTransport(work)
			j.searchExactly(work)
		}
	},
}

const (
	// The exact search gets exactPasses of work at the default effort, which closes maps of some dozens of nodes.
	exactPasses = 10
	// With a timeout it runs beside the passes, and the two share their answers after each turnPasses.
	turnPasses = 24
	// Distance draws borders into place, so on a large map largeShare of the work that the cut needs will do.
	largeShare = 3
	// Given more than the usual work, a search on a small map may take as long as longestPasses.
	longestPasses = 8
	// If the first passes miss the limits, retriedRounds more begin afresh.
	retriedRounds = 6
	// Where parts should be smooth, the exact search may lengthen the borders by roughShare and no more.
	roughShare = 8
)

// prices returns the work for the prices of the transportation bound. Crowded centres need the most.
func (b budget) prices() int64 {
	const pricesBase = 4_000_000
	return int64(min(float64(max(pricesBase, b.pass()))*max(b.effort, 1), effort.Unlimited/8))
}

// constructCompact runs the first passes. They need a partition to begin from where little
// may move, and where centres can only be found by path.
func constructCompact(j *job) {
	if j.p.Start != nil {
		j.continueFromStart(j.limits)
	}
	pass, searches := distance.Pass{Question: j.sites.Question, Work: j.budget.pass(), Hurry: j.phase.Done()}, sideBySide
	if j.p.Free > largeFrom {
		pass.Work, pass.Threads, searches = j.budget.sharedPass()/largeShare, j.budget.searches, 1
	}
	j.meter.Under(j.ctx, func() { // a pass that the timeout stopped would miss the limits
		if j.best == nil && !pass.Fresh() {
			for _, s := range j.pass(multilevel.Pass{Limits: j.p, Goal: j.limits, Work: pass.Work / 2, Threads: pass.Threads}, j.alone()) {
				j.offer(s)
			}
		}
		if j.best != nil || pass.Fresh() {
			j.eachSited(searches, func(i int, w worker, r *centre.Ruler) []distance.Answer {
				own := pass
				if i == 0 || !pass.Fresh() {
					own.From = j.sites.best
				}
				return []distance.Answer{own.Run(r, w.rng)}
			})
		}
	})
	// The search for any valid answer would pay distance no heed, and leave arms that are hard to undo.
	pass.Varied = true
	for round := 0; round < retriedRounds && j.sites.Smooth() && pass.Fresh() && !j.valid() && j.live(); round++ {
		j.eachSited(searches, func(_ int, w worker, r *centre.Ruler) []distance.Answer { return []distance.Answer{pass.Run(r, w.rng)} })
	}
}

// eachSited runs so many searches side by side, and offers their answers in order.
func (j *job) eachSited(searches int, search func(i int, w worker, r *centre.Ruler) []distance.Answer) {
	answers := make([][]distance.Answer, searches)
	j.sited()
	j.sites.ruler(searches-1, nil)
	j.each(searches, func(i int, w worker) []*state.Partition {
		answers[i] = search(i, w, j.sites.ruler(i, w.meter))
		return nil
	})
	for _, list := range answers {
		for _, a := range list {
			j.offerSited(a)
		}
	}
}

// boundByTransport takes the bound for fixed centres, with so much work for its prices.
func (j *job) boundByTransport(work int64) {
	if t := j.sites; t.Fixed != nil {
		j.tighten(problem.Score{Distance: t.TransportBound(j.best, t.ruler(0, j.meter), work)})
	}
}

// lowerDistance runs more passes, and on a small map the exact search beside them.
func lowerDistance(j *job) {
	passes, exact := j.budget.borders(2*laterPasses), j.budget.borders(exactPasses)
	switch {
	case j.p.Free <= tinyNodes:
		j.searchExactly(tinyWork / tieShare)
	case j.p.Free > largeFrom:
		passes = j.budget.borders(0)
	}
	if j.opts.Prove {
		exact += j.budget.sideProof()
	}
	j.meter.Within(j.budget.orTimeout(passes), func() {
		for !j.optimal() && j.live() {
			if j.budget.timeout > 0 && j.exactFits(effort.Unlimited) {
				j.searchBeside()
			} else {
				j.eachSited(j.budget.width(), j.redraw)
			}
		}
	})
	j.searchExactly(exact)
}

// redraw runs one pass, afresh or from the best answer.
func (j *job) redraw(_ int, w worker, r *centre.Ruler) []distance.Answer {
	t := j.sites
	pass := distance.Pass{Question: t.Question, From: t.best, Work: j.budget.laterPass(), Varied: true}
	longest := int64(1)
	if j.budget.generous() && j.p.Free <= provedUpTo {
		longest = longestPasses
		pass.Work *= 1 + w.rng.Int64N(longestPasses)
	}
	regions := func(a distance.Answer) distance.Answer {
		w.meter.Within(longest*j.budget.pass(), func() { a = t.Regions(a, r, w.rng) })
		return a
	}
	if t.HasRegions() && !t.Smooth() && w.rng.IntN(3) == 0 {
		return []distance.Answer{regions(t.best)}
	}
	if fresh := w.rng.IntN(2) == 0; fresh && pass.Fresh() {
		pass.From = distance.Answer{}
	} else if fresh && !j.p.LimitsMoved() && j.p.Free <= localFrom {
		for _, s := range j.pass(multilevel.Pass{Limits: j.p, Goal: j.limits, Work: pass.Work / 2, Varied: true}, w) {
			pass.From = t.Site(s, nil, r)
		}
	}
	answers := []distance.Answer{pass.Run(r, w.rng)}
	if _, ok := t.ExactWork(); ok && answers[0].Partition != nil && !t.Smooth() {
		w.meter.Within(j.budget.pass(), func() { answers = append(answers, t.Reassign(answers[0].Centre, t.best.Total(), r, w.rng)) })
		if answers[1].Partition != nil && t.HasRegions() {
			answers[1] = regions(answers[1])
		}
	}
	return answers
}

// exactFits reports whether the exact search has something to do, and can make a start in so much work.
func (j *job) exactFits(work int64) bool {
	t := j.sites
	least, ok := t.ExactWork()
	if t.exact == nil && ok && least <= work && 4*least <= j.budget.memory {
		t.exact = t.NewExact()
	}
	return t.exact != nil && !t.exact.Done && (!j.optimal() || j.p.Free <= tinyNodes)
}

// searchExactly lets the exact search go on for so much work, or until a timeout.
func (j *job) searchExactly(work int64) {
	if work = j.budget.orTimeout(work); j.live() && j.exactFits(work) {
		var found []distance.Answer
		j.meter.Within(work, func() { found = j.sites.exact.Run(j.sited(), j.bound.Distance, j.meter) })
		j.takeExact(found)
	}
}

// searchBeside gives the exact search a long turn on one thread, while the others run passes.
func (j *job) searchBeside() {
	var found []distance.Answer
	var ended atomic.Bool
	work := turnPasses * j.budget.pass()
	j.eachSited(j.budget.width(), func(i int, w worker, r *centre.Ruler) (answers []distance.Answer) {
		if i == 0 {
			w.meter.Within(work, func() { found = j.sites.exact.Run(j.sites.best, j.bound.Distance, w.meter) })
			ended.Store(true)
		}
		for i > 0 && w.meter.Spent() < work && w.meter.Live() && !ended.Load() {
			answers = append(answers, j.redraw(i, w, r)...)
		}
		return answers
	})
	j.takeExact(found)
}

func (j *job) takeExact(found []distance.Answer) {
	longest := j.score.Cut + j.score.Cut/roughShare
	for _, a := range found {
		if !j.sites.Smooth() || a.Cut <= longest {
			j.offerSited(a)
		}
	}
	j.tighten(problem.Score{Distance: j.sites.exact.Bound})
}
