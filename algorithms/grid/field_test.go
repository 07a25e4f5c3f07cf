package grid_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestFieldsOfDecimalsComputeExactly(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	const n, largest = 50, 1e7
	for range 100 {
		sa, sb := grid.Scale(rng.IntN(6)), grid.Scale(rng.IntN(6))
		up := func(w int64, from grid.Scale) int64 { return w * int64(math.Pow10(int(5-from))) }
		var xs, ys, sums, differences, products []float64
		var total int64
		for range n {
			a, b := rng.Int64N(largest), rng.Int64N(largest)
			xs, ys, total = append(xs, sa.Float(a)), append(ys, sb.Float(b)), total+a
			sums, differences = append(sums, grid.Scale(5).Float(up(a, sa)+up(b, sb))), append(differences, grid.Scale(5).Float(up(a, sa)-up(b, sb)))
			products = append(products, (sa + sb).Float(a*b))
		}
		f, g := grid.NewField(xs), grid.NewField(ys)
		for i, op := range []func(*grid.Field) (*grid.Field, error){f.Add, f.Subtract, f.Multiply} {
			if got, err := op(g); err != nil || !got.Equal(grid.NewField([][]float64{sums, differences, products}[i])) {
				t.Fatalf("operation %d on %v and %v: got %v, %v", i, xs, ys, got, err)
			}
		}
		m, rounded, err := grid.WithWeights(gridtest.Uniform(t, 1, n, 1), f)
		if got, _ := f.Sums(nil, 1); err != nil || rounded || got[0] != sa.Float(total) || m.Scale().Float(m.Total()) != got[0] || !grid.WeightField(m).Equal(f) {
			t.Fatalf("the sum of %v: got %v, %v", xs, got, err)
		}
	}
}

func TestCodesFollowTheOrderOfValues(t *testing.T) {
	for _, f := range []*grid.Field{grid.NewTextField([]string{"7", "007", "", "7", "7"}), grid.NewField([]float64{10, 9, math.NaN(), 10, 10})} {
		if codes, values := f.Codes(); !slices.Equal(codes, []int32{2, 1, 0, 2, 2}) || values.Len() != 2 || values.Text(0) != f.Text(1) {
			t.Errorf("got %v and %v", codes, values)
		}
	}
}

func TestCarry(t *testing.T) {
	path, _ := grid.NewGraph([]int64{1, 2, 3, 4}, [][2]int{{0, 1}, {1, 2}, {2, 3}})
	left, _ := grid.Where(path, []bool{true, true, true, false})
	right, _ := grid.Where(path, []bool{false, true, true, true})
	if got, err := grid.WeightField(left).Carry(left, right); err != nil || !got.Equal(grid.NewField([]float64{2, 3, math.NaN()})) {
		t.Errorf("between two subgraphs of one size: got %v, %v", got, err)
	}
	merged, _ := grid.NewGraph([]int64{3, 7}, nil)
	merged, _ = merged.WithOrigin(path, []int32{0, 0, 1, 1})
	here := gridtest.Draw(t, "1 2\n3 4").WithGeoref(grid.Georef{CellWidth: 1, CellHeight: 1})
	for want, maps := range map[string][2]grid.Map{
		`values "1" and "2" differ`:        {path, merged},
		"a 2×2 grid, but this is a 4-node": {here, path},
		"a 2×2 grid, but this is a 1×4":    {here, gridtest.Draw(t, "1 2 3 4")},
		"for another place":                {here, here.WithGeoref(grid.Georef{X: 9, CellWidth: 1, CellHeight: 1})},
	} {
		if _, err := grid.WeightField(maps[0]).Carry(maps[0], maps[1]); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestAFieldIsNotCarriedToNodesInAnotherOrder(t *testing.T) {
	named := func(names ...string) *grid.Graph {
		g, _ := grid.NewGraph([]int64{1, 1, 1}, nil)
		g, _ = g.WithNames(names)
		return g
	}
	f, from := grid.NewField([]float64{1, 2, 3}), named("a", "b", "c")
	for to, fits := range map[*grid.Graph]bool{named("a", "b", "c"): true, named("x", "y", "z"): true, named("a", "c", "b"): false} {
		if _, err := f.Carry(from, to); (err == nil) != fits {
			t.Errorf("to %v: %v", to.Names(), err)
		}
	}
}
