package state

import (
	"math/bits"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Nearby is a reach for [Connectivity.Departure] that is cheap, and enough to get
// round a pillar.
const Nearby = 128

// Connectivity answers whether a node may leave its part. The zero value is ready
// to use, on any problem, by one goroutine.
type Connectivity struct {
	// Visited counts the nodes looked at, a hub as several, for the caller to charge and reset.
	Visited int

	mark    []uint32 // base plus the search that found each node
	base    uint32
	queue   []int32
	team    []int32 // searches that have met, as a union-find forest
	pending []int32 // by team: its nodes in the queue
	leaving []int32
}

// groups has, for each set of the eight cells round a cell, clockwise from the one
// above, the number of groups of its neighbours that the set holds together.
var groups = func() (table [256]uint8) {
	for set := range table {
		ring := uint8(set)
		joinedToNext := ring & bits.RotateLeft8(ring, -1) & bits.RotateLeft8(ring, -2)
		table[set] = uint8(bits.OnesCount8(ring &^ joinedToNext & 0b01010101))
	}
	table[0xff] = 1
	return table
}()

func ringGroups(p *problem.Problem, labels []int32, v int32) uint8 {
	cols, own, sides := int32(p.Cols), labels[v], p.Sides()[v]
	var ring uint8
	north := sides&problem.North != 0 && labels[v-cols] == own
	south := sides&problem.South != 0 && labels[v+cols] == own
	if north {
		ring |= 1 << 0
	}
	if south {
		ring |= 1 << 4
	}
	if sides&problem.East != 0 && labels[v+1] == own {
		if ring |= 1 << 2; north && labels[v-cols+1] == own {
			ring |= 1 << 1
		}
		if south && labels[v+cols+1] == own {
			ring |= 1 << 3
		}
	}
	if sides&problem.West != 0 && labels[v-1] == own {
		if ring |= 1 << 6; north && labels[v-cols-1] == own {
			ring |= 1 << 7
		}
		if south && labels[v+cols-1] == own {
			ring |= 1 << 5
		}
	}
	return groups[ring]
}

// usualDegree is the number of arcs from which a node takes more than the usual work.
const usualDegree = 8

// HubDegree is the number of arcs past which a node is too dear to look at often.
const HubDegree = 64

// adjacent is the reach that finds the ways round a node through its neighbours' neighbours.
const adjacent = 16

// Simple reports whether the nodes next to v show that it can leave alone: its
// part stays connected and not empty, and v is no pin.
func (c *Connectivity) Simple(p *problem.Problem, labels []int32, v int32) bool {
	if p.Lattice() {
		return p.Pinned(v) == 0 && ringGroups(p, labels, v) == 1
	}
	return len(c.Departure(p, labels, v, adjacent)) == 1
}

// Departure returns the nodes that must leave v's part if v does: v first, and then
// all but the largest of the pieces that the part falls into. It returns nil if
// that would empty the part or move a pin, or if a search of so many nodes does not
// tell. The next call reuses the slice.
func (c *Connectivity) Departure(p *problem.Problem, labels []int32, v int32, reach int) []int32 {
	if p.Pinned(v) != 0 {
		return nil
	}
	c.leaving = append(c.leaving[:0], v)
	if p.Lattice() && ringGroups(p, labels, v) == 1 {
		return c.leaving
	}
	own, arcs := labels[v], p.Arcs(v)
	c.Visited += len(arcs) / usualDegree
	c.queue, c.team, c.pending = c.queue[:0], c.team[:0], c.pending[:0]
	for _, a := range arcs {
		if u := v + a.Step; labels[u] == own {
			c.queue, c.team, c.pending = append(c.queue, u), append(c.team, int32(len(c.team))), append(c.pending, 1)
		}
	}
	switch len(c.queue) {
	case 0:
		return nil
	case 1:
		return c.leaving
	}
	base := c.freshMarks(p, uint32(len(c.queue)))
	for i, u := range c.queue {
		c.mark[u] = base + uint32(i)
	}
	stays, whole := c.search(p, labels, v, base, reach+len(c.queue))
	switch {
	case stays < 0:
		return nil
	case whole:
		return c.leaving
	}
	for _, u := range c.queue {
		if dense.Root(c.team, int32(c.mark[u]-base)) != stays {
			if p.Pinned(u) != 0 {
				return nil
			}
			c.leaving = append(c.leaving, u)
		}
	}
	return c.leaving
}

// search goes breadth first from each neighbour of v at once, until only one team
// has ground left. It returns that team, or -1, and whether all have met.
func (c *Connectivity) search(p *problem.Problem, labels []int32, v int32, base uint32, reach int) (stays int32, whole bool) {
	own, active, teams := labels[v], len(c.queue), len(c.queue)
	for head := 0; head < reach; head++ {
		// A hub waits, since the other searches mostly meet at it, or end, without a look at its arcs.
		if last := len(c.queue) - 1; len(p.Arcs(c.queue[head])) > HubDegree {
			c.queue[head], c.queue[last] = c.queue[last], c.queue[head]
		}
		at := c.queue[head]
		team := dense.Root(c.team, int32(c.mark[at]-base))
		arcs := p.Arcs(at)
		c.Visited, reach = c.Visited+1+len(arcs)/usualDegree, reach-len(arcs)/(8*usualDegree)
		for _, a := range arcs {
			u := at + a.Step
			if labels[u] != own || u == v {
				continue
			}
			if c.mark[u] < base {
				c.queue, c.mark[u] = append(c.queue, u), base+uint32(team)
				c.pending[team]++
			} else if other := dense.Root(c.team, int32(c.mark[u]-base)); other != team {
				c.team[other] = team
				c.pending[team] += c.pending[other]
				if teams, active = teams-1, active-1; active == 1 {
					return team, teams == 1
				}
			}
		}
		if c.pending[team]--; c.pending[team] == 0 {
			if active--; active == 1 {
				return dense.Root(c.team, int32(c.mark[c.queue[head+1]]-base)), false
			}
		}
	}
	return -1, false
}

// freshMarks returns the first of n marks that are larger than any in c.mark.
func (c *Connectivity) freshMarks(p *problem.Problem, n uint32) uint32 {
	if len(c.mark) < int(p.Len()) || c.base > 1<<31 {
		c.mark, c.base = make([]uint32, p.Len()), 0 // most easy grids never get here
	}
	c.base += n
	return c.base - n + 1
}
