package solve

import (
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// This file has the searches that several weights need in place of the balancer's.

// exchanged brings s as near to a goal as so much work can, and returns it.
func exchanged(s *state.Partition, goal *problem.Problem, work int64, w worker) *state.Partition {
	e := refine.NewExchange(goal, s, w.annealer, w.rng, w.meter)
	w.meter.Within(work, func() { e.Meet() })
	return e.Finish()
}

// shortenedByExchange shortens the borders of s, which is within some limits, and returns it.
func shortenedByExchange(s *state.Partition, limits *problem.Problem, work int64, w worker) *state.Partition {
	e := refine.NewExchange(limits, s, w.annealer, w.rng, w.meter)
	w.meter.Within(work, e.Shorten)
	return e.Finish()
}

// fewPartitions reports whether several weights on coarse nodes leave so few valid
// partitions that a multilevel pass would seldom end on one.
func fewPartitions(p *problem.Problem) bool { return p.SeveralWeights() && p.Free < fewPerPart*p.Parts }
