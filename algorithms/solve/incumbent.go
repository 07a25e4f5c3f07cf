package solve

import (
	"math/big"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// The incumbent owns the best answer and the bound. Steps read its fields, and change
// them only through offer, require, tighten and refute.
type incumbent struct {
	question  *compile.Question
	p         *problem.Problem // the question's
	objective *objective
	meter     *effort.Meter
	observer  *observer
	step      string
	sites     *sites // nil unless the objective is distance

	best  *state.Partition // never changed in place; it may miss the limits
	score problem.Score
	found string        // the step that found it
	bound problem.Score // each figure bounds that of every valid partition
	// floor is a score that the answer must match in value, if there is one.
	floor   *problem.Score
	nearest float64      // the least deviation of any partition seen
	refuted bound.Reason // why there is no answer, once that is proved
}

func (in *incumbent) valid() bool { return in.best != nil && in.score.Excess == 0 }

func (in *incumbent) optimal() bool { return in.valid() && in.objective.order(in.score, in.bound) <= 0 }

// offer takes a partition as the answer if it is no worse, and reports whether it is better.
// The partition must not change afterwards.
func (in *incumbent) offer(s *state.Partition) (better bool) {
	if s == nil || in.meter.Cancelled() {
		return false
	}
	score := in.measure(s)
	if in.meter.Cancelled() {
		return false
	}
	if deviation := deviation(in.p, score); in.best == nil || deviation < in.nearest {
		in.nearest = deviation
	}
	order := -1
	if in.best != nil && !in.belowFloor(in.score) {
		order = in.objective.compare(score, in.score, in.bound)
	}
	if order > 0 || order == 0 && score.Moved > in.score.Moved || in.floor != nil && (score.Excess > 0 || in.belowFloor(score)) {
		return false
	}
	if in.best, in.score = s, score; order < 0 {
		if in.found = in.step; in.valid() {
			in.observer.improve(in)
		}
	}
	return order < 0
}

func (in *incumbent) belowFloor(s problem.Score) bool {
	return in.floor != nil && in.objective.order(s, *in.floor) > 0
}

// require makes a score, if it is valid, the least that the answer must match in value.
// A partition that does match it must be offered afterwards.
func (in *incumbent) require(score problem.Score) {
	if score.Excess == 0 && (in.floor == nil || in.objective.order(score, *in.floor) < 0) {
		in.floor = &score
	}
}

// tighten takes in the figures of a proved bound, but for those that are zero. A
// cancelled step may have left its sums half done, so its bounds are ignored.
func (in *incumbent) tighten(proved problem.Score) {
	before := in.bound
	if in.meter.Cancelled() {
		return
	}
	if in.bound = before.Tighter(proved); in.objective.order(before, in.bound) != 0 {
		in.observer.improve(in)
	}
}

// refute records why there is no answer, unless the reason is nil or one is known.
func (in *incumbent) refute(reason bound.Reason) {
	if in.refuted == nil {
		in.refuted = reason
	}
}

// disregardBounds lets the search go on for the nearest partition, of which nothing is proved.
func (in *incumbent) disregardBounds() {
	in.refuted, in.bound = nil, problem.Score{Lightest: in.p.Mean(), Heaviest: in.p.Mean()}
}

// figure returns the value of a score or a bound, with any locked parts.
func (in *incumbent) figure(s problem.Score) (*big.Rat, grid.Scale) {
	return in.objective.figure(in.question.Whole(), in.question.WholeScore(s))
}

// compiled returns the question, with any locked parts and with a bound.
func (in *incumbent) compiled(bound problem.Score) Question {
	whole := in.question.Whole()
	q := Question{Map: whole.Map, Parts: whole.Problem.Parts, Terms: whole.Terms}
	q.Terms.Bound, _ = in.figure(bound)
	return q
}

// snapshot returns a function that builds the best partition so far.
func (in *incumbent) snapshot() func() *grid.Partition {
	inner, q, labels, method := in.question, in.compiled(in.bound), in.best.Label, grid.Method{Name: in.found}
	if in.sites != nil {
		q.Terms.Distance = inner.Distance(in.sited().Siting)
	}
	missed := inner.WholeScore(in.score).Excess > 0
	return func() *grid.Partition {
		p := q.Answer(inner.WholeLabels(labels), "solve").WithMethod(method)
		if missed {
			return markRelaxed(p)
		}
		return p
	}
}

func (in *incumbent) status() Status {
	inUserUnits := func(s problem.Score) float64 {
		figure, scale := in.figure(s)
		value, _ := new(big.Rat).Quo(figure, new(big.Rat).SetInt(scale.Denominator())).Float64()
		return value
	}
	status := Status{Objective: in.objective.name, Found: in.valid(), Bound: inUserUnits(in.bound), Elapsed: time.Since(in.observer.started), Step: in.step}
	if status.Found {
		status.Value = inUserUnits(in.score)
	}
	return status
}
