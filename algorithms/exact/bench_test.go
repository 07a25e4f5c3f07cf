package exact_test

import (
	"fmt"
	"testing"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// BenchmarkSolve runs the whole program, partition included. The ratio of the
// two thread counts is the gain from a second core.
func BenchmarkSolve(b *testing.B) {
	for _, shape := range [][2]int{{8, 100}, {10, 12}, {12, 12}} {
		g := gridtest.Uniform(b, shape[0], shape[1], 1)
		for threads := 1; threads <= 2; threads++ {
			b.Run(fmt.Sprintf("%dx%d/threads=%d", shape[0], shape[1], threads), func(b *testing.B) {
				opts := exact.Options{Limits: grid.Limits{Threads: threads}, NoShortcuts: true}
				for b.Loop() {
					if _, err := exact.Solve(b.Context(), g, opts); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

// BenchmarkWeights covers the other kinds of set: a long grid, where most of
// each is solid; heavy cells; and huge weights, which take sorted lists.
func BenchmarkWeights(b *testing.B) {
	for _, c := range []struct {
		name string
		spec grid.RandomSpec
	}{
		{"long/8x1000", grid.RandomSpec{Rows: 8, Cols: 1000, Min: 1, Max: 100}},
		{"heavy/10x20", grid.RandomSpec{Rows: 10, Cols: 20, Min: 1, Max: 100, Heavy: 3}},
		{"huge/7x7", grid.RandomSpec{Rows: 7, Cols: 7, Max: 1e13}},
	} {
		g := gridtest.Random(b, c.spec)
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				if _, err := exact.Solve(b.Context(), g, exact.Options{NoShortcuts: true}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

// BenchmarkCount is mostly the time to build the automaton.
func BenchmarkCount(b *testing.B) {
	for b.Loop() {
		if _, err := exact.Count(b.Context(), 12, 12, grid.Limits{}); err != nil {
			b.Fatal(err)
		}
	}
}
