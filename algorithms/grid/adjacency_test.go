package grid

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func ones(n int) *Builder { return &Builder{digits: slices.Repeat([]int64{1}, n)} }

func TestAdjacencyAgreesWithAMatrix(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 300 {
		const n = 6
		var joined [n][n]bool
		var edges [][2]int
		for range rng.IntN(14) {
			if u, v := rng.IntN(n), rng.IntN(n); u != v {
				edges, joined[u][v], joined[v][u] = append(edges, [2]int{u, v}), true, true
			}
		}
		first, to, costs := []int32{0}, []int32{}, new(Builder)
		for v := range n {
			for u := range n {
				if joined[v][u] {
					if to = append(to, int32(u)); v < u {
						costs.Add(int64(n*v + u))
					}
				}
			}
			first = append(first, int32(len(to)))
		}
		g, _, err := ones(n).BuildGraph(edges)
		if err != nil || !slices.Equal(g.first, first) || !slices.Equal(g.to, to) {
			t.Fatalf("%v gave %v, %v", edges, g, err)
		}
		if g, _, err = ones(n).BuildAdjacency(first, to); err != nil {
			t.Fatal(err)
		}
		if g, _, err = g.WithOrderedCosts(costs); err != nil {
			t.Fatal(err)
		}
		for v := range n {
			for nth, u := range g.Neighbours(v) {
				if want := n*min(v, int(u)) + max(v, int(u)); g.Cost(v, nth) != int64(want) {
					t.Fatalf("the edge from %d to %d costs %d", v, u, g.Cost(v, nth))
				}
			}
		}
		if len(to) > 0 {
			at := rng.IntN(len(to))
			to[at] = (to[at]+2+rng.Int32N(n+1))%(n+2) - 1 // any other value from -1 to n
			if _, _, err := ones(n).BuildAdjacency(first, to); err == nil {
				t.Fatalf("accepted %v, %v", first, to)
			}
		}
	}
}
