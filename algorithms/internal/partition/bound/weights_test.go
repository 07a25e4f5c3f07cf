package bound_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/enumerate"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// The bounds by weight are tested alone here, since a search would hide a false one
// only by finding something better.
func TestBoundsByWeightAreTrue(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range gridtest.Pick(1000, 1500, 3000) {
		rows := 1 + rng.IntN(3)
		weights := slices.Clone(gridtest.Hostile(t, rng, rows, 4).Weights())
		weights[rng.IntN(len(weights))] = grid.Blocked
		p, m := problem.New(problem.FromGrid(gridtest.New(t, rows, 4, weights)), 2+rng.IntN(2), grid.MaxMin), effort.New(t.Context())
		p.Pin, p.Start = make([]int32, p.Len()), make([]int32, p.Len())
		for _, part := range p.AllParts() {
			p.Share[part], p.Min[part] = 1+rng.Int64N(2)*rng.Int64N(5), rng.Int64N(2)*rng.Int64N(p.Total/3+1)
			if v := rng.Int32N(2 * p.Len()); v < p.Len() && !p.Blocked(v) {
				p.Pin[v] = part
			}
		}
		for v := range p.Len() {
			if !p.Blocked(v) {
				p.Start[v] = rng.Int32N(int32(p.Parts) + 1)
			}
		}
		islands, _ := p.Pieces(nil, m)
		w := bound.NewWeights(p, islands, m)
		impossible := []*problem.Problem{p}
		if w.Refute(p) == nil && bound.Pins(p, m) == nil {
			impossible = []*problem.Problem{p.AtLeast(w.Highest(p), true), p.AtMost(w.Lowest(p), true), p.MovingAtMost(w.Moved(p) - 1)}
		}
		for i, q := range impossible {
			if labels := enumerate.New(p).Find(q, problem.NoCut, m); labels != nil {
				t.Fatalf("bound %d is passed by %v on %v, with shares %v, pins %v and min %v", i, labels, weights, p.Share, p.Pin, p.Min)
			}
		}
	}
}
