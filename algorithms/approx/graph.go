package approx

import (
	"context"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// nodeBytes is the working memory for each node of a graph, with the result.
const nodeBytes = 40

// GraphSTNumbering is [STNumbering] for a biconnected graph, in which s and t need
// not be neighbours. It is Tarjan's list method ("Two streamlined depth-first
// search algorithms", 1986) without recursion, in O(nodes + edges) time.
// For any other graph the error names a cut node, or two nodes that no path joins.
func GraphSTNumbering(ctx context.Context, g *grid.Graph, s, t int, l grid.Limits) ([]int32, error) {
	if err := checkGraphEnds(g, s, t); err != nil {
		return nil, err
	}
	ctx, cancel := run.Begin(ctx, l)
	defer cancel()
	return numberGraph(effort.New(ctx), g, s, t, l)
}

func checkGraphEnds(g *grid.Graph, s, t int) error {
	for _, v := range []int{s, t} {
		if v < 0 || v >= g.Len() {
			return fmt.Errorf("there is no node %d; the nodes are 1 to %d", v+1, g.Len())
		}
	}
	if s == t {
		return fmt.Errorf("%w: s and t are both node %d; a numbering needs two different ends", grid.ErrInfeasible, s+1)
	}
	return nil
}

func numberGraph(meter *effort.Meter, g *grid.Graph, s, t int, l grid.Limits) ([]int32, error) {
	if g.Len() < 2 {
		return nil, fmt.Errorf("%w: a graph of one node cannot be split in two", grid.ErrInfeasible)
	}
	if err := run.Reserve(l, nodeBytes*float64(g.Len())); err != nil {
		return nil, err
	}
	f := forest{g: g, meter: meter, nodes: make([]treeNode, g.Len()), preorder: make([]int32, 0, g.Len())}
	// The edge that is added from s to t could hide a cut node, so look without it first.
	if err := f.checkBiconnected(int32(s)); err != nil {
		return nil, err
	}
	if err := f.reset(); err != nil {
		return nil, err
	}
	f.enter(int32(s), none)
	if _, err := f.search(int32(t), int32(s)); err != nil {
		return nil, err
	}
	return f.arrange(int32(s), int32(t))
}

const none = -1

// A forest is the state of a depth-first search.
type forest struct {
	g        *grid.Graph
	meter    *effort.Meter
	nodes    []treeNode
	preorder []int32
}

type treeNode struct {
	number        int32 // place in preorder, from 1; 0 until visited
	low           int32 // the least number that an edge from its subtree reaches
	parent        int32
	tried         int32 // neighbours looked at so far
	before, after int32 // links in the numbering
	behindChild   bool  // it comes after the child of it that was placed last
}

func (f *forest) enter(v, parent int32) {
	f.preorder = append(f.preorder, v)
	number := int32(len(f.preorder))
	f.nodes[v] = treeNode{number: number, low: number, parent: parent}
}

func (f *forest) reset() error {
	f.preorder = f.preorder[:0]
	for v := range f.nodes {
		f.nodes[v].number = 0
		if err := f.meter.Step(1); err != nil {
			return err
		}
	}
	return nil
}

// search visits all that root reaches, and returns a cut node, or none.
func (f *forest) search(root, parent int32) (cut int32, err error) {
	cut = none
	f.enter(root, parent)
	for v := root; ; {
		if err := f.meter.Step(1); err != nil {
			return none, err
		}
		node := &f.nodes[v]
		if list := f.g.Neighbours(int(v)); int(node.tried) < len(list) {
			u := list[node.tried]
			node.tried++
			if number := f.nodes[u].number; number != 0 {
				node.low = min(node.low, number)
			} else {
				f.enter(u, v)
				v = u
			}
			continue
		}
		if v == root {
			return cut, nil
		}
		up := &f.nodes[node.parent]
		up.low = min(up.low, node.low)
		// The root cuts nothing off by having a first child.
		if node.low >= up.number && node.number > 2 {
			cut = node.parent
		}
		v = node.parent
	}
}

func (f *forest) checkBiconnected(root int32) error {
	cut, err := f.search(root, none)
	if err != nil {
		return err
	}
	if len(f.preorder) < len(f.nodes) {
		v := 0
		for f.nodes[v].number != 0 {
			v++
		}
		return fmt.Errorf("the graph must be biconnected, but it is disconnected: no path joins node %d to node %d", root+1, v+1)
	}
	if cut != none {
		return fmt.Errorf("the graph must be biconnected, but node %d is a cut node: add an edge that goes round it", cut+1)
	}
	return nil
}

// arrange puts each node beside its parent, on the side that faces its low point.
func (f *forest) arrange(s, t int32) ([]int32, error) {
	nodes := f.nodes
	link := func(a, b int32) { nodes[a].after, nodes[b].before = b, a }
	link(s, t)
	for _, v := range f.preorder[2:] {
		parent := nodes[v].parent
		left, right := nodes[parent].before, parent
		lowIsAfter := nodes[f.preorder[nodes[v].low-1]].behindChild
		if lowIsAfter {
			left, right = parent, nodes[parent].after
		}
		link(left, v)
		link(v, right)
		nodes[parent].behindChild = !lowIsAfter
		if err := f.meter.Step(1); err != nil {
			return nil, err
		}
	}
	order := f.preorder
	for k, v := 0, s; k < len(order); k, v = k+1, nodes[v].after {
		order[k] = v
		if err := f.meter.Step(1); err != nil {
			return nil, err
		}
	}
	return order, nil
}
