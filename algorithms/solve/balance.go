package solve

import (
	"cmp"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

var maxMin, minMax = evenOut(grid.MaxMin, lightest), evenOut(grid.MinMax, heaviest)

// evenOut returns the objective that improves one side, then the other as far as the
// first allows, and then the borders as far as both allow.
func evenOut(name grid.Objective, first side) objective {
	second := -first
	return objective{
		name:    name,
		implied: func(Options) bool { return first == lightest },
		order:   first.order,
		rank: func(a, b problem.Score) int {
			return cmp.Or(first.clearOrder(a, b), second.clearOrder(a, b), cmp.Compare(a.Cut, b.Cut), first.order(a, b), second.order(a, b))
		},
		figure: func(q *compile.Question, s problem.Score) (*big.Rat, grid.Scale) {
			return q.Problem.Value(first.of(s)), q.Map.Scale()
		},
		firstBound: func(j *job) problem.Score { return first.at(j.boundWithin(first, j.p)) },
		plan: plan{budget.balance, []step{
			{"construct", 0.9, first.construct},
			{"meet limits", 0.9, meetLimits},
			{"level", 0.9, withAnswer(first.raise)},
			{"break ties", 0.95, withAnswer(second.breakTies)},
			{"shorten", 1, withAnswer(shortenBorders)},
		}},
		prove: first.prove,
	}
}

// construct aims for the limits that the bound would allow.
func (s side) construct(j *job) {
	ideal, other := s.limit(j.p, s.eased(s.of(j.bound)), false), -s
	if both := other.limit(ideal, other.eased(j.boundWithin(other, ideal)), false); j.weights.Refute(both) == nil {
		ideal = both
	}
	j.passes = j.construct(j.weights.Rounded(ideal), j.weights.Rounded(s.limit(ideal, s.of(j.bound), false)))
}

// raise improves this side, and makes the level that it reaches a limit.
func (s side) raise(j *job) {
	e := levelSearch{job: j, side: s, top: j.best, within: j.p, bound: s.of(j.bound)}
	j.passes += e.improve(j.budget.orTimeout(j.budget.balance()))
	j.limits = s.limit(j.p, e.settle(), false)
}

// prove tightens the bound on this side.
func (s side) prove(j *job, work int64) {
	if j.valid() {
		e := levelSearch{job: j, side: s, top: j.best, within: j.p, bound: s.of(j.bound)}
		j.meter.Within(j.budget.orTimeout(work), e.prove)
	}
}

// breakTies does the same for the second side, within the limits of the first.
func (s side) breakTies(j *job) {
	if j.p.Parts > 2 || j.p.Share[1] != j.p.Share[j.p.Parts] { // of two equal parts, one settles the other
		e := levelSearch{job: j, side: s, top: j.best, within: j.limits, bound: j.boundWithin(s, j.limits), tie: true}
		j.passes += e.improve(j.budget.balance() / tieShare)
	}
	j.limits = j.weights.Rounded(s.limit(j.limits, s.eased(s.of(j.score)), false))
}

// A side is the lightest part or the heaviest, which are treated alike.
type side int

const (
	lightest side = 1
	heaviest side = -1
)

func (s side) of(score problem.Score) problem.Level {
	if s == lightest {
		return score.Lightest
	}
	return score.Heaviest
}

// at returns the score, or the bound, that says only that this side is at a level.
func (s side) at(l problem.Level) problem.Score {
	if s == lightest {
		return problem.Score{Lightest: l}
	}
	return problem.Score{Heaviest: l}
}

// compare is negative if a is the better level.
func (s side) compare(a, b problem.Level) int { return int(s) * b.Compare(a) }

// limit returns the problem in which this side is as good as a level, or strictly better.
func (s side) limit(p *problem.Problem, l problem.Level, strictly bool) *problem.Problem {
	if s == lightest {
		return p.AtLeast(l, strictly)
	}
	return p.AtMost(l, strictly)
}

// eased returns the worst level that is only negligibly worse than l.
func (s side) eased(l problem.Level) problem.Level {
	if slack := l.Slack(l.Share); s == lightest {
		l.Weight -= slack
	} else {
		l.Weight += slack
	}
	return l
}

func (s side) order(a, b problem.Score) int { return s.compare(s.of(a), s.of(b)) }

// clearOrder is order, but 0 where the difference is negligible.
func (s side) clearOrder(a, b problem.Score) int {
	low, high := s.of(a), s.of(b)
	if low.Compare(high) > 0 {
		low, high = high, low
	}
	if high.Weight-high.Slack(high.Share) <= low.Floor(high.Share) {
		return 0
	}
	return s.order(a, b)
}
