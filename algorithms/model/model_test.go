package model_test

import (
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/model"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// drawMap returns a small grid, or a graph with costs, positions and hostile names. Either may have islands.
func drawMap(t *testing.T, rng *rand.Rand, onGrid bool) grid.Map {
	rows, cols := 2+rng.IntN(2), 3
	numbers, unit := make([]float64, rows*cols), []float64{1, 1, 10}[rng.IntN(3)]
	for v := range numbers {
		numbers[v] = float64(rng.IntN(12)) / unit
	}
	weights := slices.Repeat([]int64{1}, len(numbers))
	var m grid.Map
	if onGrid {
		for range rng.IntN(3) {
			weights[rng.IntN(len(weights))] = grid.Blocked
		}
		m = gridtest.New(t, rows, cols, weights)
	} else {
		var edges [][2]int
		var costs grid.Builder
		at, names := make([][2]float64, len(weights)), make([]string, len(weights))
		for v := range weights {
			at[v], names[v] = [2]float64{rng.Float64(), rng.Float64()}, fmt.Sprint("é\nEnd\r\nENDATA\n", v, strings.Repeat("x", 2000))
			for _, u := range rng.Perm(v)[:min(v, (rng.IntN(12)+5)/6)] {
				edges = append(edges, [2]int{u, v})
				costs.Add(rng.Int64N(5))
			}
		}
		g, _ := grid.NewGraph(weights, edges)
		g, _, _ = g.WithCosts(edges, &costs)
		g, _ = g.WithPositions(at)
		m, _ = g.WithNames(names)
	}
	m, _, err := grid.WithWeights(m, grid.NewField(numbers))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// drawOptions adds any limits to an objective, or to a count.
func drawOptions(rng *rand.Rand, m grid.Map, o solve.Options) solve.Options {
	parts, sometimes := 2+rng.IntN(2), func() bool { return rng.IntN(4) == 0 }
	field := func(values int) *grid.Field {
		numbers := make([]float64, m.Len())
		for v := range numbers {
			numbers[v] = float64(rng.IntN(values))
		}
		return grid.NewField(numbers)
	}
	free := slices.DeleteFunc(rng.Perm(m.Len()), func(v int) bool { return m.Weights()[v] == grid.Blocked })
	mean := m.Scale().Float(m.Total()) / float64(parts)
	o.Islands = []solve.Islands{solve.BridgeIslands, solve.SeparateIslands}[rng.IntN(2)]
	if o.Count == grid.Most || sometimes() {
		o.Min = []float64{0.6 * mean}
	}
	if o.Count == grid.Fewest || sometimes() {
		o.Max = []float64{1.3 * mean}
	}
	if sometimes() {
		o.Also = []solve.Weighting{{Name: "a\nEnd", Weights: field(5), Min: []float64{2}, Max: []float64{9}}}
	}
	if o.Objective == grid.MinSplits || sometimes() {
		if o.Groups = field(3); rng.IntN(2) == 0 {
			o.MaxSplits = new(1 + rng.IntN(2))
		}
	}
	if sometimes() {
		o.PinnedNodes = [][]int{{free[0]}, {free[1], free[2]}, nil}[:parts]
	}
	if o.Count != "" {
		return o
	}
	if o.Parts = parts; o.Min == nil && o.Max == nil {
		o.Tolerance = new(0.5)
	}
	if sometimes() {
		o.Targets = []float64{1, 1.5, 1.2}[:parts]
	}
	if o.Objective == grid.MinMoved || sometimes() {
		for v := range m.Len() {
			o.StartLabels = append(o.StartLabels, int32((1+v*parts/m.Len())*min(rng.IntN(12), 1)))
		}
		if sometimes() {
			o.Locked = []int{1}
		}
		if rng.IntN(2) == 0 {
			o.MaxMoved = new(mean / 2)
		}
	}
	if o.Objective == grid.MinDistance {
		if o.Power, o.Metric = 1+rng.IntN(2), []grid.Metric{grid.Straight, grid.Path}[rng.IntN(2)]; rng.IntN(2) == 0 {
			o.Centres = []int{free[0], free[1], free[3]}[:parts]
		}
	}
	return o
}

var noSolution = regexp.MustCompile(`(?m)^(Problem is|Result - .*|Pre-processing says) infeasible`)

// cbc returns the optimum of a model, or NaN if it has no solution.
func cbc(t *testing.T, name string, write func(io.Writer) error) (value float64) {
	var text strings.Builder
	name = filepath.Join(t.TempDir(), name)
	if err := errors.Join(write(&text), os.WriteFile(name, []byte(text.String()), 0o600)); err != nil {
		t.Fatal(err)
	}
	out, err := exec.CommandContext(t.Context(), "cbc", name, "solve").CombinedOutput()
	if noSolution.Match(out) {
		return math.NaN()
	}
	_, result, _ := strings.Cut(string(out), "Result - Optimal solution found")
	if _, unread := fmt.Sscanf(strings.TrimSpace(result), "Objective value: %g", &value); err != nil || unread != nil {
		t.Fatalf("%v\n%s\n%s", err, out, &text)
	}
	return value
}

func TestCBCFindsTheProvedOptimum(t *testing.T) {
	if _, err := exec.LookPath("cbc"); err != nil || testing.Short() {
		t.Skip("it runs cbc")
	}
	t.Parallel()
	for seed, aim := range []solve.Options{
		{Objective: grid.MaxMin}, {Objective: grid.MinMax}, {Objective: grid.MinCut}, {Objective: grid.MinLength}, {Objective: grid.MinMoved},
		{Objective: grid.MinSplits}, {Objective: grid.MinDistance}, {Count: grid.Fewest}, {Count: grid.Most},
	} {
		t.Run(string(aim.Objective)+string(aim.Count), func(t *testing.T) {
			t.Parallel()
			rng := rand.New(rand.NewPCG(uint64(seed), 1))
			skew := gridtest.Pick(seed, seed, 0) // with one answer to an aim, the aims take turns at LP and MPS
			for answered := 0; answered < gridtest.Pick(1, 1, 24); {
				on := drawMap(t, rng, aim.Objective == grid.MinLength || rng.IntN(2) == 0)
				if compareWithCBC(t, on, drawOptions(rng, on, aim), (skew+answered)%2 == 0) {
					answered++
				}
			}
		})
	}
}

// compareWithCBC reports whether the question has an answer.
func compareWithCBC(t *testing.T, on grid.Map, o solve.Options, asLP bool) bool {
	want := math.NaN()
	switch p, err := solve.Divide(t.Context(), on, o); {
	case err == nil && o.Count != "":
		want = float64(p.Parts())
	case err == nil && p.Optimal():
		want = p.Value()
	case !errors.Is(err, grid.ErrInfeasible):
		t.Fatalf("%v is not proved: %v\n%+v", p, err, o)
	}
	got := math.NaN()
	switch m, err := model.New(t.Context(), on, o); {
	case errors.Is(err, grid.ErrInfeasible):
	case err != nil:
		t.Fatal(err)
	case asLP:
		got = cbc(t, "model.lp", m.WriteLP)
	case o.Objective == grid.MaxMin || o.Count == grid.Most:
		got = -cbc(t, "model.mps", m.WriteMPS)
	default:
		got = cbc(t, "model.mps", m.WriteMPS)
	}
	if math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 1e-6*(1+want) {
		t.Fatalf("CBC finds %v, and solve %v, on the weights %v\n%+v", got, want, on.Weights(), o)
	}
	return !math.IsNaN(want)
}

func TestNamesStayInComments(t *testing.T) {
	g, _ := grid.NewGraph([]int64{1, 2}, [][2]int{{0, 1}})
	g, _ = g.WithNames([]string{"a\nEnd", "é" + strings.Repeat("\U0001F600", 300)})
	m, err := model.New(t.Context(), g, solve.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var text strings.Builder
	m.WriteLP(&text)
	if !strings.Contains(text.String(), "\\ node 1 is \"a\\nEnd\"\n") || slices.ContainsFunc(strings.Split(text.String(), "\n"), func(line string) bool { return len(line) > 255 }) {
		t.Error(&text)
	}
}

func TestRefusals(t *testing.T) {
	g := gridtest.New(t, 100, 100, slices.Repeat([]int64{1}, 100*100))
	for want, o := range map[string]solve.Options{
		"times 40 parts, make 1192000": {Parts: 40},
		"pairs of a node and a centre": {Objective: grid.MinDistance},
		"the budget is":                {Limits: grid.Limits{Memory: 1 << 24}},
		"relax is for a search":        {Relax: true},
		"no tolerance":                 {Count: grid.Most, Min: []float64{9}, Tolerance: new(0.1)},
	} {
		if _, err := model.New(t.Context(), g, o); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
