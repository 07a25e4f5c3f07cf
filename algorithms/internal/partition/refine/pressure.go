package refine

import (
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// A part that missed its limits through a whole anneal would see its factor grow
	// e-fold pressureRise times, up to mostPressure. It falls more slowly, so that in the end few miss.
	pressureRise, pressureFall, mostPressure = 20, 6, 64
	// longestStep keeps the factors from swinging in a short anneal.
	longestStep = 1.0 / 40
)

// A pressure multiplies the price of missing a limit, part by part. No one price suits both
// a part of a few heavy nodes and one of many that weigh nothing, so each part finds its own.
type pressure struct {
	factor []float64 // by part
	parts  []int32   // those that are being annealed
}

// reset begins with the parts that a list by part gives as other than 0.
func (r *pressure) reset(open []int32) {
	r.factor, r.parts = r.factor[:0], r.parts[:0]
	for _, part := range open {
		if r.factor = append(r.factor, 1); part != 0 {
			r.parts = append(r.parts, part)
		}
	}
	r.parts = append(r.parts, 0) // for the limits on the whole
}

// adapt raises the factors of the parts that miss their limits and lowers the others,
// once some fraction of an anneal has passed. If rough, a part's main weight does not count.
func (r *pressure) adapt(p *problem.Problem, s *state.Partition, rough bool, fraction float64) {
	step := min(fraction, longestStep)
	rise, fall := 1+float64(pressureRise*step), 1+float64(pressureFall*step)
	for _, part := range r.parts {
		if s.Miss(p, part) > 0 && (!rough || part == 0 || s.CriteriaMiss(p, part) > 0) {
			r.factor[part] = min(r.factor[part]*rise, mostPressure)
		} else {
			r.factor[part] = max(r.factor[part]/fall, 1)
		}
	}
}
