package compose

import (
	"context"
	"errors"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/metric"
)

// Grow returns the partition in which part i+1 spreads from seeds[i], all at one speed. Each
// node goes to the seed that is nearest by [grid.Path], as far as that keeps the parts connected.
// Weights play no part. The error wraps [grid.ErrIslands] if an island has no seed.
func Grow(ctx context.Context, m grid.Map, seeds []int) (*grid.Partition, error) {
	nodes, err := freeNodes(m, seeds, "seed")
	if err != nil {
		return nil, err
	} else if len(seeds) < 2 {
		return nil, errors.New("a partition needs at least two parts, and so two seeds")
	}
	meter := effort.New(ctx)
	_, labels := metric.New(m).Paths(nodes, meter)
	if err := meter.Check(); err != nil {
		return nil, err
	}
	for i, v := range seeds {
		if int(labels[v]) != i+1 {
			return nil, fmt.Errorf("seeds %d and %d are both %s", labels[v], i+1, m.Describe(v))
		}
	}
	for v, w := range m.Weights() {
		if labels[v] == 0 && w != grid.Blocked {
			return nil, fmt.Errorf("%w: no seed reaches %s, and each island needs one", grid.ErrIslands, m.Describe(v))
		}
	}
	return partitionOf(m, labels, len(seeds), m.Bound(len(seeds)), "grow"), nil
}
