package refine_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/phasetest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

func draft(p *problem.Problem, rng *rand.Rand, m *effort.Meter) *state.Partition {
	return state.Measure(p, initial.NewDrafter(p, rng, m).Whole(), m)
}

func worstMiss(p *problem.Problem, s *state.Partition) (worst int64) {
	for _, part := range p.AllParts() {
		worst = max(worst, p.Miss(part, s.Weight[part]))
	}
	return worst
}

func TestAnnealingNeverLosesAValidPartition(t *testing.T) {
	var a refine.Annealer
	shortened := 0
	phasetest.Each(t, 150, func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
		s := draft(p, rng, m)
		before := s.Score(p)
		valid := a.Anneal(p, s, refine.Schedule{Sweeps: 40, Heat: 0.6, Strictness: 1}, rng, m)
		if phasetest.Check(t, p, s); valid == nil {
			valid = s
		}
		phasetest.Check(t, p, valid)
		if after := valid.Score(p); before.Excess == 0 && (after.Excess > 0 || after.Cut > before.Cut) {
			t.Fatalf("%+v became %+v", before, after)
		}
		if s.Cut < before.Cut {
			shortened++
		}
	})
	if shortened < 30 {
		t.Errorf("only %d borders were shortened", shortened)
	}
}

// Each step is stopped at a random point, and must still leave the partition whole.
func TestBalancingStepsLeaveAPartition(t *testing.T) {
	for name, step := range map[string]struct {
		run      func(*refine.Balancer)
		monotone bool // it never makes the worst miss worse
	}{
		"Level":     {func(b *refine.Balancer) { b.Level() }, true},
		"Search":    {func(b *refine.Balancer) { b.Search() }, true},
		"Recut":     {(*refine.Balancer).Recut, true},
		"Eliminate": {(*refine.Balancer).Eliminate, false},
		"Transport": {(*refine.Balancer).Transport, false},
		"Relay":     {func(b *refine.Balancer) { b.Relay() }, false},
	} {
		gained := 0
		phasetest.Each(t, 100, func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
			s := draft(p, rng, m)
			before, b := worstMiss(p, s), refine.NewBalancer(p, p, s, rng, m)
			m.Within(1<<rng.IntN(17), func() { step.run(b) })
			phasetest.Check(t, p, b.Finish())
			if after := worstMiss(p, s); after < before {
				gained++
			} else if after > before && step.monotone {
				t.Fatalf("%s: the worst miss went from %d to %d", name, before, after)
			}
		})
		if gained == 0 {
			t.Errorf("%s never helped", name)
		}
	}
}

func TestShorteningStaysWithinTheGoal(t *testing.T) {
	phasetest.Each(t, 100, func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
		s := draft(p, rng, m)
		goal, cut := p.With(s.Clone().Weight, s.Clone().Weight).Widened(rng.Int64N(3)), s.Cut
		b := refine.NewBalancer(goal, goal, s, rng, m)
		m.Within(1<<rng.IntN(15), b.Straighten)
		if phasetest.Check(t, p, b.Finish()); worstMiss(goal, s) > 0 || s.Cut > cut {
			t.Fatalf("the cut went from %d to %d, with a miss of %d", cut, s.Cut, worstMiss(goal, s))
		}
	})
}
