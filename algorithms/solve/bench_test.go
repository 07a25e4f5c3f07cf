package solve_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// Gaps are in percent: share-gap to W/k, and bound-gap to the proved bound, which
// is no less than the gap to the optimum.

// benchmarkGrid times one grid with each number of parts.
func benchmarkGrid(b *testing.B, name string, build func(b *testing.B) *grid.Grid, counts ...int) {
	for _, parts := range counts {
		b.Run(fmt.Sprintf("%s/parts=%d", name, parts), func(b *testing.B) {
			g, opts := build(b), solve.Options{Parts: parts}
			p := solved(b, g, opts)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := solve.Solve(b.Context(), g, opts); err != nil {
					b.Fatal(err)
				}
			}
			b.ReportMetric(gap(p.Balance()*int64(parts), g.Total()), "share-gap")
			b.ReportMetric(gap(p.Balance(), p.Bound()), "bound-gap")
			b.ReportMetric(float64(p.Cut()), "cut")
			b.ReportMetric(count([]*grid.Partition{p}, (*grid.Partition).Optimal), "proved")
		})
	}
}

// benchmarkSet times a list of grids, and returns their partitions.
func benchmarkSet(b *testing.B, grids []*grid.Grid, parts int) []*grid.Partition {
	results := make([]*grid.Partition, len(grids))
	var micros []float64
	for b.Loop() {
		for i, g := range grids {
			start := time.Now()
			p, err := solve.Solve(b.Context(), g, solve.Options{Parts: parts})
			if err != nil {
				b.Fatal(err)
			}
			results[i], micros = p, append(micros, time.Since(start).Seconds()*1e6)
		}
	}
	var worst float64
	for _, p := range results {
		if err := p.Verify(); err != nil {
			b.Fatal(err)
		}
		worst = max(worst, gap(p.Balance(), p.Bound()))
	}
	b.ReportMetric(float64(len(grids)), "grids")
	b.ReportMetric(count(results, (*grid.Partition).Optimal), "proved")
	b.ReportMetric(worst, "max-bound-gap")
	b.ReportMetric(median(micros), "median-µs")
	b.ReportMetric(slices.Max(micros), "max-µs")
	return results
}

func count(list []*grid.Partition, test func(*grid.Partition) bool) (n float64) {
	for _, p := range list {
		if test(p) {
			n++
		}
	}
	return n
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func BenchmarkLarge(b *testing.B) {
	random := func(side int, spec grid.RandomSpec) func(*testing.B) *grid.Grid {
		spec.Rows, spec.Cols, spec.Min, spec.Seed = side, side, 1, 1
		return func(b *testing.B) *grid.Grid { return gridtest.Random(b, spec) }
	}
	benchmarkGrid(b, "uniform", random(1000, grid.RandomSpec{Max: 100}), 2, 4, 8, 64, 1000)
	benchmarkGrid(b, "uniform-1e7", random(3163, grid.RandomSpec{Max: 100}), 2)
	benchmarkGrid(b, "pareto", random(1000, grid.RandomSpec{Dist: grid.Pareto, Max: 1e9}), 2, 8)
	benchmarkGrid(b, "three-heavy", random(1000, grid.RandomSpec{Max: 100, Heavy: 3}), 2)
}

func BenchmarkMaps(b *testing.B) {
	plan := func(side, room, door int) func(*testing.B) *grid.Grid {
		return func(b *testing.B) *grid.Grid { return floorPlan(b, rand.New(rand.NewPCG(1, 1)), side, room, door) }
	}
	benchmarkGrid(b, "floor-101", plan(101, 24, 1), 2, 4, 8)
	benchmarkGrid(b, "floor-1001", plan(1001, 120, 8), 2, 8, 64)
	benchmarkGrid(b, "maze-1001", plan(1001, 2, 1), 2, 8)
	benchmarkGrid(b, "holes-1000", func(b *testing.B) *grid.Grid {
		return gridtest.Punch(b, rand.New(rand.NewPCG(1, 1)), gridtest.Uniform(b, 1000, 1000, 1), 30)
	}, 2, 8)
}

func BenchmarkLumps(b *testing.B) {
	for _, kind := range hardKinds {
		for _, size := range [][2]int{{9, 9}, {7, 30}, {20, 20}, {100, 100}} {
			b.Run(fmt.Sprintf("%s/%dx%d", kind.name, size[0], size[1]), func(b *testing.B) {
				rng := rand.New(rand.NewPCG(1, 1))
				grids := make([]*grid.Grid, 20)
				for i := range grids {
					grids[i] = kind.draw(b, rng, size[0], size[1])
				}
				benchmarkSet(b, grids, 2)
			})
		}
	}
}

func BenchmarkReferencePublic(b *testing.B) {
	cases := publicGrids(b)
	var grids []*grid.Grid
	for _, c := range cases {
		grids = append(grids, c.grid)
	}
	b.Run("parts=2", func(b *testing.B) { benchmarkSet(b, grids, 2) })
	b.Run("parts=4", func(b *testing.B) {
		var gaps []float64
		below := 0.0
		for i, p := range benchmarkSet(b, grids, 4) {
			if gaps = append(gaps, gap(4*p.Balance(), p.Grid().Total())); p.Balance() < cases[i].metis4 {
				below++
			}
		}
		b.ReportMetric(median(gaps), "median-share-gap")
		b.ReportMetric(below, "below-metis")
	})
}

func BenchmarkReferenceCases(b *testing.B) {
	for _, name := range []string{"hard", "bipartition"} {
		b.Run(name, func(b *testing.B) {
			var grids []*grid.Grid
			for _, c := range gridtest.Cases(b, "cases/"+name+".jsonl") {
				grids = append(grids, c.Grid)
			}
			benchmarkSet(b, grids, 2)
		})
	}
}

func BenchmarkReferenceRasters(b *testing.B) {
	for _, name := range rasterNames {
		benchmarkGrid(b, name, func(b *testing.B) *grid.Grid { return raster(b, name) }, 2, 4, 8)
	}
}
