package picture

import (
	"bytes"
	"fmt"
	"image/color"
	"image/png"
	"math"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// complete returns a graph on a circle in which each node is joined to all the others, and is a part.
func complete(t testing.TB, n int) *grid.Partition {
	t.Helper()
	weights, labels, names, at := make([]int64, n), make([]int32, n), make([]string, n), make([][2]float64, n)
	var edges [][2]int
	for v := range n {
		sin, cos := math.Sincos(2 * math.Pi * float64(v) / float64(n))
		weights[v], labels[v], names[v], at[v] = int64(v), int32(v+1), fmt.Sprintf("<n%d>&", v), [2]float64{sin, cos}
		for u := range v {
			edges = append(edges, [2]int{u, v})
		}
	}
	g, err := grid.NewGraph(weights, edges)
	if err == nil {
		g, err = g.WithNames(names)
	}
	if err == nil {
		g, err = g.WithPositions(at)
	}
	if err != nil {
		t.Fatal(err)
	}
	return grid.NewGraphPartition(g, labels, n, g.Bound(n), "test")
}

func TestNeighboursDifferInAGraphThatIsNotPlanar(t *testing.T) {
	for _, n := range []int{13, 1, 2, 7, 24}[:gridtest.Pick(1, 1, 5)] {
		p := Partition(complete(t, n))
		l, err := p.layout(t.Context(), Options{}, 2)
		if err != nil {
			t.Fatal(err)
		}
		var out bytes.Buffer
		if err := p.PNG(t.Context(), &out, Options{}); err != nil {
			t.Fatal(err)
		}
		img, err := png.Decode(&out)
		if err != nil {
			t.Fatal(err)
		}
		d, seen := l.(*diagram), map[color.Color]bool{}
		for v, at := range d.at {
			seen[img.At(at.pixel().X, at.pixel().Y)] = true
			if v > 0 && at.y <= d.at[0].y {
				t.Errorf("node %d of %d is drawn north of the northernmost", v+1, n)
			}
		}
		if delete(seen, paper); len(seen) != n {
			t.Errorf("%d neighbours have %d colours", n, len(seen))
		}
	}
}

func TestGraphNamesStayText(t *testing.T) {
	if words := readSVG(t, Graph(complete(t, 3).Graph()), Options{}).words(); !strings.Contains(words, "|<n2>&|") {
		t.Error(words)
	}
}

func TestPartsDifferAcrossWallsAndBridges(t *testing.T) {
	// Parts 1, 7 and 13 would take one colour if nothing held them apart.
	g := gridtest.Draw(t, "1 # 1 # # # # # 1 1 1 1 1 1 1 1 1 1 1")
	labels := []int32{1, 0, 7, 0, 0, 0, 0, 0, 2, 3, 4, 5, 6, 8, 9, 10, 11, 12, 13}
	p := grid.NewPartition(g, labels, 13, 1, "test").WithTerms(grid.Terms{Bridges: [][2]int{{0, 18}}})
	if hues, err := colourRegions(t.Context(), g, labels, 13, p.Terms().Bridges); err != nil || hues[1] == hues[7] || hues[1] == hues[13] {
		t.Errorf("hues %v, error %v", hues, err)
	}
}

func TestLegendNeverRepeatsAColour(t *testing.T) {
	rng, g := rand.New(rand.NewPCG(6, 6)), gridtest.Uniform(t, 30, 30, 1)
	for parts := 2; parts < 20; parts++ {
		s, err := Partition(grown(t, rng, g, parts)).scene(t.Context(), Options{})
		if err != nil {
			t.Fatal(err)
		}
		seen := map[color.RGBA]bool{}
		for _, k := range s.partKeys() {
			if !k.shared && seen[k.colour] {
				t.Errorf("%d parts: the colour of part %d is in the legend twice", parts, k.region)
			}
			seen[k.colour] = true
		}
	}
}

func TestPNGShowsPinsBridgesAndWhatMoved(t *testing.T) {
	weights, labels, before := make([]int64, 40*60), make([]int32, 40*60), make([]int32, 40*60)
	for i := range weights {
		weights[i], labels[i], before[i] = 1, int32(1+i/60/20), int32(1+i/60/25)
		if col := i % 60; col >= 45 && col < 55 {
			weights[i], labels[i] = grid.Blocked, 0
		}
	}
	g := gridtest.New(t, 40, 60, weights)
	p := grid.NewPartition(g, labels, 2, 1000, "test").WithTerms(grid.Terms{
		Pins: [][]int{{g.Index(cell(3, 3))}}, Bridges: [][2]int{{g.Index(cell(5, 44)), g.Index(cell(5, 55))}},
	})
	img := readPNG(t, Change(p, before), 0)
	for c, want := range map[grid.Cell]color.RGBA{
		cell(3, 3): ink, cell(3, 6): blue.ofChange(false), cell(22, 3): orange.ofChange(true), cell(26, 3): orange.ofChange(false),
	} {
		if got := img.in(c, 50, 50); got != want {
			t.Errorf("%v is drawn %v, not %v", c, got, want)
		}
	}
	inked := func(row int) bool {
		for down := range 100 {
			if img.in(cell(row, 50), 50, down) == ink {
				return true
			}
		}
		return false
	}
	if !inked(5) || inked(7) {
		t.Error("no bridge crosses the water")
	}
	if text := Change(p, before).Text(200, 50, false); strings.Count(text, "B") != 250 || !strings.Contains(text, "moved: 250 cells, weighing 250") {
		t.Error(text)
	}
}

func TestOutcome(t *testing.T) {
	p := scored(t, decimals(t, 1, 1, 2.5, 3), 1, 1, 2)
	limits, shares := []int64{50, 50}, []int64{3, 4}
	for want, terms := range map[string]grid.Terms{
		"balance 3, optimal, cut 1":                                         {},
		"heaviest 3.5, bound 3.3, cut 1, moved 2.5":                         {Objective: grid.MinMax, Bound: big.NewRat(33, 1), Start: []int32{1, 2, 0}},
		"cut 1, optimal, deviation 7.69%":                                   {Objective: grid.MinCut, Bound: big.NewRat(1, 1), Max: limits},
		"moved 1, bound 0, cut 1, deviation 7.69%":                          {Objective: grid.MinMoved, Bound: new(big.Rat), Max: limits, Start: []int32{2, 1, 2}},
		"least weight per share 2.625, bound 3.334, cut 1, deviation 25.6%": {Bound: big.NewRat(100, 3), Shares: shares},
		"most weight per share 4.084, bound 3.333, cut 1, deviation 25.6%":  {Objective: grid.MinMax, Bound: big.NewRat(100, 3), Shares: shares},
	} {
		if got := Outcome(p.WithTerms(terms)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
