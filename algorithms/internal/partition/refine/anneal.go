// Package refine improves a partition by moving nodes between its parts, which
// stay connected and keep their pins throughout.
//
// An [Annealer] shortens the borders, and treats the limits as a cost. A [Balancer]
// meets the limits exactly, and lengthens the borders as little as it can.
package refine

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A Schedule says how long and how hot to anneal.
type Schedule struct {
	// Sweeps is how many moves to try for each node on a border.
	Sweeps int
	// Heat is the first temperature, in units of a typical edge's cost.
	Heat float64
	// Strictness multiplies the price of missing a limit.
	Strictness float64
	// MovedPrice is the border that it is worth to move one unit of weight less from the start.
	MovedPrice float64
	// Rough says that the limits on weight are too close to meet, and are left to a [Balancer].
	// Their price then stays as it is, where it would otherwise rise until the borders froze.
	Rough bool
	// Deadline may cut the sweeps down.
	Deadline Deadline
}

const (
	// The temperature falls in so many stages to one at which an uphill move is rare.
	stages   = 16
	lastHeat = 0.13
	// The price of missing a limit by one node's weight, in edges, rises between these.
	// Hard limits would freeze the search. The best partition is judged at judgedPrice.
	firstPrice, lastPrice, judgedPrice = 0.1, 2.0, 1.0
	// Where moving weight has a price, a miss costs so many times that as well, or it would not pay to mend it.
	firstMoves, lastMoves, judgedMoves = 1, 4, 8
	// stiffness adds a square term, so that weight flows from far-off parts to nearer ones.
	stiffness = 0.2
	// reach is how many nodes to search for a way round one that would leave its part.
	reach = 64
	// A node that touches several parts is offered to another at one try in rivalsTurn.
	rivalsTurn = 8
	// With manyNodes to a part, flips can make up the last units afterwards.
	manyNodes = 200
	// On a dense graph each move is dear, so a stage ends once it has cost mostPerMove
	// for each that was planned. That is checked after each batch.
	mostPerMove = 16
	batch       = 1 << 10
)

// An Annealer holds the buffers of simulated annealing. The zero value is ready to
// use, on any problem, by one goroutine.
type Annealer struct {
	p *problem.Problem
	s *state.Partition

	open         []int32 // by part: its own label, or 0 if it may neither give nor take
	moves        []move  // one for each node on a border, and some that were
	slot         []int32 // by node: its place in moves, from 1
	connectivity state.Connectivity
	random       uint64
	alone        [1]int32 // the node of a move, as a list
	turn         int      // the place in moves that was tried last

	edge, node float64 // a typical cost and weight on the border
	prices     problem.Prices
	excess     int64
	pull       float64 // of the criteria
	movedPrice float64
	pressure   pressure
	judged     float64 // the price by which the best partition is chosen
	// penalties, if it is set, gives what else counts against a partition in that choice.
	penalties func() float64

	// The best partitions seen: of all, by their energy at the last price, and of
	// those within the limits.
	lowest, shortest record
}

// A move is a node's way out of its part. Most are tried and refused many times
// before anything round them changes, so what they add to the cut is kept.
type move struct {
	node, from int32
	to         int32 // 0 if it must be worked out again
	arcs       int32 // from the node to that part
	added      int64
	rivals     bool // the node may touch a third part
}

// exponential holds evenly spaced quantiles of −ln(u). They are sums, since a
// logarithm may differ in its last digit from one processor to the next.
var exponential = func() (table [1024]float64) {
	for i := len(table) - 2; i >= 0; i-- {
		table[i] = table[i+1] + 1/(float64(i)+1)
	}
	return table
}()

// Exponential turns the high bits of a random number into a draw of −ln(u).
func Exponential(random uint64) float64 { return exponential[random>>54] }

// Anneal changes s into the best partition that it comes across. If that is outside
// the limits and it saw one within them, it returns a copy of that one too.
func (a *Annealer) Anneal(p *problem.Problem, s *state.Partition, plan Schedule, rng *rand.Rand, m *effort.Meter) (valid *state.Partition) {
	a.open = append(a.open[:0], 0)
	for part := range int32(p.Parts) {
		a.open = append(a.open, part+1)
	}
	a.begin(p, s, s.Border, judgedPrice, rng)
	a.movedPrice, a.judged = plan.MovedPrice, a.judged+float64(judgedMoves*plan.MovedPrice)
	a.note()
	a.cool(plan, m)
	if !math.IsInf(a.shortest.energy, 1) && a.shortest.energy > a.lowest.energy {
		a.restore(&a.shortest)
		s.Border = a.appendBorder(s.Border[:0])
		valid = s.Clone()
		m.Spend(len(valid.Label) / 8)
	}
	a.restore(&a.lowest)
	s.Border = a.appendBorder(s.Border[:0])
	a.end(m)
	return valid
}

// cool runs through the stages of a schedule.
func (a *Annealer) cool(plan Schedule, m *effort.Meter) {
	since := 0 // the moves since the pressures changed
	pacer, haste := newPacer(plan), 1.0
	for stage := 0; stage < stages && len(a.moves) > 0 && m.Live(); stage++ {
		t := float64(stage) / (stages - 1)
		a.prices.Linear = (firstPrice + float64((lastPrice-firstPrice)*float64(t*t*t))) * plan.Strictness * a.edge / a.node
		a.prices.Linear += float64(a.movedPrice * (firstMoves + float64((lastMoves-firstMoves)*t)))
		a.prices.Square = a.prices.Linear * stiffness / a.node
		temperature := float64((plan.Heat + float64((lastHeat-plan.Heat)*t)) * a.edge)
		planned := (plan.Sweeps*len(a.moves) + stages - 1) / stages
		for left, end := planned, m.Spent()+mostPerMove*int64(planned); left > 0 && m.Spent() < end && m.Live(); left -= int(batch * haste) {
			moves := min(int(math.Ceil(float64(left)/haste)), batch)
			if since += moves; 2*since >= len(a.moves) {
				a.pressure.adapt(a.p, a.s, plan.Rough, haste*float64(since)/float64(plan.Sweeps*len(a.moves)+1))
				since = 0
			}
			weighed := a.try(moves, temperature)
			m.Spend(moves + 3*weighed + 2*a.connectivity.Visited)
			a.connectivity.Visited, haste = 0, pacer.haste(moves, left+(stages-1-stage)*planned)
		}
	}
}

// begin lists the moves of some nodes, and takes its units from those.
func (a *Annealer) begin(p *problem.Problem, s *state.Partition, border []int32, judged float64, rng *rand.Rand) {
	score := s.Score(p)
	a.p, a.s, a.random, a.turn, a.excess, a.pull = p, s, rng.Uint64(), 0, score.Excess, score.Pull
	if a.moves = a.moves[:0]; len(a.slot) < int(p.Len()) {
		a.slot = make([]int32, p.Len())
	}
	var costs, arcs, weights, squares float64
	for _, v := range border {
		if a.slot[v] == 0 {
			a.list(v)
			weight := float64(p.Weight[v])
			weights, squares = weights+weight, squares+float64(weight*weight)
			for _, arc := range p.Arcs(v) {
				costs, arcs = costs+float64(arc.Cost), arcs+1
			}
		}
	}
	a.edge = max(costs/max(arcs, 1), 0.5)
	a.node = max(weights/float64(max(len(a.moves), 1)), float64(p.Total+1)/float64(p.Free)/4)
	if p.Free >= manyNodes*p.Parts {
		// A price by the mean would freeze the heavier nodes, and the border would snag on them.
		a.node = min(max(a.node, squares/(weights+1)), 8*a.node)
	}
	// A node with more arcs than a planar graph allows has more to gain by a move, so its weight counts for more.
	a.node /= max(arcs/float64(max(len(a.moves), 1))/8, 1)
	a.judged, a.movedPrice = judged*a.edge/a.node, 0
	a.pressure.reset(a.open)
	a.prices.Factor = a.pressure.factor
	a.lowest.begin(p)
	a.shortest.begin(p)
}

// try attempts so many moves, of each node on a border in turn to a part beside it, and returns
// how many it had to work out, counting that of a hub as several.
func (a *Annealer) try(count int, temperature float64) (weighed int) {
	p, s := a.p, a.s
	limitsMoved, pulled, at := p.LimitsMoved() || a.movedPrice > 0, a.pull != 0 || a.movedPrice > 0, a.turn
	for ; count > 0 && len(a.moves) > 0; count-- {
		// The generator is Wang Yi's wyrand, which is several times quicker than the library's.
		a.random += 0xa0761d6478bd642f
		high, low := bits.Mul64(a.random, a.random^0xe7037ed1a0b428db)
		random := high ^ low
		if at++; at >= len(a.moves) {
			at = 0
		}
		mv := &a.moves[at]
		if mv.to == 0 || random>>48%rivalsTurn == 0 && mv.rivals {
			weighed += 1 + len(p.Arcs(mv.node))/8
			if a.weigh(mv, uint16(random>>32)); mv.to == 0 {
				a.unlist(at)
				continue
			}
		}
		to, allowed := mv.to, float64(temperature*exponential[random>>54])-float64(mv.added)
		if allowed < 0 && !pulled && (a.excess == 0 || !a.mayRelieve(mv.from, to)) {
			continue
		}
		v, added := mv.node, mv.added
		var moved int64
		if limitsMoved {
			moved = p.Moves(v, to) - p.Moves(v, mv.from)
		}
		penalty, excess := a.penalty(mv.from, to, p.Weight[v], moved)
		var change problem.Change
		if p.Criteria != nil {
			a.alone[0] = v
			change = s.Try(p, a.alone[:], mv.from, to, &a.prices)
		}
		if penalty+change.Penalty+change.Pull > allowed {
			continue
		}
		if arcs := len(p.Arcs(v)); arcs > state.HubDegree && int(uint32(random)%uint32(arcs)) >= state.HubDegree {
			continue // so that a hub's turn costs no more, on average, than that of such a node
		}
		switch leaving := a.connectivity.Departure(p, s.Label, v, reach); len(leaving) {
		case 0:
		case 1:
			a.move(v, to, added)
			a.excess, a.pull = a.excess+excess+change.Excess, a.pull+change.Pull
			a.note()
		default:
			a.tryWithStranded(leaving, to, added, allowed+float64(added))
		}
	}
	a.turn = at
	return weighed
}

// mayRelieve reports whether a move between two parts could bring anything nearer to its limits.
func (a *Annealer) mayRelieve(from, to int32) bool {
	return a.s.Weight[from] > a.p.Max[from] || a.s.Weight[to] < a.p.Min[to] || a.s.Moved > a.p.MaxMoved ||
		a.p.Criteria != nil && a.s.CriteriaMiss(a.p, from)+a.s.CriteriaMiss(a.p, to)+a.s.CriteriaMiss(a.p, 0) > 0
}

// weigh works a move out. It leads to part 0 if the node touches none that is open.
// Of several parts it picks one by a random number.
func (a *Annealer) weigh(mv *move, random uint16) {
	labels, v := a.s.Label, mv.node
	from, arcs := labels[v], a.p.Arcs(v)
	var to int32
	for i, left := int(random)*len(arcs)>>16, len(arcs); left > 0 && to == 0; left-- {
		if label := labels[v+arcs[i].Step]; label != from {
			to = a.open[label]
		}
		if i++; i == len(arcs) {
			i = 0
		}
	}
	if mv.to = to; to == 0 {
		return
	}
	var added, inside, across int64
	for _, arc := range arcs {
		label := labels[v+arc.Step]
		own, other := indicator(label == from), indicator(label == to)
		added, inside, across = added+(own-other)*arc.Cost, inside+own, across+other
	}
	mv.from, mv.added, mv.arcs, mv.rivals = from, added, int32(across), int(inside+across) < len(arcs)
}

// indicator compiles without a branch, which where it is used could not be predicted.
func indicator(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

// tryWithStranded attempts the move of a node together with those that it cuts off.
func (a *Annealer) tryWithStranded(leaving []int32, to int32, added int64, allowed float64) {
	p, s, v := a.p, a.s, leaving[0]
	if len(leaving) > reach { // the leaves of a hub, which take longer to move than they did to find
		a.connectivity.Visited += 4 * len(leaving)
	}
	from, weight := s.Label[v], p.Weight[v]
	moved := p.Moves(v, to) - p.Moves(v, from)
	for _, u := range leaving[1:] {
		weight, moved = weight+p.Weight[u], moved+p.Moves(u, to)-p.Moves(u, from)
		for _, arc := range p.Arcs(u) {
			if u+arc.Step == v || s.Label[u+arc.Step] == to {
				added -= arc.Cost
			}
		}
	}
	change := s.Try(p, leaving, from, to, &a.prices)
	if penalty, excess := a.penalty(from, to, weight, moved); float64(added)+penalty+change.Penalty+change.Pull <= allowed {
		for _, u := range leaving {
			a.move(u, to, added)
			added = 0
		}
		a.excess, a.pull = a.excess+excess+change.Excess, a.pull+change.Pull
		a.note()
	}
}

// penalty returns what a move adds to the cost of missing the limits, and to the weight missed.
func (a *Annealer) penalty(from, to int32, weight, moved int64) (cost float64, excess int64) {
	p, s := a.p, a.s
	before1, after1 := p.Miss(from, s.Weight[from]), p.Miss(from, s.Weight[from]-weight)
	before2, after2 := p.Miss(to, s.Weight[to]), p.Miss(to, s.Weight[to]+weight)
	excess = after1 - before1 + after2 - before2
	cost = a.prices.Charge(from, float64(before1), float64(after1)) + a.prices.Charge(to, float64(before2), float64(after2))
	if moved != 0 {
		before, after := max(s.Moved-p.MaxMoved, 0), max(s.Moved+moved-p.MaxMoved, 0)
		excess, cost = excess+after-before, cost+a.prices.Charge(0, float64(before), float64(after))+float64(a.movedPrice*float64(moved))
	}
	return cost, excess
}

// move relabels v, and brings the moves of its neighbours up to date.
func (a *Annealer) move(v, to int32, added int64) {
	s, from := a.s, a.s.Label[v]
	a.lowest.change(v, from)
	a.shortest.change(v, from)
	s.Relabel(a.p, v, to, added)
	a.list(v)
	for _, arc := range a.p.Arcs(v) {
		u := v + arc.Step
		at := a.slot[u]
		if at == 0 {
			if label := s.Label[u]; label != to && a.open[label] != 0 {
				a.list(u)
			}
			continue
		}
		mv := &a.moves[at-1]
		own, other := indicator(mv.from == to)-indicator(mv.from == from), indicator(mv.to == to)-indicator(mv.to == from)
		mv.added += (own - other) * arc.Cost
		mv.rivals = mv.rivals || own+other < 0
		if mv.arcs += int32(other); mv.arcs == 0 {
			mv.to = 0
		}
	}
}

func (a *Annealer) list(v int32) {
	if at := a.slot[v]; at != 0 {
		a.moves[at-1].to = 0
		return
	}
	a.moves = append(a.moves, move{node: v})
	a.slot[v] = int32(len(a.moves))
}

func (a *Annealer) unlist(at int) {
	v, last := a.moves[at].node, len(a.moves)-1
	a.slot[a.moves[last].node] = int32(at + 1)
	a.moves[at], a.moves, a.slot[v] = a.moves[last], a.moves[:last], 0
}

// note records the present partition if it is among the best.
func (a *Annealer) note() {
	cut := float64(a.s.Cut) + a.pull + float64(a.movedPrice*float64(a.s.Moved))
	energy := cut + float64(float64(a.excess)*a.judged)
	if a.penalties != nil && energy <= a.lowest.energy {
		energy += a.penalties()
	}
	if energy <= a.lowest.energy {
		a.lowest.keep(energy)
	}
	if a.excess == 0 && cut <= a.shortest.energy {
		a.shortest.keep(cut)
	}
}

// end leaves the buffers clear.
func (a *Annealer) end(m *effort.Meter) {
	for _, mv := range a.moves {
		a.slot[mv.node] = 0
	}
	m.Spend(4 * len(a.moves))
	a.lowest.keep(0)
	a.shortest.keep(0)
}

// restore goes back to a recorded partition.
func (a *Annealer) restore(r *record) {
	s := a.s
	for _, v := range r.changed {
		if to := r.label[v]; to != s.Label[v] {
			added, _ := s.Lengthening(a.p, v, to)
			a.move(v, to, added)
		}
	}
}

// appendBorder appends the nodes that have moves.
func (a *Annealer) appendBorder(border []int32) []int32 {
	for _, mv := range a.moves {
		border = append(border, mv.node)
	}
	return border
}

// A record remembers an earlier partition, as the labels that have changed since.
type record struct {
	energy  float64
	label   []int32 // by node; 0 if it has not changed
	changed []int32
}

func (r *record) begin(p *problem.Problem) {
	if r.energy = math.Inf(1); len(r.label) < int(p.Len()) {
		r.label = make([]int32, p.Len())
	}
}

func (r *record) change(v, was int32) {
	if r.label[v] == 0 {
		r.label[v], r.changed = was, append(r.changed, v)
	}
}

// keep makes the present partition the one remembered.
func (r *record) keep(energy float64) {
	for _, v := range r.changed {
		r.label[v] = 0
	}
	r.energy, r.changed = energy, r.changed[:0]
}

// EdgePerWeight returns the cost of a typical edge over the weight of a typical
// node, on the border of the partition last annealed.
func (a *Annealer) EdgePerWeight() float64 { return a.edge / a.node }
