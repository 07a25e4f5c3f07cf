package ring

import (
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
)

func TestRingRunsClockwise(t *testing.T) {
	for r, want := range map[Ring][]int{
		{2, 2}: {0, 1, 3, 2},
		{3, 2}: {0, 1, 3, 5, 4, 2},
		{3, 4}: {0, 1, 2, 3, 7, 11, 10, 9, 8, 4},
	} {
		if r.Len() != len(want) {
			t.Fatalf("%v has %d cells, want %d", r, r.Len(), len(want))
		}
		for i := range r.Rows * r.Cols {
			c, k := grid.Cell{Row: i / r.Cols, Col: i % r.Cols}, slices.Index(want, i)
			if r.Holds(c) != (k >= 0) {
				t.Errorf("%v: Holds(%v) = %v", r, c, r.Holds(c))
			}
			if k >= 0 && (r.Position(c) != k || r.Index(k) != i || r.Index(k+r.Len()) != i) {
				t.Errorf("%v: %v is not at position %d", r, c, k)
			}
		}
	}
}
