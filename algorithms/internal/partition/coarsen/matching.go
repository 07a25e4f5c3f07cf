package coarsen

import (
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// shuffleSpan is how far apart nodes may change places in the order of visits.
// A whole shuffle of a large graph would miss the cache at every node.
const shuffleSpan = 1 << 10

// match pairs each node with the neighbour that it is most tightly joined to, for
// their sizes. A node whose neighbours are all taken joins a pair, so that stars shrink too.
func match(p *problem.Problem, r *rules, rng *rand.Rand, m *effort.Meter) clusters {
	n := p.Len()
	perimeter, order := make([]float64, n), make([]int32, 0, p.Free)
	for v := range n {
		if p.Blocked(v) {
			continue
		}
		perimeter[v] = 1
		for _, a := range p.Arcs(v) {
			perimeter[v] += float64(a.Cost)
		}
		order = append(order, v)
		last := len(order) - 1
		other := last - rng.IntN(min(last, shuffleSpan)+1)
		order[last], order[other] = order[other], order[last]
	}
	of, weights := make([]int32, n), make([]int64, 1, p.Free/2+p.Free/8)
	mean := float64(p.Total)/float64(p.Free) + 1
	for _, v := range order {
		if of[v] != 0 {
			continue
		}
		best, bestRating := int32(-1), 0.0
		for _, a := range p.Arcs(v) {
			u := v + a.Step
			weight := p.Weight[u]
			rating := (float64(a.Cost) + 0.01) * (1 + float64(rng.Float64()*0.2)) / perimeter[u]
			if of[u] != 0 {
				weight, rating = weights[of[u]], rating/2
				if 2*float64(a.Cost) < perimeter[v]-1 {
					continue
				}
			}
			if rating /= mean + float64(weight); rating > bestRating && r.allow(p, u, v, weight) {
				best, bestRating = u, rating
			}
		}
		if best < 0 || of[best] == 0 {
			of[v], weights = int32(len(weights)), append(weights, 0)
			if best >= 0 {
				of[best], weights[of[v]] = of[v], p.Weight[best]
			}
		} else {
			of[v] = of[best]
		}
		weights[of[v]] += p.Weight[v]
		if m.Spend(6 + len(p.Arcs(v))); m.Cancelled() {
			return clusters{}
		}
	}
	return clusters{of, order, listMembers(of, 0, len(weights)-1, order)}
}
