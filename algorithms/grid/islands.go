package grid

// Islands returns the number of cells in each connected set of free cells,
// largest first.
func (g *Grid) Islands() []int {
	if g.blocked == 0 {
		return []int{g.Len()}
	}
	_, sizes := Components(g)
	return sizes
}

// LargestComponent returns a copy in which only the island with the most cells
// stays free. Of equal islands it keeps the first in reading order.
func (g *Grid) LargestComponent() *Grid {
	if g.blocked == 0 {
		return g
	}
	return largest(g).(*Grid)
}

// islands numbers the islands from 1 in reading order.
func (g *Grid) islands() (island []int32, sizes []int) {
	island = make([]int32, g.Len())
	var stack []int32
	visit := func(i int) {
		if island[i] == 0 && g.weights[i] != Blocked {
			island[i] = int32(len(sizes))
			sizes[len(sizes)-1]++
			stack = append(stack, int32(i))
		}
	}
	for start, w := range g.weights {
		if w == Blocked || island[start] != 0 {
			continue
		}
		sizes = append(sizes, 0)
		for visit(start); len(stack) > 0; {
			i := int(stack[len(stack)-1])
			stack = stack[:len(stack)-1]
			if i >= g.cols {
				visit(i - g.cols)
			}
			if i+g.cols < len(island) {
				visit(i + g.cols)
			}
			col := i % g.cols
			if col > 0 {
				visit(i - 1)
			}
			if col+1 < g.cols {
				visit(i + 1)
			}
		}
	}
	return island, sizes
}
