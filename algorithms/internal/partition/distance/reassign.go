package distance

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

const (
	// A search about one set of centres gets a branch for every nodesPerStep, enough to reach some answers.
	nodesPerStep = 2
	// Centres move up to shiftedSteps in all at one time.
	shiftedSteps = 4
	// The search begins by allowing an answer that is worse than the best by a share of 1/firstLeeway.
	firstLeeway = 16
)

// Reassign runs short exact searches about some centres, and if they are free about others near by, for
// as long as the ruler's meter allows. Where nodes are so heavy that the limits are hard to meet or to
// use up, it finds what annealing misses. It returns the best answer, which has no partition if there
// is none near a known cost. [Question.ExactWork] must allow it.
func (q *Question) Reassign(centres []int32, known int64, r *centre.Ruler, rng *rand.Rand) (best Answer) {
	in := q.newInstance(r)
	a, own, prices := newAssignment(in), make([]int32, len(centres)), make([]float64, len(centres))
	in.best, in.cut, in.limit = centre.Far, problem.NoCut, float64(known+known/firstLeeway)
	for next := centres; r.Meter.Spend(q.Parts); next = q.shifted(centres, rng) {
		for part := 1; part < len(own); part++ {
			own[part] = in.index[next[part]]
		}
		a.begin(own, slices.Clone(prices))
		for step := 0; a.open() && r.Meter.Live() && (q.Fixed != nil || step < q.Free/nodesPerStep); step++ {
			if a.step(); step == 0 {
				copy(prices, a.now.prices)
			}
		}
		if len(in.found) > 0 {
			best, in.found = in.found[len(in.found)-1], nil
			centres = best.Centre
		}
		if q.Fixed != nil {
			break
		}
	}
	return best
}

// shifted returns some centres with a few moved to nodes near by. A centre that is the best of its part
// holds the part in place, though both might gain by moving together.
func (q *Question) shifted(centres []int32, rng *rand.Rand) []int32 {
	centres = slices.Clone(centres)
	for range 1 + rng.IntN(shiftedSteps) {
		part := 1 + rng.IntN(q.Parts)
		if arcs := q.Arcs(centres[part]); len(arcs) > 0 {
			if v := centres[part] + arcs[rng.IntN(len(arcs))].Step; !slices.Contains(centres[1:], v) {
				centres[part] = v
			}
		}
	}
	return centres
}
