package solve_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// Each figure is counted again from the cells, by a flood that only repeats itself until nothing changes.
func TestScoringAnyLabels(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		const rows, cols, parts = 4, 5, 3
		weights, labels := make([]int64, rows*cols), make([]int32, rows*cols)
		for v := range weights {
			weights[v], labels[v] = rng.Int64N(8)-1, rng.Int32N(parts+1)
		}
		g, err := grid.New(rows, cols, weights)
		if err != nil {
			t.Fatal(err)
		}
		card, err := solve.Score(t.Context(), g, labels, solve.Options{Parts: parts, Max: []float64{15}})
		if err != nil {
			t.Fatal(err)
		}
		var want [parts + 1]grid.PartScore
		var cut int64
		piece := make([]int, len(labels))
		for v := range piece {
			piece[v] = v
		}
		for pass := range len(piece) {
			for v := range piece {
				for u := range piece {
					switch a, b := g.Cell(v), g.Cell(u); {
					case min(weights[u], weights[v]) < 0 || (a.Row-b.Row)*(a.Row-b.Row)+(a.Col-b.Col)*(a.Col-b.Col) != 1:
					case labels[u] == labels[v]:
						piece[v] = min(piece[v], piece[u])
					case pass == 0:
						if want[labels[v]].Border++; labels[v] > 0 && labels[v] < labels[u] {
							cut++
						}
					}
				}
			}
		}
		for v, w := range weights {
			if p := &want[labels[v]]; w >= 0 {
				if p.Nodes, p.Weight = p.Nodes+1, p.Weight+w; piece[v] == v {
					p.Pieces++
				}
			}
		}
		if card.Cut != cut || card.Unassigned != want[0].Nodes || card.UnassignedWeight != want[0].Weight {
			t.Fatalf("%v on %v: %+v, want the cut %d and %+v unassigned", labels, weights, card, cut, want[0])
		}
		for i, got := range card.Parts {
			w := want[i+1]
			if got.Nodes != w.Nodes || got.Weight != w.Weight || got.Pieces != w.Pieces || got.Border != w.Border || got.Within != (w.Weight <= 15) ||
				math.Abs(got.Deviation-(float64(parts*w.Weight)/float64(g.Total())-1)) > 1e-12 {
				t.Fatalf("%v on %v: %+v, want %+v", labels, weights, got, w)
			}
		}
	}
}

func TestScoringTakesCodesAndBridges(t *testing.T) {
	t.Parallel()
	g, labels := gridtest.Draw(t, "1 # 2 3"), []int32{2903, 7, 2903, math.MaxInt32}
	for islands, pieces := range map[solve.Islands]int{"": 2, solve.SeparateIslands: 2, solve.BridgeIslands: 1} {
		card, err := solve.Score(t.Context(), g, labels, solve.Options{Islands: islands})
		if err != nil || len(card.Parts) != 2 || card.Parts[0].Part != 2903 || card.Parts[0].Pieces != pieces || card.Parts[1].Part != math.MaxInt32 {
			t.Errorf("islands %q: %+v, %v", islands, card, err)
		}
	}
}

// Three squares in a row make a square and a rectangle of 2 by 1, whatever the edges cost.
func TestCompactness(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		crs     grid.CRS
		y, w, h float64
	}{
		{grid.CRS{}, 0, 1, 1},
		{grid.NewCRS("EPSG:4326"), 60, 0.02, 0.01}, // where a degree of longitude is about half as long
	} {
		var shapes []grid.Shape
		for i := range 3 {
			x := float64(i) * c.w
			shapes = append(shapes, grid.Shape{{{{x, c.y}, {x + c.w, c.y}, {x + c.w, c.y + c.h}, {x, c.y + c.h}, {x, c.y}}}})
		}
		side := c.crs.Distance([2]float64{0, c.y}, [2]float64{0, c.y + c.h})
		g, err := grid.NewGraph([]int64{1, 1, 2}, [][2]int{{0, 1}, {1, 2}})
		if err == nil {
			g, err = g.WithCRS(c.crs).WithShapes(shapes)
		}
		if err == nil {
			g, err = g.WithBorders([][2]int32{{0, 1}, {1, 2}}, []float64{side, side})
		}
		if err != nil {
			t.Fatal(err)
		}
		parts := grid.NewGraphPartition(g, []int32{1, 1, 2}, 2, 0, "test").Scorecard().Parts
		if math.Abs(parts[0].Compactness-8*math.Pi/36) > 1e-3 || math.Abs(parts[1].Compactness-math.Pi/4) > 1e-3 {
			t.Errorf("%+v: %+v", c.crs, parts)
		}
	}
}

func TestAcceptSaysWhatIsWrongWithTheLabels(t *testing.T) {
	t.Parallel()
	g := gridtest.Draw(t, "1 1 1 9")
	for want, labels := range map[string][]int32{
		"column 2 is in no part":         {1, 0, 1, 2},
		"part 2 is empty":                {1, 1, 1, 3},
		"part 1 is in pieces":            {1, 2, 1, 1},
		"part 1 weighs 3, below its min": {1, 1, 1, 2},
	} {
		if _, err := solve.Accept(t.Context(), g, labels, solve.Options{Tolerance: new(0.01)}, "test"); !strings.Contains(fmt.Sprint(err), want) {
			t.Errorf("%v: %v, want %q", labels, err, want)
		}
	}
}
