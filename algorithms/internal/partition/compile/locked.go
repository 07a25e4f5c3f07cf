package compile

import (
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// Locked parts are taken out of the question before any search: their nodes are
// blocked, on a graph too, and the other parts are numbered from 1 in their order.

// A lock leads from such a question back to the whole one.
type lock struct {
	whole  *Question
	parts  []int32 // by part: its number in the whole
	fixed  problem.Score
	siting centre.Siting // of the locked parts, by their numbers in the whole
}

// checkChange reports what is wrong with the limits on change from a start, whatever the number of parts.
func (r Request) checkChange(start []int32) error {
	switch {
	case start == nil && r.MaxMoved != nil:
		return errors.New("max_moved needs a start")
	case start == nil && len(r.Locked) > 0:
		return errors.New("locked needs a start")
	case r.MaxMoved != nil && !(*r.MaxMoved >= 0):
		return fmt.Errorf("max_moved must be a weight from 0, not %v", *r.MaxMoved)
	}
	return nil
}

// setChange takes the limits on change from the start.
func (q *Question) setChange(r Request) error {
	if r.MaxMoved != nil {
		_, most, _ := problem.Limits{Max: []float64{*r.MaxMoved}}.Resolve(q.Problem.Total, q.Map.Scale(), []int64{0, 1}) // checkChange has seen that it is a weight
		q.Terms.MaxMoved = &most[1]
	}
	for _, part := range r.Locked {
		if part < 1 || part > q.Problem.Parts {
			return fmt.Errorf("locked: there is no part %d; the parts are 1 to %d", part, q.Problem.Parts)
		}
	}
	q.Terms.Locked = slices.Compact(slices.Sorted(slices.Values(r.Locked)))
	return nil
}

// Unlocked returns the question about the parts that are not locked, which is q if none is.
func (q *Question) Unlocked(m *effort.Meter) (*Question, error) {
	if len(q.Terms.Locked) == 0 {
		return q, nil
	}
	p, locked := q.Problem, make([]bool, q.Problem.Parts+1)
	for _, part := range q.Terms.Locked {
		locked[part] = true
	}
	if err := q.checkLocked(locked, m); err != nil || m.Cancelled() {
		return q, err
	}
	l := &lock{whole: q, parts: slices.DeleteFunc(append([]int32{0}, p.AllParts()...), func(part int32) bool { return locked[part] })}
	if len(l.parts) == 1 { // a problem needs a part, and this one has just its own nodes to take
		l.parts, locked[p.Parts] = append(l.parts, int32(p.Parts)), false
	}
	l.fixed = q.fixedScore(locked, m)
	l.siteLocked(locked, m)
	g := p.Without(func(v int32) bool { return locked[p.Start[v]] })
	rest := &Question{Map: q.Map, Problem: problem.New(g, len(l.parts)-1, p.Objective), Gauge: q.Gauge, lock: l}
	if g.Free < rest.Problem.Parts {
		return nil, Infeasible(fmt.Sprintf("the locked parts leave %d %s for %d other parts", g.Free, wordsFor(q.Map).freeNodes, rest.Problem.Parts))
	}
	rest.Terms = rest.restTerms()
	if err := rest.pose(); err != nil {
		return nil, err
	}
	if err := rest.treatIslands(Request{Separate: true}, m); err != nil {
		return nil, Infeasible("the locked parts cut the rest of the map up: " + err.(kindError).reason())
	}
	return rest, nil
}

// checkLocked reports why some parts of the start cannot stay as they are, whatever they weigh.
func (q *Question) checkLocked(locked []bool, m *effort.Meter) error {
	p := q.Problem
	pieces, _ := p.Pieces(p.Start, m)
	first := slices.Repeat([]int32{-1}, p.Parts+1)
	for _, piece := range pieces {
		if other := first[piece.Label]; other >= 0 && locked[piece.Label] {
			return Infeasible(fmt.Sprintf("part %d is locked, but is in pieces: %s is cut off from %s", piece.Label, q.Node(piece.First), q.Node(other)))
		}
		first[piece.Label] = piece.First
	}
	for _, part := range q.Terms.Locked {
		if first[part] < 0 && !m.Cancelled() {
			return Infeasible(fmt.Sprintf("part %d is locked, but is empty in the start", part))
		}
	}
	if first[0] >= 0 && len(q.Terms.Locked) == p.Parts {
		return Infeasible(fmt.Sprintf("every part is locked, and %s is in none", q.Node(first[0])))
	}
	for v, part := range p.Pin {
		if was := p.Start[v]; part != 0 && part != was && (locked[part] || locked[was]) {
			if locked[part] {
				return Infeasible(fmt.Sprintf("part %d is locked, and does not hold its pin, %s", part, q.Node(int32(v))))
			}
			return Infeasible(fmt.Sprintf("%s is a pin of part %d, but lies in part %d, which is locked", q.Node(int32(v)), part, was))
		}
	}
	return nil
}

// fixedScore returns what the locked parts add to every score.
func (q *Question) fixedScore(locked []bool, m *effort.Meter) problem.Score {
	p := q.Problem
	labels, open := slices.Clone(p.Start), int32(1+slices.Index(locked[1:], false))
	for v := range p.Len() {
		if !locked[labels[v]] && !p.Blocked(v) {
			labels[v] = open
		}
	}
	s := state.Measure(p, labels, m)
	fixed := problem.Score{Splits: s.Score(p).Splits, Length: s.Score(p).Length, Cut: s.Cut}
	for _, part := range q.Terms.Locked {
		level := problem.Level{Weight: s.Weight[part], Share: p.Share[part]}
		if locked[part] {
			fixed = fixed.Plus(problem.Score{Excess: s.Miss(p, int32(part)), Lightest: level, Heaviest: level})
		}
	}
	return fixed
}

// restTerms returns the terms of the whole question as they apply to the other parts.
func (q *Question) restTerms() grid.Terms {
	t, parts := q.lock.whole.Terms, q.lock.parts[1:]
	t.Shares, t.Min, t.Max, t.Pins = pick(t.Shares, parts), pick(t.Min, parts), pick(t.Max, parts), pick(t.Pins, parts)
	t.Start, t.Locked, t.Bridges, t.Also = q.Inner(t.Start), nil, nil, slices.Clone(t.Also)
	for i, w := range t.Also {
		t.Also[i].Min, t.Also[i].Max = pick(w.Min, parts), pick(w.Max, parts)
	}
	return t
}

// pick returns the entries of some parts from a list that begins with part 1, or nil for nil.
func pick[T any](list []T, parts []int32) (picked []T) {
	for i := 0; i < len(parts) && list != nil; i++ {
		picked = append(picked, list[parts[i]-1])
	}
	return picked
}

// Whole returns the question with its locked parts, on whose terms an answer is given.
func (q *Question) Whole() *Question {
	if q.lock == nil {
		return q
	}
	return q.lock.whole
}

// WholeScore adds the locked parts to a score, or to a bound.
func (q *Question) WholeScore(s problem.Score) problem.Score {
	if q.lock == nil {
		return s
	}
	return s.Plus(q.lock.fixed)
}

// WholeLabels adds the locked parts to some labels.
func (q *Question) WholeLabels(labels []int32) []int32 {
	if q.lock == nil {
		return labels
	}
	whole := slices.Clone(q.lock.whole.Terms.Start)
	for v, part := range labels {
		if part != 0 {
			whole[v] = q.lock.parts[part]
		}
	}
	return whole
}

// Inner is the inverse of [Question.WholeLabels].
func (q *Question) Inner(labels []int32) []int32 {
	if q.lock == nil {
		return labels
	}
	number, inner := make([]int32, q.lock.whole.Problem.Parts+1), make([]int32, len(labels))
	for part, whole := range q.lock.parts {
		number[whole] = int32(part)
	}
	for v, whole := range labels {
		inner[v] = number[whole]
	}
	return inner
}

// Part returns the number by which the user knows a part.
func (q *Question) Part(part int32) int32 {
	if q.lock == nil {
		return part
	}
	return q.lock.parts[part]
}
