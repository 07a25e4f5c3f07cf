package spanning

import (
	"math/rand/v2"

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
	r.Nodes, r.first, r.to = nodes, first, to
	m.Spend(len(nodes) + len(to)/4)
}

// Neighbours returns the indices of those next to the node with index i. Do not change the slice.
func (r *Region) Neighbours(i int32) []int32 { return r.to[r.first[i]:r.first[i+1]] }

// Uniform draws one of the region's spanning trees, each as likely as any other, by Wilson's
// loop-erased random walks. It reports whether it finished, as it does unless the meter is cancelled.
func (r *Region) Uniform(t *Tree, rng *rand.Rand, m *effort.Meter) bool {
	n := int32(len(r.Nodes))
	r.next, r.place, t.Node, t.Up = resized(r.next, int(n)), resized(r.place, int(n)), resized(t.Node, int(n)), resized(t.Up, int(n))
	first, to, next, place := r.first, r.to, r.next, r.place
	clear(place)
	// Any root gives the same law, and the walks find one in the middle soonest.
	place[n/2], t.Node[0], t.Up[0] = 1, r.Nodes[n/2], 0
	var random uint64
	steps, size := 0, int32(1)
	for start := range n {
		for at := start; place[at] == 0; at = next[at] {
			if steps++; steps&1 == 1 {
				random = rng.Uint64()
			} else if random >>= 32; steps%stepsPerLook == 0 && !m.Spend(stepsPerLook/stepsPerUnit) && m.Cancelled() {
				return false
			}
			next[at] = to[first[at]+int32(uint64(uint32(random))*uint64(first[at+1]-first[at])>>32)]
		}
		end := start
		for ; place[end] == 0; end = next[end] {
			size++
		}
		for at, i := start, size-1; at != end; at, i = next[at], i-1 {
			place[at], t.Node[i], t.Up[i] = i+1, r.Nodes[at], i-1
			if next[at] == end {
				t.Up[i] = place[end] - 1
			}
		}
	}
	m.Spend(int(n) + steps%stepsPerLook/stepsPerUnit)
	return true
}

// A walk takes stepsPerUnit in one unit of work, and looks at the meter after stepsPerLook.
const stepsPerUnit, stepsPerLook = 2, 1 << 12
