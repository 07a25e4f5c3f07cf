package problem_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// Many parts and small groups make entries collide, which the enumeration of small graphs never does.
func TestSplitsFollowEveryMove(t *testing.T) {
	t.Parallel()
	const nodes, groups, parts = 60, 9, 40
	rng := rand.New(rand.NewPCG(1, 1))
	p := problem.New(problem.FromGrid(gridtest.New(t, 1, nodes, slices.Repeat([]int64{1}, nodes))), parts, grid.MinSplits)
	group, labels := make([]int32, nodes), make([]int32, nodes)
	for v := range group {
		group[v], labels[v] = rng.Int32N(groups+1), 1+rng.Int32N(parts)
	}
	c, prices := problem.NewSplits(p, group, groups, 0), &problem.Prices{Factor: []float64{1}}
	sums := c.Measure(labels)
	for range gridtest.Pick(1000, 5000, 100_000) {
		v := rng.Int32N(nodes)
		from, to := labels[v], 1+(labels[v]+rng.Int32N(parts-1))%parts
		var leaving []int32
		for u, part := range labels {
			if part == from && (int32(u) == v || rng.IntN(2) == 0) {
				leaving = append(leaving, int32(u))
			}
		}
		promised := c.Miss(sums, 0) + c.Try(sums, leaving, from, to, prices).Excess
		for _, u := range leaving {
			sums, labels[u] = c.Move(sums, u, from, to), to
		}
		pairs, seen := map[[2]int32]bool{}, map[int32]bool{}
		for u, g := range group {
			if g != 0 {
				pairs[[2]int32{g, labels[u]}], seen[g] = true, true
			}
		}
		var score problem.Score
		if c.Report(sums, &score); score.Splits != int64(len(pairs)-len(seen)) || c.Miss(sums, 0) != promised {
			t.Fatalf("%d splits, want %d; the miss is %d, and was to be %d", score.Splits, len(pairs)-len(seen), c.Miss(sums, 0), promised)
		}
	}
}
