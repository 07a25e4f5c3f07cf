package compile

import (
	"errors"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// poseLength makes the criterion that the objective "length" is measured by.
func (q *Question) poseLength() error {
	if q.Terms.Objective != grid.MinLength {
		return nil
	}
	if _, ok := q.Map.(*grid.Grid); !ok {
		return errors.New(`the objective "length" is for grids; on a graph use "cut", which sums the costs of the edges, such as the lengths of shared borders`)
	}
	q.Problem.Criteria = append(q.Problem.Criteria, problem.NewCorners(q.Problem.Graph, q.Map.Weights()))
	return nil
}
