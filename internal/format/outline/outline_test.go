package outline

import (
	"math/rand/v2"
	"slices"
	"testing"
)

// windings adds to each cell the number of times that a ring goes round it anticlockwise.
func windings(t *testing.T, ring Ring, cols int, into []int) (area int) {
	seen := map[Corner]bool{}
	for i, at := range ring {
		to := ring[(i+1)%len(ring)]
		if (at.Row == to.Row) == (at.Col == to.Col) {
			t.Fatalf("%v has an edge that is not along the cells", ring)
		}
		step := Corner{min(max(to.Row-at.Row, -1), 1), min(max(to.Col-at.Col, -1), 1)}
		for ; at != to; at = (Corner{at.Row + step.Row, at.Col + step.Col}) {
			if seen[at] {
				t.Fatalf("%v touches itself at %v", ring, at)
			}
			seen[at] = true
			for col := int(at.Col); step.Row != 0 && col < cols; col++ {
				into[int(min(at.Row, at.Row+step.Row))*cols+col] += int(step.Row)
				area += int(step.Row)
			}
		}
	}
	return area
}

func connected(inside []int, cols int) bool {
	left := slices.Clone(inside)
	var clear func(i int)
	clear = func(i int) {
		if i < 0 || i >= len(left) || left[i] == 0 {
			return
		}
		left[i] = 0
		clear(i - cols)
		clear(i + cols)
		clear(i - min(i%cols, 1))
		clear(i + min(cols-1-i%cols, 1))
	}
	clear(slices.Index(left, 1))
	return !slices.Contains(left, 1)
}

func TestPolygonsAreValidAndCoverTheirRegions(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		rows, cols, share := 1+rng.IntN(9), 1+rng.IntN(9), rng.Float64()
		labels := make([]int32, rows*cols)
		for i := range labels {
			if labels[i] = 1; rng.Float64() > share {
				labels[i] = 2 * rng.Int32N(2)
			}
		}
		regions, _ := Trace(t.Context(), labels, cols, 2)
		painted := make([]int32, len(labels))
		for r, polygons := range regions {
			for _, polygon := range polygons {
				inside := make([]int, len(labels))
				for i, ring := range polygon {
					if area := windings(t, ring, cols, inside); (area > 0) != (i == 0) {
						t.Fatalf("ring %d of %v has the area %d", i, polygon, area)
					}
				}
				if slices.Min(inside) < 0 || slices.Max(inside) != 1 || !connected(inside, cols) {
					t.Fatalf("%v is no valid polygon", polygon)
				}
				for i, n := range inside {
					painted[i] += int32(n * (r + 1))
				}
			}
		}
		if !slices.Equal(painted, labels) {
			t.Fatalf("rows of %d: %v came out as %v", cols, labels, painted)
		}
	}
}
