package picture

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// colourParts gives the parts their hues. Where each lies within one of fewer groups, it takes that group's.
func (s *scene) colourParts(ctx context.Context) (err error) {
	parts := s.partition.Parts()
	groupOf := make([]int32, parts+1)
	s.nested = s.groupCount > 1 && s.groupCount < parts
	for v := 0; s.nested && v < len(s.regions); v++ {
		if part := s.regions[v]; part != 0 {
			groupOf[part] = cmp.Or(groupOf[part], s.groups[v])
			s.nested = groupOf[part] == s.groups[v] && s.groups[v] != 0
		}
	}
	if !s.nested {
		s.hues, err = colourRegions(ctx, s.subject, s.regions, parts, s.bridges)
		return err
	}
	hues, err := colourRegions(ctx, s.subject, s.groups, s.groupCount, s.bridges)
	s.hues = spread(hues, groupOf, 0)
	return err
}

// colourCategories gives a field's categories their hues. Small numbers take those of the same parts.
func (s *scene) colourCategories(ctx context.Context) (err error) {
	if s.hues, err = colourRegions(ctx, s.subject, s.regions, s.categories.Len(), nil); err != nil || s.categories.IsText() {
		return err
	}
	numbers, err := s.categories.Numbers()
	if !slices.ContainsFunc(numbers, func(x float64) bool { return x < 1 || x > float64(partHues) || x != math.Trunc(x) }) {
		for i, x := range numbers {
			s.hues[i+1] = hue(x - 1)
		}
	}
	return err
}

// colourRegions returns a hue for each label up to count. A few regions each have their own, and
// keep it from one picture to the next. Among many, neighbours differ.
func colourRegions(ctx context.Context, m grid.Map, labels []int32, count int, bridges [][2]int) ([]hue, error) {
	hues := make([]hue, count+1)
	if count <= partHues {
		for i := range count {
			hues[i+1] = hue(i)
		}
		return hues, nil
	}
	neighbours, err := adjacency(ctx, m, labels, count, bridges)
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
func adjacency(ctx context.Context, m grid.Map, labels []int32, count int, bridges [][2]int) (contacts, error) {
	neighbours := make(contacts, count+1)
	for _, ends := range bridges {
		neighbours.meet(labels[ends[0]], labels[ends[1]])
	}
	visit := func(v int) {
		for _, u := range m.(*grid.Graph).Neighbours(v) {
			neighbours.meet(labels[v], labels[u])
		}
	}
	if g, ok := m.(*grid.Grid); ok {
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
