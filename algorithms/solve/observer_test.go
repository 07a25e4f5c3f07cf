package solve_test

import (
	"context"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestEachImprovementIsAnAnswerOrABound(t *testing.T) {
	t.Parallel()
	for _, opts := range []solve.Options{{Parts: 3, Effort: 0.01}, {Parts: 3, Tolerance: new(0.05)}} {
		var seen []solve.Improvement
		opts.Improved = func(i solve.Improvement) { seen = append(seen, i) }
		p := solved(t, unprovable(t), opts)
		for _, i := range seen {
			if i.Step == "" || i.Found != (i.Partition != nil) {
				t.Fatalf("%+v", i)
			}
			if !i.Found {
				continue
			}
			if then := i.Partition(); then.Verify() != nil || then.Value() != i.Value || then.ValueBound() != i.Bound {
				t.Fatalf("%+v has the value %v and the bound %v (%v)", i, then.Value(), then.ValueBound(), then.Verify())
			}
		}
		if last := seen[len(seen)-1]; last.Value != p.Value() || last.Bound != p.ValueBound() {
			t.Errorf("the last was %+v, but the answer has %v and %v", last, p.Value(), p.ValueBound())
		}
	}
}

func TestTheBestAnswerOutlivesCancellation(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var best solve.Improvement
	opts := solve.Options{Parts: 3, Limits: grid.Limits{Timeout: time.Hour}, Improved: func(i solve.Improvement) { best = i; cancel() }}
	if _, err := solve.Divide(ctx, unprovable(t), opts); !errors.Is(err, context.Canceled) || best.Partition().Verify() != nil {
		t.Errorf("got %v and %+v", err, best)
	}
}

func TestCompilingGivesTheTermsOfASolve(t *testing.T) {
	t.Parallel()
	g := gridtest.Draw(t, "1 2 # 3 4\n5 6 # 7 8")
	opts := solve.Options{Targets: []float64{1, 2}, Tolerance: new(0.3), PinnedNodes: [][]int{{0}, {}}, Islands: solve.BridgeIslands}
	p := solved(t, g, opts)
	q, err := solve.Compile(t.Context(), g, opts)
	if err != nil {
		t.Fatal(err)
	}
	if scored := q.Answer(p.Labels(), "test"); scored.Verify() != nil || scored.Value() != p.Value() || !slices.Equal(q.Terms.Max, p.Terms().Max) {
		t.Errorf("terms %+v, want %+v (%v)", q.Terms, p.Terms(), scored.Verify())
	}
	opts.Min = []float64{100}
	if q, err = solve.Compile(t.Context(), g, opts); err != nil || q.Answer(p.Labels(), "test").Verify() == nil {
		t.Errorf("limits that cannot be met gave %v", err)
	}
}
