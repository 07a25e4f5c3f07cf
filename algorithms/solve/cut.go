package solve

import (
	"cmp"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove"
)

var leastCut = objective{
	name:    grid.MinCut,
	implied: func(o Options) bool { return o.limits().Given() },
	check:   needsLimit,
	order:   func(a, b problem.Score) int { return cmp.Compare(a.Cut, b.Cut) },
	figure: func(q *compile.Question, s problem.Score) (*big.Rat, grid.Scale) {
		return big.NewRat(s.Cut, 1), q.Map.CostScale()
	},
	byBorders:  true,
	firstBound: func(j *job) problem.Score { return problem.Score{Cut: bound.Cut(j.limits.Tightened(), j.meter)} },
	plan: plan{func(b budget) int64 { return 2 * b.borders(laterPasses+sideBySide) }, []step{
		{"construct", 1, constructWithinLimits},
		{"meet limits", 1, meetLimitsForCut},
		{"shorten", 1, withAnswer(shortenAndProve)},
	}},
	prove: func(j *job, work int64) {
		j.proveCut(work) // its first turn tells it what to plan for
		j.proveCut(j.budget.orTimeout(0))
	},
}

// meetLimitsForCut gives more work to borders that the search for a valid answer has frayed.
func meetLimitsForCut(j *job) {
	if !j.valid() {
		meetLimits(j)
		j.passes = max(j.passes, laterPasses+sideBySide)
	}
}

func shortenAndProve(j *job) {
	j.shorten(j.limits, j.budget.orTimeout(j.budget.borders(j.passes)), true)
}

// cutProver returns the job's prover of the cut, which keeps what it has learned from
// step to step. It leaves half the memory to the search.
func (j *job) cutProver() *prove.Cut {
	if j.prover == nil {
		j.prover = prove.NewCut(j.weights.Rounded(j.p).Tightened(), j.budget.threads, j.budget.memory/2)
	}
	return j.prover
}

// proveCut lets the prover go on for so much work.
func (j *job) proveCut(work int64) {
	best := int64(problem.NoCut)
	if j.valid() {
		best = j.score.Cut
	}
	j.meter.Within(work, func() {
		labels, least := j.cutProver().Run(j.meter, best)
		if j.offer(j.adopt(labels, j.meter)); j.valid() {
			least = min(least, j.score.Cut)
		}
		if least == problem.NoCut {
			j.refute(j.searchedAll)
		} else {
			j.tighten(problem.Score{Cut: least})
		}
	})
}
