package picture

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// The regions of a connector's picture. Where a block holds several, the
// highest shows, so that a thin path or a small piece survives reduction.
const (
	rest int32 = iota
	joined
	severed
)

// pollCells is the number of cells between looks at the context.
const pollCells = 1 << 16

// connectorRegions returns each cell's region and the number of severed cells:
// those of every piece of the remainder but the largest.
func connectorRegions(ctx context.Context, c *grid.Connector) (regions []int32, cutOff int, err error) {
	g := c.Grid()
	regions = make([]int32, g.Len())
	for _, i := range c.Indices() {
		regions[i] = joined
	}
	if !c.Separating() {
		return regions, 0, nil
	}
	largest, seed := 0, 0
	for i, w := range g.Weights() {
		if regions[i] != rest || w == grid.Blocked {
			continue
		}
		size, err := flood(ctx, g, regions, i, severed)
		if err != nil {
			return nil, 0, err
		}
		if cutOff += size; size > largest {
			largest, seed = size, i
		}
	}
	if largest > 0 {
		_, err = flood(ctx, g, regions, seed, rest)
	}
	return regions, cutOff - largest, err
}

// flood moves the piece that holds start to another region, and returns its size.
func flood(ctx context.Context, g *grid.Grid, regions []int32, start int, to int32) (size int, err error) {
	from, weights, cols := regions[start], g.Weights(), g.Cols()
	regions[start] = to
	queue := []int{start}
	visit := func(i int, inside bool) {
		if inside && regions[i] == from && weights[i] != grid.Blocked {
			regions[i] = to
			queue = append(queue, i)
		}
	}
	for ; len(queue) > 0; size++ {
		if size%pollCells == 0 && ctx.Err() != nil {
			return 0, ctx.Err()
		}
		i := queue[0]
		queue = queue[1:]
		visit(i-cols, i >= cols)
		visit(i+cols, i+cols < len(regions))
		visit(i-1, i%cols > 0)
		visit(i+1, i%cols < cols-1)
	}
	return size, nil
}
