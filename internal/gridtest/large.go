package gridtest

import (
	"math"
	"math/rand/v2"
)

// Mesh returns the edges of a cubic lattice.
func Mesh(side int) (edges [][2]int) {
	for v := range side * side * side {
		for _, step := range [...]int{1, side, side * side} {
			if v/step%side < side-1 {
				edges = append(edges, [2]int{v, v + step})
			}
		}
	}
	return edges
}

// People returns weights like those of census blocks for a square lattice: half are 0,
// and the rest are skewed, and heavier in some districts than in others.
func People(rng *rand.Rand, side int) []int64 {
	var waves [8]struct{ down, across, phase float64 }
	for i := range waves {
		waves[i].down, waves[i].across, waves[i].phase = 0.08*rng.NormFloat64(), 0.08*rng.NormFloat64(), 2*math.Pi*rng.Float64()
	}
	weights := make([]int64, side*side)
	for v := range weights {
		var density float64
		for _, w := range waves {
			density += math.Cos(w.down*float64(v/side)+w.across*float64(v%side)+w.phase) / 2
		}
		if 0.7*density+rng.NormFloat64() > 0 {
			weights[v] = min(1+int64(math.Exp(3+0.6*density+rng.NormFloat64())), 2000)
		}
	}
	return weights
}
