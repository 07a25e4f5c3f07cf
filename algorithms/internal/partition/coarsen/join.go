package coarsen

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Join makes one node of each connected set of the chosen nodes that agree in some labellings,
// whatever it weighs. No such set may hold the pins of two parts. The level keeps p's limits
// exactly. Join returns nil if the meter is cancelled.
func Join(p *problem.Problem, chosen func(v int32) bool, keep [][]int32, m *effort.Meter) *Level {
	fine, class := &Level{Problem: p, threads: 1}, make([]uint8, p.Len())
	for v := range p.Len() {
		if !chosen(v) {
			class[v] = alone
		}
	}
	r := rules{heaviest: p.Total, keep: slices.Clone(keep)}
	if p.LimitsMoved() {
		r.keep = append(r.keep, p.Start)
	}
	c := flood(fine, 1, class, &r, m)
	if m.Cancelled() {
		return nil
	}
	level := contract(fine, c, p, m)
	if level == nil {
		return nil
	}
	level.Min, level.Max, level.MaxMoved = p.Min, p.Max, p.MaxMoved
	for i, criterion := range level.Criteria {
		if w, ok := criterion.(*problem.Weighting); ok {
			level.Criteria[i] = w.Unwidened()
		}
	}
	return level
}

// Restrict returns a labelling of the next finer level, which no coarse node straddles, at this level.
func (l *Level) Restrict(labels []int32) []int32 { return l.restrict(labels) }
