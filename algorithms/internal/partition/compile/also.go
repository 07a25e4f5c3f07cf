package compile

import (
	"cmp"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A Weighting is a further weight to balance. Its fields are as in solve.Weighting.
type Weighting struct {
	Name      string
	Weights   *grid.Field
	Tolerance *float64
	Min, Max  []float64
}

// alsoName returns what messages call the further weight with an index.
func (r Request) alsoName(i int) string { return cmp.Or(r.Also[i].Name, fmt.Sprint("weight", i+2)) }

// setAlso reads the further weights exactly, and works out their limits.
func (q *Question) setAlso(r Request) error {
	for i, w := range r.Also {
		name, limits := r.alsoName(i), problem.Limits{Tolerance: w.Tolerance, Min: w.Min, Max: w.Max}
		if !limits.Given() {
			limits.Tolerance = r.Limits.Tolerance
		}
		if w.Weights == nil {
			return fmt.Errorf("also: %s has no values", name)
		}
		if !limits.Given() && !r.Measuring {
			return fmt.Errorf("also: %s needs a limit: give it a tolerance, min or max, or give a tolerance for all the weights", name)
		}
		weighted, _, err := grid.WithWeights(q.Map, w.Weights)
		if err != nil {
			return fmt.Errorf("also: %s: %w", name, err)
		}
		term := grid.Weighting{Name: name, Weights: weighted.Weights(), Scale: weighted.Scale()}
		if limits.Given() {
			least, most, err := limits.Resolve(weighted.Total(), weighted.Scale(), q.Problem.Share)
			if err != nil {
				return fmt.Errorf("also: %s: %w", name, err)
			}
			term.Min, term.Max = least[1:], most[1:]
		}
		q.Terms.Also = append(q.Terms.Also, term)
	}
	return nil
}

// poseAlso makes a criterion of each further weight.
func (q *Question) poseAlso() {
	for _, w := range q.Terms.Also {
		least, most := append([]int64{0}, w.Min...), append([]int64{0}, w.Max...)
		q.Problem.Criteria = append(q.Problem.Criteria, problem.NewWeighting(q.Problem.Graph, w.Weights, least, most))
	}
}
