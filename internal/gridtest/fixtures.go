// Package gridtest gives tests their grids and their independent answers.
package gridtest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// New returns a grid of whole weights, or fails the test.
func New(t testing.TB, rows, cols int, weights []int64) *grid.Grid {
	t.Helper()
	g, err := grid.New(rows, cols, weights)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Draw returns the grid drawn in text: one row a line, with # for a blocked cell.
func Draw(t testing.TB, text string) *grid.Grid {
	t.Helper()
	lines := strings.Split(strings.TrimSpace(text), "\n")
	var weights []int64
	for _, field := range strings.Fields(text) {
		w := int64(grid.Blocked)
		if field != "#" {
			if _, err := fmt.Sscan(field, &w); err != nil {
				t.Fatalf("weight %q: %v", field, err)
			}
		}
		weights = append(weights, w)
	}
	return New(t, len(lines), len(weights)/len(lines), weights)
}

// Text is the inverse of [Draw], for failure messages and comparisons.
func Text(g *grid.Grid) string {
	var b strings.Builder
	for i, w := range g.Weights() {
		if i%g.Cols() == 0 {
			b.WriteByte('\n')
		} else {
			b.WriteByte(' ')
		}
		if w == grid.Blocked {
			b.WriteByte('#')
		} else {
			b.WriteString(g.Scale().Format(w))
		}
	}
	return b.String()
}

// Uniform returns a seeded grid with weights from 1 to 100.
func Uniform(t testing.TB, rows, cols int, seed uint64) *grid.Grid {
	t.Helper()
	return Random(t, grid.RandomSpec{Rows: rows, Cols: cols, Seed: seed, Min: 1, Max: 100})
}

// Random returns a generated grid, or fails the test.
func Random(t testing.TB, spec grid.RandomSpec) *grid.Grid {
	t.Helper()
	g, err := grid.Random(t.Context(), spec)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Hostile returns a grid from one of the families that break careless code:
// zeros, ties, a common divisor, wide ranges, huge weights, and up to five lumps.
func Hostile(t testing.TB, rng *rand.Rand, rows, cols int) *grid.Grid {
	t.Helper()
	families := []func() int64{
		func() int64 { return 1 + rng.Int64N(100) },
		func() int64 { return rng.Int64N(2) },
		func() int64 { return rng.Int64N(2) * rng.Int64N(2) * rng.Int64N(50) },
		func() int64 { return 6 * rng.Int64N(10) },
		func() int64 { return 1 + rng.Int64N(1<<rng.IntN(13)) },
		func() int64 { return rng.Int64N(1e13) },
		func() int64 { return 1 },
		func() int64 { return 0 },
	}
	draw := families[rng.IntN(len(families))]
	weights := make([]int64, rows*cols)
	total := int64(1)
	for i := range weights {
		weights[i] = draw()
		total += weights[i]
	}
	total = min(total, 1e14)
	for range max(rng.IntN(9)-3, 0) {
		weights[rng.IntN(len(weights))] = total/2 + rng.Int64N(2*total)
	}
	return New(t, rows, cols, weights)
}

// Punch blocks about so many of g's cells in a hundred, and keeps the largest island.
func Punch(t testing.TB, rng *rand.Rand, g *grid.Grid, percent int) *grid.Grid {
	t.Helper()
	weights := slices.Clone(g.Weights())
	for i := range weights {
		if rng.IntN(100) < percent {
			weights[i] = grid.Blocked
		}
	}
	return New(t, g.Rows(), g.Cols(), weights).LargestComponent()
}

// Mirror returns g with each row reversed.
func Mirror(t testing.TB, g *grid.Grid) *grid.Grid {
	t.Helper()
	weights := make([]int64, g.Len())
	for i := range weights {
		c := g.Cell(i)
		weights[i] = g.At(grid.Cell{Row: c.Row, Col: g.Cols() - 1 - c.Col})
	}
	return New(t, g.Rows(), g.Cols(), weights)
}
