package recombine

import (
	"math"
	"slices"
)

// maxParts is the most parts that are divided together.
const maxParts = 12

// Sets share their penalties by a hash of hashBits, which is many more than are in use at once.
const hashBits = 16

// A divider finds the cheapest division of a small region, by branch and bound. It takes
// off one whole part after another: each connected set that holds the first node left.
type divider struct {
	weight     [maxNodes]int64
	neighbours [maxNodes]set
	penalty    [maxNodes]float64
	pinned     set
	key        [maxNodes]uint64
	slots      []slot
	// least and most are the lowest and the highest of the parts' limits.
	least, most int64
	// A part that misses its limits by w costs (w + base) × the mean penalty of its nodes,
	// which is at least lowest, × one more than the penalty of the set.
	base, lowest float64
	setPenalty   [1 << hashBits]float64
	// further, unless it is nil, prices the other limits of a whole division.
	further func(*[maxParts]set) float64

	ejecting *slot // nil unless one part is placed, and the others make way
	loose    []piece

	steps int     // that may still be taken
	bound float64 // a division must cost less
}

// A slot is one of the region's parts.
type slot struct {
	part              int32
	least, most       int64
	weight            int64 // of the old nodes
	pins              set
	twin              int // an earlier slot that can stand in for it, or -1
	class             int // the first of those, or itself
	old, chosen, best set
}

func (s *slot) miss(weight int64) int64 { return max(s.least-weight, weight-s.most, 0) }

// A remainder is what is left to divide.
type remainder struct {
	nodes       set
	weight      int64
	filled      uint  // the slots that are taken, as bits
	parts       int   // and how many are not
	least, most int64 // the sums of their limits
	// So many more parts may miss their limits, by so much in all.
	misses int
	excess int64
	cost   float64 // of the parts taken
}

// leeway returns by how much the next part may miss its limits.
func (r *remainder) leeway() int64 {
	if r.misses == 0 {
		return 0
	}
	return r.excess
}

// price returns what it costs for a part to miss a limit by so much.
func (d *divider) price(nodes set, miss int64) float64 {
	if miss == 0 {
		return 0
	}
	var sum float64
	for i := range nodes.all {
		sum += d.penalty[i]
	}
	return float64((float64(miss) + d.base) * (sum / float64(nodes.len())) * (1 + d.setPenalty[d.hash(nodes)]))
}

func (d *divider) hash(nodes set) (hash uint64) {
	for i := range nodes.all {
		hash ^= d.key[i]
	}
	return hash >> (64 - hashBits)
}

// divide tries each part that holds root.
func (d *divider) divide(r *remainder, root int) {
	if r.parts == 1 {
		d.take(r, r.nodes, r.weight)
	} else {
		d.grow(r, only(root), d.weight[root], d.neighbours[root].and(r.nodes), r.nodes.without(only(root)))
	}
}

// grow tries a connected set as the next part, and each that it can grow to by allowed nodes.
// Those next to it are open.
func (d *divider) grow(r *remainder, nodes set, weight int64, open, allowed set) {
	leeway := r.leeway()
	if d.steps--; weight >= d.least-leeway {
		d.take(r, nodes, weight)
	}
	for !open.empty() && d.steps > 0 && d.bound > 0 {
		var i int
		i, open = open.pop()
		allowed = allowed.without(only(i))
		if weight+d.weight[i] <= d.most+leeway {
			d.grow(r, nodes.or(only(i)), weight+d.weight[i], open.or(d.neighbours[i].and(allowed)), allowed)
		}
		// From here on the node is left to another part, which must be able to reach its weight.
		if _, reached := d.flood(i, r.nodes.without(nodes), d.least-leeway); reached < d.least-leeway {
			return
		}
	}
}

// flood returns the piece of some nodes that holds one of them, or as much of it as weighs enough.
func (d *divider) flood(from int, within set, enough int64) (piece set, weight int64) {
	piece, count := only(from), 0
	for front := piece; !front.empty() && weight < enough; count++ {
		from, front = front.pop()
		fresh := d.neighbours[from].and(within).without(piece)
		piece, front, weight = piece.or(fresh), front.or(fresh), weight+d.weight[from]
	}
	d.steps -= count / 4
	return piece, weight
}

// take tries some nodes in each slot that is left.
func (d *divider) take(r *remainder, nodes set, weight int64) {
	if d.ejecting != nil {
		d.displace(nodes)
		return
	}
	for i := 0; i < len(d.slots) && (d.steps > 0 || r.parts == 1); i++ {
		s := &d.slots[i]
		if r.filled>>i&1 != 0 || s.twin >= 0 && r.filled>>s.twin&1 == 0 || nodes.and(d.pinned) != s.pins {
			continue
		}
		next := remainder{r.nodes.without(nodes), r.weight - weight, r.filled | 1<<i, r.parts - 1, r.least - s.least, r.most - s.most, r.misses, r.excess, r.cost}
		miss := s.miss(weight)
		d.steps--
		if miss > 0 {
			next.misses, next.excess = next.misses-1, next.excess-miss
		}
		if next.misses < 0 || max(next.least-next.weight, next.weight-next.most, 0) > min(next.leeway(), next.excess) {
			continue
		}
		next.cost += d.price(nodes, miss)
		if s.chosen = nodes; next.cost >= d.bound {
			continue
		}
		if next.parts == 0 {
			d.record(next.cost)
		} else if root, ok := d.promising(&next); ok {
			d.divide(&next, root)
		}
	}
}

// promising reports whether each piece of a remainder has the weight of some number of parts,
// as nearly as it must. It returns the first node of the lightest, where failure shows soonest.
func (d *divider) promising(r *remainder) (root int, ok bool) {
	pieces, misses, excess, lightest := 0, 0, int64(0), int64(math.MaxInt64)
	for left := r.nodes; !left.empty(); pieces++ {
		first, _ := left.pop()
		piece, weight := d.flood(first, left, math.MaxInt64)
		if left = left.without(piece); weight < lightest {
			root, lightest = first, weight
		}
		full := weight / max(d.most, 1)
		miss := max((full+1)*d.least-weight, 0)
		if full > 0 {
			miss = min(miss, weight-full*d.most)
		}
		if miss > 0 {
			misses, excess = misses+1, excess+miss
		}
		if pieces == r.parts || misses > r.misses || excess > r.excess {
			return 0, false
		}
	}
	if whole := max(r.least-r.weight, r.weight-r.most); whole > excess {
		misses, excess = max(misses, 1), whole
	}
	return root, pieces > 0 && r.cost+float64((float64(excess)+float64(d.base*float64(misses)))*d.lowest) < d.bound
}

// record keeps the chosen division, unless it is too dear or the old one. Parts that are
// alike first trade places, so that more nodes stay where they are.
func (d *divider) record(cost float64) {
	if cost >= d.bound {
		return
	}
	var division [maxParts]set
	same := true
	for i, a := range d.slots {
		division[i] = a.chosen
		for j, b := range d.slots[:i] {
			if a.class == b.class && division[i].and(b.old).len()+division[j].and(a.old).len() > division[i].and(a.old).len()+division[j].and(b.old).len() {
				division[i], division[j] = division[j], division[i]
			}
		}
		same = same && slices.ContainsFunc(d.slots, func(b slot) bool { return a.class == b.class && a.chosen == b.old })
	}
	if d.steps -= len(d.slots) * len(d.slots) / 2; d.further != nil && !same {
		cost += d.further(&division)
	}
	if same || cost >= d.bound {
		return
	}
	for i := range d.slots {
		d.slots[i].best = division[i]
	}
	d.bound = cost
}
