package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

func constructWithinLimits(j *job) {
	if j.valid() && j.p.Free > largeFrom {
		return // the search for the number of parts has made an answer
	}
	if p := j.p; p.Free > largeFrom && p.Free < fewPerPart*p.Parts && p.Start == nil && p.Pin == nil {
		j.constructEvenly(j.objective) // there is only one pass, and small parts easily miss a limit
		return
	}
	j.passes = j.construct(j.limits, j.limits)
	if p := j.p; p.Start == nil && p.Pin == nil && !p.Islands && !j.tiny() && p.Free <= largeFrom && !j.optimal() && j.live() {
		if even := j.evenLimits(); even != nil {
			j.constructSideBySide(even)
		}
	}
}

// constructEvenly aims for even weights. Where parts have only a min, it takes no node to weigh more than
// that, and ranks its partitions by an objective. The same parts then keep the limit, and that aim is within reach.
func (j *job) constructEvenly(by *objective) {
	least := slices.Max(j.p.Min)
	if j.p.Heaviest <= least || least == 0 || slices.Min(j.p.Max[1:]) < j.p.Total || j.p.Start != nil {
		j.passes = j.construct(cmp.Or(j.evenLimits(), j.limits), j.limits)
		return
	}
	weights, p, q := make([]int64, j.p.Len()), *j.p, *j.question
	for v, w := range p.Weight {
		weights[v] = min(w, least)
	}
	p.Graph, q.Problem = p.WithWeights(weights), &p
	if p.Islands {
		q.Islands, _ = p.Pieces(nil, j.meter)
	}
	capped := newJob(j.ctx, &q, by, j.opts, &observer{started: j.observer.started}, j.meter)
	capped.phase, capped.rng = j.phase, j.rng
	if capped.constructEvenly(by); capped.best != nil {
		j.passes = capped.passes
		j.offer(j.adopt(capped.best.Label, j.meter))
	}
}

// evenLimits returns the limits with a very loose side brought nearer, or nil if there is none. Within that side
// a few parts can use up all the play of the other, and leave the rest none to shorten their borders with.
func (j *job) evenLimits() *problem.Problem {
	p := j.limits.Tightened()
	least, most, node := slices.Clone(p.Min), slices.Clone(p.Max), p.Total/int64(p.Free)+1
	for i, aim := range p.Aims(p.AllParts(), p.Total) {
		target := int64(aim)
		least[i+1] = max(p.Min[i+1], target-lopsided*(p.Max[i+1]-target)-node)
		most[i+1] = min(p.Max[i+1], target+lopsided*(target-p.Min[i+1])+node)
	}
	even := p.With(least, most)
	if slices.Equal(least, p.Min) && slices.Equal(most, p.Max) || j.weights.Refute(even) != nil {
		return nil
	}
	return even
}

// construct finds a first partition near a goal: from the start if there is one, by
// straight cuts on a rectangle, and otherwise by multilevel passes. It returns how
// much work the borders still deserve, in passes. Straight cuts aim for an exact
// goal, within the other, since they mostly reach it at once.
func (j *job) construct(goal, exact *problem.Problem) (passes float64) {
	p, w := j.p, j.alone()
	switch {
	case p.Parts == 1:
		j.offer(j.adopt(initial.NewDrafter(p, j.rng, j.meter).Whole(), j.meter))
		only := j.score
		only.Distance = 0 // another centre may be better
		j.tighten(only)
		return 0
	case p.Start != nil:
		if j.continueFromStart(goal); j.valid() {
			return (laterPasses + sideBySide) * min(1, float64(localFrom)/float64(p.Free))
		}
	case p.Rectangle() && p.Pin == nil:
		if s := j.adopt(initial.Strips(exact, j.meter), j.meter); s != nil {
			j.offer(j.levelled(s, exact, w))
			if passes, enough := j.afterStraightCuts(); enough {
				return passes
			}
		}
	}
	if p.Free > largeFrom {
		if j.constructLarge(goal); j.valid() && j.narrow(goal) {
			return laterPasses // for the bumps that made up the last units
		} else if p.Pin == nil || j.valid() {
			return 0
		}
	} else {
		j.constructSideBySide(goal)
	}
	if p.Pin == nil || j.tiny() {
		return laterPasses
	}
	end := j.meter.Spent() + j.budget.balance()
	for round := 0; round < pinnedRounds && j.live() && j.meter.Spent() < end && (round < pinnedRounds/2 || !j.valid()); round++ {
		for _, s := range j.each(j.budget.width(), func(_ int, w worker) []*state.Partition {
			return j.pass(multilevel.Pass{Limits: p, Goal: goal, Work: j.budget.pass(), Varied: true}, w)
		}) {
			j.offer(s)
		}
	}
	return pinnedRounds
}

// constructSideBySide runs a pass on each thread.
func (j *job) constructSideBySide(goal *problem.Problem) {
	p := j.p
	searches := sideBySide
	if coarsen.MostlyEmpty(p) {
		searches *= 2
	}
	for _, s := range j.each(searches, func(i int, w worker) []*state.Partition {
		if i == 0 && j.question.Terms.Min != nil {
			w.meter.Watch(j.ctx, nil) // a pass that the timeout hastens would miss the limits
		}
		return j.pass(multilevel.Pass{Limits: p, Goal: goal, Work: j.budget.pass(), Ground: i >= sideBySide}, w)
	}) {
		j.offer(s)
	}
}

// constructLarge runs one pass on all the threads, since over so many borders the luck of
// several would even out. A timeout hurries the pass, but lets it meet the limits.
func (j *job) constructLarge(goal *problem.Problem) {
	pass := multilevel.Pass{Limits: j.p, Goal: goal, Work: j.budget.sharedPass(), Threads: j.budget.searches, Deadline: j.deadline()}
	run := func() {
		for _, s := range j.pass(pass, j.alone()) {
			j.offer(s)
		}
	}
	if j.question.Terms.Min != nil {
		j.meter.Under(j.ctx, run)
	} else {
		run()
	}
	if pass.Ground = true; coarsen.MostlyEmpty(j.p) && j.live() {
		run()
	}
}

// afterStraightCuts reports whether those are a good enough beginning, and if so
// how many passes might still shorten them.
func (j *job) afterStraightCuts() (passes float64, enough bool) {
	p := j.p
	if j.objective.byBorders && (j.optimal() || !j.valid() || p.Free <= largeFrom || p.Total-problem.Sum(p.Min) > p.Total/looseShare) {
		return 0, j.optimal()
	}
	// On even ground, no parts of equal area have much shorter borders than squares do.
	squares := 2*math.Sqrt(float64(p.Parts)*float64(p.Free)) - float64(p.Rows+p.Cols)
	if side := min(p.Rows, p.Cols); side*side <= p.Free/p.Parts {
		squares = float64((p.Parts - 1) * (side + 1)) // or than cuts across a strip
	}
	excess := straightExcess
	if p.Free > localFrom && !j.objective.byBorders {
		excess = largeStraightExcess
	}
	short := p.Uniform() && (p.Parts == 2 && !j.objective.byBorders || float64(j.score.Cut) <= squares*excess)
	switch {
	case p.Parts == 2 && p.Free <= smallRectangle && !coarsen.MostlyEmpty(p):
		return smallRectanglePasses, true
	case short && initial.Even(p):
		return 0, true
	}
	return 0, false
}

// levelled brings s towards a goal without perturbing it, and returns it.
func (j *job) levelled(s *state.Partition, goal *problem.Problem, w worker) *state.Partition {
	if s.Score(goal).Excess == 0 {
		return s
	}
	b := refine.NewBalancer(j.p, goal, s, w.rng, w.meter)
	w.meter.Within(20*int64(j.p.Free)+1<<20, func() {
		before := w.meter.Spent()
		if j.p.Parts > 2 {
			b.Eliminate()
		}
		if b.Level() {
			spent := w.meter.Spent() - before
			if j.p.Parts > 2 {
				spent *= 3 // since each border has few flips of its own, more bumps are left
			}
			w.meter.Within(spent/2+1<<12, b.Straighten)
		}
	})
	return b.Finish()
}

// continueFromStart offers the start, if it is a partition, and its repair.
func (j *job) continueFromStart(goal *problem.Problem) {
	labels := initial.Repair(j.p, j.rng, j.meter)
	if labels == nil {
		return
	}
	s := state.Measure(j.p, labels, j.meter)
	if j.startCut = s.Cut; s.Moved == 0 && s.Score(j.p).Excess == 0 && slices.Equal(labels, j.p.Start) {
		j.require(j.measure(s))
		if j.offer(s); s.Score(goal).Excess == 0 {
			return
		}
		s = s.Clone()
	}
	if s.Moved > 0 && (j.p.Objective == grid.MinMoved || j.p.LimitsMoved()) {
		j.continueRejoined(goal)
	}
	j.offer(j.transported(s, goal, j.alone()))
}

// transported brings s within a goal by moving little weight, and returns it.
func (j *job) transported(s *state.Partition, goal *problem.Problem, w worker) *state.Partition {
	b := refine.NewBalancer(j.p, goal, s, w.rng, w.meter)
	work := 40*int64(j.p.Free) + 1<<20
	w.meter.Within(work, b.Transport)
	w.meter.Within(work, func() { b.Level() })
	return b.Finish()
}

// pass runs a multilevel pass.
func (j *job) pass(pass multilevel.Pass, w worker) []*state.Partition {
	results := j.runPass(pass, w)
	for i, s := range results {
		results[i] = j.renumbered(s, w.meter)
	}
	return results
}
