package solve_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func divided(t *testing.T, m grid.Map, opts solve.Options) *grid.Partition {
	t.Helper()
	p, err := solve.Divide(t.Context(), m, opts)
	if err == nil {
		err = p.Verify()
	}
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func graphOf(t *testing.T, weights []int64, edges [][2]int) *grid.Graph {
	t.Helper()
	g, err := grid.NewGraph(weights, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestPlantedAnswersAreFound(t *testing.T) {
	for name, edges := range map[string]func(*rand.Rand, int) [][2]int{"roads": gridtest.Roads, "blocks": gridtest.Blocks} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(gridtest.Pick(1, 1, 5)) {
				rng, side := rand.New(rand.NewPCG(seed, 1)), gridtest.Pick(7, 14, 32)
				g, err := gridtest.Planted(rng, side*side, edges(rng, side), side*side/10)
				if err != nil {
					t.Fatal(err)
				}
				divided(t, g, solve.Options{Parts: side * side / 10, Tolerance: new(0.01)})
			}
		})
	}
}

func TestThousandsOfSmallPartsKeepAFloor(t *testing.T) {
	gridtest.SkipUnlessLong(t)
	t.Parallel()
	const side, parts = 370, 5500
	rng, weights := rand.New(rand.NewPCG(1, 1)), make([]int64, side*side)
	for v := range weights { // as in census blocks, many are empty and some outweigh a part
		if rng.IntN(5) >= 2 {
			weights[v] = min(int64(12*math.Exp(1.6*rng.NormFloat64())), 2000)
		}
	}
	g := graphOf(t, weights, gridtest.Blocks(rng, side))
	divided(t, g, solve.Options{Parts: parts, Min: []float64{0.62 * float64(g.Total()) / parts}})
}

// plantedTree returns a random tree, and the weights of the parts that some of its edges cut it into.
func plantedTree(rng *rand.Rand, nodes, parts, back int) (weights []int64, edges [][2]int, sums []float64) {
	part, tops := make([]int, nodes), rng.Perm(nodes - 1)[:parts-1]
	weights, sums = []int64{1}, append(make([]float64, 0, parts), 1)
	for v := 1; v < nodes; v++ {
		up := v - 1 - rng.IntN(min(v, back))
		if part[v] = part[up]; slices.Contains(tops, v-1) {
			part[v], sums = len(sums), append(sums, 0)
		}
		weights, edges = append(weights, 1+rng.Int64N(100)), append(edges, [2]int{up, v})
		sums[part[v]] += float64(weights[v])
	}
	rng.Shuffle(parts, func(i, j int) { sums[i], sums[j] = sums[j], sums[i] })
	return weights, edges, sums
}

func TestTreesAndRingsAreSolvedExactly(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(1, 1))
	for i := range gridtest.Pick(2, 3, 21) {
		back := []int{1, 4, 2000}[i%3]
		weights, edges, sums := plantedTree(rng, gridtest.Pick(100, 500, 2000), 4+i%7, back)
		if back == 1 {
			edges = append(edges, [2]int{0, len(weights) - 1})
		}
		g := graphOf(t, weights, edges)
		for _, opts := range []solve.Options{{Min: sums, Max: sums}, {Targets: sums, Tolerance: new(0.001)}, {Targets: sums}} {
			if p := divided(t, g, opts); !p.Optimal() {
				t.Errorf("case %d, %s: %v, with the bound %v", i, p.Objective(), p.Value(), p.ValueBound())
			}
		}
	}
}

// eachThirds visits the weights of each way to cut a tree or a ring in three, in each order.
// An edge's first node must come before its second, but for the one that closes a ring.
func eachThirds(weights []int64, edges [][2]int, visit func([3]int64)) {
	n := len(weights)
	for a := range n - 1 {
		for b := range a {
			// A ring's third cut is the closing edge, as -1, or an earlier one.
			for c := -1; c < 0 || len(edges) == n && c < b; c++ {
				part, sums := make([]int, n), [3]int64{weights[0]}
				for i, e := range edges[:n-1] {
					switch part[e[1]] = part[e[0]]; {
					case i == b:
						part[e[1]] = 1
					case i == a && c >= 0:
						part[e[1]] = 0
					case i == a || i == c:
						part[e[1]] = 2
					}
					sums[part[e[1]]] += weights[e[1]]
				}
				for i := range 3 {
					visit([3]int64{sums[i], sums[(i+1)%3], sums[(i+2)%3]})
					visit([3]int64{sums[i], sums[(i+2)%3], sums[(i+1)%3]})
				}
			}
		}
	}
}

// These are too large for the solver's own enumeration.
func TestTreesAndRingsAgainstEveryCut(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for i := range gridtest.Pick(2, 3, 90) {
		back := []int{1, 3, 70}[i%3]
		weights, edges, _ := plantedTree(rng, 66, 1, back)
		if back == 1 {
			edges = append(edges, [2]int{0, len(weights) - 1})
		}
		// The shares are 1, 2 and 3, so their mean is 2.
		lightest, heaviest := 0.0, math.Inf(1)
		eachThirds(weights, edges, func(w [3]int64) {
			a, b, c := float64(2*w[0]), float64(w[1]), float64(2*w[2])/3
			lightest, heaviest = max(lightest, min(a, b, c)), min(heaviest, max(a, b, c))
		})
		for objective, want := range map[grid.Objective]float64{grid.MaxMin: lightest, grid.MinMax: heaviest} {
			p := divided(t, graphOf(t, weights, edges), solve.Options{Targets: []float64{1, 2, 3}, Objective: objective})
			if math.Abs(p.Value()-want) > 1e-6 || !p.Optimal() {
				t.Errorf("case %d, %s: %v with the bound %v, want %v", i, objective, p.Value(), p.ValueBound(), want)
			}
		}
	}
}

func TestFailuresSayWhatHelps(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	var spokes, ring [][2]int
	for v := range 200 {
		spokes = append(spokes, [2]int{0, v + 1})
	}
	for v := range 70 {
		ring = append(ring, [2]int{v, (v + 1) % 70})
	}
	hub := graphOf(t, slices.Repeat([]int64{1}, 201), spokes)
	// No stretch of this ring weighs 2, though two of its nodes do.
	beads := graphOf(t, slices.Repeat([]int64{1, 9}, 35), ring)
	islands := gridtest.Draw(t, "1 # 1 # 1\n# # # # #\n# # 1 # #")
	for _, c := range []struct {
		m             grid.Map
		opts          solve.Options
		kind          error
		with, lacking string
	}{
		{hub, solve.Options{Parts: 4, Tolerance: new(0.05)}, grid.ErrInfeasible, "node 1 and the pieces that hang from it weigh 201", "default"},
		{hub, solve.Options{Max: []float64{50}}, grid.ErrInfeasible, "the default is 2", "crossings"},
		{hub, solve.Options{Parts: 2, Max: []float64{50}}, grid.ErrInfeasible, "add up to 100", "default"},
		{beads, solve.Options{Min: []float64{2, 100, 100}, Max: []float64{2, 200, 200}}, grid.ErrInfeasible, "every possibility", "deviation"},
		{islands, solve.Options{Parts: 2, Tolerance: new(0.0), Islands: solve.BridgeIslands}, grid.ErrInfeasible, "other crossings", "default"},
		{islands, solve.Options{Parts: 2, Min: []float64{3}, Islands: solve.BridgeIslands}, grid.ErrInfeasible, "add up to 6", "crossings"},
	} {
		_, err := solve.Divide(t.Context(), c.m, c.opts)
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.with) || strings.Contains(err.Error(), c.lacking) {
			t.Errorf("got %v; want %q, and no %q", err, c.with, c.lacking)
		}
	}
	g := unprovable(t)
	_, err := solve.Solve(t.Context(), g, solve.Options{Parts: 3, Min: []float64{g.Scale().Float(g.Total() / 3)}, Effort: 0.01})
	if !errors.Is(err, grid.ErrNotFound) || !strings.Contains(err.Error(), "below its min") || strings.Contains(err.Error(), "deviation") {
		t.Errorf("with only a floor: %v", err)
	}
}
