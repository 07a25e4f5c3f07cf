// Package multilevel finds short borders within some limits. It coarsens the graph,
// divides the coarsest level, and anneals the borders at each finer level in turn.
package multilevel

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// The coarsest level has about nodesPerPart for each part, and fewestNodes in all,
	// since a handful of nodes would not show the doors of a floor.
	nodesPerPart = 32
	fewestNodes  = 220
	// With under fewPerPart nodes, a border offers few ways to make up a part's last units.
	fewPerPart = 64
	// Limits within closeShare of a part's weight are closer than the nodes of all but the last levels.
	closeShare = 4096
	// tiledLevels is how many levels of a grid are tiles, before matching looks for its doors.
	tiledLevels = 3

	// The coarsest level decides where the parts lie, so it is annealed hottest and for
	// topShare times as long as each other level. The finest only smooths the borders.
	topHeat, middleHeat, fineHeat = 0.8, 0.45, 0.35
	topShare                      = 2
	// In a solid the borders are surfaces, which need solidHeat to move. Its coarse nodes have more
	// than solidDegree neighbours, where those of a planar map have under six.
	solidHeat, solidDegree = 0.7, 7

	// It takes draftSweeps to tell a good first partition from a poor one. With many
	// parts all are alike and one long anneal is better, so it takes sweepsPerPart.
	// A varied pass doubles that up to longerDrafts times.
	draftSweeps   = 20
	sweepsPerPart = 6
	longerDrafts  = 6
	// Where corners count, a bump adds 0.83 to a border in place of 2, and a move takes cornersCost times as long.
	cornersHeat, cornersCost = 0.4, 2
	// survival is the fraction of the candidates that go on to the next finer level.
	survival = 0.4
	// rankPrice is the border, in edges, that a candidate is charged for each node's
	// weight by which it misses the limits.
	rankPrice = 0.5
	// workPerMove is about what the annealer spends on each move that it tries.
	workPerMove = 2
	// maxSweeps ends annealing where more has long since stopped helping.
	maxSweeps = 4000
	// The bumps that balancing leaves get as much work as it took, and leastStraightening more.
	leastStraightening = 1 << 18
	// Under a deadline, as much time is kept for meeting the limits as for finishShare levels.
	finishShare = 0.5
)

// A Pass is one way down from a coarse level to the graph itself.
type Pass struct {
	// Limits has the limits that must hold, and Goal those to aim for, which lie within them.
	Limits, Goal *problem.Problem
	// From holds the partitions to continue from. The pass starts with the first, and
	// can take over the borders of the others. With none it starts afresh.
	From []*state.Partition
	// Work is about how much to spend on annealing.
	Work int64
	// Varied lets the pass choose its settings at random, which pays when there are many passes.
	Varied bool
	// Ground is as in [coarsen.Options].
	Ground bool
	// Threads, unless it is 0, is how many threads share the work. Their number does not change the result.
	Threads int
	// Deadline makes the pass anneal less, as far as it must to end by then. It still meets the limits.
	Deadline refine.Deadline
}

type pass struct {
	Pass
	shared           bool
	annealer         *refine.Parallel
	rng              *rand.Rand
	meter            *effort.Meter
	heat, strictness float64
	sweeps           int
	rough            bool
}

// Run returns the partitions that the pass ends with, which may miss the limits.
// There are none if it finds no way to join the pins or share out the islands.
// Unless the meter is cancelled it runs to the end, though a timeout hastens that.
func (p Pass) Run(annealer *refine.Annealer, rng *rand.Rand, m *effort.Meter) []*state.Partition {
	r := pass{Pass: p, shared: p.Threads > 0, rng: rng, meter: m, heat: 1, strictness: 1}
	r.Threads = max(p.Threads, 1)
	r.annealer = refine.NewParallel(annealer, p.Threads)
	o := r.settings()
	if p.Goal.MeasuresCorners() {
		r.heat, p.Work = r.heat*cornersHeat, p.Work/cornersCost
	}
	for _, s := range p.From {
		o.Keep = append(o.Keep, s.Label)
	}
	if r.deep() {
		o.Blocks = topBlocks
	}
	level, labels := coarsen.Hierarchy(p.Goal, o, rng, m)
	var candidates []*state.Partition
	if labels != nil {
		candidates = append(candidates, state.Measure(level.Problem, slices.Clone(labels), m))
	} else if r.deep() {
		var s *state.Partition
		if level, s = r.unfold(level); s != nil {
			candidates = append(candidates, s)
		}
	}
	share := float64(p.Work) / (float64(level.Depth) + topShare)
	for ; len(candidates) == 0 && !m.Cancelled(); level = level.Finer {
		if candidates = r.draft(level, share*topShare); len(candidates) > 0 || level.Finer == nil {
			break
		}
	}
	for top := true; len(candidates) > 0 && !m.Cancelled(); top = false {
		work, heat := share, middleHeat
		if top {
			work, heat = share*topShare, topHeat
		} else if level.Finer == nil {
			heat = fineHeat
		} else if solid(level.Graph) {
			heat = solidHeat
		}
		later := float64(share * (float64(level.Depth) + finishShare))
		if valid := r.anneal(level.Problem, candidates, work, heat, r.Deadline.Share(work/(work+later+1))); level.Finer == nil {
			return r.finish(candidates[0], valid)
		}
		candidates = r.reconcile(level.Problem, candidates)
		candidates = candidates[:r.survivors(level, candidates)]
		for i, s := range candidates {
			candidates[i] = level.Project(s, m)
		}
		level = level.Finer
	}
	return nil
}

// survivors returns how many of the candidates go on to the next finer level. If the threads
// share the pass, they go in pairs for as long as one alone could not be shared.
func (r *pass) survivors(level *coarsen.Level, candidates []*state.Partition) int {
	n := int(math.Round(float64(len(candidates)) * survival))
	n = min(max(n, 1), 1<<min(2*level.Depth-1, 20))
	if r.shared && n%2 == 1 && (n > 1 || !refine.Zoned(level.Problem, candidates[0])) {
		n = min(n+1, len(candidates))
	}
	return n
}

// settings chooses how to coarsen, and how hot to anneal.
func (r *pass) settings() coarsen.Options {
	o := coarsen.Options{NodesPerPart: max(nodesPerPart, fewestNodes/r.Goal.Parts), Tiles: tiledLevels, Ground: r.Ground, Threads: r.Threads}
	if r.Goal.Parts < 4 {
		o.Tiles--
	}
	if r.sweeps = min(max(draftSweeps, sweepsPerPart*r.Goal.Parts), maxSweeps); coarseGrained(r.Goal) {
		r.strictness = 8
	}
	r.rough = fineGrained(r.Goal)
	if r.Varied {
		r.sweeps = max(r.sweeps, draftSweeps<<r.rng.IntN(longerDrafts+1))
		o.NodesPerPart, r.heat = o.NodesPerPart/4+r.rng.IntN(2*o.NodesPerPart), 0.6+float64(r.rng.Float64())
		o.Ground = r.rng.IntN(2) == 0 && coarsen.MostlyEmpty(r.Goal)
		if r.strictness > 1 {
			r.strictness = float64(int(2) << r.rng.IntN(5))
		}
		if r.rng.IntN(2) == 0 {
			o.Tiles = 1 + r.rng.IntN(6)
		}
		if r.Goal.Pin != nil && r.rng.IntN(2) == 0 {
			o.NodesPerPart <<= r.rng.IntN(10) // pins that crowd a doorway need it in full detail
		}
	}
	return o
}

// coarseGrained reports whether a part has few nodes, of unlike weights, and limits
// closer together than a node weighs, as with districts made of counties. Few
// partitions are then valid, and only a high price on the limits leads to them.
func coarseGrained(p *problem.Problem) bool {
	mean := p.Total / int64(p.Free)
	return p.Free < fewPerPart*p.Parts && p.Heaviest > 3*mean/2 && p.Max[1]-p.Min[1] < mean
}

// fineGrained reports whether the limits are very close together, but a part has many
// nodes. Annealing cannot meet them, and a few flips afterwards can.
func fineGrained(p *problem.Problem) bool {
	tight := p.Tightened()
	return p.Free >= fewPerPart*p.Parts && tight.Max[1]-tight.Min[1] <= max(p.Total/int64(p.Free), tight.Min[1]/closeShare)
}

// solid reports whether, by a sample, a coarse level is that of a solid.
func solid(g *problem.Graph) bool {
	const samples = 251
	arcs := 0
	for i := range int64(samples) {
		arcs += len(g.Arcs(int32(i * int64(g.Len()) / samples)))
	}
	return arcs > solidDegree*samples
}

// draft returns as many first partitions as so much work can anneal.
func (r *pass) draft(level *coarsen.Level, work float64) (drafts []*state.Partition) {
	next, start := r.drafting(level.Problem), r.meter.Spent()
	for try := 0; try == 0 || r.meter.Live() && float64(r.meter.Spent()-start) < work; try++ {
		for _, labels := range next() {
			if r.meter.Spend(64); labels != nil {
				s := state.Measure(level.Problem, labels, r.meter)
				drafts, work = append(drafts, s), work-float64(workPerMove*r.sweeps*len(s.Border))
			}
		}
		if len(drafts) == 0 && try >= 2 {
			break
		}
	}
	return drafts
}

// drafting returns a function that makes a draft, or two at once if the threads share the pass. A draft that fails is nil.
func (r *pass) drafting(p *problem.Problem) func() [][]int32 {
	if !r.shared {
		drafter := initial.NewDrafter(p, r.rng, r.meter)
		return func() [][]int32 { return [][]int32{drafter.Whole()} }
	}
	return func() [][]int32 {
		pair, seed := make([][]int32, 2), r.rng.Uint64()
		r.meter.Each(r.Threads, len(pair), func(i, _ int, m *effort.Meter) {
			pair[i] = initial.NewDrafter(p, rand.New(rand.NewPCG(seed, uint64(i))), m).Whole()
		})
		return pair
	}
}

// anneal improves the candidates and sorts them, best first. It also returns the
// shortest partition that it saw within the limits, if that may be another.
func (r *pass) anneal(p *problem.Problem, candidates []*state.Partition, work, heat float64, deadline refine.Deadline) (valid *state.Partition) {
	type ranked struct {
		*state.Partition
		energy float64
	}
	list := make([]ranked, len(candidates))
	outcomes := r.annealer.Anneal(p, candidates, func(s *state.Partition) refine.Schedule {
		sweeps := min(int(work/float64(len(candidates)*workPerMove*(len(s.Border)+1)))+2, maxSweeps)
		return refine.Schedule{Sweeps: sweeps, Heat: heat * r.heat, Strictness: r.strictness, Rough: r.rough, Deadline: deadline}
	}, r.rng, r.meter)
	for i, s := range candidates {
		other := outcomes[i].Valid
		excess := s.Score(p).Excess
		if excess == 0 {
			other = s
		}
		if other != nil && (valid == nil || other.Energy(p) < valid.Energy(p)) {
			valid = other
		}
		list[i] = ranked{s, s.Energy(p) + float64(float64(excess)*(rankPrice*outcomes[i].EdgePerWeight))}
	}
	slices.SortStableFunc(list, func(a, b ranked) int { return cmp.Compare(a.energy, b.energy) })
	for i, c := range list {
		candidates[i] = c.Partition
	}
	return valid
}

// finish brings the best candidate within the goal, if it can.
func (r *pass) finish(s, valid *state.Partition) []*state.Partition {
	if r.Goal.Parts >= deepFrom && !r.Goal.Global() && s.Score(r.Limits).Excess > 0 {
		r.mend(r.Goal, s)
	}
	if r.Goal.SeveralWeights() && s.Score(r.Limits).Excess > 0 {
		r.exchange(r.Limits, s)
	}
	if s.Score(r.Goal).Excess > 0 {
		b := refine.NewBalancer(r.Limits, r.Goal, s, r.rng, r.meter)
		r.meter.Within(r.Work+20*int64(r.Goal.Free), func() {
			before := r.meter.Spent()
			// Of many parts, a few may need more than levelling.
			if b.Eliminate(); b.Level() || r.Goal.Parts >= deepFrom && s.Score(r.Limits).Excess > 0 && b.Search() {
				r.meter.Within(min(r.Work/8, r.meter.Spent()-before+leastStraightening), b.Straighten)
			}
		})
		b.Finish()
	}
	if valid == nil || valid == s {
		return []*state.Partition{s}
	}
	return []*state.Partition{s, valid}
}
