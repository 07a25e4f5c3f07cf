package solve_test

import (
	"math/rand/v2"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestSeveralPlantedWeightsAreFound(t *testing.T) {
	t.Parallel()
	cases := []struct{ side, parts, weights int }{{24, 10, 3}, {24, 25, 2}, {80, 70, 2}, {50, 50, 3}, {50, 50, 2}, {200, 10, 3}, {200, 50, 3}}
	for _, c := range cases[:gridtest.Pick(1, 3, len(cases))] {
		plant := gridtest.PlantWeights(rand.New(rand.NewPCG(1, 1)), c.side, c.parts, c.weights)
		opts := solve.Options{Parts: c.parts, Tolerance: new(0.03)}
		for _, f := range plant.Further {
			opts.Also = append(opts.Also, solve.Weighting{Weights: f})
		}
		p, err := solve.Divide(t.Context(), plant.Graph, opts)
		if err != nil || p.Verify() != nil || p.Cut() > plant.Cut {
			t.Errorf("%+v: got %v and %v; the planted cut is %d", c, p, err, plant.Cut)
		}
	}
}

// Most of the second weight lies in the middle, so every part must reach that.
func TestWeightsInDifferentPlacesAreShared(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const side = 40
	ones, peak := make([]int64, side*side), make([]float64, side*side)
	for v := range ones {
		row, col := v/side-side/2, v%side-side/2
		ones[v], peak[v] = 1, float64(1+max(100-row*row-col*col, 0)/4)
	}
	opts := solve.Options{Parts: 8, Tolerance: new(0.03), Also: []solve.Weighting{{Weights: grid.NewField(peak)}}}
	p, err := solve.Divide(t.Context(), gridtest.New(t, side, side, ones), opts)
	if err != nil || p.Verify() != nil || p.Cut() > 6*side { // as in eight slices of a cake
		t.Errorf("got %v and %v", p, err)
	}
}
