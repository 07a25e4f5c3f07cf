package refine

import (
	"math"
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// A border is redrawn by so many sweeps. They are hot and lenient, so as to visit many
	// partitions, few of which keep several limits at once.
	pairSweeps, pairHeat, pairPrice = 24, 1.5, 0.5
	// A part's penalty for missing its limits by one node's weight, in edges, begins at firstPenalty.
	// It is multiplied by penaltyRise each time that the part fails, and slowly falls back.
	firstPenalty, mostPenalty, penaltyRise, penaltyFall = 4, 1e4, 1.03, 1.002
	// anyMiss is the nodes' weight that is added to each miss, so that a few large ones are
	// preferred to many small ones, each of which would be as hard to mend.
	anyMiss = 0.5
	// A shorter border is looked for under lenientPenalty. What that breaks is mended under
	// strictPenalty, or given up after mendingWork.
	lenientPenalty, strictPenalty, mendingWork = 2, 8, 50_000
)

// An Exchange meets limits on several weights at once. A [Balancer] cannot, since the weight
// that it passes to mend one limit breaks another.
//
// It is Morris's breakout method: it redraws the border of a part that misses its limits, keeps
// the best partition that it comes across, and raises the penalty of each part that still misses.
// So a miss is pushed from part to part, until it reaches some that can absorb it.
type Exchange struct {
	t     *state.State
	p     *problem.Problem
	a     *Annealer
	rng   *rand.Rand
	meter *effort.Meter

	penalty []float64 // by part, and at 0 for the whole
	changes []relabelling
}

// NewExchange returns an exchange that changes s, and has the annealer to itself. Call Finish to have s back.
func NewExchange(p *problem.Problem, s *state.Partition, a *Annealer, rng *rand.Rand, m *effort.Meter) *Exchange {
	a.open = append(a.open[:0], make([]int32, p.Parts+1)...)
	a.begin(p, s, s.Border, 0, rng)
	a.end(m)
	a.prices.Linear = pairPrice * a.edge / a.node
	a.prices.Square = a.prices.Linear * stiffness / a.node
	return &Exchange{t: state.New(p, s, m), p: p, a: a, rng: rng, meter: m, penalty: make([]float64, p.Parts+1)}
}

// Finish returns the partition.
func (e *Exchange) Finish() *state.Partition { return e.t.Finish() }

// Meet goes on until every limit is met, which it reports, or the meter stops it.
// It ends with the partition that missed by least.
func (e *Exchange) Meet() bool {
	e.setPenalties(firstPenalty)
	for least := int64(math.MaxInt64); ; e.round() {
		if excess := e.excess(); excess <= least {
			least = excess
			e.t.Commit()
		}
		if least == 0 || !e.meter.Live() {
			e.t.Undo(0)
			return least == 0
		}
	}
}

// Shorten shortens the borders until the meter stops it. The limits must be met, and stay so.
func (e *Exchange) Shorten() {
	for ; e.meter.Spend(e.p.Parts); e.t.Commit() {
		before := e.t.Energy(e.p)
		e.setPenalties(lenientPenalty)
		if e.redraw(1 + e.rng.Int32N(int32(e.p.Parts))); e.t.Energy(e.p) <= before {
			e.setPenalties(strictPenalty)
			for end := e.meter.Spent() + mendingWork; e.excess() > 0 && e.meter.Live() && e.meter.Spent() < end; {
				e.round()
			}
		}
		if e.t.Energy(e.p) > before || e.excess() > 0 {
			e.t.Undo(0)
		}
	}
}

func (e *Exchange) setPenalties(penalty float64) {
	for part := range e.penalty {
		e.penalty[part] = penalty
	}
}

func (e *Exchange) excess() (sum int64) {
	for part := range e.penalty {
		sum += e.t.Miss(e.p, int32(part))
	}
	e.meter.Spend(len(e.penalty))
	return sum
}

// round gives a turn to each part that misses its limits. If that does not mend it, a
// neighbour has one too, so that the next finds other nodes within reach.
func (e *Exchange) round() {
	for part := int32(0); int(part) <= e.p.Parts && e.meter.Spend(1); part++ {
		if e.t.Miss(e.p, part) == 0 {
			e.penalty[part] = max(e.penalty[part]/penaltyFall, firstPenalty)
			continue
		}
		turn := part
		if part == 0 {
			turn = 1 + e.rng.Int32N(int32(e.p.Parts))
		}
		if e.redraw(turn); e.t.Miss(e.p, part) > 0 {
			e.penalty[part] = min(e.penalty[part]*penaltyRise, mostPenalty)
			e.redraw(e.neighbour(turn))
		}
	}
}

// neighbour returns any part that touches one, or that one if none does.
func (e *Exchange) neighbour(part int32) int32 {
	if links := e.t.Links[part]; len(links) > 0 {
		return links[e.rng.IntN(len(links))].Part
	}
	return part
}

// penalised returns what a part's miss counts for, in units of the cut.
func (e *Exchange) penalised(part int32) float64 {
	if miss := e.t.Miss(e.p, part); miss > 0 {
		return float64(float64(e.penalty[part]*e.a.edge) * (float64(miss)/e.a.node + anyMiss))
	}
	return 0
}

// redraw anneals the border between a part and a neighbour, and keeps the one that is shortest with its penalties.
func (e *Exchange) redraw(part int32) {
	a, t, other := e.a, e.t, e.neighbour(part)
	if other == part {
		return
	}
	a.open[part], a.open[other], a.moves = part, other, a.moves[:0]
	for _, v := range t.Boundary[part] {
		for _, arc := range e.p.Arcs(v) {
			if t.Label[v+arc.Step] == other {
				a.list(v)
				a.list(v + arc.Step)
			}
		}
	}
	sum := e.penalty[part] + e.penalty[other]
	for _, payer := range [...]int32{0, part, other} {
		a.prices.Factor[payer] = 2 * e.penalty[payer] / sum
	}
	a.excess = t.Miss(e.p, 0) + t.Miss(e.p, part) + t.Miss(e.p, other)
	a.penalties = func() float64 { return e.penalised(0) + e.penalised(part) + e.penalised(other) }
	start := &a.shortest
	a.lowest.energy, start.energy = math.Inf(1), math.Inf(-1) // so that the start is never renewed
	a.note()
	tries := pairSweeps * (len(a.moves) + 4)
	weighed := a.try(tries, pairHeat*a.edge)
	e.meter.Spend(2*len(t.Boundary[part]) + 3*tries + 3*weighed + 2*a.connectivity.Visited)
	a.restore(&a.lowest)

	// The annealer keeps no links, so its changes are taken back and made again through the state.
	e.changes = e.changes[:0]
	for _, v := range start.changed {
		if was := start.label[v]; was != t.Label[v] {
			e.changes = append(e.changes, relabelling{v, was})
		}
	}
	replay(e.p, t.Partition, e.changes)
	for _, back := range e.changes {
		t.Move(back.node, part+other-back.to)
	}
	a.end(e.meter)
	a.open[part], a.open[other], a.penalties, a.connectivity.Visited = 0, 0, nil, 0
}
