package main

import (
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// dijkstra is the baseline for min_nsc: one textbook search of a whole grid with
// no blocked cells. It returns the weight of the lightest path from s to each
// cell, both ends included.
func dijkstra(g *grid.Grid, s int) []int64 {
	weights, cols := g.Weights(), g.Cols()
	dist := make([]int64, len(weights))
	for i := range dist {
		dist[i] = math.MaxInt64
	}
	dist[s] = weights[s]
	queue := binaryHeap{{dist[s], s}}
	// Weights lie on cells, so the first path to reach a cell is its lightest,
	// and the heap holds no stale entries.
	reach := func(cell int, from int64) {
		if d := from + weights[cell]; d < dist[cell] {
			dist[cell] = d
			queue.push(entry{d, cell})
		}
	}
	for len(queue) > 0 {
		e := queue.pop()
		col := e.cell % cols
		if e.cell >= cols {
			reach(e.cell-cols, e.dist)
		}
		if col > 0 {
			reach(e.cell-1, e.dist)
		}
		if col < cols-1 {
			reach(e.cell+1, e.dist)
		}
		if e.cell+cols < len(weights) {
			reach(e.cell+cols, e.dist)
		}
	}
	return dist
}

type entry struct {
	dist int64
	cell int
}

// A binaryHeap is written out because container/heap, with its interface calls,
// would slow the baseline.
type binaryHeap []entry

func (h *binaryHeap) push(e entry) {
	*h = append(*h, e)
	a, i := *h, len(*h)-1
	for ; i > 0 && a[(i-1)/2].dist > e.dist; i = (i - 1) / 2 {
		a[i] = a[(i-1)/2]
	}
	a[i] = e
}

func (h *binaryHeap) pop() entry {
	a, n := *h, len(*h)-1
	top, last, i := a[0], a[n], 0
	for child := 1; child < n; child = 2*i + 1 {
		if child+1 < n && a[child+1].dist < a[child].dist {
			child++
		}
		if a[child].dist >= last.dist {
			break
		}
		a[i], i = a[child], child
	}
	a[i], *h = last, a[:n]
	return top
}
