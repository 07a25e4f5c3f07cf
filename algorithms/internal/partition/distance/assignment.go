package distance

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
)

// A node that is cut off is branched on first if joining it takes detourShare of the gap.
const detourShare = 0.02

// A parts is a set of them, with a bit for each label.
type parts uint64

func (s parts) first() int32    { return int32(bits.TrailingZeros64(uint64(s))) }
func (s parts) several() bool   { return s&(s-1) != 0 }
func onlyPart(part int32) parts { return 1 << part }

// An assignment searches depth first for the nodes' parts, about given centres. Each branch
// solves the transportation problem. A node then loses each part that it cannot reach the
// centre of, through nodes whose reduced costs together fit under the limit.
type assignment struct {
	*instance
	centres []int32     // by part
	cost    [][]float64 // by part: its centre's row
	stack   []branch    // it keeps the memory of those past its end
	now     branch

	transport     *transport
	spare         []int64   // by part: the weight that may still join it
	cheapest      []float64 // by node, at the prices
	path          []way     // by node: the cheapest to the centre in hand
	detour        []way     // by node: the cheapest of those over its parts
	queue, labels []int32
}

// A way leads to the centre of a part. Its length is the sum of the reduced costs on it, of which its dearest node has the most.
type way struct {
	length, most  float64
	part, dearest int32
}

// A branch holds the parts that each node may still be in, and the prices to start from.
type branch struct {
	may    []parts
	prices []float64
}

func newAssignment(in *instance) *assignment {
	n := len(in.nodes)
	return &assignment{
		instance: in, cost: make([][]float64, in.q.Parts+1), transport: newTransport(in.tight.Min, in.tight.Max),
		spare: make([]int64, in.q.Parts+1), cheapest: make([]float64, n), path: make([]way, n), detour: make([]way, n), labels: make([]int32, n),
	}
}

func (a *assignment) open() bool { return len(a.stack) > 0 }

// begin starts a search. It keeps the slices.
func (a *assignment) begin(centres []int32, prices []float64) {
	a.centres, a.stack, a.now = centres, a.stack[:0], branch{a.now.may[:0], prices}
	for _, v := range a.nodes {
		may := onlyPart(int32(a.q.Parts))<<1 - 2
		if pin := a.q.Pinned(v); pin != 0 {
			may = onlyPart(pin)
		}
		a.now.may = append(a.now.may, may)
	}
	for _, part := range a.q.AllParts() {
		a.cost[part] = a.row(centres[part])
		a.now.may[centres[part]] &= onlyPart(part)
	}
	a.push()
}

// push stacks a copy of the present branch, and returns it.
func (a *assignment) push() *branch {
	a.stack = slices.Grow(a.stack, 1)[:len(a.stack)+1]
	b := &a.stack[len(a.stack)-1]
	b.may, b.prices = append(b.may[:0], a.now.may...), append(b.prices[:0], a.now.prices...)
	return b
}

// step takes one branch from the stack, and ends or divides it.
func (a *assignment) step() {
	last := len(a.stack) - 1
	a.now, a.stack[last] = a.stack[last], a.now
	a.stack = a.stack[:last]
	a.ruler.Meter.Spend(16 + len(a.nodes)/2)
	undecided, ok := a.weigh()
	if !ok || !a.price() {
		return
	}
	gap := a.limit - a.bound()
	if gap < 0 || !a.connect(gap) {
		return
	}
	if v, part := a.choose(gap); v >= 0 {
		a.push().may[v] &^= onlyPart(part)
		a.now.may[v] = onlyPart(part)
		a.push()
	} else if undecided {
		a.push() // its weights and connections are yet to be checked as they now stand
	}
}

// weigh takes from each node the parts that it is too heavy for, and gives it to one that cannot do without it.
func (a *assignment) weigh() (undecided, ok bool) {
	q, may, load := a.q, a.now.may, a.transport.load
	for changed := true; changed; {
		clear(load)
		clear(a.spare)
		var moved int64
		changed, undecided = false, false
		for v, set := range may {
			if set == 0 {
				return false, false
			}
			if weight := q.Weight[a.nodes[v]]; !set.several() {
				load[set.first()] += weight
				moved += q.Moves(a.nodes[v], set.first())
			} else {
				for undecided = true; set != 0; set &= set - 1 {
					a.spare[set.first()] += weight
				}
			}
		}
		for part := 1; part <= q.Parts; part++ {
			if load[part] > a.tight.Max[part] || load[part]+a.spare[part] < a.tight.Min[part] || moved > q.MaxMoved {
				return false, false
			}
		}
		for v, set := range may {
			for rest, weight := set, q.Weight[a.nodes[v]]; rest != 0 && set.several(); rest &= rest - 1 {
				if part := rest.first(); load[part]+weight > a.tight.Max[part] || moved+q.Moves(a.nodes[v], part) > q.MaxMoved {
					may[v] &^= onlyPart(part)
				} else if load[part]+a.spare[part]-weight < a.tight.Min[part] {
					may[v] &= onlyPart(part)
				}
			}
			changed = changed || may[v] != set
		}
		a.ruler.Meter.Spend(len(may) / 2)
	}
	return undecided, len(may) > tiedNodes || !a.tiesNoShorter()
}

// tiesNoShorter reports whether the nodes that are decided already cost as much as the best answer, and cut as much.
func (a *assignment) tiesNoShorter() bool {
	var cost, cut int64
	for v, set := range a.now.may {
		if !set.several() {
			cost += int64(a.cost[set.first()][v])
		}
		for i, arc := range a.q.Arcs(a.nodes[v]) {
			if arc.Step > 0 && set&a.now.may[a.neighbours[v][i]] == 0 {
				cut += arc.Cost
			}
		}
	}
	return cost >= a.best && cut >= a.cut
}

// price solves the transportation problem, and reports whether it has a solution.
func (a *assignment) price() bool {
	t := a.transport
	t.reset()
	for v, set := range a.now.may {
		weight, first := a.q.Weight[a.nodes[v]], len(t.routes)
		if weight == 0 || !set.several() {
			t.load[set.first()] += weight
			continue
		}
		for ; set != 0; set &= set - 1 {
			t.offer(set.first(), a.cost[set.first()][v]/a.weight[v])
		}
		t.place(first, weight, a.now.prices)
	}
	a.ruler.Meter.Spend(len(t.routes) / 2)
	return t.solve(a.now.prices, a.ruler.Meter)
}

func (a *assignment) priced(v int32, part int32) float64 {
	return a.cost[part][v] + float64(a.now.prices[part]*a.weight[v])
}

// bound returns the Lagrangian bound at the prices, less enough for the error of reduced costs too.
func (a *assignment) bound() float64 {
	var d dual
	largest := max(slices.Max(a.now.prices), -slices.Min(a.now.prices))
	for v, set := range a.now.may {
		least := math.Inf(1)
		for ; set != 0; set &= set - 1 {
			least = min(least, a.priced(int32(v), set.first()))
		}
		a.cheapest[v] = least
		d.add(least, math.Abs(least)+float64(2*largest*a.weight[v]))
	}
	for part := 1; part <= a.q.Parts; part++ {
		d.limits(a.now.prices[part], float64(a.tight.Min[part]), float64(a.tight.Max[part]))
	}
	d.add(0, a.limit)
	return d.sum - 2*d.slack()
}

// connect takes from each node the parts whose centres it cannot reach within the gap, and reports whether all keep one.
func (a *assignment) connect(gap float64) bool {
	may, work := a.now.may, 0
	for v := range a.detour {
		a.detour[v].length = math.Inf(1)
	}
	for part := int32(1); int(part) <= a.q.Parts; part++ {
		bit, root := onlyPart(part), a.centres[part]
		for v := range a.path {
			a.path[v].length = math.Inf(1)
		}
		// Paths are corrected as they are found, since nearly all cost nothing.
		a.queue, a.path[root] = append(a.queue[:0], root), way{part: part}
		for head := 0; head < len(a.queue); head++ {
			here := a.path[a.queue[head]]
			for _, v := range a.neighbours[a.queue[head]] {
				if may[v]&bit == 0 || a.path[v].length <= here.length {
					continue
				}
				reduced := a.priced(v, part) - a.cheapest[v]
				if length := here.length + reduced; length < a.path[v].length && length <= gap && a.cost[part][v] < centre.Far {
					if a.path[v], a.queue = (way{length, here.most, part, here.dearest}), append(a.queue, v); reduced > here.most {
						a.path[v].most, a.path[v].dearest = reduced, v
					}
				}
			}
		}
		for v, path := range a.path {
			if path.length < a.detour[v].length {
				a.detour[v] = path
			} else if path.length > gap {
				if may[v] &^= bit; may[v] == 0 {
					return false
				}
			}
		}
		work += len(a.queue) + len(may)/8
	}
	a.ruler.Meter.Spend(work)
	return true
}

// choose returns a node to branch on and the part to try first, or -1 if all are decided. It takes what
// most keeps the transportation problem's solution from being an answer: a node that cuts another off
// from its centre, or else the heaviest that is shared. With neither, it offers that solution.
func (a *assignment) choose(gap float64) (node, part int32) {
	node, shared := int32(-1), false
	for v, set := range a.now.may {
		least, next := math.Inf(1), math.Inf(1)
		for rest := set; rest != 0; rest &= rest - 1 {
			if cost := a.priced(int32(v), rest.first()); cost < least {
				a.labels[v], least, next = rest.first(), cost, least
			} else {
				next = min(next, cost)
			}
		}
		tied := next-least <= float64(rounding*(math.Abs(least)+a.cost[a.labels[v]][v]))
		if set.several() && (node < 0 || tied && !shared || tied == shared && a.weight[v] > a.weight[node]) {
			node, part, shared = int32(v), a.labels[v], tied
		}
	}
	longest := slices.MaxFunc(a.detour, func(v, w way) int { return cmp.Compare(v.length, w.length) })
	may := a.now.may[longest.dearest]
	switch {
	case longest.length > 0 && may.several() && may&onlyPart(longest.part) != 0 && (!shared || longest.length > float64(detourShare*gap)):
		return longest.dearest, longest.part
	case !shared && longest.length == 0:
		a.offer(a.labels, a.centres)
	}
	return node, part
}
