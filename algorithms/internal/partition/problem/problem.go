// Package problem states what the solver is asked: a graph, each part's limits,
// the pins, the start and the objective, as one value that never changes.
//
// Labels number the parts from 1, with 0 for a node that is in none. A list by
// part is indexed by label, so its first entry is unused.
package problem

import (
	"math"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// NoCut stands for the cut of a partition that is not known, or does not exist.
const NoCut = math.MaxInt64

// A Problem asks for so many parts, each connected and not empty, within its
// limits and holding its pins.
type Problem struct {
	*Graph
	Parts     int
	Objective grid.Objective
	// Min and Max are each part's limits. They are never nil.
	Min, Max []int64
	// Share is each part's target, on any scale. It is never nil.
	Share []int64
	// Pin holds, for each node, the part that must hold it or else 0. It is nil if
	// there are no pins.
	Pin []int32
	// Start holds the labels to continue from, or is nil.
	Start []int32
	// MaxMoved is the most weight that may leave the part that Start gives it.
	MaxMoved int64
	// Criteria hold whatever else is asked, or are nil.
	Criteria []Criterion
	// Islands says that the graph is not connected, so that parts must be shared
	// out among its islands.
	Islands bool
}

// New returns the problem of equal shares with no limits.
func New(g *Graph, parts int, objective grid.Objective) *Problem {
	p := &Problem{Graph: g, Parts: parts, Objective: objective, MaxMoved: g.Total}
	p.Min, p.Max, p.Share = make([]int64, parts+1), make([]int64, parts+1), make([]int64, parts+1)
	for part := 1; part <= parts; part++ {
		p.Max[part], p.Share[part] = g.Total, 1
	}
	return p
}

// Pinned returns the part that must hold v, or 0.
func (p *Problem) Pinned(v int32) int32 {
	if p.Pin == nil {
		return 0
	}
	return p.Pin[v]
}

// PinnedParts returns, by part, whether it has a pin.
func (p *Problem) PinnedParts() []bool {
	pinned := make([]bool, p.Parts+1)
	for _, part := range p.Pin {
		pinned[part] = part != 0
	}
	return pinned
}

// Moves returns the weight that counts as moved if v is in this part.
func (p *Problem) Moves(v, part int32) int64 {
	if p.Start == nil || p.Start[v] == 0 || p.Start[v] == part {
		return 0
	}
	return p.Weight[v]
}
