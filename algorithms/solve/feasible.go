package solve

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/recombine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// meetLimits looks for any valid answer, or for a proof that there is none.
func meetLimits(j *job) {
	if j.valid() {
		return
	}
	j.boundByStructure(j.best)
	j.weights.FindCutNodes(j.meter)
	j.refute(bound.Pins(j.p, j.meter))
	j.refute(j.weights.Refute(j.p))
	if j.refuted == nil && j.tiny() {
		j.enumerateAny(tinyWork)
	} else if j.refuted == nil && j.enumeration == nil && j.enumerates(j.p) {
		j.enumerateAny(j.budget.balance() / sparseShare)
	}
	goal := j.weights.Rounded(j.p)
	var searches []*recombine.Search
	balancing, recombining := j.budget.balance(), j.budget.recombination(j.p)
	j.meter.Within(j.budget.orTimeout(balancing+recombining), func() {
		for work := j.budget.firstRound(); !j.valid() && j.live(); work = min(2*work, longRound) {
			for _, s := range j.searchBalance(j.best, j.p, goal, nil, work) {
				j.offer(s)
			}
			j.meetSplits(work)
			if !j.valid() && j.enumerates(j.p) {
				j.enumerateAny(work)
			}
			// It comes after the first short rounds, since it spoils more of the borders.
			if recombining > 0 && j.best != nil && work >= sharedFrom {
				searches = j.recombine(searches, int64(float64(work)*float64(recombining)/float64(balancing+1)))
			}
			if !j.valid() && j.live() && j.cutProver().Useful() {
				j.proveCut(work / 2)
			}
		}
	})
}

// recombine lets some searches go on for so much work each, or until there is a valid
// answer, and returns them. New ones begin with the nearest partition.
func (j *job) recombine(searches []*recombine.Search, work int64) []*recombine.Search {
	for ; work > 0 && !j.valid() && j.live(); work -= recombinationRound {
		for len(searches) < j.budget.width() {
			searches = append(searches, recombine.New(j.p, j.best))
		}
		for _, s := range j.each(len(searches), func(i int, w worker) (ends []*state.Partition) {
			w.meter.Within(min(work, recombinationRound), func() { ends = append(ends, searches[i].Run(w.rng, w.meter)) })
			return ends
		}) {
			j.offer(j.renumbered(s, j.meter))
		}
	}
	return searches
}

// enumerates reports whether [job.enumerate] takes some limits: any on a small graph, and
// plain ones on a tree or a ring.
func (j *job) enumerates(limits *problem.Problem) bool {
	return j.enumeration != nil || limits.Plain() && !j.p.Islands && j.sparse() != nil
}

func (j *job) enumerateAny(work int64) {
	labels, complete := j.enumerate(j.p, problem.NoCut, work)
	if j.offer(j.adopt(labels, j.meter)); complete && labels == nil {
		j.refute(j.searchedAll)
	}
}

// enumerate returns a partition within some limits and a cut, or else whether there is none.
func (j *job) enumerate(limits *problem.Problem, maxCut, work int64) (labels []int32, complete bool) {
	if j.weights.Refute(limits) != nil {
		return nil, true
	}
	j.meter.Within(work, func() {
		if limits = j.weights.Rounded(limits).Tightened(); j.enumeration != nil {
			labels = j.enumeration.Find(limits, maxCut, j.meter)
		} else {
			labels = j.sparse().Find(limits, maxCut, j.meter)
		}
		complete = j.meter.Live()
	})
	return labels, complete
}

// searchBalance runs iterated local searches for a goal, and returns where they
// end. The first goes on from s, if that is not nil; others may start afresh. Given
// step, they go by the nearer goals that it sets.
func (j *job) searchBalance(s *state.Partition, limits, goal *problem.Problem, step func(*state.Partition, int) *problem.Problem, work int64) []*state.Partition {
	searches := j.budget.width()
	if work < sharedFrom && s != nil {
		searches = 1
	}
	near := s != nil && s.Score(goal).Excess < j.p.Total/nearGoal
	return j.each(searches, func(i int, w worker) (ends []*state.Partition) {
		from := s
		if i%2 == 1 && near && j.p.Parts > 2 && j.p.Parts <= relayParts && !j.p.SeveralWeights() && w.rng.IntN(4) > 0 {
			return j.relay(limits, goal, work, w)
		}
		// A fresh partition of a large map would take long to catch up with one that is near.
		if s == nil || i%2 == 1 && (!near || j.p.Free <= smallRectangle) && work >= 16*int64(j.p.Free) {
			ends = j.pass(multilevel.Pass{Limits: limits, Goal: goal, Work: min(work/4, j.budget.pass()), Varied: true}, w)
			if len(ends) == 0 {
				return nil
			}
			from = ends[0]
		}
		if from = from.Clone(); limits.SeveralWeights() && from.Score(limits).Excess > 0 {
			return append(ends, exchanged(from, limits, work, w))
		}
		w.meter.Within(work, func() {
			for met := true; met && from.Score(goal).Excess > 0 && w.meter.Live(); {
				next := goal
				if step != nil {
					next = step(from, i)
				}
				b := refine.NewBalancer(limits, next, from, w.rng, w.meter)
				w.meter.Within(work/2, func() { b.Level() })
				if met = b.Search(); met && from.Score(goal).Excess == 0 {
					w.meter.Within(w.meter.Spent()/4+1<<12, b.Straighten)
				}
				b.Finish()
			}
		})
		return append(ends, from)
	})
}

// relay makes short attempts to meet a goal exactly. Each begins with fresh, compact
// parts, since those can be redrawn in the most ways.
func (j *job) relay(limits, goal *problem.Problem, work int64, w worker) []*state.Partition {
	loose := goal.Tightened().Widened(j.p.Total / int64(j.p.Free))
	for w.meter.Spent() < work && w.meter.Live() {
		pass := multilevel.Pass{Limits: loose, Goal: loose, Work: quickPassPerNode * int64(j.p.Free), Varied: true}
		for _, s := range j.pass(pass, w) {
			b, met := refine.NewBalancer(limits, goal, s, w.rng, w.meter), false
			if w.meter.Within(min(work, relayPerPart*int64(j.p.Parts)), func() { met = b.Relay() }); met {
				return []*state.Partition{b.Finish()}
			}
		}
		w.meter.Spend(1 << 10)
	}
	return nil
}

// boundByStructure sharpens the bound on the lightest part by the heaviest nodes
// and by the cut nodes, given any partition or nil. It reports whether cut nodes mattered.
func (j *job) boundByStructure(known *state.Partition) bool {
	p, w := j.p, j.weights
	var reached int64
	if known != nil {
		reached = slices.Min(known.Weight[1:])
	}
	if reached >= w.Lightest {
		return false
	}
	j.meter.Within(int64(p.Len())+1<<17, func() { w.Lightest = bound.Packing(p, reached, w.Lightest, j.meter) })
	before := w.Lightest
	if reached < before && !p.Islands && (!p.Rectangle() || min(p.Rows, p.Cols) == 1) {
		w.Lightest = bound.Blocks(p, reached, before, j.meter)
	}
	return w.Lightest < before
}
