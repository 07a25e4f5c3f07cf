// Package spreading bounds the cut of any graph by flows, which are the dual of the
// spreading metrics of Even, Naor, Rao and Schieber.
//
// Let every node near a source send its weight to the source. The source's part holds
// only so much of that weight, so the rest crosses the cut. Summed over many sources,
// the cut edges carry a known load; and if no edge carries much, they must be many.
// Any flows give a true bound. Good ones come from routing each round around the edges
// that the earlier rounds have loaded most.
package spreading

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/fiber"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/question"
)

const (
	// weightBits is the size to which the total weight is scaled: fine enough to divide
	// among paths, and small enough to add up for ever.
	weightBits = 30
	// costBits is the size to which large costs are scaled down.
	costBits = 9
	// nodeBytes and arcBytes are the shared memory, and routerBytes a router's for each node.
	nodeBytes, arcBytes, routerBytes = 16, 32, 48
)

// A sweep is as many sources as there are parts, whose balls cover the graph a few times.
const (
	// A round has a sweep of sources, within these limits. They all avoid the same edges,
	// and so crowd onto the same others, which favours short rounds.
	fewestSources, mostSources = 8, 1 << 12
	// Later each round counts for less, and may grow by a source for so many sweeps
	// done, until it can keep every lane busy.
	sweepsPerSource = 256
	// The lengths are the congestion to the power p after p² times so many sweeps. A high
	// power brings the flows near their best, but only once their noise has died down.
	sweepsPerPower = 25
	// The search ends when the bound has stood for so many sweeps, and so many times as
	// long as it took to reach.
	leastSweeps, patience = 512, 4
	// A finer skeleton pays better after so many sweeps for each edge proved to a part.
	skeletonSweeps = 16
)

// A network is the graph with the flows so far.
type network struct {
	*question.Question
	weight  []int64 // scaled, and rounded down
	most    []int64 // that each part can hold of it; first, that any can
	arcs    []arc
	cost    []int64 // of each edge, shifted down
	shifted int
	// skeleton says that cutting any one edge of a node may cut off that node's own weight.
	skeleton bool

	load     []int64 // on each edge
	crossing int64   // the least that the edges of any cut carry together
	scratch  []congestion
}

// An arc's length rises steeply with the load on its edge.
type arc struct{ head, edge, length int32 }

func newNetwork(f *fiber.Fiber, q *question.Question) *network {
	n := &network{Question: q, arcs: make([]arc, len(q.Head)), shifted: max(bits.Len64(uint64(q.Step()))-costBits, 0)}
	shift := weightBits - bits.Len64(uint64(q.Total))
	scaled := func(weights []int64) []int64 {
		list := make([]int64, len(weights))
		for i, w := range weights {
			list[i] = min(w, q.Total) << max(shift, 0) >> max(-shift, 0)
		}
		f.Spend(len(list) / 4)
		return list
	}
	n.weight, n.most = scaled(q.Weight), scaled(q.Max)
	n.most[0], n.cost = slices.Max(n.most[1:]), make([]int64, 0, len(q.Head)/2)
	for a, back := range q.Back {
		if f.Spend(1); int32(a) < back {
			n.arcs[a], n.arcs[back] = arc{q.Head[a], int32(len(n.cost)), 1}, arc{q.Head[back], int32(len(n.cost)), 1}
			n.cost = append(n.cost, q.Cost[a]>>n.shifted)
		}
	}
	n.load = make([]int64, len(n.cost))
	return n
}

// Search raises the bound until that stops paying, in about so many bytes.
func Search(f *fiber.Fiber, q *question.Question, memory int64) {
	spread(f, q, false, memory, func(bound int64) { q.Refute(bound - 1) })
}

// spread is [Search] on a graph or on its skeleton.
func spread(f *fiber.Fiber, q *question.Question, skeleton bool, memory int64, raise func(bound int64)) {
	if len(q.Head) == 0 {
		return
	}
	nodes := int64(q.Len())
	lanes := min((memory-nodeBytes*nodes-arcBytes*int64(len(q.Head)))/(routerBytes*nodes), fiber.Lanes)
	if lanes < 1 {
		return
	}
	n, routers := newNetwork(f, q), make([]*router, 0, lanes)
	if n.skeleton = skeleton; n.most[0] == 0 || slices.Max(q.Max) >= q.Total {
		return
	}
	rng, price := rand.NewPCG(1, 1), int64(1<<40)
	var sources []int32
	var crossings []int64
	var served, best, bestAt int64
	for round := 1; !q.Settled() && served < (leastSweeps+patience*bestAt)*int64(q.Parts); round++ {
		sources = sources[:0]
		for range min(max(int64(q.Parts), fewestSources, min(served/int64(q.Parts)/sweepsPerSource, fiber.Lanes)), mostSources) {
			sources = append(sources, int32(rng.Uint64()%uint64(nodes)))
		}
		crossings = slices.Grow(crossings[:0], len(sources))[:len(sources)]
		for len(routers) < min(len(sources), int(lanes)) {
			routers = append(routers, newRouter(n))
			f.Spend(int(nodes) / 2)
		}
		n.fade(f, bits.Len(uint(round)))
		f.Each(len(sources), len(routers), func(f *fiber.Fiber, lane, i int) {
			crossings[i] = routers[lane].serve(f, sources[i], price)
		})
		for _, crossing := range crossings {
			n.crossing += crossing
		}
		if served += int64(len(sources)); n.crossing == 0 {
			continue
		}
		level, sweeps := n.level(f), served/int64(q.Parts)
		bound := n.bound(f, level)
		if raise(bound); bound > best+best/256 {
			best, bestAt = bound, sweeps
		}
		if skeleton && sweeps > skeletonSweeps*(1+best/int64(q.Parts)) {
			return
		}
		price = n.reprice(f, level, 1+int(math.Sqrt(float64(sweeps/sweepsPerPower))))
	}
}

// fade forgets one part in 2^shift of the flows, so that the later and better rounds
// count for more. It rounds the loads up and the crossing down.
func (n *network) fade(f *fiber.Fiber, shift int) {
	for e, load := range n.load {
		n.load[e] = load - load>>shift
	}
	n.crossing = max(n.crossing-n.crossing>>shift-1, 0)
	f.Spend(len(n.load) / 8)
}
