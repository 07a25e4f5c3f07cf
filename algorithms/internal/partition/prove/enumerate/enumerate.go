// Package enumerate searches all the partitions of a small graph, by branch and
// bound. It takes any limits, pins, start and criteria, and weights of any size.
package enumerate

import (
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// MaxNodes is the most free nodes that a [Search] takes.
const MaxNodes = 64

// maxFailures bounds the memory for remainders that are known to fail, at about
// 16 MiB. It is fixed, so that the machine does not decide what gets proved.
const maxFailures = 1 << 18

// A set holds nodes, or parts from 0, as bits.
type set uint64

func (s set) first() int { return bits.TrailingZeros64(uint64(s)) }

// A Search chooses one whole part after another: each connected set that holds the
// first node left, for each part that could be it.
type Search struct {
	nodes      []int32 // of the problem
	weight     [MaxNodes]int64
	neighbours [MaxNodes]set
	cost       [MaxNodes][]int64 // nil if all are 1
	pins, home [MaxNodes]set     // by part: its pins, and its nodes at the start
	pinned     set
	assigned   set // at the start

	p         *problem.Problem
	meter     *effort.Meter
	chosen    [MaxNodes]set // by part
	failures  map[remainder]allowance
	catalogue *catalogue     // or nil
	global    bool           // a criterion limits the whole, so a remainder's fate depends on the parts chosen
	sums      []problem.Sums // of the criteria, for the parts chosen
}

// A remainder is the nodes and the parts that are left.
type remainder struct{ nodes, parts set }

// An allowance is the most cut and moved weight that may still be added.
type allowance struct{ cut, moved int64 }

// New returns a search of problems that differ from p only in their limits.
func New(p *problem.Problem) *Search {
	s := &Search{failures: map[remainder]allowance{}}
	place := map[int32]int{}
	for v := range p.Len() {
		if !p.Blocked(v) {
			place[v], s.nodes = len(s.nodes), append(s.nodes, v)
		}
	}
	for i, v := range s.nodes {
		s.weight[i] = p.Weight[v]
		if !p.Lattice() {
			s.cost[i] = make([]int64, len(s.nodes))
		}
		for _, a := range p.Arcs(v) {
			if s.neighbours[i] |= 1 << place[v+a.Step]; s.cost[i] != nil {
				s.cost[i][place[v+a.Step]] += a.Cost
			}
		}
		if part := p.Pinned(v); part != 0 {
			s.pins[part-1] |= 1 << i
			s.pinned |= 1 << i
		}
		if p.Start != nil && p.Start[v] != 0 {
			s.home[p.Start[v]-1] |= 1 << i
			s.assigned |= 1 << i
		}
	}
	return s
}

// Find returns the labels of a partition within p's limits and with a cut of at most
// maxCut, or nil. If it returns nil and the meter is still live, there is none. It is
// quicker after a call whose limits were no narrower.
func (s *Search) Find(p *problem.Problem, maxCut int64, m *effort.Meter) []int32 {
	if s.p != nil && (!within(p, s.p) || !slices.Equal(p.Criteria, s.p.Criteria)) {
		clear(s.failures)
	}
	s.p, s.meter = p, m
	s.sums, s.global = s.sums[:0], slices.ContainsFunc(p.Criteria, problem.Criterion.Global)
	for _, c := range p.Criteria {
		s.sums = append(s.sums, c.Measure(make([]int32, p.Len())))
	}
	s.openCatalogue()
	all := remainder{1<<len(s.nodes) - 1, 1<<p.Parts - 1}
	if maxCut < 0 || p.MaxMoved < 0 || !s.divide(all, p.Total, allowance{maxCut, p.MaxMoved}) {
		return nil
	}
	labels := make([]int32, p.Len())
	for part, nodes := range s.chosen[:p.Parts] {
		for ; nodes != 0; nodes &= nodes - 1 {
			labels[s.nodes[nodes.first()]] = int32(part + 1)
		}
	}
	return labels
}

func within(p, wider *problem.Problem) bool {
	for part := 1; part <= p.Parts; part++ {
		if p.Min[part] < wider.Min[part] || p.Max[part] > wider.Max[part] {
			return false
		}
	}
	return true
}

// A choice is the search for one part within a remainder.
type choice struct {
	remainder
	allowance
	weight      int64
	part        int
	least, most int64 // that the part may weigh
	// Of the other parts: their number, and the lowest and highest of their limits.
	others, lightest, heaviest int64
}

// divide reports whether a remainder of some weight can be divided, and leaves the parts in s.chosen.
func (s *Search) divide(r remainder, weight int64, a allowance) bool {
	if r.parts&(r.parts-1) == 0 { // the caller has seen that it is connected and within the limits
		part := r.parts.first()
		s.chosen[part] = r.nodes
		return (!s.p.LimitsMoved() || s.weigh(r.nodes&s.assigned&^s.home[part]) <= a.moved) && s.withPart(part, func() bool { return true })
	}
	if failed, ok := s.failures[r]; ok && a.cut <= failed.cut && a.moved <= failed.moved {
		return false
	}
	s.meter.Spend(8)
	root := r.nodes & -r.nodes
	for parts := r.parts; parts != 0; parts &= parts - 1 {
		part := parts.first()
		if root&s.pinned&^s.pins[part] != 0 || s.hasTwin(part, r.parts&^parts) {
			continue
		}
		c := s.newChoice(r, weight, a, part)
		if entries, ok := s.entriesFor(&c); ok {
			if s.chooseFrom(&c, entries) {
				return true
			}
		} else if c.least <= c.most && s.extend(&c, 0, root, s.pinned&r.nodes&^s.pins[part], 0, allowance{}) {
			return true
		}
	}
	if s.meter.Live() && !s.global && len(s.failures) < maxFailures {
		s.failures[r] = a
	}
	return false
}

// hasTwin reports whether a part is interchangeable with one of some others.
func (s *Search) hasTwin(part int, others set) bool {
	plain := func(part int) bool { return s.pins[part] == 0 && (!s.p.LimitsMoved() || s.home[part] == 0) }
	for ; others != 0 && plain(part); others &= others - 1 {
		if other := others.first(); plain(other) && s.p.Min[part+1] == s.p.Min[other+1] && s.p.Max[part+1] == s.p.Max[other+1] &&
			s.p.AlikeInCriteria(int32(part+1), int32(other+1)) {
			return true
		}
	}
	return false
}

func (s *Search) newChoice(r remainder, weight int64, a allowance, part int) choice {
	c := choice{remainder: r, allowance: a, weight: weight, part: part, lightest: weight}
	var mins, maxes int64
	for others := r.parts &^ (1 << part); others != 0; others &= others - 1 {
		least, most := s.p.Min[others.first()+1], s.p.Max[others.first()+1]
		c.others, mins, maxes = c.others+1, mins+least, maxes+most
		c.lightest, c.heaviest = min(c.lightest, least), max(c.heaviest, most)
	}
	c.least, c.most = max(s.p.Min[part+1], weight-maxes), min(s.p.Max[part+1], weight-mins)
	return c
}

// extend tries every way to add to a part from its fringe, short of the barred
// nodes. So far it has this weight, and has used so much of the allowance: the
// edges to barred nodes, and the nodes that have come from other parts.
func (s *Search) extend(c *choice, part, fringe, barred set, weight int64, used allowance) bool {
	limitsMoved := s.p.LimitsMoved()
	for fringe != 0 && used.cut <= c.cut && s.meter.Spend(2) {
		i := fringe.first()
		fringe &= fringe - 1
		grown, w := part|1<<i, weight+s.weight[i]
		then := allowance{used.cut + s.edges(i, barred), used.moved}
		if limitsMoved && (s.assigned&^s.home[c.part])>>i&1 != 0 {
			then.moved += s.weight[i]
		}
		if rest := c.nodes &^ grown; w <= c.most && then.cut <= c.cut && then.moved <= c.moved {
			viable, complete := s.inspect(c, rest, barred, c.weight-w)
			next := (fringe | s.neighbours[i]) & rest &^ barred
			if complete && w >= c.least && s.pins[c.part]&rest == 0 && s.close(c, grown, next, w, then) {
				return true
			}
			if viable && s.extend(c, grown, next, barred, w, then) {
				return true
			}
		}
		if s.pins[c.part]>>i&1 != 0 {
			break
		}
		barred, used.cut = barred|1<<i, used.cut+s.edges(i, part)
		if limitsMoved && s.home[c.part]>>i&1 != 0 && used.moved+s.weigh(barred&s.home[c.part]) > c.moved {
			break
		}
	}
	return false
}

// close takes a part as it stands, and divides what it leaves.
func (s *Search) close(c *choice, part, fringe set, weight int64, used allowance) bool {
	left := allowance{c.cut - used.cut, c.moved - used.moved}
	for ; fringe != 0; fringe &= fringe - 1 {
		left.cut -= s.edges(fringe.first(), part)
	}
	if c.cut == problem.NoCut {
		left.cut = problem.NoCut
	}
	s.chosen[c.part] = part
	return left.cut >= 0 && s.withPart(c.part, func() bool {
		return s.divide(remainder{c.nodes &^ part, c.parts &^ (1 << c.part)}, c.weight-weight, left)
	})
}

// withPart reports whether the criteria allow a part as it has been chosen, and then the rest succeeds.
func (s *Search) withPart(part int, rest func() bool) bool {
	label, allowed := int32(part+1), true
	relabel := func(from, to int32) {
		for i, c := range s.p.Criteria {
			for nodes := s.chosen[part]; nodes != 0; nodes &= nodes - 1 {
				s.sums[i] = c.Move(s.sums[i], s.nodes[nodes.first()], from, to)
				s.meter.Spend(1)
			}
		}
	}
	relabel(0, label)
	for i, c := range s.p.Criteria {
		allowed = allowed && c.Miss(s.sums[i], label) == 0 && c.Miss(s.sums[i], 0) == 0
	}
	allowed = allowed && rest()
	relabel(label, 0)
	return allowed
}

// inspect looks at the pieces that a part leaves for the others. They are complete
// if those could fill them as they stand, and viable if they could once the part has
// grown, though not into barred nodes.
func (s *Search) inspect(c *choice, rest, barred set, total int64) (viable, complete bool) {
	s.meter.Spend(bits.OnesCount64(uint64(rest)) / 4)
	var kept, room, needed, swallowed int64
	complete = true
	for rest != 0 {
		var piece set
		var weight int64
		for edge := rest & -rest; edge != 0; {
			i := edge.first()
			piece, weight = piece|1<<i, weight+s.weight[i]
			edge = (edge | s.neighbours[i]&rest) &^ piece
		}
		rest &^= piece
		holds, needs := int64(bits.OnesCount64(uint64(piece))), int64(1)
		if c.lightest > 0 {
			holds = min(holds, weight/c.lightest)
		}
		if weight > c.heaviest {
			needs = (weight + c.heaviest - 1) / max(c.heaviest, 1)
		}
		if piece&barred != 0 {
			if kept++; holds == 0 {
				return false, false
			}
		} else if holds == 0 {
			swallowed += weight
		}
		room, needed, complete = room+holds, needed+needs, complete && needs <= holds
	}
	viable = kept <= c.others && room >= c.others && c.weight-total+swallowed <= c.most
	return viable, viable && complete && needed <= c.others
}

// edges returns the cost of the edges from a node to a set.
func (s *Search) edges(i int, to set) (cost int64) {
	if to &= s.neighbours[i]; s.cost[i] == nil {
		return int64(bits.OnesCount64(uint64(to)))
	}
	for ; to != 0; to &= to - 1 {
		cost += s.cost[i][to.first()]
	}
	return cost
}

func (s *Search) weigh(nodes set) (weight int64) {
	for ; nodes != 0; nodes &= nodes - 1 {
		weight += s.weight[nodes.first()]
	}
	return weight
}
