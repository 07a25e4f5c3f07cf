package refine

import (
	"math/bits"
	"slices"
)

// A flip is a border node that can change sides, with what that adds to the
// weight of the receiving part and to the cut.
type flip struct {
	gain, cost int64
	node, to   int32
}

// A subset holds up to 64 flips, as bits, with their sums.
type subset struct {
	gain, cost int64
	set        uint64
}

// subsetLimits holds, for each depth of search, how many subsets it may list.
var subsetLimits = [...]int{1: 65, 2: 300, 3: 2000, 4: 12000, 5: 70000}

// thriftyDepth is how deep the subset sum goes for a cheaper set once it has an exact one.
const thriftyDepth = 3

// flipSubset makes those of some flips that come nearest to an order, at the least cost,
// chosen by subset sum. It tries two before four, and so on from one depth to another,
// since each roughens the border. It reports whether it has tried every subset.
func (b *Balancer) flipSubset(o order, flips []flip, depth, deepest int) (exhausted bool) {
	var best []flip
	bestMiss, bestCost := o.miss(b.Weight[o.to]), int64(0)
	for ; depth <= deepest && !exhausted && b.meter.Live(); depth++ {
		chosen, miss, cost := b.choose(o, flips, depth)
		if miss < bestMiss || miss == bestMiss && cost < bestCost {
			best, bestMiss, bestCost = slices.Clone(chosen), miss, cost
		}
		if exhausted = len(flips)/2 < bits.Len(uint(subsetLimits[depth])); bestMiss == 0 && (bestCost <= 0 || depth >= thriftyDepth) {
			break
		}
	}
	b.flipAll(best)
	return exhausted
}

// makeUp finds the last units of an order across its own border, with fresh flips for each depth.
func (b *Balancer) makeUp(o order) {
	for depth := 1; depth <= b.depth && o.miss(b.Weight[o.to]) > 0 && b.meter.Live(); depth++ {
		before := o.miss(b.Weight[o.to])
		if exhausted := b.flipSubset(o, b.findFlips(o, depth), depth, depth); o.miss(b.Weight[o.to]) <= before/2 {
			depth-- // it may halve the miss again
		} else if exhausted {
			return
		}
	}
}

// flipAll makes all the flips, or none.
func (b *Balancer) flipAll(flips []flip) {
	mark := b.Mark()
	for _, f := range flips {
		if _, touches := b.Lengthening(b.p, f.node, f.to); !touches || !b.simple(f.node) {
			b.Undo(mark) // on a graph, one flip can take another's way round
			return
		}
		b.Move(f.node, f.to)
	}
}

// findFlips returns flips across the border of an order, the most promising first.
func (b *Balancer) findFlips(o order, depth int) []flip {
	b.flips = b.flips[:0]
	b.collectFlips(o.from, o.to, 1, 64<<depth)
	b.collectFlips(o.to, o.from, -1, 64<<depth)
	// Nodes of about the size of the miss make the most useful sums.
	scale := bits.Len64(uint64(o.miss(b.Weight[o.to])))
	blur := b.rng.IntN(3) // since nodes of one size can make too few different sums
	return b.spaced(2*depth, func(f flip) int {
		size := bits.Len64(uint64(max(f.gain, -f.gain)))
		return max(size-scale, scale-size)>>blur + b.costRank(f)
	})
}

// costRank is a flip's cost in edges, as a small number from 0.
func (b *Balancer) costRank(f flip) int { return int(min(max(f.cost/b.edge, -4), 64)) + 4 }

// spaced returns up to 128 of b.flips, lowest rank first, with at most so many of
// one gain and no two next to each other. On a grid they are not so diagonally either.
// Each then leaves the cells round the others alone, so any subset of them keeps
// the parts connected.
func (b *Balancer) spaced(copies int, rank func(flip) int) []flip {
	ranks := b.ranks[:0]
	for i, f := range b.flips {
		ranks = append(ranks, uint64(rank(f))<<48|b.rng.Uint64()>>32<<16|uint64(i))
	}
	slices.Sort(ranks)
	apart := b.apart[:0]
	for _, rank := range ranks {
		if f := b.flips[uint16(rank)]; b.fits(apart, f, copies) {
			if apart = append(apart, f); len(apart) == 128 {
				break
			}
		}
	}
	b.meter.Spend(len(ranks)*(4+len(apart)/16) + 3*b.connectivity.Visited)
	b.ranks, b.apart, b.connectivity.Visited = ranks, apart, 0
	return apart
}

// collectFlips appends to b.flips up to so many nodes that could leave one part
// for another, from a random place on its boundary.
func (b *Balancer) collectFlips(from, to int32, sign int64, quota int) {
	boundary := b.Boundary[from]
	looked := 0
	for i := b.rng.IntN(max(len(boundary), 1)); looked < len(boundary) && quota > 0; looked++ {
		if i++; i == len(boundary) {
			i = 0
		}
		v := boundary[i]
		if added, touches := b.Lengthening(b.p, v, to); touches && b.p.Weight[v] > 0 && v != b.taboo && b.simple(v) {
			b.flips = append(b.flips, flip{sign * b.p.Weight[v], added, v, to})
			quota--
		}
	}
	b.meter.Spend(looked)
}

// fits reports whether f lies apart from the chosen flips, and its gain is not
// already there so many times.
func (b *Balancer) fits(chosen []flip, f flip, copies int) bool {
	lattice := b.p.Lattice()
	for _, g := range chosen {
		if g.gain == f.gain {
			copies--
		}
		// Cells at opposite ends of two rows also fail, which does no harm.
		d := max(g.node-f.node, f.node-g.node)
		if copies == 0 || d == 0 || lattice && (d <= 1 || uint32(d-int32(b.p.Cols)+1) <= 2) {
			return false
		}
		if !lattice {
			for _, a := range b.p.Arcs(f.node) {
				if f.node+a.Step == g.node {
					return false
				}
			}
		}
	}
	return true
}

// choose returns the flips that miss the order least, and among those cost least.
// It lists the subsets of the even flips and of the odd ones, and pairs them in
// one pass, as in Horowitz and Sahni's meet-in-the-middle method.
func (b *Balancer) choose(o order, flips []flip, depth int) (chosen []flip, miss, cost int64) {
	even, odd := b.listSubsets(0, flips, depth), b.listSubsets(1, flips, depth)
	weight := b.Weight[o.to]
	var best [2]subset
	bestMiss, bestCost := o.miss(weight), int64(0)
	j := len(odd) - 1
	for _, x := range even {
		for j > 0 && weight+x.gain+odd[j].gain >= o.least {
			j--
		}
		for _, y := range odd[j:min(j+4, len(odd))] {
			miss, cost := o.miss(weight+x.gain+y.gain), x.cost+y.cost
			if miss < bestMiss || miss == bestMiss && cost < bestCost {
				best, bestMiss, bestCost = [2]subset{x, y}, miss, cost
			}
		}
	}
	b.meter.Spend(len(even))
	chosen = b.flips[:0]
	for half, s := range best {
		for set := s.set; set != 0; set &= set - 1 {
			chosen = append(chosen, flips[2*bits.TrailingZeros64(set)+half])
		}
	}
	return chosen, bestMiss, bestCost
}

// listSubsets returns subsets of every second flip, the cheapest for each gain,
// in order of gain. Where there are too many, it keeps to depth flips in each.
func (b *Balancer) listSubsets(half int, flips []flip, depth int) []subset {
	limit := subsetLimits[depth]
	if n := (len(flips) + 1) / 2; n < bits.Len(uint(limit)) {
		depth = n
	}
	list, next := append(b.subsets[half][:0], subset{}), b.subsets[2]
	for i := half; i < len(flips) && len(list) < limit && b.meter.Spend(1+len(list)/2); i += 2 {
		next = next[:0]
		old := 0
		for _, s := range list {
			if bits.OnesCount64(s.set) >= depth {
				continue
			}
			s = subset{s.gain + flips[i].gain, s.cost + flips[i].cost, s.set | 1<<(i/2)}
			for ; old < len(list) && list[old].gain < s.gain; old++ {
				next = append(next, list[old])
			}
			if old < len(list) && list[old].gain == s.gain {
				if list[old].cost <= s.cost {
					s = list[old]
				}
				old++
			}
			next = append(next, s)
		}
		list, next = append(next, list[old:]...), list
	}
	b.subsets[half], b.subsets[2] = list, next
	return list
}
