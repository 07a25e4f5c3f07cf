package picture

import (
	"context"
	"slices"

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

// colourParts returns a hue for each label, such that parts with a common
// border differ. Connected parts of a grid form a planar map, in which some part
// always has at most five neighbours; colouring such parts last needs six hues.
func colourParts(ctx context.Context, p *grid.Partition) ([]hue, error) {
	hues := make([]hue, p.Parts()+1)
	if p.Parts() <= partHues {
		for i := range p.Parts() {
			hues[i+1] = hue(i)
		}
		return hues, nil
	}
	neighbours, err := adjacency(ctx, p)
	if err != nil {
		return nil, err
	}
	coloured := make([]bool, len(hues))
	for _, part := range slices.Backward(peel(neighbours)) {
		var taken [partHues]bool
		for _, other := range neighbours[part] {
			if coloured[other] {
				taken[hues[other]] = true
			}
		}
		hues[part], coloured[part] = hue(slices.Index(taken[:], false)), true
	}
	return hues, ctx.Err()
}

// adjacency lists the neighbours of each part.
func adjacency(ctx context.Context, p *grid.Partition) ([][]int32, error) {
	neighbours := make([][]int32, p.Parts()+1)
	meet := func(a, b int32) {
		if len(neighbours[b]) < len(neighbours[a]) {
			a, b = b, a // one part may touch a great many, so search the shorter list
		}
		if a != 0 && b != 0 && !slices.Contains(neighbours[a], b) {
			neighbours[a], neighbours[b] = append(neighbours[a], b), append(neighbours[b], a)
		}
	}
	labels, cols := p.Labels(), p.Grid().Cols()
	for i, label := range labels {
		if i%pollCells == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if i > 0 && labels[i-1] != label && i%cols > 0 {
			meet(label, labels[i-1])
		}
		if i >= cols && labels[i-cols] != label {
			meet(label, labels[i-cols])
		}
	}
	return neighbours, nil
}

// peel orders the parts so that each has fewer than partHues neighbours after
// it. It prefers a limit that is lower still, which saves hues.
func peel(neighbours [][]int32) []int32 {
	order := make([]int32, 0, len(neighbours))
	degree := make([]int, len(neighbours))
	for part, list := range neighbours {
		degree[part] = len(list)
	}
	peeled := make([]bool, len(neighbours))
	for limit, next := 1, 0; limit <= partHues; limit++ {
		offer := func(part int32) {
			if !peeled[part] && degree[part] < limit {
				order, peeled[part] = append(order, part), true
			}
		}
		for part := len(neighbours) - 1; part > 0; part-- {
			offer(int32(part))
		}
		for ; next < len(order); next++ {
			for _, other := range neighbours[order[next]] {
				degree[other]--
				offer(other)
			}
		}
	}
	return order
}
