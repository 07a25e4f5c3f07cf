package distance

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/heap"
)

// A transport is a transportation problem: each item's weight must go to some of its
// parts, in any shares, and each part must end within its limits.
type transport struct {
	// These are lists by part. Load starts as the weight that has no choice.
	least, most, load []int64
	routes            []route // those of an item lie together

	// Part 0 stands for the sink, to which each part sends its quota.
	quota, excess []int64
	used          [][]int32 // by part: its routes with a flow
	length        []float64
	via           []hop
	reached       []int32
	queue         heap.Queue
}

// A route takes an item to a part, at some cost for each unit of weight.
type route struct {
	part, first, end int32 // the item's routes run from first to end
	cost             float64
	flow             int64
}

// A hop moves flow out of a part: from one route of an item to another, or if those are -1, to or from the sink.
type hop struct{ from, off, onto int32 }

func newTransport(least, most []int64) *transport {
	n := len(least)
	return &transport{
		least: least, most: most, load: make([]int64, n), quota: make([]int64, n), excess: make([]int64, n),
		used: make([][]int32, n), length: slices.Repeat([]float64{math.Inf(1)}, n), via: make([]hop, n),
	}
}

// reset takes all the items out.
func (t *transport) reset() {
	clear(t.load)
	t.routes = t.routes[:0]
	for part := range t.used {
		t.used[part] = t.used[part][:0]
	}
}

// offer adds a route to the item that is being listed.
func (t *transport) offer(part int32, cost float64) {
	t.routes = append(t.routes, route{part: part, cost: cost})
}

// place ends an item whose routes begin at first, and sends it the cheapest way at some prices.
func (t *transport) place(first int, weight int64, prices []float64) {
	own, best := t.routes[first:], 0
	for i := range own {
		if own[i].first, own[i].end = int32(first), int32(len(t.routes)); own[i].cost+prices[own[i].part] < own[best].cost+prices[own[best].part] {
			best = i
		}
	}
	part := own[best].part
	own[best].flow, t.load[part], t.used[part] = weight, t.load[part]+weight, append(t.used[part], int32(first+best))
}

// solve changes the prices at which the items were placed into the optimal ones, by successive
// shortest paths, or as near as the meter allows. It reports false if no flow keeps the limits,
// which is exact since flows are whole numbers.
func (t *transport) solve(prices []float64, m *effort.Meter) (feasible bool) {
	t.excess[0], prices[0] = 0, 0
	for part := 1; part < len(prices); part++ {
		if t.quota[part] = min(max(t.load[part], t.least[part]), t.most[part]); prices[part] > 0 {
			t.quota[part] = t.most[part]
		} else if prices[part] < 0 {
			t.quota[part] = t.least[part]
		}
		t.excess[part] = t.load[part] - t.quota[part]
		t.excess[0] -= t.excess[part]
	}
	feasible = true
	for part := int32(len(prices) - 1); part >= 0; part-- {
		for feasible && t.excess[part] > 0 && m.Live() {
			feasible = t.augment(part, prices, m)
		}
	}
	for part := len(prices) - 1; part >= 0; part-- {
		prices[part] -= prices[0]
	}
	return feasible
}

// augment sends excess from a part to the nearest that lacks some, and reports whether there is one.
func (t *transport) augment(source int32, prices []float64, m *effort.Meter) bool {
	t.queue.Reset()
	t.reached = t.reached[:0]
	t.reach(source, 0, hop{})
	sink, work := int32(-1), 0
	for t.queue.Len() > 0 && sink < 0 {
		switch at, length := t.queue.PopLength(); {
		case length > t.length[at]:
		case t.excess[at] < 0:
			sink = at
		default:
			work += t.leave(at, prices)
		}
	}
	if m.Spend(8 + work/4); sink >= 0 {
		for _, part := range t.reached {
			prices[part] += max(t.length[sink]-t.length[part], 0)
		}
		t.send(source, sink)
	}
	for _, part := range t.reached {
		t.length[part] = math.Inf(1)
	}
	return sink >= 0
}

func (t *transport) reach(part int32, length float64, by hop) {
	if length < t.length[part] {
		if math.IsInf(t.length[part], 1) {
			t.reached = append(t.reached, part)
		}
		t.length[part], t.via[part] = length, by
		t.queue.PushLength(part, length)
	}
}

// leave tries each hop out of a part, and returns their number.
func (t *transport) leave(at int32, prices []float64) (hops int) {
	length := t.length[at]
	if at == 0 {
		for part := int32(1); int(part) < len(prices); part++ {
			if t.quota[part] > t.least[part] {
				t.reach(part, length+max(prices[part]-prices[0], 0), hop{0, -1, -1})
			}
		}
		return len(prices)
	}
	if t.quota[at] < t.most[at] {
		t.reach(0, length+max(prices[0]-prices[at], 0), hop{at, -1, -1})
	}
	for _, i := range t.used[at] {
		off := &t.routes[i]
		own := off.cost + prices[at]
		for j := off.first; j < off.end; j++ {
			onto := &t.routes[j]
			if extra := onto.cost + prices[onto.part] - own; length+extra < t.length[onto.part] && j != i {
				t.reach(onto.part, length+max(extra, 0), hop{at, i, j})
			}
		}
		hops += int(off.end - off.first)
	}
	return hops
}

// send moves as much as it can along the path that was found.
func (t *transport) send(source, sink int32) {
	amount := min(t.excess[source], -t.excess[sink])
	for at := sink; at != source; at = t.via[at].from {
		switch h := t.via[at]; {
		case h.off >= 0:
			amount = min(amount, t.routes[h.off].flow)
		case at == 0:
			amount = min(amount, t.most[h.from]-t.quota[h.from])
		default:
			amount = min(amount, t.quota[at]-t.least[at])
		}
	}
	t.excess[source], t.excess[sink] = t.excess[source]-amount, t.excess[sink]+amount
	for at := sink; at != source; at = t.via[at].from {
		switch h := t.via[at]; {
		case h.off >= 0:
			if t.routes[h.onto].flow == 0 {
				t.used[at] = append(t.used[at], h.onto)
			}
			t.routes[h.onto].flow += amount
			if t.routes[h.off].flow -= amount; t.routes[h.off].flow == 0 {
				used := t.used[h.from]
				used[slices.Index(used, h.off)], t.used[h.from] = used[len(used)-1], used[:len(used)-1]
			}
		case at == 0:
			t.quota[h.from] += amount
		default:
			t.quota[at] -= amount
		}
	}
}
