package solve_test

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestSmallQuestionsMatchEnumeration(t *testing.T) {
	t.Parallel()
	rng, answered, count := rand.New(rand.NewPCG(1, 1)), 0, gridtest.Pick(80, 200, 6000)
	for range count {
		if checkPuzzle(t, drawPuzzle(t, rng, 2+rng.IntN(7))) {
			answered++
		}
	}
	if answered < count/3 {
		t.Errorf("only %d of the questions had an answer", answered)
	}
}

// Past a dozen nodes the oracle is slow, so this checks only that the solver settles each question.
func TestSixteenNodesAreSettled(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for range gridtest.Pick(10, 30, 200) {
		z := drawPuzzle(t, rng, 16)
		if p, err := z.solve(t); err == nil && (!p.Optimal() || p.Verify() != nil) || err != nil && !errors.Is(err, grid.ErrInfeasible) {
			t.Fatalf("%v\n%v", err, z)
		}
	}
}

// Too large to enumerate, these go through the heuristics with every mix of options.
func TestLargerQuestionsGetValidAnswers(t *testing.T) {
	t.Parallel()
	rng, answered, count := rand.New(rand.NewPCG(3, 3)), 0, gridtest.Pick(8, 16, 600)
	for range count {
		z := drawPuzzle(t, rng, 30+rng.IntN(170))
		z.opts.Effort, z.opts.Threads = 0.002, 1
		p, err := z.solve(t)
		if errors.Is(err, grid.ErrInfeasible) || errors.Is(err, grid.ErrNotFound) {
			continue
		}
		if answered++; err != nil || p.Verify() != nil {
			t.Fatalf("%v, %v\n%v", err, p.Verify(), z)
		}
		// A second opinion from the first answer must be no worse, and within its bound.
		if z.opts.Objective != grid.MinMoved {
			z.opts.StartLabels, z.opts.Threads = p.Labels(), 2
			q, err := z.solve(t)
			if err != nil {
				t.Fatalf("from a valid start: %v\n%v", err, z)
			}
			before, bound := p.ExactValue()
			if after, _ := q.ExactValue(); q.Verify() != nil || after.Cmp(before)*after.Cmp(bound) > 0 {
				t.Fatalf("%v is not between %v and %v (%v)\n%v", after, before, bound, q.Verify(), z)
			}
		}
	}
	if answered < count/3 {
		t.Errorf("only %d of the questions had an answer", answered)
	}
}

// checkPuzzle compares the solver with enumeration, and reports whether there is an answer.
func checkPuzzle(t *testing.T, z *puzzle) bool {
	t.Helper()
	want, feasible := z.optimum()
	p, err := z.solve(t)
	if !feasible {
		if !errors.Is(err, grid.ErrInfeasible) {
			t.Fatalf("got %v, want infeasible\n%v", err, z)
		}
		return false
	}
	if err == nil {
		err = p.Verify()
	}
	if err != nil {
		t.Fatalf("%v\n%v", err, z)
	}
	if !z.keepsAll(p.Labels()) || !p.Valid() {
		t.Fatalf("%v is not an answer\n%v", p.Labels(), z)
	}
	objective, got := z.opts.Objective, z.measure(p.Labels(), z.shares())
	value, bound := p.ExactValue()
	if best := want.value(objective); value.Cmp(best) != 0 || bound.Cmp(best) != 0 || got.value(objective).Cmp(best) != 0 || !p.Optimal() {
		t.Fatalf("value %v and bound %v, want %v\n%v", value, bound, best, z)
	}
	// With huge weights a negligible gain does not break a tie, and a valid start stays as it is.
	// Beside locked parts, the others are evened out even where that changes no figure.
	if slices.Max(z.weights) < 5000 && z.opts.Locked == nil && got.compare(want, objective) != 0 && !(objective == grid.MinMoved && got.moved == 0 && untouched(z, p)) {
		t.Fatalf("the tie went to %+v, want %+v\n%v", got, want, z)
	}
	return true
}

func untouched(z *puzzle, p *grid.Partition) bool {
	for v, label := range p.Labels() {
		if label != 0 && label != z.opts.StartLabels[v] {
			return false
		}
	}
	return true
}
