// Package state holds a partition while the solver works on it: its labels and
// sums, its borders, and the test of whether a node may leave its part.
package state

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A Partition is labels with their sums. Its parts are connected, not empty and
// hold their pins, but may lie outside their limits.
type Partition struct {
	Label []int32
	// Weight is a list by part.
	Weight     []int64
	Cut, Moved int64
	// Sums are those of each of the problem's criteria.
	Sums []problem.Sums
	// Border lists every node that has a neighbour in another part, and may list
	// others, or one twice.
	Border []int32
}

// Measure returns the partition with these labels, which it keeps. If the meter is
// cancelled, the sums are wrong.
func Measure(p *problem.Problem, labels []int32, m *effort.Meter) *Partition {
	s := &Partition{Label: labels, Weight: make([]int64, p.Parts+1)}
	if p.Lattice() {
		for start := 0; start < len(labels) && !m.Cancelled(); start += p.Cols {
			s.measureRow(p, start)
			m.Spend(1 + p.Cols/8)
		}
	} else {
		for v := int32(0); v < p.Len() && !m.Cancelled(); v++ {
			s.measureNode(p, v)
			m.Spend(2)
		}
	}
	s.Weight[0] = 0
	s.Moved = dense.Changed(p.Start, labels, p.Weight)
	s.MeasureCriteria(p, m)
	return s
}

func (s *Partition) measureNode(p *problem.Problem, v int32) {
	label, outer := s.Label[v], false
	s.Weight[label] += p.Weight[v]
	for _, a := range p.Arcs(v) {
		if s.Label[v+a.Step] != label {
			if outer = true; a.Step < 0 {
				s.Cut += a.Cost
			}
		}
	}
	if outer {
		s.Border = append(s.Border, v)
	}
}

// measureRow takes in the cells of a row, with the edges above and left of them.
func (s *Partition) measureRow(p *problem.Problem, start int) {
	line := s.Label[start:][:p.Cols]
	above := line
	if start > 0 {
		above = s.Label[start-p.Cols:][:p.Cols]
	}
	for c := 0; c < len(line); {
		label, v := line[c], start+c
		if left := line[max(c-1, 0)]; left != label && left != 0 && label != 0 {
			s.Cut, s.Border = s.Cut+1, append(s.Border, int32(v-1), int32(v))
		}
		if above[c] != label && above[c] != 0 && label != 0 {
			s.Cut, s.Border = s.Cut+1, append(s.Border, int32(v-p.Cols), int32(v))
		}
		n := 1 + dense.RunLength(line[c+1:], above[c+1:], label)
		s.Weight[label] += dense.Sum(p.Weight[v:][:n])
		c += n
	}
}

// OnBorder reports whether v has a neighbour with another label.
func OnBorder(g *problem.Graph, labels []int32, v int32) bool {
	for _, a := range g.Arcs(v) {
		if labels[v+a.Step] != labels[v] {
			return true
		}
	}
	return false
}

// Clone returns a copy that shares nothing.
func (s *Partition) Clone() *Partition {
	c := &Partition{append(dense.Make[int32](len(s.Label))[:0], s.Label...), slices.Clone(s.Weight), s.Cut, s.Moved, nil, slices.Clone(s.Border)}
	for _, sums := range s.Sums {
		c.Sums = append(c.Sums, slices.Clone(sums))
	}
	return c
}

// Score returns the partition's score in a problem.
func (s *Partition) Score(p *problem.Problem) problem.Score {
	score := p.Score(s.Weight, s.Cut, s.Moved)
	for i, c := range p.Criteria {
		c.Report(s.Sums[i], &score)
		for part := range int32(p.Parts + 1) {
			score.Excess = problem.CappedSum(score.Excess, c.Miss(s.Sums[i], part))
		}
	}
	return score
}

// Lengthening returns what moving v to a part would add to the cut, and whether
// v has a neighbour there.
func (s *Partition) Lengthening(p *problem.Problem, v, to int32) (added int64, touches bool) {
	from := s.Label[v]
	for _, a := range p.Arcs(v) {
		switch s.Label[v+a.Step] {
		case from:
			added += a.Cost
		case to:
			added, touches = added-a.Cost, true
		}
	}
	return added, touches
}

// Relabel puts v in another part, given what that adds to the cut. The border and
// the parts' connection are the caller's to keep.
func (s *Partition) Relabel(p *problem.Problem, v, to int32, added int64) {
	from := s.Label[v]
	s.Label[v] = to
	s.Weight[from] -= p.Weight[v]
	s.Weight[to] += p.Weight[v]
	s.Cut += added
	if p.Start != nil {
		s.Moved += p.Moves(v, to) - p.Moves(v, from)
	}
	for i, c := range p.Criteria {
		s.Sums[i] = c.Move(s.Sums[i], v, from, to)
	}
}
