package sample_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/compose"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

var methods = []sample.Method{sample.ReCom, sample.Reversible}

func run(t testing.TB, m grid.Map, opts sample.Options) *sample.Ensemble {
	t.Helper()
	e, err := sample.Run(t.Context(), m, opts)
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func allLabels(e *sample.Ensemble) (all [][]int32) {
	for stay := range e.Stays() {
		all = append(all, slices.Repeat([][]int32{stay.Labels()}, stay.Count)...)
	}
	return all
}

func sameStates(a, b [][]int32) bool { return slices.EqualFunc(a, b, slices.Equal) }

func TestStatesAreValidAndReadBackAlike(t *testing.T) {
	t.Parallel()
	rng, sampled := rand.New(rand.NewPCG(1, 1)), 0
	rounds := gridtest.Pick(8, 16, 600)
	for round := range rounds {
		g := gridtest.Punch(t, rng, gridtest.Uniform(t, 5+rng.IntN(6), 5+rng.IntN(6), uint64(round)), 20)
		opts := solve.Options{Parts: 1 + rng.IntN(5), Tolerance: new(0.3), Seed: uint64(round), Islands: solve.BridgeIslands}
		if round%3 == 0 {
			opts.Islands, opts.Parts = solve.SeparateIslands, 6
			opts.Tolerance = new(1.0)
		}
		if round%5 == 1 {
			opts.PinnedNodes = make([][]int, opts.Parts)
			opts.PinnedNodes[opts.Parts-1] = []int{slices.IndexFunc(g.Weights(), func(w int64) bool { return w >= 0 })}
		}
		e, err := sample.Run(t.Context(), g, sample.Options{Options: opts, Method: methods[round%2], Count: 150, Schedule: sample.Schedule{Every: 1 + rng.Int64N(4)}})
		if errors.Is(err, grid.ErrInfeasible) {
			continue
		} else if err != nil {
			t.Fatal(round, err)
		}
		sampled++
		all, borders, changes := allLabels(e), make([]float64, g.Len()), 0
		for i, labels := range all {
			p := e.Get(i)
			if err := p.Verify(); err != nil || !slices.Equal(p.Labels(), labels) || p.Terms().Min == nil {
				t.Fatalf("round %d, state %d: %v", round, i, err)
			}
			if i > 0 && !slices.Equal(labels, all[i-1]) {
				changes++
			}
			mask, _ := compose.Border(p).Numbers()
			for v := range mask {
				borders[v] += mask[v]
			}
		}
		for v := range borders {
			borders[v] /= 150
		}
		if got, _ := e.Border(t.Context()); len(all) != 150 || e.Len() != 150 || e.Changes() != changes || !got.Equal(grid.NewField(borders)) {
			t.Fatalf("round %d: %d states, %d changes of %d, or the wrong border", round, len(all), e.Changes(), changes)
		}
	}
	if sampled < rounds*3/4 {
		t.Errorf("only %d chains ran", sampled)
	}
}

func TestTheSeedAloneChoosesTheChain(t *testing.T) {
	if testing.Short() {
		t.Skip("its steps must be hard")
	}
	t.Parallel()
	g := gridtest.Uniform(t, 24, 24, 1)
	for method, every := range map[sample.Method]int64{sample.ReCom: 1, sample.Reversible: 100} {
		chain := func(seed uint64, threads, count int, s sample.Schedule) [][]int32 {
			// The limits are so tight that most steps come to need the other threads.
			opts := solve.Options{Parts: 4, Tolerance: new(0.004), Seed: seed, Limits: grid.Limits{Threads: threads}, PinnedNodes: [][]int{{0}, {}, {}, {}}}
			return allLabels(run(t, g, sample.Options{Options: opts, Method: method, Count: count, Schedule: s}))
		}
		count := gridtest.Pick(14, 14, 2000)
		one := chain(1, 1, count, sample.Schedule{Every: every})
		if !sameStates(one, chain(1, 4, count, sample.Schedule{Every: every})) {
			t.Errorf("%s: the threads changed the chain", method)
		}
		if sameStates(one[:2], chain(2, 1, 2, sample.Schedule{Every: every})) {
			t.Errorf("%s: the seed did not", method)
		}
		if !sameStates([][]int32{one[7], one[10], one[13]}, chain(1, 2, 3, sample.Schedule{BurnIn: 5 * every, Every: 3 * every})) {
			t.Errorf("%s: the schedule kept the wrong states", method)
		}
	}
}

func TestAChainThatEndsEarlyKeepsItsStates(t *testing.T) {
	t.Parallel()
	g, count := gridtest.Uniform(t, 6, 6, 1), gridtest.Pick(3000, 3000, 6000)
	for _, method := range methods {
		opts := sample.Options{Options: solve.Options{Parts: 3, Tolerance: new(0.1)}, Method: method, Count: count, MaxBalanced: slices.Index(methods, method) * 30}
		whole := allLabels(run(t, g, opts))
		ctx, cancel := context.WithCancel(t.Context())
		watched := opts
		watched.Progress = func(done float64) {
			if done > 0.1 {
				cancel()
			}
		}
		e, err := sample.Run(ctx, g, watched)
		if cancel(); !errors.Is(err, context.Canceled) || e.Len() < count/10 || !sameStates(allLabels(e), whole[:e.Len()]) {
			t.Errorf("%s: cancelled, it gave %v", method, err)
		}
		opts.Count, opts.Memory = math.MaxInt32, 4000
		if w := run(t, g, opts).Warnings(); len(w) != 1 || !strings.Contains(w[0], "filled the memory") {
			t.Errorf("%s: with little memory the warnings are %q", method, w)
		}
		opts.Memory, opts.Timeout = 0, 20*time.Millisecond
		if e, err := sample.Run(t.Context(), g, opts); !errors.Is(err, grid.ErrTimeout) && (err != nil || !strings.Contains(e.Warnings()[0], "timed out")) {
			t.Errorf("%s: with a timeout it gave %v", method, err)
		}
	}
}

func TestItStopsWhereverItIsCancelled(t *testing.T) {
	t.Parallel()
	g, opts := gridtest.Uniform(t, 16, 16, 1), solve.Options{Parts: 4, Tolerance: new(0.02)}
	gridtest.CancelEverywhere(t, func(ctx context.Context) error {
		_, err := sample.Run(ctx, g, sample.Options{Options: opts, Count: 40})
		return err
	})
	gridtest.CancelEverywhere(t, func(ctx context.Context) error {
		_, err := sample.TreeCut(ctx, g, opts)
		return err
	})
}

func TestRefusals(t *testing.T) {
	t.Parallel()
	g, limit := gridtest.Draw(t, "1 1 1 1"), solve.Options{Tolerance: new(0.0)}
	for want, opts := range map[string]sample.Options{
		"needs a limit":            {},
		"method must be":           {Options: limit, Method: "flip"},
		"cannot be negative":       {Options: limit, Count: -1},
		"at most 2^53":             {Options: limit, Schedule: sample.Schedule{Every: 1 << 50}},
		"is for the method":        {Options: limit, MaxBalanced: 2},
		"infeasible":               {Options: solve.Options{Parts: 3, Tolerance: new(0.0)}},
		"limits, but part 1 weigh": {Options: solve.Options{Tolerance: new(0.0), StartLabels: []int32{1, 2, 2, 2}}},
		"in pieces":                {Options: solve.Options{Tolerance: new(0.0), StartLabels: []int32{1, 2, 2, 1}}},
	} {
		if e, err := sample.Run(t.Context(), g, opts); e != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if w := run(t, g, sample.Options{Options: limit}).Warnings(); len(w) != 1 || !strings.Contains(w[0], "every state is the start") {
		t.Errorf("with one partition the warnings are %q", w)
	}
}

func TestTreeCutKeepsItsTerms(t *testing.T) {
	t.Parallel()
	g := gridtest.Uniform(t, 20, 20, 1)
	second := []solve.Weighting{{Weights: grid.NewField(slices.Repeat([]float64{1}, 400)), Tolerance: new(0.05)}}
	for i, opts := range []solve.Options{
		{}, {Parts: 7}, {Parts: 400}, {Parts: 1, Tolerance: new(0.0)}, {Parts: 12, Tolerance: new(0.03)}, {Parts: 5, Min: []float64{50}},
		{Targets: []float64{5, 1, 2}, Tolerance: new(0.01)}, {Tolerance: new(0.1), PinnedNodes: [][]int{{0, 3}, {}, {399}}},
		{Parts: 4, Tolerance: new(0.05), Also: second},
	} {
		var first []int32
		for opts.Seed = range uint64(2) {
			p, err := sample.TreeCut(t.Context(), g, opts)
			if err == nil {
				err = p.Verify()
			}
			if err != nil || p.Parts() > 1 && slices.Equal(p.Labels(), first) {
				t.Fatalf("case %d: %v, or the seed changed nothing", i, err)
			}
			first = p.Labels()
		}
	}
	if _, err := sample.TreeCut(t.Context(), gridtest.Draw(t, "1 2 1"), solve.Options{Tolerance: new(0.0), Effort: 1e-3}); !errors.Is(err, grid.ErrNotFound) {
		t.Errorf("with no answer it gave %v", err)
	}
}

func TestAStartMustKeepTheLimitsEvenUnderRelax(t *testing.T) {
	t.Parallel()
	opts := solve.Options{Relax: true, Tolerance: new(0.1), StartLabels: []int32{1, 2, 2, 2}}
	if _, err := sample.Run(t.Context(), gridtest.New(t, 2, 2, []int64{1, 1, 1, 1}), sample.Options{Options: opts}); err == nil {
		t.Error("the chain began outside its limits")
	}
}
