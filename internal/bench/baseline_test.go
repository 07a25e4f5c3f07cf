package main

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestBitsetOptimumMatchesEnumeration(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for _, s := range []shape{{1, 2}, {2, 1}, {1, 7}, {7, 1}, {2, 2}, {2, 7}, {7, 2}, {3, 3}, {3, 5}, {5, 3}, {4, 4}, {6, 3}} {
		for range gridtest.Pick(3, 10, 40) {
			weights := make([]int64, s.rows*s.cols)
			for i := range weights {
				weights[i] = rng.Int64N(1 << rng.IntN(13))
			}
			g := gridtest.New(t, s.rows, s.cols, weights)
			if got, want := bitsetOptimum(g), gridtest.Optimum(g, 2); got != want {
				t.Fatalf("got %d, want %d for%s", got, want, gridtest.Text(g))
			}
		}
	}
}

// The counts are those of OEIS A068416.
func TestTransitionsCountBipartitions(t *testing.T) {
	t.Parallel()
	for n, want := range map[int]int64{2: 6, 3: 53, 4: 627, 5: 16213, 6: 1123743, 7: 221984391, 8: 127561384993} {
		layers, ways := compile(n, n*n), map[int32]int64{0: 1}
		for i := range n * n {
			next := map[int32]int64{}
			for state, count := range ways {
				for _, to := range layers[i%n].next[state] {
					next[to] += count
				}
			}
			delete(next, dead)
			ways = next
		}
		var got int64
		for state, count := range ways {
			if layers[0].states[state].complete(n) {
				got += count
			}
		}
		if got != want {
			t.Errorf("%d×%[1]d has %d bipartitions, not %d", n, want, got)
		}
	}
}

func TestDijkstraMatchesRelaxation(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for range 200 {
		g := gridtest.Hostile(t, rng, 1+rng.IntN(8), 1+rng.IntN(8))
		s, weights := rng.IntN(g.Len()), g.Weights()
		want := slices.Repeat([]int64{g.Total()}, g.Len())
		want[s] = weights[s]
		for range g.Len() {
			for v := range want {
				for u := range g.Adjacent(v) {
					want[v] = min(want[v], want[u]+weights[v])
				}
			}
		}
		if got := dijkstra(g, s); !slices.Equal(got, want) {
			t.Fatalf("from %d got %v, want %v for%s", s, got, want, gridtest.Text(g))
		}
	}
}
