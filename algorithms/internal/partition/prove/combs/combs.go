// Package combs bounds the cut of a graph of any size in three passes over it.
//
// A comb is a connected spine and the connected teeth that it meets. If those weigh more
// than a part can, the spine or some of the teeth are cut. Teeth run along the levels of a
// breadth-first search and spines across them, so that many combs can share each tooth.
// docs/proofs.md has the argument, which holds for any teeth and spines.
package combs

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
)

// NodeBytes is the memory that [Search] needs for each node, unless the teeth are tiny.
const NodeBytes = 20

// A packing is a graph with its levels, and the teeth and spines so far.
type packing struct {
	*problem.Problem
	f *fiber.Fiber

	most    int64 // that any part weighs
	surplus int64 // over most, that a full comb weighs; and all that a tooth gives to combs
	cost    int64 // cheaper edges are left out

	nodes []node
	order []int32 // the free nodes, by level
	depth int32   // the highest level
	// thickness is the number of levels in a band. At 1, no spine uses an edge of a tooth.
	thickness int32

	teeth   []tooth // from 1
	toothed int     // so many nodes of the order are known to be in teeth
	queue   []int32
}

type node struct {
	level int32 // from 1
	tooth int32
	tried int32 // so many of its arcs are on spines, or do not lead up
}

// Search calls raise with ever more edges that every valid partition cuts, among those
// that cost at least so much.
func Search(f *fiber.Fiber, p *problem.Problem, cost int64, raise func(edges int64)) {
	c := &packing{Problem: p, f: f, most: slices.Max(p.Max[1:]), cost: cost, teeth: make([]tooth, 1), thickness: 1}
	// Combs of two parts' weight give the best bound, where there is so much.
	if c.surplus = min(c.most, (p.Total-c.most+1)/2); c.surplus <= 0 {
		return
	}
	c.nodes, c.order = make([]node, p.Len()), make([]int32, 0, p.Free)
	if p.Lattice() {
		c.levelByRows()
	} else {
		c.levelByDistance()
	}
	c.growSpines(raise)
}

// levelByRows puts the teeth in the rows, and so the spines in the columns.
func (c *packing) levelByRows() {
	for v := int32(0); v < c.Len(); c.f.Spend(1 + c.Cols/4) {
		c.depth++
		for end := v + int32(c.Cols); v < end; v++ {
			if !c.Blocked(v) {
				c.nodes[v].level, c.order = c.depth, append(c.order, v)
			}
		}
	}
}

// levelByDistance counts the steps from the first node of each island.
func (c *packing) levelByDistance() {
	nodes, order, flat := c.nodes, c.order, 0
	for root := int32(0); len(order) < c.Free; root++ {
		if nodes[root].level != 0 || c.Blocked(root) {
			continue
		}
		nodes[root].level, order = 1, append(order, root)
		for i := len(order) - 1; i < len(order); i++ {
			v := order[i]
			arcs, level := c.Arcs(v), nodes[v].level
			for _, a := range arcs {
				switch u := &nodes[v+a.Step]; {
				case a.Cost < c.cost:
				case u.level == 0:
					u.level, order = level+1, append(order, v+a.Step)
				case u.level == level:
					flat++
				}
			}
			c.depth = max(c.depth, level)
			c.f.Spend(2 + len(arcs)/4)
		}
	}
	// A level that is one long path has two arcs for each node. With far fewer it is in crumbs.
	if c.order = order; 2*flat < 3*c.Free {
		c.thickness = 2
	}
}
