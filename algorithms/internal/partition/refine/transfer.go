package refine

import (
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// An order asks that one part trade weight with another, until it weighs from
// least to most.
type order struct {
	from, to    int32
	least, most int64
}

// miss returns how far a weight lies outside the range that o asks for.
func (o order) miss(weight int64) int64 { return max(o.least-weight, weight-o.most, 0) }

// transfer comes as near as it can to filling an order, and returns its miss.
// It moves the border in bulk, and then finds the last units by subset sum.
func (b *Balancer) transfer(o order) int64 {
	miss := func() int64 { return o.miss(b.Weight[o.to]) }
	for round := 0; round < 4 && miss() > 0 && b.meter.Live(); round++ {
		before := miss()
		b.shiftTowards(o, round)
		if b.makeUp(o); miss() > 0 && b.tooLight(o, miss()) {
			b.annex(o)
			b.makeUp(o)
		}
		if round > 0 && miss() == before {
			break
		}
	}
	return miss()
}

// shiftTowards shifts a border in the direction that an order needs.
func (b *Balancer) shiftTowards(o order, round int) {
	if both := b.Weight[o.from] + b.Weight[o.to]; b.Weight[o.to] >= o.least {
		o = order{from: o.to, to: o.from, least: both - o.most, most: both - o.least}
	}
	b.shift(o, round)
}

// The front holds the nodes that could cross a border, by what each would add to
// the cut, and first come first served among equals. On a grid that fills one line
// of cells before it starts the next.

// offer puts v on the front, if it touches the part that would take it.
func (b *Balancer) offer(v, to int32) {
	if added, touches := b.Lengthening(b.p, v, to); touches && v != b.taboo {
		b.front.Push(v, added)
	}
}

// openFront starts a front along the whole border between two parts.
func (b *Balancer) openFront(from, to int32) {
	b.front.Reset()
	for _, v := range b.Boundary[from] {
		b.offer(v, to)
	}
	b.meter.Spend(len(b.Boundary[from]) + b.front.Len())
}

// nextOnFront returns the node whose move would add least to the cut, or -1.
func (b *Balancer) nextOnFront(from, to int32) (v int32, added int64) {
	for b.front.Len() > 0 && b.meter.Spend(5) {
		v, added := b.front.Pop()
		if b.Label[v] != from {
			continue
		}
		if now, _ := b.Lengthening(b.p, v, to); now == added {
			return v, added
		}
	}
	return -1, 0
}

// advanceFront moves a node and those that leave with it, and offers the nodes behind it.
func (b *Balancer) advanceFront(leaving []int32, from, to int32) {
	b.MoveAll(leaving, to)
	for _, a := range b.p.Arcs(leaving[0]) {
		if u := leaving[0] + a.Step; b.Label[u] == from {
			b.offer(u, to)
		}
	}
}

// shift moves nodes across the border, those that shorten it first, without
// passing o.most. In round 0 it stops near its aim at a node that is too heavy;
// later rounds go round such nodes, and look further for loops that can be cut.
func (b *Balancer) shift(o order, round int) {
	b.openFront(o.from, o.to)
	useful, longest, failures := b.Mark(), int64(problem.NoCut), 0
	if b.slight(o.least-b.Weight[o.to], o.to) {
		longest = b.Cut + b.edge*int64(16+len(b.Boundary[o.to])/8) // each node gone round leaves a neck behind it
	}
	for b.Weight[o.to] < o.least && b.Cut <= longest {
		v, _ := b.nextOnFront(o.from, o.to)
		if v < 0 {
			break
		}
		room := o.most - b.Weight[o.to]
		if b.p.Weight[v] > room {
			if round == 0 && room <= 4*b.typical {
				break
			}
			continue
		}
		// Each node of a long thin neck fails at the cost of a whole search, so those shorten.
		reach := int(min(room/b.typical, int64(b.p.Free))*8+state.Nearby) << (2 * round)
		leaving, weight := b.departure(v, max(reach>>(failures/4), state.Nearby/4))
		if leaving == nil || weight > room {
			failures++
		} else if b.advanceFront(leaving, o.from, o.to); weight > 0 {
			useful = b.Mark()
		}
	}
	b.Undo(useful) // weightless nodes that led nowhere
}
