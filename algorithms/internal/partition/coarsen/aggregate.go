package coarsen

import (
	"math"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

const (
	// aggregatedFrom is the number of nodes from which matching would take too many levels.
	aggregatedFrom = 1 << 13
	// An aggregate has aggregateSize nodes, and up to largestAggregate with those that hang on it.
	aggregateSize, largestAggregate = 4, 8
	// Only a node with up to hangingDegree arcs is tested for hanging on a cluster.
	hangingDegree = 5
)

// mostCandidates keeps the choice of the next member quick beside a hub.
const mostCandidates = 48

// aggregate clusters a large level in one pass, by greedy aggregation. From each free node
// in turn it grows a cluster, by the neighbour that is most tightly joined to it. Keeping to
// the nodes' order suits the cache, and cuts a structured mesh into boxes, as tiles do a grid.
// Where that order is scattered it goes breadth first instead, so that the coarser levels suit the cache.
func aggregate(l *Level, r *rules, m *effort.Meter) clusters {
	ranges := independentRanges(l.Graph)
	breadthFirst := ranges == 1 && scattered(l.Graph, 2)
	return clusterRanges(l, ranges, m, func(from, to int32, of, members []int32, m *effort.Meter) []int32 {
		a := aggregator{p: l.Problem, rules: r, from: from, to: to, of: of, weights: make([]int64, 1, (to-from)/3+1)}
		var seeds []int32
		for a.first = from; a.first < to && !m.Cancelled(); a.first++ {
			for seeds = append(seeds, a.first); len(seeds) > 0 && !m.Cancelled(); seeds = rest(seeds) {
				if v := seeds[0]; of[v] == 0 && !l.Blocked(v) {
					if m.Spend(3 * a.grow(v)); breadthFirst {
						seeds = a.appendFree(seeds)
					}
				}
			}
		}
		return listMembers(of[from:to], from, len(a.weights)-1, members)
	})
}

// rest returns a queue without its head. One that ends up empty keeps its room.
func rest(queue []int32) []int32 {
	if len(queue) == 1 {
		return queue[:0]
	}
	return queue[1:]
}

// appendFree appends the candidates that the last cluster left.
func (a *aggregator) appendFree(nodes []int32) []int32 {
	for _, c := range a.candidates {
		if a.of[c.node] == 0 {
			nodes = append(nodes, c.node)
		}
	}
	return nodes
}

// An aggregator clusters the nodes from one up to another.
type aggregator struct {
	p        *problem.Problem
	rules    *rules
	from, to int32
	first    int32 // no earlier node is free
	of       []int32
	weights  []int64 // by cluster

	candidates []candidate // in the order found
}

// A candidate is a free neighbour of the growing cluster.
type candidate struct {
	node int32
	cost int64 // of its edges to the cluster; negative once it has been considered
	// hangs is the cost from which it would not lengthen the cluster's border, as a leaf
	// or a link of a chain would not. No short border needs to part such a node from it.
	hangs int64
}

// grow makes a cluster from a free node, and returns its size.
func (a *aggregator) grow(seed int32) (size int) {
	var weight int64
	a.candidates = a.candidates[:0]
	for v := seed; v >= 0; v = a.next(seed, size, weight) {
		a.of[v], weight = int32(len(a.weights)), weight+a.p.Weight[v]
		if size++; size == largestAggregate {
			break
		}
		a.offerNeighbours(v, size < aggregateSize)
	}
	if size > 1 || !a.join(seed) {
		a.weights = append(a.weights, weight)
	}
	return size
}

// offerNeighbours makes candidates of a new member's free neighbours: all, or those that may hang.
func (a *aggregator) offerNeighbours(v int32, all bool) {
	list := a.candidates
	for _, arc := range a.p.Arcs(v) {
		u := v + arc.Step
		if u <= a.first || u >= a.to || a.of[u] != 0 {
			continue
		}
		arcs := a.p.Arcs(u)
		if !all && len(arcs) > hangingDegree {
			continue
		}
		i := 0
		for i < len(list) && list[i].node != u {
			i++
		}
		if i < len(list) {
			list[i].cost += arc.Cost
		} else if i < mostCandidates {
			list = append(list, candidate{u, arc.Cost, halfPerimeter(arcs)})
		}
	}
	a.candidates = list
}

func halfPerimeter(arcs []problem.Arc) (cost int64) {
	if len(arcs) > hangingDegree {
		return math.MaxInt64
	}
	for _, arc := range arcs {
		cost += arc.Cost
	}
	return (cost + 1) / 2
}

// next returns the next member of a cluster, or -1.
func (a *aggregator) next(seed int32, size int, weight int64) int32 {
	for {
		best, tightest := -1, int64(-1)
		for i, c := range a.candidates {
			if c.cost >= c.hangs {
				best = i
				break
			}
			if c.cost > tightest && size < aggregateSize {
				best, tightest = i, c.cost
			}
		}
		if best < 0 {
			return -1
		}
		c := &a.candidates[best]
		if c.cost = math.MinInt64; a.rules.allow(a.p, seed, c.node, weight) {
			return c.node
		}
	}
}

// join puts a node that was left over into a neighbour's cluster, and reports whether it could.
func (a *aggregator) join(v int32) bool {
	best, tightest := int32(0), int64(-1)
	for _, arc := range a.p.Arcs(v) {
		if u := v + arc.Step; u >= a.from && u < a.to && a.of[u] != 0 && arc.Cost > tightest && a.rules.allow(a.p, u, v, a.weights[a.of[u]]) {
			best, tightest = a.of[u], arc.Cost
		}
	}
	if best != 0 {
		a.of[v] = best
		a.weights[best] += a.p.Weight[v]
	}
	return best != 0
}
