package refine

import (
	"cmp"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/heap"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A Balancer brings the parts within the limits of a goal. No step makes the worst
// miss worse. Every method stops with the meter, and leaves the partition whole
// unless the meter was cancelled.
type Balancer struct {
	*state.State
	// p has the limits that must hold, and goal those to aim for, which lie within them.
	p, goal *problem.Problem
	meter   *effort.Meter
	rng     *rand.Rand

	typical           int64 // the mean weight of a node, rounded up
	edge              int64 // the mean cost of an edge on the border, at least 1
	depth             int   // how hard the subset sum tries
	taboo             int32 // a node that must stay where a perturbation put it, or -1
	lastGain          int64 // the work done when a perturbation last gained
	shortest, longest int64 // the least cut seen near the goal, and the most allowed

	all      []int32 // every label
	member   []bool  // by part: whether it may change
	enrolled []int32
	stuck    map[border]bool

	connectivity state.Connectivity
	drafter      *initial.Drafter
	marks        []uint32
	stamp        uint32

	// Buffers.
	via, queue, chain []int32
	front             heap.Queue
	flips, apart      []flip
	paths             []pathEnd
	ranks             []uint64
	subsets           [3][]subset
	region            []int32
	before, after     standing
}

// A border names two parts that touch, in the order in which a chain or a flow passes them.
type border struct{ near, far int32 }

// NewBalancer returns a balancer that changes s. Call Finish to have s back.
func NewBalancer(p, goal *problem.Problem, s *state.Partition, rng *rand.Rand, m *effort.Meter) *Balancer {
	b := &Balancer{
		State: state.New(p, s, m), p: p, goal: goal, meter: m, rng: rng,
		typical: p.Total/int64(p.Free) + 1, taboo: -1, shortest: problem.NoCut, lastGain: m.Spent(),
		all: p.AllParts(), member: make([]bool, p.Parts+1), via: make([]int32, p.Parts+1), stuck: map[border]bool{},
	}
	var edges int64
	for _, links := range b.Links {
		for _, l := range links {
			edges += int64(l.Edges)
		}
	}
	b.edge = max(2*s.Cut/max(edges, 1), 1)
	return b
}

// Level passes weight between the parts, with no perturbation, and reports whether
// that meets the goal.
func (b *Balancer) Level() bool {
	b.depth = len(subsetLimits) - 1
	b.level(b.all)
	b.Commit()
	b.lastGain = b.meter.Spent()
	return b.met(b.all)
}

func (b *Balancer) miss(part int32) int64 { return b.goal.Miss(part, b.Weight[part]) }

func (b *Balancer) met(group []int32) bool {
	return !slices.ContainsFunc(group, func(part int32) bool { return b.miss(part) > 0 })
}

// worstMiss returns the largest miss among some parts.
func (b *Balancer) worstMiss(group []int32) (worst int64) {
	for _, part := range group {
		worst = max(worst, b.miss(part))
	}
	return worst
}

// level brings the parts of a group towards the goal, worst first, with the help
// of others in the group.
func (b *Balancer) level(group []int32) {
	b.enrol(group)
	if len(b.stuck) > 64 {
		b.stuck = map[border]bool{} // every later clearing would take as long as it is large
	}
	clear(b.stuck)
	needy := make([]int32, 0, len(group))
	for horizon := 16; b.meter.Spend(len(group)); horizon *= 2 {
		needy = slices.DeleteFunc(append(needy[:0], group...), func(part int32) bool { return b.miss(part) == 0 })
		b.sortByMiss(needy)
		helped := false
		for _, part := range needy {
			for try := 0; try < 8 && b.miss(part) > 0 && b.meter.Live(); try++ {
				chain := b.findHelper(part, horizon)
				if len(chain) < 2 {
					break
				}
				helped = b.pass(chain) || helped
			}
		}
		if !helped && horizon >= len(group) || horizon > 64*len(group)+256 || b.met(group) {
			return
		}
	}
}

func (b *Balancer) sortByMiss(group []int32) {
	slices.SortFunc(group, func(p, q int32) int { return cmp.Or(b.relativeMiss(q).Compare(b.relativeMiss(p)), int(p-q)) })
	b.meter.Spend(2 * len(group) * bits.Len(uint(len(group))))
}

func (b *Balancer) relativeMiss(part int32) problem.Level {
	return problem.Level{Weight: b.miss(part), Share: b.p.Share[part]}
}

// enrol makes a group the only parts that may change.
func (b *Balancer) enrol(group []int32) {
	for _, part := range b.enrolled {
		b.member[part] = false
	}
	b.enrolled = append(b.enrolled[:0], group...)
	for _, part := range group {
		b.member[part] = true
	}
}

// spare returns the weight that a part can give, or else take, within the goal.
// It is negative if the part is itself in need.
func (b *Balancer) spare(part int32, give bool) int64 {
	if give {
		return b.Weight[part] - b.goal.Min[part]
	}
	return b.goal.Max[part] - b.Weight[part]
}

// findHelper returns a chain of touching parts, from a needy one to the nearest
// that can help, or else to the least needy among about so many parts round it.
func (b *Balancer) findHelper(needy int32, horizon int) []int32 {
	give := b.Weight[needy] < b.goal.Min[needy]
	queue, helper := append(b.queue[:0], needy), needy
	b.via[needy] = needy
	for i := 0; i < len(queue) && i < horizon && b.spare(helper, give) <= 0; i++ {
		at := queue[i]
		for _, l := range b.Links[at] {
			if q := l.Part; b.member[q] && b.via[q] == 0 && !b.stuck[border{at, q}] {
				queue, b.via[q] = append(queue, q), at
				if b.spare(q, give) > b.spare(helper, give) {
					helper = q
				}
			}
		}
		if !b.meter.Spend(2 + len(b.Links[at])) {
			break
		}
	}
	chain := b.chain[:0]
	if b.spare(helper, give)-b.spare(needy, give) >= 2 {
		for ; helper != needy; helper = b.via[helper] {
			chain = append(chain, helper)
		}
		chain = append(chain, needy)
		slices.Reverse(chain)
	}
	for _, q := range queue {
		b.via[q] = 0
	}
	b.queue, b.chain = queue, chain
	return chain
}

// pass moves weight along a chain, between its last part and its first, and reports
// whether that helped. If not it changes nothing. A border that let too little
// through is marked as stuck.
func (b *Balancer) pass(chain []int32) bool {
	mark, needy, helper := b.Mark(), chain[0], chain[len(chain)-1]
	b.before = b.standing(b.before, chain)
	give, need := b.Weight[needy] < b.goal.Min[needy], b.miss(needy)
	spare, slack := b.spare(helper, give), int64(0)
	amount := min(need, spare)
	if spare > 0 {
		slack = spare - amount
	} else {
		// Both are in need, and end up equally so for their shares.
		mine, theirs := float64(b.p.Share[needy]), float64(b.p.Share[helper])
		amount = max(int64((float64(float64(need)*theirs)+float64(float64(spare)*mine))/(mine+theirs)), 1)
	}
	var worst border
	worstMiss := int64(-1)
	for i, part := range chain[:len(chain)-1] {
		had := b.Weight[part]
		room := max(min(slack, b.spare(part, !give)-amount), 0)
		o := order{to: part, from: chain[i+1], least: had + amount, most: had + amount + room}
		if !give {
			o.least, o.most = had-amount-room, had-amount
		}
		if miss := b.transfer(o); miss > worstMiss {
			worst, worstMiss = border{part, o.from}, miss
		}
		passed := b.Weight[part] - had
		if !give {
			passed = -passed
		}
		amount, slack = passed, max(slack-max(passed-amount, 0), 0)
	}
	b.after = b.standing(b.after, chain)
	helped := b.after.compare(b.before) < 0
	if !helped {
		b.Undo(mark)
	}
	if !helped || worstMiss > need-b.miss(needy) {
		b.stuck[worst] = true
	}
	return helped
}

// A standing says how far some parts are from what is asked: by how much they miss
// the limits that must hold, and each one's miss of the goal, largest first.
type standing struct {
	excess int64
	misses []problem.Level
}

// compare is negative if s is the better.
func (s standing) compare(t standing) int {
	return cmp.Or(cmp.Compare(s.excess, t.excess), slices.CompareFunc(s.misses, t.misses, problem.Level.Compare))
}

// standing returns that of a group, in the memory of an old one.
func (b *Balancer) standing(old standing, group []int32) standing {
	s := standing{misses: old.misses[:0]}
	for _, part := range group {
		if miss := b.relativeMiss(part); miss.Weight > 0 {
			s.misses = append(s.misses, miss)
		}
		if b.p != b.goal || b.p.Criteria != nil {
			s.excess += b.Miss(b.p, part)
		}
	}
	s.excess += b.Miss(b.p, 0)
	slices.SortFunc(s.misses, func(l, m problem.Level) int { return m.Compare(l) })
	b.meter.Spend(4 * len(group))
	return s
}

// departure is [state.Connectivity.Departure], with the nodes' weight.
func (b *Balancer) departure(v int32, reach int) (nodes []int32, weight int64) {
	nodes = b.connectivity.Departure(b.p, b.Label, v, reach)
	for _, u := range nodes {
		weight += b.p.Weight[u]
	}
	b.meter.Spend(1 + 3*b.connectivity.Visited)
	b.connectivity.Visited = 0
	return nodes, weight
}

func (b *Balancer) simple(v int32) bool { return b.connectivity.Simple(b.p, b.Label, v) }

// freshStamp returns a stamp that no node has in b.marks.
func (b *Balancer) freshStamp() uint32 {
	if b.stamp++; b.marks == nil || b.stamp == 0 {
		b.marks, b.stamp = make([]uint32, b.p.Len()), 1 // most easy grids never get here
	}
	return b.stamp
}

// slight reports whether a weight is too little for a part to pay a much longer
// border for, while there may be other ways to gain it.
func (b *Balancer) slight(weight int64, part int32) bool { return weight <= b.Weight[part]/128 }
