package bound

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A node is a cell of a depth-first tree. Nodes are listed in order of discovery.
type node struct {
	cell, parent int32
	opens        bool // it is the first of a block, which hangs from its parent
}

// Blocks is [Packing] by a connected map's cut nodes: doors, corridors and dead
// ends, through which only one part can pass. A block is a largest set of nodes that
// no one node disconnects. The bound takes the weight within each block as
// divisible, so on a tree it is exact.
func Blocks(p *problem.Problem, lo, hi int64, meter *effort.Meter) int64 {
	nodes, weights, parts := explore(p.Graph, meter), p.Weight, p.Parts
	if !meter.Live() {
		return hi
	}
	if parts == 2 {
		if bound := centreBound(nodes, weights, meter); meter.Live() {
			hi = min(hi, bound)
		}
		return hi
	}
	tree := condense(nodes, weights, lo, meter)
	// Most often hi stands, so it is tried first.
	for try := hi; lo < hi && meter.Live(); try = hi - (hi-lo)/2 {
		if yield(tree, try, meter) >= int64(parts) {
			lo = try
		} else if meter.Live() {
			hi = try - 1
		}
	}
	return hi
}

// explore finds the blocks by the method of Hopcroft and Tarjan. The first node of each
// island is its own parent. It returns nil if the work runs out.
func explore(g *problem.Graph, meter *effort.Meter) []node {
	place := make([]int32, g.Len()) // of each cell in nodes, from 1
	nodes, low := make([]node, 0, g.Free), make([]int32, 0, g.Free)
	tried := make([]int32, g.Free) // the arcs of each node
	for at, root := int32(-1), int32(0); meter.Spend(2); {
		if at < 0 {
			for place[root] != 0 || g.Blocked(root) {
				root++
			}
			at, place[root] = int32(len(nodes)), int32(len(nodes)+1)
			nodes, low = append(nodes, node{cell: root, parent: at}), append(low, at)
		}
		v, next := nodes[at].cell, int32(-1)
		for arcs := g.Arcs(v); int(tried[at]) < len(arcs); tried[at]++ {
			u := v + arcs[tried[at]].Step
			if place[u] == 0 {
				next = u
				break
			}
			low[at] = min(low[at], place[u]-1)
		}
		switch parent := nodes[at].parent; {
		case next >= 0:
			nodes, low = append(nodes, node{cell: next, parent: at}), append(low, at)
			at, place[next] = int32(len(nodes)-1), int32(len(nodes))
		case at == parent && len(nodes) == g.Free:
			return nodes
		case at == parent:
			at = -1
		default:
			nodes[at].opens = low[at] >= parent
			at, low[parent] = parent, min(low[parent], low[at])
		}
	}
	return nil
}

// centreBound is the bound for two parts. They share one block only, and all else
// goes with the cell that it hangs from. No block serves better than the central one.
func centreBound(nodes []node, weights []int64, meter *effort.Meter) int64 {
	branch := make([]int64, len(nodes))
	for i := len(nodes) - 1; i >= 0 && !meter.Stopped(i); i-- {
		if branch[i] += weights[nodes[i].cell]; i > 0 {
			branch[nodes[i].parent] += branch[i]
		}
	}
	total, centre := branch[0], 0
	for i, n := range nodes {
		if n.opens && 2*branch[i] > total {
			centre = i
		}
	}
	// From here on branch holds what a cell brings with it, or -1 outside the block.
	// Centre 0 stands for a block of the root alone.
	var best int64 // of a cut that leaves the central block whole
	stays := branch[centre]
	for i, n := range nodes {
		switch {
		case meter.Stopped(i):
			return 0
		case i == centre:
		case i < centre || branch[n.parent] < 0:
			branch[i] = grid.Blocked
		case n.opens:
			best, branch[i] = max(best, branch[i]), grid.Blocked
		default:
			branch[n.parent] -= branch[i]
		}
	}
	if centre > 0 {
		branch[0] = total - stays
	}
	block, err := grid.New(1, len(branch), branch)
	if err != nil {
		return total / 2
	}
	return max(best, block.Bound(2))
}

// A joint is a block, or a cell that is kept apart from its block since it is
// heavy or has others hanging from it. Each comes after its parent.
type joint struct {
	weight, load int64
	parent       int32
	block        bool
}

// condense merges into its block each cell that can never make a part by itself.
func condense(nodes []node, weights []int64, lo int64, meter *effort.Meter) []joint {
	const hinge, shared = 1, 2 // a node's children open blocks; some share its own
	kind, opened := make([]uint8, len(nodes)), 0
	for _, n := range nodes[1:] {
		if n.opens {
			kind[n.parent] |= hinge
			opened++
		} else {
			kind[n.parent] |= shared
		}
	}
	tree := append(make([]joint, 0, 1+2*opened), joint{weight: weights[nodes[0].cell]})
	own := make([]int32, len(nodes)) // each node's joint
	for i := 1; i < len(nodes) && !meter.Stopped(i); i++ {
		n := nodes[i]
		up := own[n.parent]
		bridge := n.opens && kind[i]&shared == 0 // one edge, which needs no joint
		switch {
		case bridge:
		case n.opens:
			tree, up = append(tree, joint{parent: up, block: true}), int32(len(tree))
		case !tree[up].block:
			up = tree[up].parent
		}
		if w := weights[n.cell]; bridge || kind[i]&hinge != 0 || w > lo {
			tree, own[i] = append(tree, joint{weight: w, parent: up}), int32(len(tree))
		} else {
			tree[up].weight, own[i] = tree[up].weight+w, up
		}
	}
	return tree
}

// yield returns the most parts of the given weight that the tree could hold. It
// closes each part as early as it can, since what is passed up through a cut cell
// can help only one more.
func yield(tree []joint, least int64, meter *effort.Meter) (parts int64) {
	for i := range tree {
		tree[i].load = tree[i].weight
	}
	for i, j := range slices.Backward(tree) {
		switch {
		case meter.Stopped(i):
			return 0
		case j.load < least:
			tree[j.parent].load += j.load
		case j.block:
			parts += j.load / least
			tree[j.parent].load += j.load % least
		default:
			parts++
		}
	}
	return parts
}
