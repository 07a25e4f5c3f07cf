package grid_test

import (
	"math"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// The enumerator floods bit sets, so it shares nothing with the verifier.
func TestScoreAcceptsExactlyTheConnectedBipartitions(t *testing.T) {
	g := gridtest.Uniform(t, 3, 4, 1)
	valid := gridtest.Bipartitions(g)
	for set := gridtest.Set(1); set < 1<<g.Len(); set += 2 {
		labels := make([]int32, g.Len())
		for i := range labels {
			if labels[i] = 2; set.Has(i) {
				labels[i] = 1
			}
		}
		p, err := grid.Score(g, labels, "test")
		if (err == nil) != slices.Contains(valid, set) {
			t.Fatalf("%v: %v", labels, err)
		}
		if err == nil && (p.Weights()[0] != set.Weight(g) || p.Verify() != nil) {
			t.Fatalf("%v: weights %v, %v", labels, p.Weights(), p.Verify())
		}
	}
}

func TestScoreNamesTheFault(t *testing.T) {
	g := gridtest.Draw(t, "1 2 3 \n 4 # 6")
	for want, labels := range map[string][]int32{
		"part 1 is in pieces: row 1, column 3 is cut off from row 1, column 1": {1, 2, 1, 1, 0, 1},
		"row 2, column 2 is blocked":    {1, 1, 2, 1, 1, 2},
		"row 1, column 2 is in no part": {1, 0, 2, 1, 0, 2},
		"part 2 is empty":               {1, 1, 3, 1, 0, 3},
		"at least two parts":            {1, 1, 1, 1, 0, 1},
		"needs 6 labels, not 2":         {1, 2},
		"with no gaps":                  {1, 1, 1, 1, 0, math.MaxInt32},
	} {
		_, err := grid.Score(g, labels, "test")
		wantError(t, err, want)
	}
}

func TestPartitionFigures(t *testing.T) {
	g := gridtest.Draw(t, "1 2 3 \n 4 # 6")
	p := grid.NewPartition(g, []int32{1, 1, 2, 1, 0, 2}, 2, 8, "test")
	if p.Balance() != 7 || p.Cut() != 1 || p.Optimal() || p.Ratio() != 8.0/7 || p.Verify() != nil {
		t.Errorf("got %+v, %v", p, p.Verify())
	}
	wantError(t, grid.NewPartition(g, p.Labels(), 2, 6, "test").Verify(), "above its bound")
}

func TestConnectorVerifyNamesTheFault(t *testing.T) {
	g := gridtest.Draw(t, "1 1 1 \n 1 1 1 \n 1 1 1")
	path := grid.ConnectorClaim{T: grid.Cell{Col: 2}, Path: true, Bound: 3}
	if c := grid.NewConnector(g, []int32{0, 1, 2}, path); c.Verify() != nil || !c.Optimal() {
		t.Errorf("the top row is refused: %v", c.Verify())
	}
	for want, cells := range map[string][]int32{
		"the rest of the grid is in pieces": {0, 3, 4, 5, 2},
		"the path jumps":                    {0, 2},
		"does not run from s to t":          {2, 1, 0},
		"does not hold row 1, column 3":     {0, 1},
		"is listed twice":                   {0, 1, 1, 2},
		"the rest of the grid is empty":     {0, 3, 6, 7, 8, 5, 4, 1, 2},
	} {
		wantError(t, grid.NewConnector(g, cells, path).Verify(), want)
	}
	path.Bound = 4
	wantError(t, grid.NewConnector(g, []int32{0, 1, 2}, path).Verify(), "below its bound")
}
