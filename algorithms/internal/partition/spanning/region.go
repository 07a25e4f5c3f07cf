package spanning

import (
	"math/rand/v2"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// A Region is a connected set of nodes, such as a few neighbouring parts, with the edges
// among them. The zero value is ready to use, on any graph, by one goroutine.
type Region struct {
	// Nodes are in breadth-first order. Their places in it are their indices.
	Nodes []int32

	index       []int32 // by node of the graph, from 1; all 0 between calls
	first, to   []int32
	next, place []int32 // by index: a random walk's last way out, and the place in the tree from 1
	stops       []stop  // by arc; empty until the first walk
	root        int32
}

// Gather makes the region the nodes that root can reach through the parts for which member,
// a list by part, is true. It takes time for those nodes alone.
func (r *Region) Gather(g *problem.Graph, labels []int32, member []bool, root int32, m *effort.Meter) {
	if len(r.index) < int(g.Len()) {
		r.index = make([]int32, g.Len())
	}
	nodes, first, to := append(r.Nodes[:0], root), append(r.first[:0], 0), r.to[:0]
	r.index[root] = 1
	for i := 0; i < len(nodes); i++ {
		for _, a := range g.Arcs(nodes[i]) {
			u := nodes[i] + a.Step
			if !member[labels[u]] {
				continue
			}
			if r.index[u] == 0 {
				nodes = append(nodes, u)
				r.index[u] = int32(len(nodes))
			}
			to = append(to, r.index[u]-1)
		}
		first = append(first, int32(len(to)))
	}
	for _, v := range nodes {
		r.index[v] = 0
	}
	r.Nodes, r.first, r.to, r.stops = nodes, first, to, r.stops[:0]
	m.Spend(len(nodes) + len(to)/4)
}

// Neighbours returns the indices of those next to the node with index i. Do not change the slice.
func (r *Region) Neighbours(i int32) []int32 { return r.to[r.first[i]:r.first[i+1]] }

// A stop is a node with its stretch of the arcs. An arc holds the whole stop that it leads
// to, so that each step of a walk waits for one read of memory and not for two.
type stop struct{ index, first, degree uint32 }

func (r *Region) stop(i int32) stop {
	return stop{uint32(i), uint32(r.first[i]), uint32(r.first[i+1] - r.first[i])}
}

// prepare readies the region for walks.
func (r *Region) prepare() {
	r.stops = dense.Resized(r.stops, len(r.to))
	// Any root gives the same law, and the walks soonest find one whose neighbours have many edges.
	r.root = 0
	most := 0
	for i := range int32(len(r.Nodes)) {
		edges := 0
		for arc := r.first[i]; arc < r.first[i+1]; arc++ {
			r.stops[arc] = r.stop(r.to[arc])
			edges += int(r.stops[arc].degree)
		}
		if edges > most || edges == most && int(i) <= len(r.Nodes)/2 { // among equals, one near the middle
			r.root, most = i, edges
		}
	}
}

// Uniform draws one of the region's spanning trees, each as likely as any other, by Wilson's
// loop-erased random walks. It reports whether it finished, as it does unless the meter is cancelled.
func (r *Region) Uniform(t *Tree, rng *rand.Rand, m *effort.Meter) bool {
	if len(r.stops) == 0 {
		r.prepare()
	}
	n := int32(len(r.Nodes))
	r.next, r.place, t.Node, t.Up = dense.Resized(r.next, int(n)), dense.Resized(r.place, int(n)), dense.Resized(t.Node, int(n)), dense.Resized(t.Up, int(n))
	next, place := r.next, r.place
	clear(place)
	place[r.root], t.Node[0], t.Up[0] = 1, r.Nodes[r.root], 0
	w, size := walker{state: rng.Uint64(), left: stepsPerLook}, int32(1)
	for start := range n {
		if place[start] != 0 {
			continue
		}
		for at := w.walk(r, r.stop(start)); place[at.index] == 0; at = w.walk(r, at) {
			if w.left = stepsPerLook; !m.Spend(stepsPerLook/stepsPerUnit) && m.Cancelled() {
				return false
			}
		}
		end, top := start, size
		for ; place[end] == 0; end = next[end] {
			size++
		}
		for at, i := start, size-1; at != end; at, i = next[at], i-1 {
			place[at], t.Node[i], t.Up[i] = i+1, r.Nodes[at], i-1
		}
		t.Up[top] = place[end] - 1
	}
	m.Spend(int(n) + (stepsPerLook-w.left)/stepsPerUnit)
	return true
}

// A walker has random numbers of its own, by SplitMix64, which spares a call at each step.
type walker struct {
	state uint64
	left  int // steps until the next look at the meter
}

// walk goes on until it meets the tree or has no steps left, and returns where it is.
func (w *walker) walk(r *Region, at stop) stop {
	stops, place, next, state, left := r.stops, r.place, r.next[:len(r.place)], w.state, w.left
	for ; left > 0 && place[at.index] == 0; left-- {
		state += Golden
		from := at.index
		at = stops[at.first+uint32(Mix(state)>>32*uint64(at.degree)>>32)]
		next[from] = int32(at.index)
	}
	w.state, w.left = state, left
	return at
}

// Golden is the step between the states of SplitMix64.
const Golden = 0x9e3779b97f4a7c15

// Mix is the output function of SplitMix64, which makes near numbers unrelated.
func Mix(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// A walk takes stepsPerUnit in one unit of work, and looks at the meter after stepsPerLook.
const stepsPerUnit, stepsPerLook = 2, 1 << 12
