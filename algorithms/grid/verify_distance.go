package grid

import (
	"container/heap"
	"errors"
	"fmt"
	"math"
)

// checkDistance checks that each part holds its centre, and measures its sum again.
func (v view) checkDistance(p *Partition) error {
	d := p.terms.Distance
	switch {
	case d == nil && p.Objective() != MinDistance:
		return nil
	case d == nil || len(d.Centres) != p.Parts() || len(d.Sums) != p.Parts():
		return errors.New("the distance needs a centre and a sum for each part")
	}
	members := make([][]int, p.Parts()+1)
	for i, label := range p.labels {
		members[label] = append(members[label], i)
	}
	straight := straightLength(p.Map())
	ways := ways{view: v, grid: p.grid, length: straight, known: make([]float64, len(p.labels)), from: make([]int32, len(p.labels))}
	for i, centre := range d.Centres {
		if centre < 0 || centre >= len(p.labels) || int(p.labels[centre]) != i+1 {
			return fmt.Errorf("part %d does not hold its centre", i+1)
		}
		length := func(node int) float64 { return straight(centre, node) }
		if d.Metric == Path {
			ways.search(centre, p.labels, len(members[i+1]))
			length = func(node int) float64 { return ways.known[node] }
		}
		var sum float64
		for _, node := range members[i+1] {
			sum += float64(float64(v.weights[node]) * math.Pow(length(node), float64(d.Power)))
		}
		// The far corner of a raster with small cells is placed to fewer digits than a float has.
		const tolerance = 1e-7
		stated, unit := nearest(d.Exact(d.Sums[i])), nearest(d.Exact(1))
		if !(math.Abs(sum-stated) <= float64(tolerance*sum)+float64(unit*float64(len(members[i+1])))) {
			return fmt.Errorf("the distance of part %d is %g, not %g", i+1, sum, stated)
		}
	}
	return nil
}

// straightLength returns the length of the line between two nodes, which is 1 if they have no positions.
func straightLength(m Map) func(u, v int) float64 {
	crs := m.CRS()
	g, ok := m.(*Graph)
	switch {
	case !ok:
		return func(u, v int) float64 { return crs.Distance(m.asGrid().Position(u), m.asGrid().Position(v)) }
	case g.Positions() == nil:
		return func(int, int) float64 { return 1 }
	}
	period := g.Period()
	return func(u, v int) float64 {
		a, b := g.Positions()[u], g.Positions()[v]
		length := crs.Distance(a, b)
		if period > 0 && !crs.OnGlobe() {
			length = min(length, crs.Distance(a, [2]float64{b[0] - period, b[1]}), crs.Distance(a, [2]float64{b[0] + period, b[1]}))
		}
		return length
	}
}

// ways finds shortest paths, by Dijkstra's algorithm.
type ways struct {
	view
	grid   *Grid // nil for a graph
	length func(u, v int) float64
	known  []float64
	from   []int32 // by node: the part whose centre its length is from
	queue  []way
}

type way struct {
	node   int
	length float64
}

// search goes out from a centre until it has met all of so many nodes of its part.
func (w *ways) search(centre int, labels []int32, nodes int) {
	part := labels[centre]
	w.queue, w.known[centre], w.from[centre] = append(w.queue[:0], way{centre, 0}), 0, part
	var next []int
	for nodes > 0 && len(w.queue) > 0 {
		at := heap.Pop(w).(way)
		if at.length > w.known[at.node] {
			continue
		}
		if labels[at.node] == part {
			nodes--
		}
		next = w.corners(at.node, append(w.neighbours(at.node, next[:0]), w.bridges[at.node]...))
		for _, u := range next {
			if w.from[u] == part && w.known[u] <= at.length {
				continue
			}
			if length := at.length + w.length(at.node, u); w.from[u] != part || length < w.known[u] {
				w.known[u], w.from[u] = length, part
				heap.Push(w, way{u, length})
			}
		}
	}
}

// corners appends the cells that meet one at a corner, with both cells between them free.
func (w *ways) corners(node int, list []int) []int {
	g := w.grid
	if g == nil {
		return list
	}
	at := g.Cell(node)
	for _, c := range [...]Cell{{at.Row - 1, at.Col - 1}, {at.Row - 1, at.Col + 1}, {at.Row + 1, at.Col - 1}, {at.Row + 1, at.Col + 1}} {
		if g.At(c) != Blocked && g.At(Cell{c.Row, at.Col}) != Blocked && g.At(Cell{at.Row, c.Col}) != Blocked {
			list = append(list, g.Index(c))
		}
	}
	return list
}

func (w *ways) Len() int           { return len(w.queue) }
func (w *ways) Less(i, j int) bool { return w.queue[i].length < w.queue[j].length }
func (w *ways) Swap(i, j int)      { w.queue[i], w.queue[j] = w.queue[j], w.queue[i] }
func (w *ways) Push(x any)         { w.queue = append(w.queue, x.(way)) }

func (w *ways) Pop() any {
	last := w.queue[len(w.queue)-1]
	w.queue = w.queue[:len(w.queue)-1]
	return last
}
