// Package instance lets scripts and the command line treat a grid and a graph alike.
package instance

import (
	"context"
	"fmt"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// An Instance is something to divide. Exactly one of its fields is set.
type Instance struct {
	Grid  *grid.Grid
	Graph *grid.Graph
}

// Of returns what a partition divides.
func Of(p *grid.Partition) Instance { return Instance{p.Grid(), p.Graph()} }

// Weights returns the weight of each cell or node. Do not change the slice.
func (in Instance) Weights() []int64 {
	if in.Graph != nil {
		return in.Graph.Weights()
	}
	return in.Grid.Weights()
}

// Describe names a cell or a node for a message.
func (in Instance) Describe(index int) string {
	if in.Graph != nil {
		return in.Graph.Describe(index)
	}
	return in.Grid.Cell(index).String()
}

// Shape describes the size, as in "a 3×4 grid". Labels pass between instances of one shape.
func (in Instance) Shape() string {
	if in.Graph != nil {
		return fmt.Sprintf("a %d-node graph", in.Graph.Len())
	}
	return fmt.Sprintf("a %d×%d grid", in.Grid.Rows(), in.Grid.Cols())
}

// Solve divides the grid or the graph.
func (in Instance) Solve(ctx context.Context, opts solve.Options) (*grid.Partition, error) {
	if in.Graph != nil {
		return solve.Graph(ctx, in.Graph, opts)
	}
	return solve.Solve(ctx, in.Grid, opts)
}

// Labels reads a grid whose weights are parts, as a saved partition loads. A blocked cell is 0.
func (in Instance) Labels(saved *grid.Grid) ([]int32, error) {
	if theirs := (Instance{Grid: saved}).Shape(); theirs != in.Shape() {
		return nil, fmt.Errorf("the labels are for %s, but this is %s", theirs, in.Shape())
	}
	labels := make([]int32, saved.Len())
	for i, w := range saved.Weights() {
		if w == grid.Blocked {
			continue
		}
		part := saved.Scale().Float(w)
		if part != math.Trunc(part) || part > math.MaxInt32 {
			return nil, fmt.Errorf("%v: a label must be a part's number, not %s", saved.Cell(i), saved.Scale().Format(w))
		}
		labels[i] = int32(part)
	}
	return labels, nil
}
