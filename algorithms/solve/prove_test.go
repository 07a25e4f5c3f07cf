package solve_test

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// The labels are those of another objective, so the optimum is often better than they are.
func TestProveReachesTheOptimumOfEachObjective(t *testing.T) {
	t.Parallel()
	rng, tightened := rand.New(rand.NewPCG(21, 4)), map[grid.Objective]int{}
	for range gridtest.Pick(15, 150, 1500) {
		z := drawPuzzle(t, rng, gridtest.Pick(7, 8, 9))
		var m grid.Map = z.graph
		if z.grid != nil {
			m = z.grid
		}
		best, found := z.optimum()
		if !found {
			continue
		}
		other := z.opts
		other.Objective = []grid.Objective{grid.MaxMin, grid.MinMax}[rng.IntN(2)]
		labelled, err := solve.Divide(t.Context(), m, other)
		q, err2 := solve.Compile(t.Context(), m, z.opts)
		if err != nil || err2 != nil {
			t.Fatal(err, err2, z)
		}
		p := q.Answer(labelled.Labels(), "another")
		proved, err := solve.Prove(t.Context(), p, solve.ProveOptions{})
		if err != nil {
			t.Fatal(err, z)
		}
		if _, bound := proved.ExactValue(); bound.Cmp(best.value(z.opts.Objective)) != 0 {
			t.Fatalf("the bound is %v and the optimum %v: %v", bound, best.value(z.opts.Objective), z)
		}
		if !slices.Equal(proved.Labels(), p.Labels()) || proved.Algorithm() != "another" || proved.Verify() != nil {
			t.Fatalf("the partition has changed: %v", z)
		}
		if proved.ValueBound() != p.ValueBound() {
			tightened[p.Objective()]++
		}
	}
	if len(tightened) < 4 && !testing.Short() {
		t.Errorf("some objective's bound never rose: %v", tightened)
	}
}

func TestProveOnALargerGrid(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	g, opts := gridtest.Uniform(t, 70, 70, 1), solve.Options{Parts: 9, Tolerance: new(0.03), Effort: 0.2}
	p, err := solve.Divide(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	var bounds []int64
	for threads := 1; threads <= 2; threads++ {
		opts.Prove, opts.Threads = true, threads
		proved, err := solve.Divide(t.Context(), g, opts)
		if err != nil || !slices.Equal(proved.Labels(), p.Labels()) || proved.Ratio() > 6 {
			t.Fatalf("beside the search, the proof changed the labels, or says little: %v, %v", proved.Ratio(), err)
		}
		for _, brief := range []solve.ProveOptions{{Effort: 1e-6}, {Limits: grid.Limits{Timeout: time.Millisecond}}, {Limits: grid.Limits{Memory: 1}, Effort: 0.01}} {
			if again, err := solve.Prove(t.Context(), proved, brief); err != nil || again.Bound() < proved.Bound() {
				t.Errorf("%+v lost the bound: %v", brief, err)
			}
		}
		bounds = append(bounds, proved.Bound())
	}
	if bounds[0] != bounds[1] {
		t.Errorf("the threads changed the bound: %v", bounds)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solve.Prove(ctx, p, solve.ProveOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	terms := p.Terms()
	terms.Max = terms.Min
	if _, err := solve.Prove(t.Context(), p.WithTerms(terms), solve.ProveOptions{}); err == nil {
		t.Error("a partition that misses its limits was proved")
	}
}

func TestAHubWithLightLeaves(t *testing.T) {
	var edges [][2]int
	for leaf := range 200 {
		edges = append(edges, [2]int{leaf, 200})
	}
	g, err := grid.NewGraph(slices.Repeat([]int64{1}, 201), edges)
	if err != nil {
		t.Fatal(err)
	}
	for _, opts := range []solve.Options{{Max: []float64{199}}, {Parts: 8, Max: []float64{150}}, {Parts: 4, Tolerance: new(0.5)}} {
		if _, err := solve.Divide(t.Context(), g, opts); !errors.Is(err, grid.ErrInfeasible) || !strings.Contains(err.Error(), "node 201") {
			t.Errorf("%+v: got %v", opts, err)
		}
	}
	if !gridtest.Long() {
		return // the search takes a second
	}
	if p, err := solve.Divide(t.Context(), g, solve.Options{Parts: 8, Objective: grid.MinMax}); err != nil || p.Bound() != 194 {
		t.Errorf("the heaviest part must weigh 194: got %v, %v", p, err)
	}
}
