package solve_test

import (
	"math"
	"math/big"
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// drawGroups draws groups in bands or scattered, with some nodes in none.
func drawGroups(z *puzzle, rng *rand.Rand) {
	codes, count, scatter := make([]float64, len(z.weights)), 1+rng.IntN(1+len(z.weights)/2), rng.IntN(3)
	for v := range codes {
		if codes[v] = float64(v * count / len(codes)); rng.IntN(4) < scatter {
			codes[v] = []float64{math.NaN(), float64(rng.IntN(count))}[rng.IntN(2)]
		}
	}
	splits := func(labels []int32) (splits int) {
		seen := map[float64]map[int32]bool{}
		for v, code := range codes {
			switch {
			case math.IsNaN(code) || labels[v] == 0:
			case seen[code] == nil:
				seen[code] = map[int32]bool{labels[v]: true}
			case !seen[code][labels[v]]:
				seen[code][labels[v]], splits = true, splits+1
			}
		}
		return splits
	}
	o := &z.opts
	o.Groups = grid.NewField(codes)
	if rng.IntN(2) == 0 {
		o.MaxSplits = new(rng.IntN(o.Parts + 1))
		z.keeps = append(z.keeps, func(labels []int32) bool { return splits(labels) <= *o.MaxSplits })
	}
	if (o.Tolerance != nil || o.Min != nil || o.Max != nil) && z.figure == nil && rng.IntN(3) > 0 {
		o.Objective = grid.MinSplits
		z.figure = func(labels []int32) *big.Rat { return big.NewRat(int64(splits(labels)), 1) }
	}
}
