package approx

import (
	"fmt"
	"runtime"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func perCell(b *testing.B, cells int, call func() (*grid.Partition, error)) {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	for b.Loop() {
		if _, err := call(); err != nil {
			b.Fatal(err)
		}
	}
	runtime.ReadMemStats(&after)
	b.ReportMetric(float64(b.Elapsed())/float64(b.N*cells), "ns/cell")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/float64(b.N*cells), "B/cell")
}

// sideBySide puts the two heaviest cells in one row, so that STN goes column by column.
func sideBySide(t testing.TB, side int) *grid.Grid {
	weights := slices.Clone(gridtest.Uniform(t, side, side, 1).Weights())
	weights[side+1], weights[2*side-2] = 1000, 1000
	return gridtest.New(t, side, side, weights)
}

func BenchmarkGrid(b *testing.B) {
	for _, input := range []struct {
		name  string
		make  func(side int) *grid.Grid
		calls []string
	}{
		{"uniform", func(n int) *grid.Grid { return gridtest.Uniform(b, n, n, 1) }, []string{"stn", "approx"}},
		{"columns", func(n int) *grid.Grid { return sideBySide(b, n) }, []string{"stn"}},
		{"ladder", func(n int) *grid.Grid { return withHeavy(b, 2, n*n/2, 300) }, []string{"approx"}},
		{"heavy21", func(n int) *grid.Grid { return withHeavy(b, n, n, 210) }, []string{"approx", "erratum", "nsc"}},
		{"heavy30", func(n int) *grid.Grid { return withHeavy(b, n, n, 300) }, []string{"approx", "erratum", "nsc"}},
	} {
		for _, name := range input.calls {
			for _, side := range []int{1000, 3162} {
				b.Run(fmt.Sprint(input.name, "/", name, "/", side), func(b *testing.B) {
					g := input.make(side)
					perCell(b, g.Len(), func() (*grid.Partition, error) { return gridCalls[name](b.Context(), g, grid.Limits{}) })
				})
			}
		}
	}
}

func BenchmarkGraphSTN(b *testing.B) {
	g := asGraph(b, gridtest.Uniform(b, 1000, 1000, 1))
	perCell(b, g.Len(), func() (*grid.Partition, error) { return GraphSTN(b.Context(), g, grid.Limits{}) })
}
