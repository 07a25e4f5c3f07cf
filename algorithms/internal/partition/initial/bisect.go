package initial

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
)

// Labels of the nodes being bisected, beside unassigned.
const (
	grown = -2 - iota
	waiting
)

// A set is a connected set of nodes, with the cost of the edges that leave it.
type set struct {
	weight, border int64
	nodes          int
}

// bisect halves the nodes and the parts, again and again, by greedy graph growing.
func (d *Drafter) bisect(nodes, parts []int32, depth int) {
	switch {
	case len(parts) == 1:
		d.fill(nodes, parts[0])
		return
	case d.meter.Cancelled():
		return
	case depth > 3*bits.Len(uint(d.p.Parts))+4:
		d.Tree(nodes, parts) // each cut frees few parts, as on a star, which would take quadratic time
		return
	}
	total := d.fill(nodes, unassigned)
	root := d.anyOf(nodes)
	if d.rng.IntN(2) == 0 {
		d.tree.BreadthFirst(d.p.Graph, d.Label, root, grown, d.rng, d.meter)
		root = d.tree.Node[len(d.tree.Node)-1]
		d.fill(nodes, unassigned)
	}
	if d.growFrom(root); d.meter.Cancelled() {
		return
	}
	place, farParts := d.bestCut(parts, total)
	// The far side is the piece of the nodes from that place on that holds the one found.
	far := append(nodes[:0], d.order[place.member])
	d.Label[far[0]] = waiting
	for i := 0; i < len(far); i++ {
		for _, a := range d.p.Arcs(far[i]) {
			if u := far[i] + a.Step; d.Label[u] == grown && d.index[u] >= place.from {
				far, d.Label[u] = append(far, u), waiting
			}
		}
	}
	near := nodes[len(far):len(far)]
	for _, v := range d.order {
		if d.Label[v] == grown {
			near, d.Label[v] = append(near, v), waiting
		}
	}
	d.bisect(far, parts[:farParts], depth+1)
	d.bisect(near, parts[farParts:], depth+1)
}

// growFrom lists the unassigned nodes in d.order. The next is always the one that
// is most tightly joined to those before it, so a room fills before its door is passed.
func (d *Drafter) growFrom(root int32) {
	const precision = 1 << 10
	noise := 1 + d.rng.Int64N(precision/4)
	d.order = d.order[:0]
	d.queue.Reset()
	for d.queue.Push(root, 0); d.queue.Len() > 0 && !d.meter.Cancelled(); {
		v, _ := d.queue.Pop()
		if d.Label[v] != unassigned {
			continue
		}
		d.Label[v], d.index[v], d.order = grown, int32(len(d.order)), append(d.order, v)
		for _, a := range d.p.Arcs(v) {
			u := v + a.Step
			if d.Label[u] != unassigned {
				continue
			}
			var inside, outside int64
			arcs := d.p.Arcs(u)
			for _, b := range arcs[:min(len(arcs), hubDegree)] {
				switch d.Label[u+b.Step] {
				case grown:
					inside += b.Cost
				case unassigned:
					outside += b.Cost
				}
			}
			d.queue.Push(u, int64(precision*(float64(outside)/float64(inside+outside+1)))+d.rng.Int64N(noise))
			d.meter.Spend(8 + min(len(arcs), hubDegree)/8)
		}
	}
}

// hubDegree is the most arcs of one node that growing looks at. A node is looked
// at once for each neighbour, which is quadratic at a hub.
const hubDegree = 64

// A cutPlace names a piece of the nodes from some place in d.order on, by the place of a member.
type cutPlace struct{ from, member int32 }

// bestCut takes each tail of d.order in turn, and its heaviest piece as the far
// side. What is left is connected too, since the other pieces touch the head.
// It returns the best of those cuts, and how many parts go to the far side.
func (d *Drafter) bestCut(parts []int32, total int64) (best cutPlace, farParts int) {
	n, k := len(d.order), len(parts)
	due := append(make([]float64, 1, k+1), d.p.Aims(parts, total)...)
	for j := range k {
		due[j+1] += due[j]
	}
	tolerance := min(float64(d.p.Max[parts[0]]-d.p.Min[parts[0]])/(due[1]+1)/4, 1)
	d.up, d.sets = dense.Resized(d.up, n), dense.Resized(d.sets, n)
	heaviest, bestCost := int32(n-1), math.Inf(1)
	for i := int32(n - 1); i > 0; i-- {
		d.unite(i)
		heaviest = dense.Root(d.up, heaviest)
		if s, h := d.sets[i], d.sets[heaviest]; s.weight > h.weight || s.weight == h.weight && s.nodes > h.nodes {
			heaviest = i
		}
		far := d.sets[heaviest]
		share := float64(far.nodes) / float64(n)
		if total > 0 {
			share = float64(far.weight) / float64(total)
		}
		j := int(float64(share*float64(k)) + 0.5)
		miss := 0.0
		if weight := float64(share * due[k]); due[k] > 0 {
			if j, _ = slices.BinarySearch(due, weight); j > k || j > 0 && weight-due[j-1] < due[j]-weight {
				j--
			}
			j = min(max(j, 1, k-(n-far.nodes)), k-1, far.nodes)
			miss = max(math.Abs(weight-due[j])/(min(due[j], due[k]-due[j])+1)-tolerance, 0)
		}
		j = min(max(j, 1, k-(n-far.nodes)), k-1, far.nodes)
		// A cut that frees few parts leaves most of the cutting still to do.
		cost := (float64(far.border) + 1) / math.Sqrt(float64(min(j, k-j))) * (1 + float64(miss*(missPrice+float64(miss*missPrice*missPrice))))
		if cost < bestCost {
			best, farParts, bestCost = cutPlace{i, heaviest}, j, cost
		}
	}
	d.meter.Spend(8 * n)
	return best, farParts
}

// missPrice makes a side that is a tenth off its due as bad as a border about twice as long.
const missPrice = 6

// unite adds the node at place i to the sets of the later ones, as their root.
func (d *Drafter) unite(i int32) {
	v := d.order[i]
	s := set{weight: d.p.Weight[v], nodes: 1}
	d.up[i] = i
	for _, a := range d.p.Arcs(v) {
		switch u := v + a.Step; {
		case d.Label[u] != grown:
		case d.index[u] < i:
			s.border += a.Cost
		default:
			s.border -= a.Cost
			if r := dense.Root(d.up, d.index[u]); r != i {
				s, d.up[r] = set{s.weight + d.sets[r].weight, s.border + d.sets[r].border, s.nodes + d.sets[r].nodes}, i
			}
		}
	}
	d.sets[i] = s
}
