package solve

import (
	"cmp"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A population holds different partitions within the limits, shortest first.
type population struct{ members []*state.Partition }

// add lets a partition take the place of its parent, or of the longest if there is no room.
func (p *population) add(s, parent *state.Partition, room int) {
	if i := slices.Index(p.members, parent); i >= 0 {
		if s.Cut > parent.Cut {
			return
		}
		p.members = slices.Delete(p.members, i, i+1)
	}
	at, twin := slices.BinarySearchFunc(p.members, s, func(a, b *state.Partition) int { return cmp.Compare(a.Cut, b.Cut) })
	if twin {
		p.members[at] = s // most likely the same borders, and copies would crowd out the rest
	} else {
		p.members = slices.Insert(p.members, at, s)
	}
	p.members = p.members[:min(len(p.members), room)]
}

// narrow reports whether the limits are too close for a typical node to change parts by itself.
func (j *job) narrow(limits *problem.Problem) bool {
	tight, mean := limits.Tightened(), j.p.Total/int64(j.p.Free)
	if mean <= j.weights.Unit() || limits.LimitsMoved() || j.objective.byBorders && j.p.Free < fewPerPart*j.p.Parts {
		return false
	}
	return tight.Max[1]-tight.Min[1] < 2*mean
}

// A move is one way to make a new member of the population.
type move int

const (
	afresh   move = iota // a pass from nothing
	vCycle               // a pass from one member
	combine              // a pass from two, which can take borders from both
	regions              // a few neighbouring parts of one member, divided afresh
	polish               // cheaper bumps in place of those that made up the last units
	exchange             // borders redrawn in pairs, within limits on several weights
)

// chooseMove returns the move of search i in a round. The first round is often the
// only one, so it has those that gain most often.
func (j *job) chooseMove(round, i int, limits *problem.Problem, rng *rand.Rand) move {
	m := move(rng.IntN(int(polish)))
	switch few := j.p.Parts <= fewParts; {
	case fewPartitions(limits) && (i == 0 || rng.IntN(4) > 0):
		return exchange
	case j.narrow(limits) && (round == 0 && i == 0 || rng.IntN(2) == 0):
		return polish
	case limits.LimitsMoved():
		return max(vCycle, m%regions) // the others forget the start
	case limits.Splits() != nil:
		return m % regions // which would not move whole groups
	case round == 0 && few && (i > 0 || j.objective.byBorders && j.p.Start == nil):
		return afresh
	case round == 0 && i == 0:
		return vCycle
	case round == 0:
		return regions
	case m == regions && j.p.Parts == 2:
		return afresh
	}
	return m
}

// breed runs one round of searches, and returns their partitions.
func (j *job) breed(pop *population, round int, limits *problem.Problem, work int64) []*state.Partition {
	if best := pop.members[0]; j.best != best && j.score.Cut < best.Cut && j.best.Score(limits).Excess == 0 {
		pop.add(j.best, nil, maxPopulation)
	}
	parents, children := make([]*state.Partition, j.budget.width()), make([][]*state.Partition, j.budget.width())
	all := j.each(j.budget.width(), func(i int, w worker) []*state.Partition {
		pick := func() *state.Partition {
			return pop.members[min(w.rng.IntN(len(pop.members)), w.rng.IntN(len(pop.members)))]
		}
		pass := multilevel.Pass{Limits: j.p, Goal: limits, Work: work, Varied: round > 0, Deadline: j.deadline()}
		parents[i] = pick()
		switch j.chooseMove(round, i, limits, w.rng) {
		case afresh:
			parents[i], children[i] = nil, j.pass(pass, w)
		case vCycle:
			pass.From = []*state.Partition{parents[i]}
			children[i] = j.pass(pass, w)
		case combine:
			pass.From = []*state.Partition{parents[i], pick()}
			children[i] = j.pass(pass, w)
		case regions:
			s := multilevel.Regions(limits, parents[i], work, w.annealer, w.rng, w.meter)
			children[i] = []*state.Partition{j.renumbered(s, w.meter)}
		case exchange:
			children[i] = []*state.Partition{shortenedByExchange(parents[i].Clone(), limits, work, w)}
		case polish:
			b := refine.NewBalancer(j.p, limits, parents[i].Clone(), w.rng, w.meter)
			w.meter.Within(work, b.Straighten)
			children[i] = []*state.Partition{b.Finish()}
		}
		return children[i]
	})
	for i := 0; i < len(children) && all != nil; i++ {
		for _, s := range children[i] {
			if s.Score(limits).Excess == 0 {
				pop.add(s, parents[i], min(2+round/roundsPerMember, maxPopulation))
			}
		}
	}
	return all
}
