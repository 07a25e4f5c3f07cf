package compose

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/metric"
)

var errNoPositions = errors.New("the graph's nodes have no positions")

// Distances returns each node's distance to the nearest of some sources, by [grid.Path] if
// the metric is empty. It is +Inf where no path leads, and missing for a blocked cell.
func Distances(ctx context.Context, m grid.Map, sources []int, by grid.Metric) (*grid.Field, error) {
	nodes, err := freeNodes(m, sources, "source")
	if err != nil {
		return nil, err
	}
	space, meter := metric.New(m), effort.New(ctx)
	var distances []float64
	switch {
	case by == grid.Path || by == "":
		distances, _ = space.Paths(nodes, meter)
	case by != grid.Straight:
		return nil, fmt.Errorf("unknown metric %q; it is %q or %q", by, grid.Path, grid.Straight)
	case !space.Placed():
		return nil, fmt.Errorf("%w, so its only metric is %q", errNoPositions, grid.Path)
	default:
		distances = space.Straights(nodes, meter)
	}
	if err := meter.Check(); err != nil {
		return nil, err
	}
	return freeOnly(m, distances), nil
}

// Positions returns the x and the y of each node, as in [grid.Grid.Position] and [grid.Graph.Positions].
func Positions(m grid.Map) (x, y *grid.Field, err error) {
	space := metric.New(m)
	if !space.Placed() {
		return nil, nil, errNoPositions
	}
	xs, ys := make([]float64, m.Len()), make([]float64, m.Len())
	for v := range xs {
		at := space.Position(int32(v))
		xs[v], ys[v] = at[0], at[1]
	}
	return freeOnly(m, xs), freeOnly(m, ys), nil
}

// freeOnly makes a field of numbers, less those of blocked cells.
func freeOnly(m grid.Map, numbers []float64) *grid.Field {
	for v, w := range m.Weights() {
		if w == grid.Blocked {
			numbers[v] = math.NaN()
		}
	}
	return grid.NewField(numbers)
}
