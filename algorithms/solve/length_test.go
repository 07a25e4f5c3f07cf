package solve_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func drawLength(z *puzzle, _ *rand.Rand) {
	o := &z.opts
	if z.grid == nil || z.figure != nil || o.Tolerance == nil && o.Min == nil && o.Max == nil {
		return
	}
	cols := z.grid.Cols()
	o.Objective = grid.MinLength
	z.figure = func(labels []int32) *big.Rat {
		var length int64
		for _, e := range z.edges {
			if labels[e[0]] != labels[e[1]] {
				length += 1000
			}
		}
		for v := cols; v < len(labels); v++ {
			if v%cols == 0 {
				continue
			}
			square := slices.Sorted(slices.Values([]int32{labels[v], labels[v-1], labels[v-cols], labels[v-cols-1]}))
			if square[0] > 0 && (square[0] == square[2]) != (square[1] == square[3]) {
				length -= 293
			}
		}
		return big.NewRat(length, 1000)
	}
}

func TestLengthIsNearThatOfALineAtAnyAngle(t *testing.T) {
	t.Parallel()
	const side = 200
	g := gridtest.New(t, side, side, slices.Repeat([]int64{1}, side*side))
	for degrees := 0.0; degrees <= 45; degrees += 7.5 {
		slope, labels := math.Tan(degrees*math.Pi/180), make([]int32, side*side)
		for v := range labels {
			if labels[v] = 1; float64(v/side)-side/2+0.25 > slope*(float64(v%side)-side/2) {
				labels[v] = 2
			}
		}
		length, _ := grid.NewPartition(g, labels, 2, 0, "").Length()
		if ratio := grid.LengthScale.Float(length) / (side * math.Hypot(1, slope)); ratio < 0.99 || ratio > 1.083 {
			t.Errorf("at %v° the length is %v times the line's", degrees, ratio)
		}
	}
}

// The shortest border round a small part is a quarter circle in a corner. By the cut, it is a square.
func TestLengthRoundsOffACorner(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const side, area = 60, 700
	g := gridtest.New(t, side, side, slices.Repeat([]int64{1}, side*side))
	p, err := solve.Divide(t.Context(), g, solve.Options{Parts: 2, Min: []float64{area}, Objective: grid.MinLength})
	if err != nil || p.Verify() != nil {
		t.Fatal(err, p.Verify())
	}
	if arc, square := math.Sqrt(math.Pi*area), 2*math.Sqrt(area); p.Value() > 1.04*arc || p.Value() > 0.93*square {
		t.Errorf("the length is %v; an arc has %.1f and a square %.1f", p.Value(), arc, square)
	}
}
