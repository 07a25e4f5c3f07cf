package distance

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
)

// A node's merit as a branch is its weight times its doubt, which is at least leastDoubt. One that is
// hard to connect counts for up to detourMerit times more.
const leastDoubt, detourMerit = 0.1, 4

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

	transport *transport
	spare     []int64   // by part: the weight that may still join it
	cheapest  []float64 // by node, at the prices
	path      []float64 // by node: the least reduced cost of a way to the centre in hand
	detour    []float64 // by node: the least of those over its parts
	queue     []int32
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
		spare: make([]int64, in.q.Parts+1), cheapest: make([]float64, n), path: make([]float64, n), detour: make([]float64, n),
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
	if !undecided {
		labels := make([]int32, len(a.nodes))
		for v, may := range a.now.may {
			labels[v] = may.first()
		}
		a.offer(labels, a.centres)
		return
	}
	v, part := a.choose(gap)
	if v >= 0 {
		a.push().may[v] &^= onlyPart(part)
		a.now.may[v] = onlyPart(part)
	}
	a.push()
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
		a.detour[v] = math.Inf(1)
	}
	for part := int32(1); int(part) <= a.q.Parts; part++ {
		bit, root := onlyPart(part), a.centres[part]
		for v := range a.path {
			a.path[v] = math.Inf(1)
		}
		// Paths are corrected as they are found, since nearly all cost nothing.
		a.queue, a.path[root] = append(a.queue[:0], root), 0
		for head := 0; head < len(a.queue); head++ {
			at := a.queue[head]
			for _, v := range a.neighbours[at] {
				if may[v]&bit == 0 || a.path[v] <= a.path[at] {
					continue
				}
				if length := a.path[at] + (a.priced(v, part) - a.cheapest[v]); length < a.path[v] && length <= gap && a.cost[part][v] < centre.Far {
					a.path[v], a.queue = length, append(a.queue, v)
				}
			}
		}
		for v, length := range a.path {
			if length < a.detour[v] {
				a.detour[v] = length
			} else if length > gap {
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

// choose returns a node to branch on and the part to try first, or -1 if all are decided. It takes a
// heavy one with little between its parts, since deciding that changes the most.
func (a *assignment) choose(gap float64) (node, part int32) {
	node, highest := int32(-1), -1.0
	for v, set := range a.now.may {
		if !set.several() {
			continue
		}
		first, least, next := int32(0), math.Inf(1), math.Inf(1)
		for ; set != 0; set &= set - 1 {
			if cost := a.priced(int32(v), set.first()); cost < least {
				first, least, next = set.first(), cost, least
			} else {
				next = min(next, cost)
			}
		}
		doubt := 1 - min((next-least)/(gap+1), 1)
		if merit := float64((a.weight[v] + 1) * (leastDoubt + doubt) * (1 + detourMerit*a.detour[v]/(gap+1))); merit > highest {
			node, part, highest = int32(v), first, merit
		}
	}
	return node, part
}
