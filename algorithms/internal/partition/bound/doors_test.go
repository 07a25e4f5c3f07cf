package bound

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// ample is a detail at which no two states of these small maps become one.
const ample = 1 << 8

// connected reports whether the nodes that pass a test are connected, and there are some.
func connected(g *problem.Graph, in func(v int32) bool) bool {
	seen, pieces := make([]bool, g.Len()), 0
	var visit func(v int32)
	visit = func(v int32) {
		seen[v] = true
		for _, arc := range g.Arcs(v) {
			if u := v + arc.Step; !seen[u] && in(u) {
				visit(u)
			}
		}
	}
	for v := range g.Len() {
		if !seen[v] && in(v) {
			pieces++
			visit(v)
		}
	}
	return pieces == 1
}

// optima returns the best lightest part for each number of parts, by trying all sets of nodes.
func optima(g *problem.Graph) []int64 {
	weight := make([]int64, 1<<g.Len()) // -1 if the set is not connected
	for set := range weight {
		if weight[set] = -1; connected(g, func(v int32) bool { return set>>v&1 != 0 }) {
			weight[set] = 0
			for rest := uint(set); rest != 0; rest &= rest - 1 {
				weight[set] += g.Weight[bits.TrailingZeros(rest)]
			}
		}
	}
	all, best := []int64{0}, weight
	for range g.Len() {
		next := slices.Repeat([]int64{-1}, len(best))
		for set := range next {
			for part := set; part > 0; part = (part - 1) & set {
				next[set] = max(next[set], min(weight[part], best[set^part]))
			}
		}
		all, best = append(all, best[len(best)-1]), next
	}
	return all
}

// randomGraph is a tree with some more edges, so that many are not planar.
func randomGraph(t *testing.T, rng *rand.Rand, nodes, extra int, heaviest int64) *problem.Graph {
	weights, edges := make([]int64, nodes), [][2]int{}
	for v := range weights {
		if weights[v] = rng.Int64N(heaviest + 1); v > 0 {
			edges = append(edges, [2]int{v, v - 1 - rng.IntN(min(v, 4))})
		}
	}
	for range extra {
		if u, v := rng.IntN(nodes), rng.IntN(nodes); u != v {
			edges = append(edges, [2]int{u, v})
		}
	}
	g, err := grid.NewGraph(weights, edges)
	if err != nil {
		t.Fatal(err)
	}
	return problem.FromGraph(g)
}

// lightest returns the lightest part's weight, having checked the partition.
func lightest(t *testing.T, p *problem.Problem, labels []int32) int64 {
	weights := make([]int64, p.Parts+1)
	for v, part := range labels {
		if weights[part] += p.Weight[v]; (part == 0) != p.Blocked(int32(v)) {
			t.Fatalf("node %d is in part %d", v, part)
		}
	}
	for part := int32(1); int(part) <= p.Parts; part++ {
		if !connected(p.Graph, func(v int32) bool { return labels[v] == part }) {
			t.Fatalf("part %d of %v is not connected", part, labels)
		}
	}
	return slices.Min(weights[1:])
}

// checkDoors holds the bound and the finder, at several details, to a weight that can be had.
func checkDoors(t *testing.T, rng *rand.Rand, p *problem.Problem, r rooms, reached int64) {
	meter := effort.New(t.Context())
	for _, detail := range []int{1, 2, 5, ample} {
		d, least := newDoors(p, r, meter), 1+rng.Int64N(reached)
		if d.Refutes(reached, detail, meter) || d.Refutes(least, detail, meter) {
			t.Fatalf("%d parts of %v in rooms %v, detail %d: refuted %d or %d", p.Parts, p.Graph, r, detail, reached, least)
		}
		finder := d.Finder(make([]int32, p.Len()), rng, meter)
		if labels := finder.Find(least, detail, meter); labels != nil && lightest(t, p, labels) < least {
			t.Fatalf("%v has a part below %d", labels, least)
		}
	}
}

func TestDoorsIsTrueAndWithAmpleDetailExact(t *testing.T) {
	t.Parallel()
	rng, meter := rand.New(rand.NewPCG(3, 1)), effort.New(t.Context())
	for range gridtest.Pick(60, 200, 600) {
		g := randomGraph(t, rng, 2+rng.IntN(8), rng.IntN(10), []int64{1, 3, 9, 200}[rng.IntN(4)])
		for parts, optimum := range optima(g) {
			if parts < 2 || optimum == 0 {
				continue
			}
			p := problem.New(g, parts, grid.MaxMin)
			checkDoors(t, rng, p, nil, optimum)
			d := newDoors(p, nil, meter)
			for range 3 { // each trial takes tables from those before
				if least := 1 + rng.Int64N(2*optimum); d.Refutes(least, ample, meter) != (least > optimum) {
					t.Fatalf("%d parts of %v: wrong about %d, with optimum %d", parts, g, least, optimum)
				}
			}
			if !d.Refutes(optimum+1, ample, meter) || d.Finder(nil, rng, meter).Find(optimum, ample, meter) == nil {
				t.Fatalf("%d parts of %v: not exact at %d", parts, g, optimum)
			}
		}
	}
}

func TestDoorsIsTrueWhateverIsTakenForARoom(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(4, 1))
	gridtest.SmallMaps(t, rng, gridtest.Pick(50, 166, 500), func(g *grid.Grid, parts int, optimum int64) {
		p, r, count := problem.New(problem.FromGrid(g), parts, grid.MaxMin), make(rooms, g.Len()), 2+rng.Int32N(3)
		for v := range r {
			r[v] = min(rng.Int32N(count+2), count-1)
		}
		if optimum > 0 {
			checkDoors(t, rng, p, r, optimum)
			checkDoors(t, rng, p, findRooms(p.Graph, effort.New(t.Context())), optimum)
		}
	})
}

// best returns the greatest weight at which a finder succeeds, in a bisection.
func best(t *testing.T, p *problem.Problem, f *Finder) (lo int64) {
	for hi := p.Total; lo < hi; {
		try := hi - (hi-lo)/2
		if labels := f.Find(try, 32, effort.New(t.Context())); labels != nil {
			lo = max(try, lightest(t, p, labels))
		} else {
			hi = try - 1
		}
	}
	return lo
}

func TestDoorsIsTrueOnLargerMapsWhereverItStops(t *testing.T) {
	rng, meter := rand.New(rand.NewPCG(5, 1)), effort.New(t.Context())
	for i := range gridtest.Pick(4, 10, 20) {
		g := randomGraph(t, rng, 80, 6, 1<<40)
		if i%2 == 0 {
			g = problem.FromGrid(gridtest.Punch(t, rng, gridtest.Uniform(t, 12, 12, uint64(i)), 30))
		}
		p := problem.New(g, 2+rng.IntN(8), grid.MaxMin)
		var r rooms
		if g.Lattice() {
			r = findRooms(g, meter)
		}
		reached := best(t, p, newDoors(p, r, meter).Finder(make([]int32, g.Len()), rng, meter))
		if reached == 0 {
			t.Fatalf("no partition of map %d", i)
		}
		d := newDoors(p, r, meter)
		for range 10 {
			if d.Refutes(reached+rng.Int64N(reached), 4, meter); d.Refutes(reached, 4, meter) {
				t.Fatalf("map %d: refuted %d after another trial", i, reached)
			}
		}
		for work := int64(1); work < 1<<18; work += 1 + work/4 {
			meter.Within(work, func() {
				if d.Refutes(reached, 1+rng.IntN(8), meter) {
					t.Fatalf("map %d: refuted %d within %d units", i, reached, work)
				}
			})
		}
	}
}
