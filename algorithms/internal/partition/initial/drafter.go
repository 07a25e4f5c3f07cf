// Package initial makes first partitions: connected parts that hold their pins and
// are roughly of the right weights. Meeting the limits is left to package refine.
package initial

import (
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/heap"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/spanning"
)

// unassigned marks a node that is yet to be given a part.
const unassigned = -1

// A Drafter divides a connected set of nodes among some parts, of which there are
// no more than nodes. Its methods run to the end unless the meter is cancelled.
type Drafter struct {
	// Label holds the result for the nodes last divided. The caller must set those
	// back to 0 before it divides others that touch them.
	Label []int32

	p     *problem.Problem
	rng   *rand.Rand
	meter *effort.Meter

	queue heap.Queue
	order []int32
	index []int32 // by node: its place in order
	up    []int32 // by place: a parent, in a union-find forest
	load  []int64 // by part
	sets  []set
	route router
	tree  spanning.Tree

	islands []problem.Piece // found for the first draft, and kept for the others
	runs    []problem.Run
}

// NewDrafter returns a drafter for p.
func NewDrafter(p *problem.Problem, rng *rand.Rand, m *effort.Meter) *Drafter {
	return &Drafter{Label: make([]int32, p.Len()), index: make([]int32, p.Len()), p: p, rng: rng, meter: m}
}

// Whole divides the whole graph, and returns the labels. It returns nil if it
// finds no way to join the pins or to share out the islands.
func (d *Drafter) Whole() []int32 {
	p := d.p
	defer func() { d.Label, d.p = make([]int32, p.Len()), p }()
	if !p.Islands && d.rng.IntN(2) == 0 {
		d.p = d.lopsided()
	}
	blocks := d.Islands()
	if blocks == nil || slices.ContainsFunc(blocks, func(b Block) bool { return !d.Divide(b.Nodes, b.Parts) }) {
		return nil
	}
	return d.Label
}

// lopsided returns the problem with as many parts as possible held to their low
// limits. Under loose limits the shortest borders cut small parts out of corners, and
// annealing does not get there from equal ones. Under close limits it changes nothing.
func (d *Drafter) lopsided() *problem.Problem {
	p := d.p
	spare := p.Total - problem.Sum(p.Min)
	if spare < p.Total/4 {
		return p
	}
	least := slices.Clone(p.Min)
	for _, i := range d.rng.Perm(p.Parts) {
		more := max(min(spare, p.Max[i+1]-p.Min[i+1]), 0)
		least[i+1], spare = least[i+1]+more, spare-more
	}
	return p.With(least, least)
}

// Divide uses the method that suits the nodes, and reports whether it succeeded.
// It reorders both slices.
func (d *Drafter) Divide(nodes, parts []int32) bool {
	if len(parts) > 1 && d.Pinned(nodes) {
		return d.Grow(nodes, parts, nil)
	}
	d.rng.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
	if d.bisect(nodes, parts, 0); d.p.Placed() || d.meter.Cancelled() || !d.starved(nodes, parts) || d.rng.IntN(4) == 0 {
		return !d.meter.Cancelled()
	}
	// Where everything is close to everything else, a growing half shatters the other one.
	return d.Grow(nodes, parts, nil)
}

// Tree cuts a random spanning tree of the nodes, which must hold no pin, as evenly as it can.
func (d *Drafter) Tree(nodes, parts []int32) {
	d.fill(nodes, unassigned)
	if d.tree.BreadthFirst(d.p.Graph, d.Label, d.anyOf(nodes), grown, d.rng, d.meter); !d.meter.Cancelled() {
		d.tree.Label(d.Label, d.tree.Even(d.p, parts, d.meter)...)
	}
}

// starved reports whether some part has less than a third of its aim.
func (d *Drafter) starved(nodes, parts []int32) bool {
	weights, total := make(map[int32]int64, len(parts)), int64(0)
	for _, v := range nodes {
		weights[d.Label[v]], total = weights[d.Label[v]]+d.p.Weight[v], total+d.p.Weight[v]
	}
	for i, aim := range d.p.Aims(parts, total) {
		if 3*float64(weights[parts[i]]) < aim {
			return true
		}
	}
	return false
}

// Pinned reports whether any of the nodes is a pin.
func (d *Drafter) Pinned(nodes []int32) bool {
	return d.p.Pin != nil && slices.ContainsFunc(nodes, func(v int32) bool { return d.p.Pin[v] != 0 })
}

// fill gives nodes a label, and returns their weight.
func (d *Drafter) fill(nodes []int32, label int32) (weight int64) {
	for _, v := range nodes {
		d.Label[v] = label
		weight += d.p.Weight[v]
	}
	d.meter.Spend(1 + len(nodes)/4)
	return weight
}

func (d *Drafter) anyOf(nodes []int32) int32 { return nodes[d.rng.IntN(len(nodes))] }

func freeNodes(p *problem.Problem) []int32 {
	nodes := make([]int32, 0, p.Free)
	for v := range p.Len() {
		if !p.Blocked(v) {
			nodes = append(nodes, v)
		}
	}
	return nodes
}
