package spanning_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/phasetest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/enumerate"
	"github.com/gridlua/gridlua/algorithms/internal/partition/spanning"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func whole(g *problem.Graph, m *effort.Meter) *spanning.Region {
	var r spanning.Region
	r.Gather(g, make([]int32, g.Len()), []bool{true}, int32(slices.IndexFunc(g.Weight, func(w int64) bool { return w >= 0 })), m)
	return &r
}

// A 3×3 grid has 192 spanning trees.
func TestTreesAreUniform(t *testing.T) {
	const trees, each = 192, 100
	m, rng := effort.New(t.Context()), rand.New(rand.NewPCG(1, 1))
	r, seen := whole(problem.FromGrid(gridtest.Uniform(t, 3, 3, 1)), m), map[[9]int32]float64{}
	var tree spanning.Tree
	for range trees * each {
		r.Uniform(&tree, rng, m)
		var parents [9]int32
		for i, v := range tree.Node {
			parents[v] = tree.Node[tree.Up[i]]
		}
		seen[parents]++
	}
	var chiSquared float64
	for _, n := range seen {
		chiSquared += (n - each) * (n - each) / each
	}
	if len(seen) != trees || math.Abs(chiSquared-trees) > 4*math.Sqrt(2*trees) {
		t.Errorf("%d trees, and χ² is %.0f", len(seen), chiSquared)
	}
}

func TestCutsMakeValidParts(t *testing.T) {
	var tree spanning.Tree
	var divider spanning.Divider
	divided := 0
	phasetest.Each(t, gridtest.Pick(40, 150, 1000), func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
		whole(p.Graph, m).Uniform(&tree, rng, m)
		check := func(cuts ...spanning.Cut) (excess int64) {
			labels := make([]int32, p.Len())
			tree.Label(labels, cuts...)
			s := state.Measure(p, labels, m)
			phasetest.Check(t, p, s)
			return s.Score(p).Excess
		}
		cuts, exact := divider.Divide(&tree, p, p.AllParts(), nil, 0, m)
		if even := check(tree.Even(p, p.AllParts(), m)...); !exact || cuts == nil && even == 0 || cuts != nil && check(cuts...) > 0 {
			t.Fatalf("cuts %v, exact %v; even ones miss by %d", cuts, exact, even)
		}
		if divided += min(len(cuts), 1); p.Parts != 2 {
			return
		}
		balanced := tree.Balanced(nil, p, 1, 2)
		if (balanced == nil) != (cuts == nil) || slices.ContainsFunc(balanced, func(c spanning.Cut) bool { return check(c, spanning.Cut{Part: 3 - c.Part}) > 0 }) {
			t.Fatalf("balanced %v, but divided %v", balanced, cuts)
		}
	})
	if divided < 8 {
		t.Errorf("only %d trees were divided", divided)
	}
}

// sparseProblem returns a tree, or one with a further edge, with costs, unlike limits and at times pins.
func sparseProblem(t *testing.T, rng *rand.Rand) *problem.Problem {
	weights := make([]int64, 3+rng.IntN(12))
	var edges [][2]int
	var costs grid.Builder
	for v, back := 1, 1+rng.IntN(4); v < len(weights); v++ {
		weights[v], edges = rng.Int64N(9), append(edges, [2]int{v - 1 - rng.IntN(min(v, back)), v})
	}
	if closing := [2]int{0, len(weights) - 1}; rng.IntN(2) == 0 && !slices.Contains(edges, closing) {
		edges = append(edges, closing)
	}
	for range edges {
		costs.Add(rng.Int64N(4))
	}
	g, err := grid.NewGraph(weights, edges)
	if err == nil {
		g, _, err = g.WithCosts(edges, &costs)
	}
	if err != nil {
		t.Fatal(err)
	}
	p := problem.New(problem.FromGraph(g), 1+rng.IntN(min(len(weights), 5)), grid.MinCut)
	for _, part := range p.AllParts() {
		p.Share[part] += rng.Int64N(3)
	}
	p.Min, p.Max, _ = problem.Limits{Tolerance: new(float64(rng.IntN(8)) / 10)}.Resolve(p.Total, 0, p.Share)
	if rng.IntN(3) == 0 {
		p.Pin = make([]int32, p.Len())
		for range 3 {
			p.Pin[rng.IntN(len(weights))] = rng.Int32N(int32(p.Parts + 1))
		}
	}
	return p
}

func TestSparseAgreesWithEnumeration(t *testing.T) {
	m, rng := effort.New(t.Context()), rand.New(rand.NewPCG(1, 1))
	for range gridtest.Pick(300, 2000, 50_000) {
		p := sparseProblem(t, rng)
		least := func(find func(*problem.Problem, int64, *effort.Meter) []int32) int64 {
			for cut := int64(problem.NoCut); ; {
				labels := find(p, cut-1, m)
				if labels == nil {
					return cut
				}
				s := state.Measure(p, labels, m)
				if phasetest.Check(t, p, s); s.Score(p).Excess > 0 || s.Cut >= cut {
					t.Fatalf("weights %v and cut %d", s.Weight, s.Cut)
				}
				cut = s.Cut
			}
		}
		if got, want := least(spanning.NewSparse(p.Graph).Find), least(enumerate.New(p).Find); got != want || !m.Live() {
			t.Fatalf("cut %d, want %d: %+v %+v", got, want, p, p.Graph)
		}
	}
}

func BenchmarkUniform(b *testing.B) {
	for _, side := range []int{5, 30, 300} {
		b.Run(fmt.Sprint(side*side), func(b *testing.B) {
			m, rng := effort.New(b.Context()), rand.New(rand.NewPCG(1, 1))
			r := whole(problem.FromGrid(gridtest.Uniform(b, side, side, 1)), m)
			var tree spanning.Tree
			for b.Loop() {
				r.Uniform(&tree, rng, m)
			}
		})
	}
}
