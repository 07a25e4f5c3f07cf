package solve

import (
	"cmp"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

var leastLength = objective{
	name:  grid.MinLength,
	check: needsLimit,
	order: func(a, b problem.Score) int { return cmp.Compare(a.Length, b.Length) },
	figure: func(_ *compile.Question, s problem.Score) (*big.Rat, grid.Scale) {
		return big.NewRat(s.Length, 1), grid.LengthScale
	},
	byBorders: true,
	firstBound: func(j *job) problem.Score {
		return problem.Score{Length: shortestEdge * bound.Cut(j.limits.Tightened(), j.meter)}
	},
	plan: plan{func(b budget) int64 { return 2 * b.borders(laterPasses+sideBySide) }, []step{
		{"construct", 1, constructWithinLimits},
		{"meet limits", 1, meetLimitsForCut},
		{"shorten", 1, withAnswer(shortenLength)},
	}},
	prove: func(j *job, work int64) {
		if j.valid() && j.enumeration != nil {
			j.enumerateLength(work / 2)
		}
		// The prover's best must be a cut that some partition has.
		known := int64(problem.NoCut)
		if j.valid() {
			known = j.score.Cut
		}
		j.meter.Within(j.budget.orTimeout(work), func() {
			if _, least := j.cutProver().Run(j.meter, known); least != problem.NoCut {
				j.tighten(problem.Score{Length: shortestEdge * min(least, known)})
			}
		})
	},
}

// A corner takes half of each of two edges, so an edge adds at least shortestEdge.
const shortestEdge = grid.EdgeLength - grid.CornerSaving

// shortenLength continues from the answer, and now and then starts afresh.
func shortenLength(j *job) {
	if j.tiny() {
		j.enumerateLength(tinyWork)
	}
	if j.score.Length == j.score.Cut*grid.EdgeLength { // straight cuts, whose junctions are yet to be rounded
		j.passes = max(j.passes, 1)
	}
	end := j.meter.Spent() + j.budget.orTimeout(j.budget.borders(j.passes))
	for round := 0; !j.optimal() && j.live() && end-j.meter.Spent() > 8*int64(j.p.Free); round++ {
		for _, s := range j.each(j.budget.width(), func(i int, w worker) []*state.Partition {
			pass := multilevel.Pass{Limits: j.p, Goal: j.limits, Work: j.budget.pass(), Varied: round > 0}
			w.meter.Spend(int(pass.Work / 2)) // since corners make each unit of work take longer
			if i%2 == 0 || j.p.LimitsMoved() {
				pass.From = []*state.Partition{j.best}
			} else if j.p.Parts > fewParts && j.p.Splits() == nil && w.rng.IntN(2) == 0 {
				return []*state.Partition{j.renumbered(multilevel.Regions(j.limits, j.best, pass.Work, w.annealer, w.rng, w.meter), w.meter)}
			}
			return j.pass(pass, w)
		}) {
			j.offer(s)
		}
	}
}

// enumerateLength asks for a shorter border until there is none, and then for a shorter cut among those.
func (j *job) enumerateLength(work int64) {
	for end := j.meter.Spent() + work; ; {
		limits, maxCut := j.p.Shorter(j.score.Length), j.score.Length/shortestEdge
		if j.optimal() {
			limits, maxCut = j.p.Shorter(j.score.Length+1), j.score.Cut-1
		}
		labels, complete := j.enumerate(limits, maxCut, end-j.meter.Spent())
		switch {
		case labels != nil && j.offer(j.adopt(labels, j.meter)):
		case labels == nil && complete && !j.optimal() && !j.meter.Cancelled():
			j.tighten(problem.Score{Length: j.score.Length})
		default:
			return
		}
	}
}
