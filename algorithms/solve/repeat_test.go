package solve_test

import (
	"crypto/sha256"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// variedQuestions reach every objective, option and step of the search.
func variedQuestions(t testing.TB) (all []*puzzle) {
	rng := rand.New(rand.NewPCG(1, 1))
	open, floor := gridtest.Uniform(t, 24, 30, 1), floorPlan(t, rng, 31, 9, 2)
	islands := filled(t, 20, 30, func(r, c int) int64 { return int64(min(r%12, 1)*min(c%17, 1)*(2+r%3) - 1) })
	bands := func(g *grid.Grid, parts int) (labels []int32) {
		for v := range g.Len() {
			labels = append(labels, int32(1+v*v/g.Len()*parts/g.Len()))
		}
		return labels
	}
	onGrid := func(g *grid.Grid, opts solve.Options) { all = append(all, &puzzle{grid: g, opts: opts}) }
	onBoth := func(g *grid.Grid, opts solve.Options) {
		onGrid(g, opts)
		all = append(all, &puzzle{graph: asGraph(t, g), opts: opts})
	}
	onBoth(open, solve.Options{Effort: 0.05})
	onBoth(open, solve.Options{Parts: 7, Effort: 0.05, Seed: 3})
	onBoth(open, solve.Options{Parts: 5, Objective: grid.MinMax, Targets: []float64{1, 2, 3, 1, 2}, Effort: 0.05})
	onBoth(floor, solve.Options{Parts: 4, Tolerance: new(0.03), Effort: 0.1})
	onBoth(open, solve.Options{StartLabels: bands(open, 4), Tolerance: new(0.05), Objective: grid.MinMoved, Effort: 0.1})
	onBoth(open, solve.Options{StartLabels: bands(open, 3), Effort: 0.02})
	onBoth(islands, solve.Options{Parts: 3, Islands: solve.BridgeIslands, Max: []float64{400}, Effort: 0.05})
	onBoth(islands, solve.Options{Parts: 9, Islands: solve.SeparateIslands, Effort: 0.01})
	onBoth(unprovable(t), solve.Options{Parts: 3, Tolerance: new(1e-14), Effort: 0.005})
	onBoth(gridtest.Uniform(t, 6, 7, 2), solve.Options{Parts: 8, Tolerance: new(0.02), Effort: 0.05})
	onGrid(gridtest.Uniform(t, 8, 8, 2), solve.Options{Tolerance: new(0.01), Effort: 1.5})
	onGrid(floor, solve.Options{Pins: [][]grid.Cell{{{}}, {{Col: 30}}, {}}, Min: []float64{100, 200, 300}, Effort: 0.02})
	onGrid(floorPlan(t, rng, 41, 2, 1), solve.Options{Parts: 8, Effort: 0.05})
	onGrid(hardKinds[0].draw(t, rng, 7, 14), solve.Options{})
	onGrid(hardKinds[3].draw(t, rng, 6, 12), solve.Options{Objective: grid.MinMax})
	onGrid(filled(t, 30, 30, onesWithin(12, 12, 17, 17)), solve.Options{Parts: 4, Effort: 0.05})
	onGrid(filled(t, 12, 12, ones), solve.Options{Parts: 9})
	onGrid(floorPlan(t, rand.New(rand.NewPCG(1, 1)), 101, 2, 1), solve.Options{Parts: 16})
	onGrid(unprovable(t), solve.Options{Parts: 4, Effort: 0.1})
	onGrid(floorPlan(t, rng, 301, 40, 4), solve.Options{Parts: 6, Tolerance: new(0.03), Effort: 0.1})
	for _, kind := range hardKinds {
		onGrid(kind.draw(t, rng, 6, 11), solve.Options{})
	}
	holed := gridtest.Punch(t, rng, gridtest.Uniform(t, 30, 30, 1), 20)
	for _, opts := range []solve.Options{{Tolerance: new(0.01), Effort: 2}, {Parts: 5, Tolerance: new(0.03)}, {Parts: 30, Effort: 0.05}} {
		onBoth(holed, opts)
	}
	for i := range 40 {
		z := drawPuzzle(t, rng, []int{9, 15, 40, 120}[i%4])
		z.opts.Effort = 0.002
		all = append(all, z)
	}
	return all
}

// fingerprint sums up an answer, or an error.
func (z *puzzle) fingerprint(t testing.TB, threads int) string {
	z.opts.Threads = threads
	p, err := z.solve(t)
	if err != nil {
		return err.Error()
	}
	value, bound := p.ExactValue()
	return fmt.Sprintf("%s %s, bound %s, labels %.8x", p.Objective(), value.RatString(), bound.RatString(), sha256.Sum256(fmt.Append(nil, p.Labels())))
}

func TestAnswersRepeatWithAnyNumberOfThreads(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	for i, z := range variedQuestions(t) {
		if i%gridtest.Pick(7, 5, 1) > 0 {
			continue
		}
		want := z.fingerprint(t, 1)
		for range gridtest.Pick(1, 1, 2) {
			if got := z.fingerprint(t, 4); got != want {
				t.Errorf("case %d: %s with one thread, and %s with four", i+1, want, got)
			}
		}
	}
}
