package prove

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/combs"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/spreading"
)

// The sketch is the bounds that a large graph can afford. They need no copy of it, and
// come before the other methods.
const (
	sketchBytes = max(combs.NodeBytes, spreading.SkeletonBytes)
	// Up to skeletonNodes, a second of flows on the graph itself proves more than skeletons do.
	skeletonNodes = 1 << 17
	// The other methods join in after leadPerNode of work, beside which their setting up is little.
	leadPerNode = 200
	// A graph with fewer than combedArcs for each node is too like a tree to have long teeth.
	combedArcs = 3
	// sampledNodes are enough to tell what a cheap edge costs, and how many edges there are.
	sampledNodes = 1 << 12
)

// lead goes on with the sketch, and reports whether it is time for the other methods.
func (c *Cut) lead(m *effort.Meter, best int64) bool {
	if c.sketchy && c.sketch == nil {
		work := m.Left()
		c.sketch = fiber.Start(c.threads, func(f *fiber.Fiber) {
			sketch(f, c.problem, work, c.sketchMemory, func(bound int64) { c.sketched = max(c.sketched, bound) })
		})
	}
	for c.sketchy && (len(c.methods) == 0 || c.sketch.Spent() < leadPerNode*int64(c.problem.Free)) {
		if !m.Live() {
			return false
		}
		m.Spend(int(c.sketch.Resume(c.slice(m))))
		c.sketchy = !c.sketch.Done() && c.sketched < best
	}
	return true
}

// takeSketch passes the sketch's bound on to the other methods.
func (c *Cut) takeSketch() { c.question.Refute((c.sketched+c.question.Unit-1)/c.question.Unit - 1) }

// sketch calls raise with lower bounds on the cut. It plans for so much work, but goes on past it.
func sketch(f *fiber.Fiber, p *problem.Problem, work, memory int64, raise func(bound int64)) {
	cost, dense := sample(p)
	if cost == 0 {
		return
	}
	raiseEdges := func(edges int64) { raise(edges * cost) }
	if dense {
		combs.Search(f, p, cost, raiseEdges)
	}
	if work -= f.Spent(); p.Free > skeletonNodes || work < leadPerNode*int64(p.Free) {
		spreading.Skeletons(f, p, cost, min(work, leadPerNode*int64(p.Free)), memory, raiseEdges)
	}
}

// sample returns the lowest quartile of the costs above 0, or 0 if it sees none, and whether
// the graph suits combs. The edges that cost so much still hold a map together.
func sample(p *problem.Problem) (cost int64, dense bool) {
	var costs []int64
	nodes := 0
	for v := 0; v < int(p.Len()); v += int(p.Len())/sampledNodes | 1 {
		for _, a := range p.Arcs(int32(v)) {
			if a.Cost > 0 {
				costs = append(costs, a.Cost)
			}
		}
		if !p.Blocked(int32(v)) {
			nodes++
		}
	}
	if len(costs) == 0 {
		return 0, false
	}
	slices.Sort(costs)
	return costs[len(costs)/4], len(costs) >= combedArcs*nodes
}
