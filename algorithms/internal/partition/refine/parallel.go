package refine

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// A Parallel is an annealer that works on several threads, with the same result for any number of them.
// Several partitions are annealed side by side. One with long borders is divided into
// zones, which also keeps each thread's nodes in its cache.
type Parallel struct {
	workers     []*worker
	dividedFrom int // moves
}

// A worker is what one thread has to itself.
type worker struct {
	*Annealer
	// view is a copy of the partition that is annealed in zones, as it was after so many relabellings.
	view    *state.Partition
	applied int
}

// A relabelling records that a node went to a part.
type relabelling struct{ node, to int32 }

// NewParallel returns an annealer of so many threads, of which the first uses an annealer's buffers.
// With 0 it has one, and never expects more.
func NewParallel(first *Annealer, threads int) *Parallel {
	c := &Parallel{workers: []*worker{{Annealer: first}}, dividedFrom: cachedFrom}
	if threads > 0 {
		c.dividedFrom = sharedFrom
	}
	for len(c.workers) < threads {
		c.workers = append(c.workers, &worker{Annealer: new(Annealer)})
	}
	return c
}

// First returns the first thread's annealer.
func (c *Parallel) First() *Annealer { return c.workers[0].Annealer }

// An Outcome is what annealing a partition gives besides that partition.
type Outcome struct {
	// Valid is the result of [Annealer.Anneal], or nil.
	Valid *state.Partition
	// EdgePerWeight is that of [Annealer.EdgePerWeight]. Only rivals need it, so it may be 0 for a lone partition.
	EdgePerWeight float64
}

// Annealing is worth dividing from sharedFrom moves for the threads' sake, and from cachedFrom for that of the cache.
const sharedFrom, cachedFrom = 1 << 15, 1 << 18

// Anneal is [Annealer.Anneal] for each of some partitions.
func (c *Parallel) Anneal(p *problem.Problem, list []*state.Partition, plan func(*state.Partition) Schedule, rng *rand.Rand, m *effort.Meter) []Outcome {
	outcomes := make([]Outcome, len(list))
	anneal := func(i, thread, threads int, rng *rand.Rand, m *effort.Meter) {
		w, own := c.workers[thread], plan(list[i])
		own.Deadline = own.Deadline.Share(float64(threads) / float64(len(list)-i))
		outcomes[i] = Outcome{w.Anneal(p, list[i], own, rng, m), w.EdgePerWeight()}
	}
	first := plan(list[0])
	switch shared := len(list)*len(list[0].Border)*first.Sweeps >= c.dividedFrom; {
	case shared && len(list) > 1:
		seed := rng.Uint64()
		m.Each(len(c.workers), len(list), func(i, thread int, m *effort.Meter) {
			anneal(i, thread, len(c.workers), rand.New(rand.NewPCG(seed, uint64(i))), m)
		})
	case shared && Zoned(p, list[0]):
		c.annealZones(p, list[0], list[0].Border, first, rng, m)
	default:
		for i := range list {
			anneal(i, 0, 1, rng, m)
		}
	}
	return outcomes
}

// Zoned reports whether threads can share the annealing of one partition.
func Zoned(p *problem.Problem, s *state.Partition) bool {
	return countZones(p.Parts, len(s.Border)) > 1 && !p.Global()
}

// AnnealMisses anneals only round the parts that miss their limits: their borders, and those
// of their neighbours. The problem must not be [problem.Problem.Global].
func (c *Parallel) AnnealMisses(p *problem.Problem, s *state.Partition, plan Schedule, rng *rand.Rand, m *effort.Meter) {
	misses, near := make([]bool, p.Parts+1), make([]bool, p.Parts+1)
	for _, part := range p.AllParts() {
		misses[part] = s.Miss(p, part) > 0
	}
	for _, v := range s.Border {
		if misses[s.Label[v]] {
			for _, a := range p.Arcs(v) {
				near[s.Label[v]], near[s.Label[v+a.Step]] = true, true
			}
		}
	}
	m.Spend(len(s.Border) / 2)
	c.annealZones(p, s, slices.DeleteFunc(slices.Clone(s.Border), func(v int32) bool { return !near[s.Label[v]] }), plan, rng, m)
}

// zoningRounds is the most times that the borders between zones are zoned in their turn.
const zoningRounds = 4

// annealZones anneals some nodes on borders: those within each zone, and then those that lay between zones.
func (c *Parallel) annealZones(p *problem.Problem, s *state.Partition, pending []int32, plan Schedule, rng *rand.Rand, m *effort.Meter) {
	var log []relabelling
	for round := 0; round < zoningRounds && len(pending) > 0 && m.Live(); round++ {
		var zones []zone
		zones, pending = divideZones(p, s.Label, pending, len(c.workers), rng, m)
		seed, changes, borders := rng.Uint64(), make([][]relabelling, len(zones)), make([][]int32, len(zones))
		m.Each(len(c.workers), len(zones), func(i, thread int, m *effort.Meter) {
			w, own := c.workers[thread], plan
			if w.view == nil {
				w.view, w.applied = s.Clone(), len(log)
			}
			replay(p, w.view, log[w.applied:])
			w.applied, own.Sweeps = len(log), int(math.Ceil(float64(plan.Sweeps)*zones[i].pace))
			own.Deadline = plan.Deadline.Share(timeShare(zones, i, len(pending), len(c.workers)))
			changes[i], borders[i] = w.annealZone(p, w.view, zones[i], own, rand.New(rand.NewPCG(seed, uint64(i))), m)
		})
		for i := range zones {
			replay(p, s, changes[i])
			log, s.Border = append(log, changes[i]...), append(s.Border, borders[i]...)
		}
	}
	for _, w := range c.workers {
		w.view = nil
	}
	s.TidyBorder(p, len(c.workers), m)
}

// timeShare returns the fraction of the time left that zone i may take as it begins, if
// so many nodes wait for later rounds.
func timeShare(zones []zone, i, later, threads int) float64 {
	threads = min(threads, len(zones))
	var own, waiting float64
	for _, z := range slices.Backward(zones[i-i%threads:]) { // those of its turn begin together
		own = float64(len(z.border)) * z.pace
		waiting += own
	}
	return own / (max(waiting/float64(threads), own) + float64(later)/float64(threads))
}

func replay(p *problem.Problem, s *state.Partition, changes []relabelling) {
	for _, c := range changes {
		added, _ := s.Lengthening(p, c.node, c.to)
		s.Relabel(p, c.node, c.to, added)
	}
}

// zonePrice is the price by which a zone's best partition is chosen. Among so many parts some
// always gain by missing their limits, and those would be dear to mend afterwards.
const zonePrice = 8 * lastPrice

// annealZone returns the changes that annealing a zone makes, and the nodes that they may
// bring to a border. It leaves s as it was, so that the next zone does not depend on this one.
func (a *Annealer) annealZone(p *problem.Problem, s *state.Partition, z zone, plan Schedule, rng *rand.Rand, m *effort.Meter) (changes []relabelling, border []int32) {
	a.open = slices.Grow(a.open[:0], p.Parts+1)[:p.Parts+1]
	clear(a.open)
	for _, part := range z.parts {
		a.open[part] = part
	}
	a.begin(p, s, z.border, zonePrice, rng)
	for part := int32(1); int(part) <= p.Parts; part++ {
		if a.open[part] == 0 {
			a.excess -= s.Miss(p, part)
		}
	}
	start := &a.shortest
	start.energy = math.Inf(-1) // so that it is never renewed
	a.note()
	a.cool(plan, m)
	a.restore(&a.lowest)
	var back []relabelling
	for _, v := range start.changed {
		if was := start.label[v]; was != s.Label[v] {
			changes, back = append(changes, relabelling{v, s.Label[v]}), append(back, relabelling{v, was})
		}
	}
	border = a.appendBorder(make([]int32, 0, len(a.moves)))
	replay(p, s, back)
	m.Spend(4 * len(changes))
	a.end(m)
	return changes, border
}
