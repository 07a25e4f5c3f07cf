package grid_test

import (
	"errors"
	"reflect"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want one with %q", err, part)
	}
}

func wantGrid(t *testing.T, g *grid.Grid, want string) {
	t.Helper()
	if got := strings.ReplaceAll(strings.TrimSpace(gridtest.Text(g)), "\n", "/"); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNewRefusesBadInput(t *testing.T) {
	for _, c := range []struct {
		rows, cols int
		weights    []int64
		want       string
	}{
		{0, 3, nil, "at least one row"},
		{2, 2, []int64{1, 2, 3}, "needs 4 weights, not 3"},
		{2, 2, []int64{1, 2, -5, 4}, "row 2, column 1: the weight -5 is negative"},
		{1, 2, []int64{grid.MaxTotal, 1}, "2^53"},
		{1, 2, []int64{1 << 62, 1 << 62}, "2^53"},
		{10001, 10000, nil, "10^8"},
		{1 << 32, 1 << 32, nil, "10^8"},
	} {
		_, err := grid.New(c.rows, c.cols, c.weights)
		wantError(t, err, c.want)
	}
	if err := grid.CheckSize(10000, 10000); err != nil {
		t.Errorf("the limit itself is refused: %v", err)
	}
	if err := grid.CheckSize(10001, 10000); !errors.Is(err, grid.ErrTooLarge) {
		t.Errorf("got %v, want ErrTooLarge", err)
	}
}

func TestHeavyIsStrictlyAboveAFifth(t *testing.T) {
	g := gridtest.Draw(t, "20 21 # \n 38 21 0")
	if got, want := g.Heavy(), []grid.Cell{{1, 0}, {0, 1}, {1, 1}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEditsLeaveTheOriginal(t *testing.T) {
	g := gridtest.Draw(t, "1 2 # \n 4 # 6")
	must := func(changed *grid.Grid, rounded bool, err error) *grid.Grid {
		t.Helper()
		if err != nil || rounded {
			t.Fatal(rounded, err)
		}
		return changed
	}
	decimal := must(g.With(grid.Cell{Col: 1}, 0.25))
	wantGrid(t, decimal, "1 0.25 #/4 # 6")
	if back := must(decimal.With(grid.Cell{Col: 1}, 2)); !reflect.DeepEqual(back, g) {
		t.Errorf("changing back gives %+v, want %+v", back, g)
	}
	wantGrid(t, must(decimal.Unblock(0.5)), "1 0.25 0.5/4 0.5 6")
	wantGrid(t, g.Transpose(), "1 4/2 #/# 6")
	wantGrid(t, g.LargestComponent(), "1 2 #/4 # #")
	cropped, err := decimal.Crop(grid.Cell{Row: 1}, grid.Cell{Row: 1, Col: 2})
	wantGrid(t, must(cropped, false, err), "4 # 6")
	blocked, err := decimal.Block(grid.Cell{Col: 1})
	wantGrid(t, must(blocked, false, err), "1 # #/4 # 6")
	wantGrid(t, g, "1 2 #/4 # 6")
	wantGrid(t, decimal, "1 0.25 #/4 # 6")

	_, _, err = g.With(grid.Cell{Row: 2}, 1)
	wantError(t, err, "row 3, column 1 is outside the 2×3 grid")
	_, _, err = g.With(grid.Cell{Row: 1}, -1)
	wantError(t, err, "row 2, column 1: the weight -1 is negative")
	_, err = g.Crop(grid.Cell{Row: 1}, grid.Cell{})
	wantError(t, err, "top-left corner first")
}

func TestCropKeepsItsPlaceOnTheMap(t *testing.T) {
	g := gridtest.Uniform(t, 4, 5, 1).WithGeoref(grid.Georef{X: 100, Y: 200, CellWidth: 10, CellHeight: 20})
	cropped, err := g.Crop(grid.Cell{Row: 1, Col: 2}, grid.Cell{Row: 2, Col: 3})
	if err != nil {
		t.Fatal(err)
	}
	if ref, _ := cropped.Georef(); ref.X != 120 || ref.Y != 220 {
		t.Errorf("the corner is at %v, %v; want 120, 220", ref.X, ref.Y)
	}
}

func TestIslandsDoNotJoinAtCornersOrAcrossRows(t *testing.T) {
	g := gridtest.Draw(t, `
		1 # 1
		1 # #
		# 1 1
		# 1 1`)
	if got, want := g.Islands(), []int{4, 2, 1}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestGraphChecksItsEdges(t *testing.T) {
	g, err := grid.NewGraph([]int64{1, 2, 3}, [][2]int{{0, 1}, {1, 0}, {2, 1}})
	if err != nil || g.Edges() != 2 || !reflect.DeepEqual(g.Neighbours(1), []int32{0, 2}) {
		t.Errorf("got %+v, %v", g, err)
	}
	_, err = grid.NewGraph([]int64{1, 2}, [][2]int{{0, 2}})
	wantError(t, err, "edge 1: there is no node 3")
	_, err = grid.NewGraph([]int64{1, 2}, [][2]int{{1, 1}})
	wantError(t, err, "joins node 2 to itself")
	_, err = grid.NewGraph([]int64{1, grid.Blocked}, nil)
	wantError(t, err, "node 2: the weight -1 is negative")
}
