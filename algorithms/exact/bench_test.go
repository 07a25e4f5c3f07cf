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
