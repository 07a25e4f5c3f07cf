package distance

import (
	"cmp"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// Prices come from samples of each part, from firstSample nodes up by sampleFactor, so that each
	// starts near the next. Past lastSample a bound would gain under a thousandth.
	firstSample, sampleFactor, lastSample = 8, 4, 2048
	// With up to fewParts, or on a small map, a node may go to any part. Otherwise it goes only to those that touch its own.
	fewParts = 12
	// Once there are prices, a node keeps keptRoutes: to its own part, which makes a solution sure, and to the cheapest.
	keptRoutes = 6
	// On a large map paths are followed to pathReach times the radius of a part, and no further.
	pathReach, allPaths = 1.5, 1 << 19
	// mostPairs is the most pairs of centres that are compared, which takes about a second.
	mostPairs = 1 << 27
	// rounding is more than the relative error of any distance.
	rounding = 1e-9
)

// TransportBound returns a bound for fixed centres: that of the transportation problem, in which
// nodes may be shared and parts need not be connected. It spends about so much work on prices for
// the parts' weights. Any give a true bound, and the partition only tells it where to look.
func (q *Question) TransportBound(s *state.Partition, r *centre.Ruler, work int64) int64 {
	if q.Parts*q.Parts > mostPairs {
		return 0
	}
	sources := make([]*centre.Source, q.Parts+1)
	for part, v := range q.Fixed[1:] {
		sources[part+1] = r.From(v)
	}
	prices, members := make([]float64, q.Parts+1), dense.Members(s.Label, q.Parts)
	if !q.Unlimited() {
		r.Meter.Within(work, func() { q.findPrices(prices, s, members, sources, r) })
	}
	return q.boundAt(prices, members, sources, r)
}

// findPrices solves the problem on ever larger samples. Prices are in raised distance.
func (q *Question) findPrices(prices []float64, s *state.Partition, members [][]int32, sources []*centre.Source, r *centre.Ruler) {
	m, tight := r.Meter, q.Tightened()
	t, links := newTransport(tight.Min, tight.Max), state.New(q.Problem, s, m).Links
	reach := slices.Repeat([]float64{math.Inf(1)}, q.Parts+1)
	for part := 1; part <= q.Parts && r.ByPath && q.Free*q.Parts > allPaths; part++ {
		reach[part] = 0
		for _, v := range members[part] {
			reach[part] = max(reach[part], float64(sources[part].Raised(v)*r.Raise(pathReach)))
		}
	}
	for size, whole := firstSample, false; size <= lastSample && !whole && m.Live(); size *= sampleFactor {
		t.reset()
		whole = true
		for _, part := range q.AllParts() {
			rivals := []int32{part}
			if q.Parts <= fewParts || q.Free*q.Parts <= allPaths {
				rivals = append(rivals, slices.Delete(q.AllParts(), int(part-1), int(part))...)
			} else {
				for _, link := range links[part] {
					rivals = append(rivals, link.Part)
				}
			}
			whole = whole && len(members[part]) <= size
			q.sample(members[part], s.Weight[part], size, func(v int32, weight int64) {
				first := len(t.routes)
				for _, rival := range rivals {
					if raised := sources[rival].Within(v, reach[rival]); rival == part || raised < reach[rival] && q.Pinned(v) == 0 {
						t.offer(rival, raised)
					}
				}
				if own := t.routes[first:]; size > firstSample && len(own) > keptRoutes {
					slices.SortFunc(own[1:], func(a, b route) int {
						return cmp.Or(cmp.Compare(a.cost+prices[a.part], b.cost+prices[b.part]), int(a.part-b.part))
					})
					t.routes = t.routes[:first+keptRoutes]
				}
				t.place(first, weight, prices)
				m.Spend(len(rivals))
			})
		}
		before := slices.Clone(prices)
		if m.Cancelled() || !t.solve(prices, m) || !m.Live() && size > firstSample {
			copy(prices, before)
			return
		}
	}
}

// sample visits about so many of some nodes, with weights that add up to their total.
func (q *Question) sample(nodes []int32, total int64, size int, visit func(v int32, weight int64)) {
	const golden = 0.6180339887498949 // steps of it fall evenly, and in no line with the rows of a grid
	var pending int64
	quantum, phase := total/int64(size), 0.5
	if len(nodes) <= size {
		quantum = 0
	}
	chosen := int32(-1)
	for _, v := range nodes {
		if q.Weight[v] == 0 {
			continue
		}
		if pending += q.Weight[v]; chosen < 0 && float64(pending) >= phase*float64(quantum) {
			chosen = v
		}
		if pending >= quantum {
			visit(chosen, pending)
			_, phase = math.Modf(phase + golden)
			pending, chosen = 0, -1
		}
	}
	if pending > 0 {
		visit(nodes[len(nodes)-1], pending)
	}
}

// A rival is a part that may be cheaper for the nodes of another, from some raised distance outwards.
type rival struct {
	part int32
	from float64
}

// boundAt sums each node's least cost at some prices. The triangle inequality spares it most centres.
func (q *Question) boundAt(prices []float64, members [][]int32, sources []*centre.Source, r *centre.Ruler) int64 {
	var d dual
	var nearest int64 // the same sum exactly, if there are no prices
	var rivals []rival
	var own []float64
	tight := q.Tightened()
	for _, part := range q.AllParts() {
		own = own[:0]
		for _, v := range members[part] {
			own = append(own, sources[part].Raised(v))
		}
		rivals = q.rivals(rivals[:0], part, slices.Max(own), prices, sources)
		for i, v := range members[part] {
			raised, price := own[i], prices[part]
			for _, rival := range rivals {
				if rival.from > own[i] || q.Pinned(v) != 0 {
					break
				}
				if limit := raised + price - prices[rival.part]; limit >= 0 {
					if other := sources[rival.part].Within(v, limit); other < limit {
						raised, price = other, prices[rival.part]
					}
				}
			}
			weight := float64(float64(q.Weight[v]) * r.Rate())
			d.add(float64(weight*(raised+price)), float64(weight*(raised+math.Abs(price))))
			nearest += r.Cost(v, raised)
		}
		d.limits(float64(prices[part]*r.Rate()), float64(tight.Min[part]), float64(tight.Max[part]))
		if r.Meter.Spend(q.Parts/4 + len(own)); r.Meter.Cancelled() {
			return 0
		}
	}
	if !slices.ContainsFunc(prices, func(price float64) bool { return price != 0 }) {
		return nearest
	}
	// Rounding takes under a unit off each cost, and a comparison may err by a share of the largest price.
	largest := max(slices.Max(prices), -slices.Min(prices))
	return int64(max(d.bound()-float64(q.Free)-float64(float64(largest*r.Rate())*float64(q.Total)*rounding), 0))
}

// rivals lists the parts that may be cheaper for some node of one, within its raised radius, nearest first.
func (q *Question) rivals(rivals []rival, part int32, radius float64, prices []float64, sources []*centre.Source) []rival {
	g := q.Gauge
	for other := int32(1); int(other) <= q.Parts; other++ {
		// A node at t from its own centre lies at least apart − t from the other.
		apart, dearer := float64(sources[part].AtLeast(q.Fixed[other])*(1-rounding)), prices[other]-prices[part]
		t := (apart + dearer) / 2
		if g.Power == 2 && apart > 0 {
			t = (apart + dearer/apart) / 2
		}
		if from := g.Raise(max(min(t, apart), 0)); other != part && from <= radius {
			rivals = append(rivals, rival{other, from})
		}
	}
	slices.SortFunc(rivals, func(a, b rival) int { return cmp.Or(cmp.Compare(a.from, b.from), int(a.part-b.part)) })
	return rivals
}
