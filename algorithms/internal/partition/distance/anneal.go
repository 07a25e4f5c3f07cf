package distance

import (
	"math"
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// stages is how many times the temperature falls.
	stages = 16
	// The first stiffness is springiness times that of the borders themselves, which give way to a price.
	springiness = 2
	// priceStep is the most of the way to its force that a price goes at once.
	priceStep = 0.5
	// cutHeat is the first temperature for the borders' length, in edges.
	cutHeat = 0.5
	// tieBreak is the least price of an edge, in steps of a typical node.
	tieBreak = 1e-6
	// The price of missing any other limit changes by pressureStep after each sweep, up to mostPressure.
	pressureStep, mostPressure = 1.15, 1 << 10
	// reach is how many nodes to search for a way round one that would leave its part.
	reach = 96
	// In thin parts those searches are long, so each visitsPerTry of their nodes count as a move.
	visitsPerTry = 8
	// workPerTry is about what a move costs.
	workPerTry = 3
)

// An annealer moves nodes across the borders of one level after another. Unlike that of package
// refine it must follow limits that press hard, so it gives each part's weight a price, by the
// method of multipliers. Those tend to the prices of the transportation problem.
type annealer struct {
	*level
	q     *Question
	s     *state.Partition
	rng   *rand.Rand
	meter *effort.Meter

	// These are lists by part. Lines are measured from spots, and paths from sources.
	spots, middles []centre.Point // a spot is its middle, or on the finest level the node nearest to that
	sources        []*centre.Source
	price          []float64
	least, most    []float64 // to aim for

	fineness  float64 // divides the step, so as to work on borders where nodes lie closer than most
	held      bool    // free centres stay where they are
	smoothing float64 // the share of the distance that the borders count for
	perCut    float64 // the price of the cut
	stiffness float64 // of the limits
	prices    problem.Prices
	// A typical node on a border has this weight, its edges this cost, and its raised distance
	// to one centre less that to the other changes by step from one node to the next.
	weight, edge, step float64

	border       []int32
	listed       []bool
	turn         int
	connectivity state.Connectivity
	alone        [1]int32

	excess  int64
	energy  float64    // of the distance and the cut, from any origin
	lowest  float64    // within the limits
	journal [][2]int32 // the nodes that have moved since then, with their parts
}

// A schedule says how long and how hot to anneal.
type schedule struct {
	sweeps int
	// heat is the first temperature, and strictness the last price of missing a limit by
	// a node, both in steps of a typical node.
	heat, strictness float64
	// cooling is the first temperature over the last.
	cooling float64
	// margin narrows the limits by so many nodes at the end.
	margin float64
}

// raised returns a node's raised distance from a part's centre.
func (a *annealer) raised(v, part int32) float64 {
	switch g := a.q.Gauge; {
	case !g.ByPath:
		return g.Between(a.spots[part], a.point(g, v))
	case a.stands != nil:
		return a.sources[part].Raised(a.stands[v])
	}
	return a.sources[part].Raised(v)
}

// begin lists the border of a partition, and takes its units from that.
func (a *annealer) begin(l *level, s *state.Partition) {
	a.level, a.s, a.border, a.turn = l, s, a.border[:0], 0
	a.listed = append(a.listed[:0], make([]bool, l.Len())...)
	var weights, costs, arcs, steps, raised float64
	for _, v := range s.Border {
		if a.listed[v] || !state.OnBorder(l.Graph, s.Label, v) {
			continue
		}
		a.list(v)
		weights += float64(l.Weight[v])
		own := a.raised(v, s.Label[v])
		raised += float64(own * float64(l.Weight[v]))
		for _, arc := range l.Arcs(v) {
			if u := v + arc.Step; s.Label[u] != s.Label[v] {
				costs, arcs, steps = costs+float64(arc.Cost), arcs+1, steps+2*math.Abs(a.raised(u, s.Label[v])-own)
			}
		}
	}
	a.meter.Spend(4*len(a.border) + int(l.Len())/64)
	a.weight = max(weights/float64(max(len(a.border), 1)), float64(l.Total+1)/float64(l.Free)/4)
	if a.edge, a.step = max(costs/max(arcs, 1), 0.5), steps/max(arcs, 1); a.step == 0 {
		a.step = 1
	}
	a.step /= a.fineness
	// In a round part the mean raised distance is 2/(2+power) of that on the border.
	distance := float64(raised/(weights+1)*float64(l.Total)) * 2 / float64(2+a.q.Gauge.Power)
	a.perCut = max(float64(a.smoothing*distance)/float64(s.Cut+1), float64(tieBreak*a.step*a.weight)/a.edge)
	a.excess, a.energy, a.lowest, a.journal = s.Score(l.Problem).Excess, 0, math.Inf(1), a.journal[:0]
	a.note()
}

// end leaves the partition with its border.
func (a *annealer) end() { a.s.Border = append(a.s.Border[:0], a.border...) }

// anneal cools a partition. On the finest level it ends with the best that it saw within the limits, if any.
func (a *annealer) anneal(plan schedule) {
	p := a.Problem
	perPart := max(float64(len(a.border))/float64(p.Parts), 1)
	loose := min(springiness/perPart, plan.strictness)
	temperature, stiffness := plan.heat, loose
	// The fourth square root is the factor for each of the sixteen stages, and is the same on every machine.
	root := func(x float64) float64 { return math.Sqrt(math.Sqrt(math.Sqrt(math.Sqrt(x)))) }
	cooling, stiffening := root(plan.cooling), root(plan.strictness/loose)
	tried := 0
	for stage := 0; stage < stages && len(a.border) > 0 && a.meter.Live(); stage++ {
		late := float64(stage) / (stages - 1)
		a.aim(float64(plan.margin * late))
		stiffness *= stiffening
		a.stiffness = float64(stiffness*a.step) / a.weight
		a.prices.Linear = float64(float64(a.step+a.perCut*a.edge/a.weight) * (0.1 + float64(late*late)))
		a.prices.Square = a.prices.Linear / (4 * a.weight)
		forDistance, forCut := float64(temperature*a.step*a.weight), float64(a.perCut*a.edge*cutHeat*(1-float64(0.75*late)))
		for left := (plan.sweeps*len(a.border) + stages - 1) / stages; left > 0 && a.meter.Live(); {
			tries := min(left, len(a.border)/2+1)
			left -= a.sweep(tries, forDistance, forCut, false) / visitsPerTry
			a.reprice(min(priceStep, max(2*loose/stiffness, priceStep/8)))
			if left, tried = left-tries, tried+tries; tried >= p.Free && (a.Finer != nil || stage < stages/2) {
				a.recentre()
				tried = 0
			}
		}
		temperature /= cooling
	}
	for a.Finer == nil && !math.IsInf(a.lowest, 1) && len(a.journal) > 0 {
		last := a.journal[len(a.journal)-1]
		a.journal = a.journal[:len(a.journal)-1]
		a.move(last[0], last[1])
	}
	a.excess = a.s.Score(p).Excess
}

// descend takes every move that gains and misses the limits by no more.
func (a *annealer) descend(sweeps int) {
	a.energy, a.stiffness, a.prices.Linear, a.prices.Square = 0, 0, 0, 0
	for before := math.Inf(1); a.energy < before && sweeps > 0 && !a.meter.Cancelled(); sweeps-- {
		before = a.energy
		a.sweep(2*len(a.border), 0, 0, true)
	}
}

// aim narrows the limits by so many nodes.
func (a *annealer) aim(margin float64) {
	for part := 1; part <= a.Parts; part++ {
		least, most := float64(a.q.Min[part]), float64(a.q.Max[part])
		by := min(float64(margin*a.weight), (most-least)/2)
		if a.least[part], a.most[part] = least+by, most-by; least == 0 {
			a.least[part] = math.Inf(-1)
		}
		if a.q.Max[part] >= a.Total {
			a.most[part] = math.Inf(1)
		}
	}
}

// strain returns how far a weight lies outside a part's limits, once shifted by its price.
func (a *annealer) strain(part int32, weight int64) float64 {
	shifted := float64(weight) + a.price[part]/a.stiffness
	return shifted - min(max(shifted, a.least[part]), a.most[part])
}

// reprice moves each price some of the way to the force on its part.
func (a *annealer) reprice(step float64) {
	for part := range int32(a.Parts + 1) {
		if part > 0 {
			a.price[part] += float64(step * (float64(a.stiffness*a.strain(part, a.s.Weight[part])) - a.price[part]))
		}
		if factor := &a.prices.Factor[part]; a.s.CriteriaMiss(a.Problem, part) > 0 || part == 0 && a.s.Moved > a.MaxMoved {
			*factor = min(*factor*pressureStep, mostPressure)
		} else {
			*factor = max(*factor/pressureStep, 1)
		}
	}
	a.meter.Spend(a.Parts)
}

// sweep tries so many moves, of each node on a border in turn to a part beside it. It returns how many
// nodes it visited to keep the parts connected.
func (a *annealer) sweep(tries int, forDistance, forCut float64, strict bool) (visited int) {
	p, labels := a.Problem, a.s.Label
	for try := 0; try < tries && len(a.border) > 0; try++ {
		if a.turn++; a.turn >= len(a.border) {
			a.turn = 0
		}
		v, random := a.border[a.turn], a.rng.Uint64()
		from, arcs := labels[v], p.Arcs(v)
		to := from
		for i, left := int(uint16(random))*len(arcs)>>16, len(arcs); left > 0 && to == from; left-- {
			if to, i = labels[v+arcs[i].Step], i+1; i == len(arcs) {
				i = 0
			}
		}
		if to == from {
			last := len(a.border) - 1
			a.border[a.turn], a.border, a.listed[v] = a.border[last], a.border[:last], false
			continue
		}
		temperature := forCut
		if p.Weight[v] > 0 {
			temperature += forDistance
		}
		a.attempt(v, to, float64(temperature*refine.Exponential(random)), strict)
		if a.meter.Stopped(try) && a.meter.Cancelled() {
			break
		}
	}
	a.meter.Spend((2*workPerTry-1)*tries/2 + 2*a.connectivity.Visited)
	visited, a.connectivity.Visited = a.connectivity.Visited, 0
	return visited
}

// attempt moves a node, with any that it cuts off, if that costs no more than is allowed.
func (a *annealer) attempt(v, to int32, allowed float64, strict bool) {
	p, from := a.Problem, a.s.Label[v]
	added, _ := a.s.Lengthening(p, v, to)
	a.alone[0] = v
	energy, penalty, excess := a.weigh(a.alone[:], to, added, strict)
	if !(energy+penalty <= allowed) {
		return
	}
	leaving := a.connectivity.Departure(p, a.s.Label, v, reach)
	if len(leaving) > 1 {
		for _, u := range leaving[1:] {
			for _, arc := range p.Arcs(u) {
				if u+arc.Step == v || a.s.Label[u+arc.Step] == to {
					added -= arc.Cost
				}
			}
		}
		energy, penalty, excess = a.weigh(leaving, to, added, strict)
	}
	if len(leaving) == 0 || !(energy+penalty <= allowed) {
		return
	}
	for _, u := range leaving {
		if a.move(u, to); !math.IsInf(a.lowest, 1) {
			a.journal = append(a.journal, [2]int32{u, from})
		}
	}
	a.energy, a.excess = a.energy+energy, a.excess+excess
	a.note()
}

// weigh returns what a move adds to the energy, to the price of the limits, and to the weight that misses them.
func (a *annealer) weigh(nodes []int32, to int32, added int64, strict bool) (energy, penalty float64, excess int64) {
	p, s, from := a.Problem, a.s, a.s.Label[nodes[0]]
	var weight, moved int64
	for _, v := range nodes {
		weight, moved = weight+p.Weight[v], moved+p.Moves(v, to)-p.Moves(v, from)
		energy += float64(float64(p.Weight[v]) * (a.raised(v, to) - a.raised(v, from)))
	}
	energy += float64(a.perCut * float64(added))
	was, is := [2]int64{s.Weight[from], s.Weight[to]}, [2]int64{s.Weight[from] - weight, s.Weight[to] + weight}
	for i, part := range [2]int32{from, to} {
		if excess += p.Miss(part, is[i]) - p.Miss(part, was[i]); !strict {
			before, after := a.strain(part, was[i]), a.strain(part, is[i])
			penalty += float64(a.stiffness / 2 * float64((after-before)*(after+before)))
		}
	}
	if before, after := max(s.Moved-p.MaxMoved, 0), max(s.Moved+moved-p.MaxMoved, 0); before != after {
		excess, penalty = excess+after-before, penalty+a.prices.Charge(0, float64(before), float64(after))
	}
	if p.Criteria != nil {
		change := s.Try(p, nodes, from, to, &a.prices)
		excess, penalty = excess+change.Excess, penalty+change.Penalty
	}
	if strict && excess > 0 {
		penalty = math.Inf(1)
	}
	return energy, penalty, excess
}

func (a *annealer) move(v, to int32) {
	added, _ := a.s.Lengthening(a.Problem, v, to)
	a.s.Relabel(a.Problem, v, to, added)
	a.list(v)
	for _, arc := range a.Arcs(v) {
		if u := v + arc.Step; a.s.Label[u] != to {
			a.list(u)
		}
	}
}

func (a *annealer) list(v int32) {
	if !a.listed[v] {
		a.border, a.listed[v] = append(a.border, v), true
	}
}

// note records the present partition if it is the best within the limits.
func (a *annealer) note() {
	if a.excess == 0 && a.energy <= a.lowest && a.Finer == nil {
		a.lowest, a.journal = a.energy, a.journal[:0]
	}
}

// recentre moves free centres towards the middles of their parts, if distances are straight.
func (a *annealer) recentre() {
	g := a.q.Gauge
	if a.q.Fixed != nil || a.held || g.ByPath {
		return
	}
	pulls := make([]centre.Pull, a.Parts+1)
	for v, part := range a.s.Label {
		if part != 0 {
			pulls[part].Add(g.Offset(a.middles[part], a.point(g, int32(v))), float64(a.Weight[v]), g.Power)
		}
	}
	for part := range pulls {
		a.middles[part] = pulls[part].Move(a.middles[part])
	}
	a.meter.Spend(len(a.s.Label) / 2)
	if copy(a.spots, a.middles); a.Finer != nil {
		return
	}
	nearest := make([]float64, a.Parts+1)
	for v, part := range a.s.Label {
		if at := g.At(int32(v)); part != 0 {
			if closeness := 1 / g.Squared(a.middles[part], at); closeness > nearest[part] {
				nearest[part], a.spots[part] = closeness, at
			}
		}
	}
	a.lowest, a.journal = math.Inf(1), a.journal[:0] // energies about other centres cannot be compared
	a.note()
}
