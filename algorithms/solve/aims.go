package solve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// This file says why the limits beyond the main weight's cannot be kept, or were not.

// refuteSimply tries the reasons that take no search: on the locked parts, the main
// weight, the limit on what moves, and each further weight.
func (j *job) refuteSimply() {
	q, p := j.question, j.p
	if q.WholeScore(problem.Score{}).Excess > 0 && !j.opts.Relax {
		j.refute(func(bound.Words) string { return j.lockedMiss() })
	}
	if j.refute(j.weights.Refute(p)); p.LimitsMoved() && j.refuted == nil {
		if least := j.weights.Moved(p); least > p.MaxMoved {
			j.refute(func(w bound.Words) string {
				return fmt.Sprintf("at least %s must move to meet the limits and pins, which is above max_moved %s", w.Weight(least), w.Weight(p.MaxMoved))
			})
		}
	}
	for _, w := range q.Terms.Also {
		alone := p.With(append([]int64{0}, w.Min...), append([]int64{0}, w.Max...))
		alone.Graph, alone.Criteria = p.WithWeights(w.Weights), nil
		var islands []problem.Piece
		if p.Islands {
			islands, _ = alone.Pieces(nil, j.meter)
		}
		if reason := bound.NewWeights(alone, islands, j.meter).Refute(alone); reason != nil {
			j.refute(func(words bound.Words) string {
				return "in " + w.Name + ", " + reason(bound.AtScale{Words: words, Scale: w.Scale})
			})
		}
	}
}

// lockedMiss states a limit that a locked part does not keep.
func (j *job) lockedMiss() string {
	whole := j.question.Whole()
	labels := slices.Clone(whole.Terms.Start)
	for v := range whole.Problem.Len() {
		if !j.p.Blocked(v) {
			labels[v] = j.question.Part(1)
		}
	}
	misses := j.compiled(j.bound).Answer(labels, "").Misses()
	miss := misses[slices.IndexFunc(misses, func(m grid.Miss) bool { return slices.Contains(whole.Terms.Locked, m.Part) })]
	return miss.String() + ", and it is locked"
}

// missesOf lists the limits that a partition does not keep, the worst first.
func (j *job) missesOf(s *state.Partition) []grid.Miss {
	misses := j.compiled(j.bound).Answer(j.question.WholeLabels(s.Label), "").Misses()
	slices.SortStableFunc(misses, func(a, b grid.Miss) int { return cmp.Compare(b.Fraction(), a.Fraction()) })
	return misses
}

// explain says why there is no answer. With several kinds of limit, it says which were missed and by how much.
func (j *job) explain() error {
	locked := j.question != j.question.Whole()
	if j.p.Plain() && !locked || j.best == nil && j.refuted == nil {
		return j.failure()
	}
	var nearest string
	if j.best != nil {
		nearest = "; " + j.nearestMisses()
	}
	if j.refuted == nil {
		return fmt.Errorf("%w: the search ended with no parts that keep every limit, though there may be some%s; loosen that limit, %s, or take that partition with relax",
			grid.ErrNotFound, nearest, j.budget.advice())
	}
	reason := j.refuted(j.question)
	if locked && j.question.WholeScore(problem.Score{}).Excess == 0 {
		reason = "leaving out the locked parts, " + reason
	}
	return compile.Infeasible(reason + nearest)
}
