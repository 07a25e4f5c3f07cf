package problem

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
)

// A lister appends the arcs of a node.
type lister func(arcs []Arc, v int32) []Arc

// setArcs gives the graph so many arcs in all. The nodes of a graph that was made from a
// raster or a structured mesh have few different lists, and share those as a grid's cells do.
func (g *Graph) setArcs(count int, list lister) {
	if g.sides = nil; g.shareArcs(list) {
		return
	}
	g.shared, g.first, g.arcs = nil, make([]int32, 1, g.Len()+1), dense.Make[Arc](count)[:0]
	for v := range g.Len() {
		g.arcs = list(g.arcs, v)
		g.first = append(g.first, int32(len(g.arcs)))
	}
}

// shareArcs gives up, and reports so, once there are more lists than a byte can number.
func (g *Graph) shareArcs(list lister) bool {
	const tableBits, multiplier = 11, 0x9e3779b97f4a7c15
	var table [1 << tableBits]int16 // open addressing; lists from 1
	var own []Arc
	g.shared, g.first, g.arcs = make([]uint8, g.Len()), make([]int32, 1), nil
	for v := range g.Len() {
		var hash uint64
		own = list(own[:0], v)
		for _, a := range own {
			hash = (hash + uint64(a.Step) + uint64(a.Cost)<<32) * multiplier
		}
		at := hash >> (64 - tableBits)
		for table[at] != 0 && !slices.Equal(own, g.arcs[g.first[table[at]-1]:g.first[table[at]]]) {
			at = (at + 1) % uint64(len(table))
		}
		if table[at] == 0 {
			if len(g.first)-1 > math.MaxUint8 {
				return false
			}
			table[at], g.arcs = int16(len(g.first)), append(g.arcs, own...)
			g.first = append(g.first, int32(len(g.arcs)))
		}
		g.shared[v] = uint8(table[at] - 1)
	}
	return true
}
