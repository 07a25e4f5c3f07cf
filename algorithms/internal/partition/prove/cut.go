package prove

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/cycles"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/question"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/spreading"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/subsets"
)

// A cutMethod is one way to raise the bound. It returns when it can do no more.
type cutMethod struct {
	search func(f *fiber.Fiber, q *question.Question, memory int64)
	// share returns how much of the work the method deserves beside the others, or 0
	// if it is of no use on such a problem.
	share func(p *problem.Problem) int64
}

const (
	// Listing sets can be expected to finish up to fewNodes, and not even to begin past
	// listedNodes. Up to tinyNodes it needs no help.
	tinyNodes, fewNodes, listedNodes = 40, 160, 4096
	// The cycles of the dual can be expected to finish up to these sizes, in three parts and in two.
	fewThirdedNodes, fewHalvedNodes = 1 << 11, 1 << 17
	// Past these sizes the dual's tables get nowhere in three parts, drawing a graph that
	// is no lattice needs too deep a stack, and one pass over a graph takes too long.
	thirdedNodes, drawnNodes, mostNodes = 1 << 15, 1 << 17, 1 << 21
	// A method that is likely to finish gets most of the work, and one that can only
	// raise the bound gets more than one that may get nowhere.
	likely, partial, unlikely = 64, 4, 1
	// A question takes so many bytes for each node and each arc.
	nodeBytes, arcBytes = 28, 16
)

var cutMethods = []cutMethod{
	{subsets.Search, func(p *problem.Problem) int64 {
		if p.Free <= fewNodes {
			return likely
		}
		if p.Parts == 2 {
			return shareIf(p.Free <= listedNodes, partial)
		}
		return shareIf(p.Free <= listedNodes, unlikely)
	}},
	{cycles.Search, func(p *problem.Problem) int64 {
		if p.Parts == 3 && p.Free > fewThirdedNodes {
			return shareIf(p.Free <= thirdedNodes, unlikely)
		}
		if p.Parts == 2 && p.Free > fewHalvedNodes {
			return shareIf(p.Lattice() || p.Free <= drawnNodes, partial)
		}
		return shareIf(p.Free > tinyNodes && (p.Parts == 2 || p.Parts == 3), likely)
	}},
	{spreading.Search, func(p *problem.Problem) int64 { return shareIf(p.Free > tinyNodes && p.Parts > 1, partial) }},
}

func shareIf(useful bool, share int64) int64 {
	if useful {
		return share
	}
	return 0
}

// A Cut searches for the least cut of a problem and for its proof, a little at a
// time. docs/proofs.md describes its methods. It must be closed.
type Cut struct {
	problem *problem.Problem
	threads int
	memory  int64
	methods []cutMethod

	sketch       *fiber.Search // nil until it begins
	sketchy      bool          // there is a sketch to make, or to finish
	sketched     int64         // its bound
	sketchMemory int64

	question *question.Question // nil until setUp is done
	setUp    *fiber.Search
	running  []runningMethod
}

type runningMethod struct {
	*fiber.Search
	share int64
}

// NewCut returns a search that has done no work yet. It will use at most so many
// threads, which never change its results, and about so many bytes.
func NewCut(p *problem.Problem, threads int, memory int64) *Cut {
	c := &Cut{problem: p, threads: threads, memory: memory - nodeBytes*int64(p.Len())}
	if p.Lattice() {
		c.memory -= 4 * arcBytes * int64(p.Free)
	} else if p.Free <= mostNodes {
		for v := range p.Len() {
			c.memory -= arcBytes * int64(len(p.Arcs(v)))
		}
	}
	// The sketch needs its arrays, and about as much again for its flows.
	if bytes := 2 * sketchBytes * int64(p.Len()); p.Parts > 1 && p.Free > listedNodes && bytes < memory {
		c.sketchy, c.sketchMemory, c.memory = true, memory, c.memory-bytes
	}
	if c.memory > 0 && p.Free > 0 && p.Free <= mostNodes {
		c.methods = slices.DeleteFunc(slices.Clone(cutMethods), func(m cutMethod) bool { return m.share(p) == 0 })
	}
	return c
}

// Useful reports whether more work could still raise the bound or find a partition.
func (c *Cut) Useful() bool {
	if c.question != nil {
		return len(c.running) > 0 && !c.question.Settled()
	}
	return len(c.methods) > 0 || c.sketchy
}

// Run works until the meter stops, or more work is of no use. best is the cut of the
// best valid partition known, or [problem.NoCut].
//
// It returns the labels of a better partition if it met one, and a lower bound that
// never falls. A bound that meets the best cut proves it optimal, and a bound of
// NoCut proves that there is no partition.
func (c *Cut) Run(m *effort.Meter, best int64) (better []int32, bound int64) {
	if c.question == nil && !(c.lead(m, best) && c.prepare(m)) {
		return nil, min(c.sketched, best)
	}
	q := c.question
	if best != problem.NoCut {
		q.Best = min(q.Best, (best+q.Unit-1)/q.Unit)
	}
	for c.takeSketch(); c.Useful() && m.Live(); c.takeSketch() {
		next := 0
		for i, r := range c.running {
			if r.Spent()*c.running[next].share < c.running[next].Spent()*r.share {
				next = i
			}
		}
		// Short slices at first let a method that ends at once do so.
		r := c.running[next]
		if m.Spend(int(r.Resume(min(c.slice(m), (r.Spent()/r.share/4+firstSlice)*r.share)))); r.Done() {
			c.running = slices.Delete(c.running, next, next+1)
		}
	}
	if q.Labels != nil && q.LabelsCut*q.Unit < best {
		better = make([]int32, c.problem.Len())
		for v, part := range q.Labels {
			better[q.Origin[v]] = part
		}
	}
	if q.Bound == problem.NoCut {
		return better, problem.NoCut
	}
	return better, q.Bound * q.Unit
}

// slice returns the most work to do between two looks at the meter.
func (c *Cut) slice(m *effort.Meter) int64 {
	if c.problem.Free > cachedNodes {
		return min(m.Left(), fiber.Slice/4)
	}
	return min(m.Left(), fiber.Slice)
}

// cachedNodes is the size past which work takes several times as long, for want of cache.
const cachedNodes = 1 << 15

// firstSlice is the work of a method's first turn, for each unit of its share.
const firstSlice = 512

// prepare goes on with setting up, and reports whether that is done.
func (c *Cut) prepare(m *effort.Meter) bool {
	if len(c.methods) == 0 {
		return false
	}
	if c.setUp == nil {
		c.setUp = fiber.Start(1, func(f *fiber.Fiber) { c.question = question.New(f, c.problem) })
	}
	for !c.setUp.Done() && m.Live() {
		m.Spend(int(c.setUp.Resume(c.slice(m))))
	}
	if !c.setUp.Done() {
		return false
	}
	if c.sketchy {
		c.running = append(c.running, runningMethod{c.sketch, partial})
	}
	var shares int64
	for _, method := range c.methods {
		// The memory is shared as the work is. The search begins once shares is complete.
		share := max(method.share(c.problem), unlikely)
		search := fiber.Start(c.threads, func(f *fiber.Fiber) { method.search(f, c.question, c.memory/shares*share) })
		c.running, shares = append(c.running, runningMethod{search, share}), shares+share
	}
	return true
}

// Close ends the search, and frees its goroutines.
func (c *Cut) Close() {
	for _, s := range []*fiber.Search{c.sketch, c.setUp} {
		if s != nil {
			s.Close()
		}
	}
	for _, r := range c.running {
		r.Close()
	}
	c.methods, c.running, c.sketchy = nil, nil, false
}
