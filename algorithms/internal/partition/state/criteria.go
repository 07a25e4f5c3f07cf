package state

import (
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

// Energy returns the cut with the pull of the criteria, which is what refinement lowers within the limits.
func (s *Partition) Energy(p *problem.Problem) float64 {
	var score problem.Score
	for i, c := range p.Criteria {
		c.Report(s.Sums[i], &score)
	}
	return float64(s.Cut) + score.Pull
}

// Try returns what it would do to the criteria if some nodes went from one part to another.
func (s *Partition) Try(p *problem.Problem, nodes []int32, from, to int32, prices *problem.Prices) (sum problem.Change) {
	for i, c := range p.Criteria {
		change := c.Try(s.Sums[i], nodes, from, to, prices)
		sum = problem.Change{Excess: sum.Excess + change.Excess, Penalty: sum.Penalty + change.Penalty, Pull: sum.Pull + change.Pull}
	}
	return sum
}
