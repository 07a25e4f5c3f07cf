package coarsen

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// clusters group the nodes of a finer level.
type clusters struct {
	of      []int32 // by finer node: its cluster from 1, or 0 if it is blocked
	members []int32 // the finer nodes, cluster by cluster
	first   []int32 // where each cluster begins in members
}

func (c *clusters) count() int { return len(c.first) - 1 }

func (c *clusters) at(i int32) []int32 { return c.members[c.first[i]:c.first[i+1]] }

// listMembers sorts the nodes from one on into members, by the clusters that of gives
// them, and returns where each of so many clusters begins.
func listMembers(of []int32, from int32, count int, members []int32) (first []int32) {
	next := make([]int32, count+2) // by cluster from 1: where it is filled, which ends up where it ends
	for _, c := range of {
		if c != 0 {
			next[c+1]++
		}
	}
	for c := 2; c <= count; c++ {
		next[c] += next[c-1]
	}
	for i, c := range of {
		if c != 0 {
			members[next[c]] = from + int32(i)
			next[c]++
		}
	}
	return next[:count+1]
}

// rangeNodes is the fewest nodes whose arcs are worth a task of their own.
const rangeNodes = 1 << 12

const (
	// No cluster spans two ranges, so those are few and large.
	clusteredNodes = 1 << 15
	mostRanges     = 8
)

// strayShare is the inverse of the largest share of the arcs that may run between ranges.
const strayShare = 8

// independentRanges returns how many ranges of nodes can be clustered apart, at little loss.
// That is one where the nodes' order says little about who their neighbours are.
func independentRanges(g *problem.Graph) int {
	ranges := min(effort.CountRanges(g.Len(), clusteredNodes), mostRanges)
	for ranges > 1 && scattered(g, ranges) {
		ranges = max(ranges/2&^1, 1)
	}
	return ranges
}

// scattered reports whether, by a sample, too many arcs run between so many ranges of nodes.
func scattered(g *problem.Graph, ranges int) bool {
	const samples = 1021
	var arcs, stray int
	for i, n := int64(0), int64(g.Len()); i < samples; i++ {
		v := i * n / samples
		for _, a := range g.Arcs(int32(v)) {
			if arcs++; (v+int64(a.Step))*int64(ranges)/n != v*int64(ranges)/n {
				stray++
			}
		}
	}
	return stray*strayShare > arcs
}

// rangeStarts returns where each of so many ranges begins, and where the last ends. Each
// begins at a node with few earlier neighbours, such as the first of a row or a layer of a
// mesh, so that its clusters line up with those before it.
func rangeStarts(g *problem.Graph, ranges int) []int32 {
	const searched = 1 << 14
	starts, size := make([]int32, ranges+1), g.Len()/int32(ranges)
	for i := 1; i < ranges; i++ {
		fewest, window := math.MaxInt, min(searched, size/2)
		for v := int32(i)*size - window/2; v < int32(i)*size+window/2 && fewest > 1; v++ {
			earlier := 0
			for _, a := range g.Arcs(v) {
				if a.Step < 0 {
					earlier++
				}
			}
			if earlier < fewest {
				starts[i], fewest = v, earlier
			}
		}
	}
	starts[ranges] = g.Len()
	return starts
}

// A rangeClusterer clusters the nodes from one up to another, and touches no others in of.
// It numbers its clusters from 1, lists their members, and returns where each begins.
type rangeClusterer func(from, to int32, of, members []int32, m *effort.Meter) (first []int32)

// clusterRanges clusters so many ranges of a level's nodes side by side.
func clusterRanges(l *Level, ranges int, m *effort.Meter, cluster rangeClusterer) clusters {
	c := clusters{of: dense.Make[int32](int(l.Len())), members: dense.Make[int32](int(l.Len()))}
	firsts, starts := make([][]int32, ranges), rangeStarts(l.Graph, ranges)
	m.Each(l.threads, ranges, func(i, _ int, m *effort.Meter) {
		firsts[i] = cluster(starts[i], starts[i+1], c.of, c.members[starts[i]:starts[i+1]], m)
	})
	if m.Cancelled() {
		return clusters{}
	}
	before := make([]int32, ranges) // the clusters of earlier ranges
	c.first = firsts[0]
	for i := 1; i < ranges; i++ {
		before[i] = int32(c.count())
		first, listed := firsts[i], c.first[c.count()]
		if listed != starts[i] {
			copy(c.members[listed:], c.members[starts[i]:][:first[len(first)-1]])
		}
		c.first = slices.Grow(c.first, len(first)*(ranges-i))
		for _, at := range first[1:] {
			c.first = append(c.first, listed+at)
		}
	}
	m.Each(l.threads, ranges-1, func(i, _ int, _ *effort.Meter) {
		of := c.of[starts[i+1]:starts[i+2]]
		for v, cluster := range of {
			if cluster != 0 {
				of[v] = cluster + before[i+1]
			}
		}
	})
	return c
}

// quotient returns the graph with a node for each cluster, or nil if the meter is cancelled.
// It counts the arcs before it lists them, since fresh memory costs more than a second look.
func quotient(fine *Level, c clusters, m *effort.Meter) *problem.Graph {
	n := int32(c.count())
	weights, first, slots := dense.Make[int64](int(n)), make([]int32, n+1), make([][]int32, fine.threads)
	// each visits the clusters, with their thread's own list by cluster from 1.
	each := func(visit func(v int32, slot []int32)) {
		m.Ranges(fine.threads, effort.CountRanges(n, rangeNodes), n, func(r effort.Range, thread int, m *effort.Meter) {
			if slots[thread] == nil {
				slots[thread] = make([]int32, n+1)
			}
			for v := r.From; v < r.To && !m.Cancelled(); v++ {
				visit(v, slots[thread])
				m.Spend(1 + len(c.at(v))/2)
			}
		})
	}
	each(func(v int32, seen []int32) { weights[v], first[v+1] = c.measure(fine.Graph, v, seen) })
	for v := range n {
		first[v+1] += first[v]
	}
	for _, slot := range slots {
		clear(slot)
	}
	arcs := dense.Make[problem.Arc](int(first[n]))
	if each(func(v int32, slot []int32) { c.gather(fine.Graph, v, arcs[first[v]:first[v+1]], slot) }); m.Cancelled() {
		return nil
	}
	return problem.NewGraph(weights, first, arcs)
}

// measure returns the weight of cluster v, and the number of others that it touches.
func (c *clusters) measure(fine *problem.Graph, v int32, seen []int32) (weight int64, arcs int32) {
	of := c.of
	seen[v+1] = v + 1
	for _, u := range c.at(v) {
		weight += fine.Weight[u]
		for _, a := range fine.Arcs(u) {
			to := of[u+a.Step]
			if seen[to] != v+1 {
				arcs++
			}
			seen[to] = v + 1
		}
	}
	return weight, arcs
}

// gather fills in the arcs that leave cluster v. It leaves slot clear.
func (c *clusters) gather(fine *problem.Graph, v int32, arcs []problem.Arc, slot []int32) {
	of, found := c.of, int32(0)
	for _, u := range c.at(v) {
		for _, a := range fine.Arcs(u) {
			switch to := of[u+a.Step]; {
			case to == v+1:
			case slot[to] != 0:
				arcs[slot[to]-1].Cost += a.Cost
			default:
				arcs[found] = problem.Arc{Step: to - 1 - v, Cost: a.Cost}
				found++
				slot[to] = found
			}
		}
	}
	for _, a := range arcs {
		slot[v+1+a.Step] = 0
	}
}

// concat joins lists, and copies nothing if there is only one.
func concat(lists [][]int32) []int32 {
	if len(lists) == 1 {
		return lists[0]
	}
	return slices.Concat(lists...)
}
