package distance

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/heap"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// The coarsest level has about nodesPerPart for each part, and fewestNodes in all.
	nodesPerPart, fewestNodes = 32, 200
	// tiledLevels is how many levels of a grid are tiles, before matching looks for its doors.
	tiledLevels = 2
	// The coarsest level decides where the parts lie, so it is annealed hottest and for topShare
	// times as long as each other.
	topHeat, lowerHeat, topShare = 0.6, 0.2, 2
	// The temperature falls by usualCooling. Where town and country lie side by side, further is better.
	usualCooling = 32
	// A draft needs draftSweeps for its centres to settle.
	draftSweeps = 150
	// Prices need fewestSweeps to settle, and past mostSweeps nothing is gained.
	fewestSweeps, mostSweeps = 12, 4000
	// Where parts should be smooth, their borders count for smoothShare of the distance. That costs
	// a far smaller share, and keeps them from the thin arms that gain next to nothing.
	smoothShare = 0.06
	// descentSweeps use up what is left of the limits.
	descentSweeps = 8
)

// A Pass is one way down from a coarse level to the graph itself.
type Pass struct {
	*Question
	// From is the answer to continue from. If it has no partition the pass starts afresh.
	From Answer
	// Work is about how much to spend on annealing.
	Work int64
	// Varied lets the pass choose its settings at random, which pays when there are many passes.
	Varied bool
	// Threads may share the coarsening. They do not change the result.
	Threads int
	// Hurry, unless it is nil, makes the pass do little more than meet the limits once it is closed.
	Hurry <-chan struct{}

	fineness float64
}

// Fresh reports whether a pass can start afresh. It cannot under a limit on the whole, or where centres must be found by path.
func (q *Question) Fresh() bool { return !q.Global() && (q.Fixed != nil || !q.Gauge.ByPath) }

// A level is one of the hierarchy, with what stands for each node's members: their
// centroid for lines, and for paths a member near that. On the finest, both are nil.
type level struct {
	*coarsen.Level
	finer  *level
	points []centre.Point
	stands []int32
}

func (l *level) point(g *centre.Gauge, v int32) centre.Point {
	if l.points != nil {
		return l.points[v]
	}
	return g.At(v)
}

func newLevel(g *centre.Gauge, coarse *coarsen.Level) *level {
	l := &level{Level: coarse}
	if coarse.Finer == nil {
		return l
	}
	if l.finer = newLevel(g, coarse.Finer); g.Placed() {
		l.points = make([]centre.Point, l.Len())
	}
	for c := range l.Len() {
		members := l.Members(c)
		if l.points != nil {
			first := l.finer.point(g, members[0])
			var pull centre.Pull
			for _, v := range members {
				pull.Add(g.Offset(first, l.finer.point(g, v)), float64(l.finer.Weight[v]), 2)
			}
			l.points[c] = pull.Move(first)
		}
		if g.ByPath {
			l.stands = append(l.stands, l.standIn(g, c))
		}
	}
	return l
}

// standIn returns the nearest to a node's point of those that stand for its members.
func (l *level) standIn(g *centre.Gauge, c int32) (best int32) {
	nearest := math.Inf(1)
	for _, v := range l.Members(c) {
		distance := -float64(l.finer.Weight[v])
		if l.finer.stands != nil {
			v = l.finer.stands[v]
		}
		if l.points != nil {
			distance = g.Squared(l.points[c], g.At(v))
		}
		if distance < nearest {
			best, nearest = v, distance
		}
	}
	return best
}

// Run returns the answer that the pass ends with, which may miss the limits. It has no
// partition if the pins cannot be joined, or the ruler's meter is cancelled.
func (p Pass) Run(r *centre.Ruler, rng *rand.Rand) Answer {
	m := r.Meter
	o := coarsen.Options{NodesPerPart: max(nodesPerPart, fewestNodes/p.Parts), Tiles: tiledLevels, Threads: p.Threads}
	plan := schedule{heat: topHeat, cooling: usualCooling, strictness: 4, margin: 0.5}
	if p.Varied {
		o.NodesPerPart = o.NodesPerPart / 2 << rng.IntN(4)
		plan = schedule{heat: topHeat / 4 * float64(int(1)<<rng.IntN(6)), strictness: float64(int(2) << rng.IntN(6)), margin: rng.Float64() / 2}
		if p.Pin != nil && rng.IntN(2) == 0 {
			o.NodesPerPart <<= 2 // centres that crowd together need the detail
		}
		plan.cooling = float64(int(usualCooling) << rng.IntN(4))
		if p.From.Partition != nil && !p.Smooth() {
			p.fineness = float64(int(1) << (2 * rng.IntN(5)))
		}
	}
	if p.From.Partition != nil {
		o.Keep = [][]int32{p.From.Label}
	}
	top, labels := coarsen.Hierarchy(p.Problem, o, rng, m)
	if m.Cancelled() {
		return Answer{}
	}
	l, share := newLevel(p.Gauge, top), float64(p.Work)/float64(top.Depth+topShare)
	m.Spend(p.Free / 2)
	var a *annealer
	if labels != nil {
		centres, held := p.From.Centre, p.Varied && p.Fixed == nil && !p.Smooth() && rng.IntN(4) > 0
		if held {
			centres = p.shifted(centres, rng)
		}
		a = p.start(l, slices.Clone(labels), centres, r, rng)
		a.held = held
	}
	for ; a == nil && l != nil && !m.Cancelled(); l = l.finer {
		a = p.draft(l, share*topShare/2, plan, r, rng)
	}
	for work := share * topShare; a != nil && !m.Cancelled(); work = share {
		plan.sweeps = min(max(int(work/float64(workPerTry*(len(a.border)+1))), fewestSweeps), mostSweeps)
		select {
		case <-p.Hurry:
			plan.sweeps = fewestSweeps
		default:
		}
		if a.Finer == nil {
			a.anneal(plan)
			return p.finish(a, r)
		}
		a.anneal(schedule{sweeps: plan.sweeps, heat: plan.heat, cooling: usualCooling, strictness: 1})
		a.end()
		a.begin(a.finer, a.Project(a.s, m))
		plan.heat = min(plan.heat, lowerHeat)
	}
	return Answer{}
}

// start returns an annealer for some labels, about centres that may be nil if they are not yet known.
func (p Pass) start(l *level, labels, centres []int32, r *centre.Ruler, rng *rand.Rand) *annealer {
	g, n := p.Gauge, p.Parts+1
	a := &annealer{
		level: l, fineness: max(p.fineness, 1), q: p.Question, s: state.Measure(l.Problem, labels, r.Meter), rng: rng, meter: r.Meter,
		spots: make([]centre.Point, n), middles: make([]centre.Point, n), sources: make([]*centre.Source, n),
		price: make([]float64, n), least: make([]float64, n), most: make([]float64, n),
		prices: problem.Prices{Factor: slices.Repeat([]float64{1}, n)},
	}
	if p.Smooth() {
		a.smoothing = smoothShare
	}
	for part := 1; part < len(centres); part++ {
		if a.sources[part] = r.From(centres[part]); !g.ByPath {
			a.spots[part], a.middles[part] = g.At(centres[part]), g.At(centres[part])
		}
	}
	if centres == nil {
		for v, part := range labels {
			a.middles[part] = l.point(g, int32(v))
		}
		for range 3 / g.Power {
			a.recentre()
		}
	}
	a.begin(l, a.s)
	return a
}

// draft anneals as many first partitions as so much work allows, and returns the best.
func (p Pass) draft(l *level, work float64, plan schedule, r *centre.Ruler, rng *rand.Rand) (best *annealer) {
	m, lowest := r.Meter, math.Inf(1)
	drafter, start := initial.NewDrafter(l.Problem, rng, m), m.Spent()
	for try := 0; try == 0 || m.Live() && float64(m.Spent()-start) < work; try++ {
		var labels []int32
		if p.Fixed != nil && try == 0 && (!p.Varied || rng.IntN(2) == 0) {
			labels = p.nearest(l, r, rng)
		}
		if labels == nil {
			labels = drafter.Whole()
		}
		if m.Spend(64); labels == nil || m.Cancelled() {
			break
		}
		a := p.start(l, labels, p.Fixed, r, rng)
		a.anneal(schedule{sweeps: min(draftSweeps, max(int(work)/(workPerTry*(len(a.border)+1)), fewestSweeps)), heat: plan.heat, cooling: usualCooling, strictness: 1})
		if value := a.value(); best == nil || value < lowest {
			best, lowest = a, value
		}
	}
	return best
}

// value returns the distance, with what it would cost to meet the limits.
func (a *annealer) value() float64 {
	value := float64(a.perCut*float64(a.s.Cut)) + float64(float64(a.excess)*a.step)
	for v, part := range a.s.Label {
		if part != 0 {
			value += float64(float64(a.Weight[v]) * a.raised(int32(v), part))
		}
	}
	for part := 1; part <= a.Parts; part++ {
		weight := a.s.Weight[part]
		value += float64(a.price[part] * float64(weight-min(max(weight, a.q.Min[part]), a.q.Max[part])))
	}
	a.meter.Spend(len(a.s.Label))
	return value
}

// nearest grows the parts from their fixed centres, nearest nodes first, and then gives them their other pins.
func (p Pass) nearest(l *level, r *centre.Ruler, rng *rand.Rand) []int32 {
	a := &annealer{level: l, q: p.Question, spots: make([]centre.Point, p.Parts+1), sources: make([]*centre.Source, p.Parts+1)}
	var queue heap.Queue
	labels, offers := make([]int32, l.Len()), [][2]int32{}
	offer := func(v, part int32) {
		queue.PushLength(int32(len(offers)), a.raised(v, part))
		offers = append(offers, [2]int32{v, part})
	}
	take := func(v, part int32) {
		labels[v] = part
		for _, arc := range l.Arcs(v) {
			if labels[v+arc.Step] == 0 {
				offer(v+arc.Step, part)
			}
		}
		r.Meter.Spend(4 * len(l.Arcs(v)))
	}
	for part, v := range p.Fixed[1:] {
		if a.sources[part+1] = r.From(v); !p.Gauge.ByPath {
			a.spots[part+1] = p.Gauge.At(v)
		}
	}
	for v, part := range l.Pin {
		if part != 0 {
			take(int32(v), part)
		}
	}
	for queue.Len() > 0 && !r.Meter.Cancelled() {
		if i, _ := queue.Pop(); labels[offers[i][0]] == 0 {
			take(offers[i][0], offers[i][1])
		}
	}
	grown := *l.Problem
	grown.Start = labels
	return initial.Repair(&grown, rng, r.Meter)
}

// finish brings the finest level within the limits if it can, and then takes what is left to gain.
func (p Pass) finish(a *annealer, r *centre.Ruler) Answer {
	if a.end(); a.excess > 0 {
		b := refine.NewBalancer(p.Problem, p.Problem, a.s, a.rng, a.meter)
		a.meter.Within(p.Work/2+20*int64(p.Free), func() { _ = b.Level() || b.Search() })
		if b.Finish(); a.meter.Cancelled() {
			return Answer{}
		}
		a.begin(a.level, a.s)
	}
	a.descend(descentSweeps)
	a.end()
	return p.Site(a.s, p.From.Centre, r)
}
