package state

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// MeasureCriteria works out the sums of a problem's criteria from the labels.
func (s *Partition) MeasureCriteria(p *problem.Problem, m *effort.Meter) {
	s.Sums = nil
	for _, c := range p.Criteria {
		s.Sums = append(s.Sums, c.Measure(s.Label))
		m.Spend(len(s.Label) / 8)
	}
}

// Miss returns how far a part lies outside all its limits, or for part 0 how far the whole does.
func (s *Partition) Miss(p *problem.Problem, part int32) int64 {
	if part == 0 {
		return max(s.Moved-p.MaxMoved, 0) + s.CriteriaMiss(p, 0)
	}
	return p.Miss(part, s.Weight[part]) + s.CriteriaMiss(p, part)
}

// CriteriaMiss is [Partition.Miss] for the criteria alone.
func (s *Partition) CriteriaMiss(p *problem.Problem, part int32) (miss int64) {
	for i, c := range p.Criteria {
		miss += c.Miss(s.Sums[i], part)
	}
	return miss
}

// Try returns what it would do to the criteria if some nodes went from one part to another.
func (s *Partition) Try(p *problem.Problem, nodes []int32, from, to int32, prices *problem.Prices) (sum problem.Change) {
	for i, c := range p.Criteria {
		change := c.Try(s.Sums[i], nodes, from, to, prices)
		sum = problem.Change{Excess: sum.Excess + change.Excess, Penalty: sum.Penalty + change.Penalty, Pull: sum.Pull + change.Pull}
	}
	return sum
}

// Admitting returns p with its limits on weights loosened just enough for s.
func (s *Partition) Admitting(p *problem.Problem) *problem.Problem {
	hull := func(least, most, sums []int64) (_, _ []int64) {
		least, most = slices.Clone(least), slices.Clone(most)
		for part := 1; part < len(sums); part++ {
			least[part], most[part] = min(least[part], sums[part]), max(most[part], sums[part])
		}
		return least, most
	}
	q := p.With(hull(p.Min, p.Max, s.Weight))
	q.MaxMoved, q.Criteria = max(p.MaxMoved, s.Moved), slices.Clone(p.Criteria)
	for i, c := range p.Criteria {
		if w, ok := c.(*problem.Weighting); ok {
			loose := *w
			loose.Min, loose.Max = hull(w.Min, w.Max, s.Sums[i])
			q.Criteria[i] = &loose
		}
	}
	if c := p.Splits(); c != nil {
		return q.Splitting(max(c.Most, s.Score(p).Splits))
	}
	return q
}

// reported returns a score with only what the criteria put in it.
func (s *Partition) reported(p *problem.Problem) (score problem.Score) {
	for i, c := range p.Criteria {
		c.Report(s.Sums[i], &score)
	}
	return score
}

// Energy returns the cut with the pull of the criteria, which is what refinement lowers within the limits.
func (s *Partition) Energy(p *problem.Problem) float64 { return float64(s.Cut) + s.reported(p).Pull }

// Splits returns [problem.Score.Splits], in constant time.
func (s *Partition) Splits(p *problem.Problem) int64 { return s.reported(p).Splits }
