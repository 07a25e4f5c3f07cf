package search

import "math/bits"

// arcEnds has, for each set of the eight cells round a cell, one neighbour from
// each group of neighbours that the set joins together.
var arcEnds = func() (table [256]uint8) {
	for set := range table {
		ring := uint8(set)
		joinedToNext := ring & bits.RotateLeft8(ring, -1) & bits.RotateLeft8(ring, -2)
		table[set] = ring &^ joinedToNext & 0b01010101
		if ring == 0xff {
			table[set] = 1
		}
	}
	return table
}()

// arcs returns a neighbour of v, as a direction bit, for each group of its
// neighbours in its own part that the cells round it hold together.
func (b *board) arcs(v int32) uint8 {
	var ring uint8
	for d := range 8 {
		if b.at(v, d) == b.labels[v] {
			ring |= 1 << d
		}
	}
	return arcEnds[ring]
}

// loose reports whether the cells round v show that its part stays connected,
// and not empty, without it.
func (b *board) loose(v int32) bool { return bits.OnesCount8(b.arcs(v)) == 1 }

// nearby is a reach for cargo that is cheap, and enough to get round a pillar.
const nearby = 128

// A probe explores a part outwards from one neighbour of a cell.
type probe struct {
	cells []int32
	done  int // how many of them it has expanded
	neck  int // how many of them lie in single file
	team  int // shared by probes that have met
}

// cargo returns the cells that must leave v's part if v does, and their weight:
// v, and all but the largest of the pieces that the part falls into. It returns
// nil if v is the whole part, or if two pieces seem larger than reach. The next
// call reuses the slice.
func (b *board) cargo(v int32, reach int) (cells []int32, weight int64) {
	arcs := b.arcs(v)
	switch b.load = append(b.load[:0], v); bits.OnesCount8(arcs) {
	case 0:
		return nil, 0
	case 1:
		return b.load, b.weights[v]
	}
	first := b.freshStamps(5)
	b.seen[v] = first + 4
	for i := range b.probes {
		b.probes[i] = probe{cells: b.probes[i].cells[:0], team: i}
		if u := v + b.step[2*i]; arcs>>(2*i)&1 != 0 {
			b.probes[i].cells, b.seen[u] = append(b.probes[i].cells, u), first+uint32(i)
		}
	}
	stays := b.race(b.labels[v], first, reach)
	if stays < 0 {
		return nil, 0
	}
	for _, p := range &b.probes {
		if p.team != stays {
			b.load = append(b.load, p.cells...)
		}
	}
	for _, u := range b.load {
		weight += b.weights[u]
	}
	return b.load, weight
}

// race advances the probes in turn, so that the cost is that of the smaller
// pieces. It returns the last team with ground left to explore, or else -1.
func (b *board) race(own int32, first uint32, reach int) int {
	for step := 0; step < reach && b.meter.Spend(3); step++ {
		for i := range b.probes {
			p := &b.probes[i]
			if p.done == len(p.cells) {
				continue
			}
			if met := b.advance(i, own, first); !met && p.done < len(p.cells) {
				continue
			}
			var active uint8
			for _, q := range &b.probes {
				if q.done < len(q.cells) {
					active |= 1 << q.team
				}
			}
			switch bits.OnesCount8(active) {
			case 0:
				return p.team
			case 1:
				return bits.TrailingZeros8(active)
			}
		}
	}
	return -1
}

// advance expands one cell of probe i, and reports whether it met another team.
func (b *board) advance(i int, own int32, first uint32) (met bool) {
	p := &b.probes[i]
	v := p.cells[p.done]
	if p.neck == p.done && len(p.cells) == p.done+1 {
		p.neck++
	}
	p.done++
	for d := 0; d < 8; d += 2 {
		if b.at(v, d) != own {
			continue
		}
		u := v + b.step[d]
		if b.seen[u] < first {
			p.cells, b.seen[u] = append(p.cells, u), first+uint32(i)
		} else if j := b.seen[u] - first; j < 4 && b.probes[j].team != p.team {
			met = true
			for k, other := 0, b.probes[j].team; k < 4; k++ {
				if b.probes[k].team == other {
					b.probes[k].team = p.team
				}
			}
		}
	}
	return met
}
