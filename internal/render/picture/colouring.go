package picture

import (
	"context"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// colourParts returns a hue for each label. A few parts each have their own, and
// keep it from one picture to the next. Among many, neighbours differ.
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
	// takenFor[h] is the last part to have met a neighbour of hue h.
	coloured, takenFor := make([]bool, len(hues)), make([]int32, len(hues)+safeHues)
	for _, part := range slices.Backward(smallestLast(neighbours)) {
		for _, other := range neighbours[part] {
			if coloured[other] {
				takenFor[hues[other]] = part
			}
		}
		// Starting each part at another of the safe hues spreads them evenly.
		for try := 0; !coloured[part]; try++ {
			if hues[part] = hue(try); try < safeHues {
				hues[part] = hue((int(part) - 1 + try) % safeHues)
			}
			coloured[part] = takenFor[hues[part]] != part
		}
	}
	return hues, ctx.Err()
}

// contacts lists the neighbours of each part.
type contacts [][]int32

func (c contacts) meet(a, b int32) {
	if a == b || a == 0 || b == 0 {
		return
	}
	if len(c[b]) < len(c[a]) {
		a, b = b, a // one part may touch a great many, so search the shorter list
	}
	if !slices.Contains(c[a], b) {
		c[a], c[b] = append(c[a], b), append(c[b], a)
	}
}

// adjacency finds the parts that share an edge or a bridge, or face each other across a thin wall.
func adjacency(ctx context.Context, p *grid.Partition) (contacts, error) {
	neighbours, labels := make(contacts, p.Parts()+1), p.Labels()
	for _, ends := range p.Terms().Bridges {
		neighbours.meet(labels[ends[0]], labels[ends[1]])
	}
	visit := func(v int) {
		for _, u := range p.Graph().Neighbours(v) {
			neighbours.meet(labels[v], labels[u])
		}
	}
	if g := p.Grid(); g != nil {
		const wallShare = 50 // a wall is thin up to this fraction of the longer side
		cols, reach := g.Cols(), 2+max(g.Rows(), g.Cols())/wallShare
		// look records a contact with the first free cell among so many, a step apart.
		look := func(i, step, cells int) {
			j := i
			for range min(cells, reach) {
				if j -= step; labels[j] != 0 {
					break
				}
			}
			neighbours.meet(labels[i], labels[j])
		}
		visit = func(i int) {
			if i == 0 || labels[i-1] != labels[i] {
				look(i, 1, i%cols)
			}
			if i >= cols && labels[i-cols] != labels[i] {
				look(i, cols, i/cols)
			}
		}
	}
	for i, label := range labels {
		if i%pollCells == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if label != 0 {
			visit(i)
		}
	}
	return neighbours, nil
}

// smallestLast orders the parts so that each has as few neighbours after it as it can
// (Matula and Beck). In a planar map that is at most five, so six hues are enough.
func smallestLast(neighbours contacts) []int32 {
	order := make([]int32, 0, len(neighbours))
	degree := make([]int, len(neighbours))
	for part, list := range neighbours {
		degree[part] = len(list)
	}
	ordered := make([]bool, len(neighbours))
	for limit, next := 1, 0; len(order) < len(neighbours)-1; limit++ {
		offer := func(part int32) {
			if !ordered[part] && degree[part] < limit {
				order, ordered[part] = append(order, part), true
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
