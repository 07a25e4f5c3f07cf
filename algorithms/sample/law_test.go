package sample_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/sample"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// spanningTrees counts those of one part by Kirchhoff's determinant. It is 0 for a part that is empty or in pieces.
func spanningTrees(m grid.Map, labels []int32, part int32) float64 {
	var nodes []int
	for v, label := range labels {
		if label == part {
			nodes = append(nodes, v)
		}
	}
	if nodes == nil {
		return 0
	}
	n := len(nodes) - 1
	rows := make([][]float64, n)
	for i := range rows {
		rows[i] = make([]float64, n+1)
		for u := range m.Adjacent(nodes[i]) {
			if j := slices.Index(nodes, u); j >= 0 {
				rows[i][i]++
				rows[i][j]--
			}
		}
	}
	determinant := 1.0
	for i, pivot := range rows {
		if determinant *= pivot[i]; pivot[i] < 1e-9 {
			return 0
		}
		for _, row := range rows[i+1:] {
			for j, factor := i, row[i]/pivot[i]; j < n; j++ {
				row[j] -= factor * pivot[j]
			}
		}
	}
	return math.Round(determinant)
}

// shape names a partition whatever the numbers of its parts.
func shape(labels []int32) string {
	name := make([]byte, len(labels))
	for v, label := range labels {
		name[v] = byte(slices.Index(labels, label))
	}
	return string(name)
}

// exactLaw tries every labelling, and returns each shape's share of the products of spanning trees.
func exactLaw(t *testing.T, m grid.Map, opts solve.Options) map[string]float64 {
	q, err := solve.Compile(t.Context(), m, opts)
	if err != nil {
		t.Fatal(err)
	}
	law, total, labels := map[string]float64{}, 0.0, make([]int32, m.Len())
	for code := range int(math.Pow(float64(q.Parts), float64(m.Len()))) {
		for v := range labels {
			labels[v], code = int32(1+code%q.Parts), code/q.Parts
		}
		product := 1.0
		for part := int32(1); int(part) <= q.Parts && product > 0; part++ {
			product *= spanningTrees(m, labels, part)
		}
		if product > 0 && q.Answer(labels, "").Verify() == nil {
			law[shape(labels)] += product
			total += product
		}
	}
	for name := range law {
		law[name] /= total
	}
	return law
}

// distance returns the total variation between a law and the shares of a chain's states.
func distance[K comparable](e *sample.Ensemble, law map[K]float64, key func(*grid.Partition) K) (sum float64) {
	seen := map[K]float64{}
	for stay := range e.Stays() {
		seen[key(stay.Partition)] += float64(stay.Count) / float64(e.Len())
	}
	for k, share := range seen {
		sum += max(share-law[k], 0)
	}
	return sum
}

// kite has unequal degrees, a weight of 0, a leaf and costs, none of which may sway the law.
func kite(t testing.TB) *grid.Graph {
	edges := [][2]int{{0, 1}, {0, 2}, {1, 2}, {1, 3}, {2, 3}, {2, 4}, {3, 4}, {3, 5}, {4, 5}, {4, 6}, {5, 6}, {0, 6}, {0, 3}, {6, 7}}
	var costs grid.Builder
	for i := range edges {
		costs.Add(int64(i % 4))
	}
	g, err := grid.NewGraph([]int64{3, 1, 0, 2, 4, 1, 2, 2}, edges)
	if err == nil {
		g, _, err = g.WithCosts(edges, &costs)
	}
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestReversibleHasTheLawOfSpanningTrees(t *testing.T) {
	t.Parallel()
	g := kite(t)
	second := []solve.Weighting{{Weights: grid.NewField([]float64{1, 1, 1, 1, 1, 1, 1, 1}), Max: []float64{4}}}
	cases := map[string]solve.Options{
		"loose":      {Parts: 2, Tolerance: new(0.8)},
		"tight":      {Parts: 2, Tolerance: new(0.35)}, // b varies most here
		"three":      {Parts: 3, Tolerance: new(0.65)},
		"targets":    {Targets: []float64{2, 1, 1}, Tolerance: new(0.65)},
		"both ways":  {Min: []float64{4, 2}},
		"pins":       {Tolerance: new(0.8), PinnedNodes: [][]int{{1, 3}, {}, {}}},
		"two pinned": {Tolerance: new(0.8), PinnedNodes: [][]int{{2}, {7}}},
		"also":       {Parts: 3, Tolerance: new(0.8), Also: second},
		"max_moved":  {Tolerance: new(0.8), StartLabels: []int32{1, 1, 1, 1, 2, 2, 2, 2}, MaxMoved: new(8.0)},
		"max_splits": {Parts: 3, Tolerance: new(0.8), Groups: grid.NewField([]float64{1, 1, 1, 2, 2, 3, 3, 3}), MaxSplits: new(2)},
		"locked":     {Tolerance: new(0.8), StartLabels: []int32{1, 1, 1, 1, 2, 2, 2, 3}, Locked: []int{3}},
	}
	steps := gridtest.Pick(100_000, 200_000, 1_000_000)
	for name, opts := range cases {
		if !gridtest.Long() && !slices.Contains([]string{"tight", "pins", "targets", "max_moved"}[:gridtest.Pick(1, 4, 4)], name) {
			continue
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			law, key := exactLaw(t, g, opts), func(p *grid.Partition) string { return shape(p.Labels()) }
			opts.Threads = 1
			e := run(t, g, sample.Options{Options: opts, Method: sample.Reversible, Count: steps / 10, Schedule: sample.Schedule{Every: 10}})
			// Chance alone leaves an error of up to about 7 / √steps in two parts, and 20 / √steps in three.
			d, limit := distance(e, law, key), map[int]float64{2: 12, 3: 28}[e.Parts()]/math.Sqrt(float64(steps))
			if d > limit || e.Warnings() != nil {
				t.Errorf("the states are %.3f from the law of %d partitions, with the warnings %q", d, len(law), e.Warnings())
			}
			// The same steps without the test of acceptance must fail.
			wrong := distance(run(t, g, sample.Options{Options: opts, Count: 10_000}), law, key)
			if t.Logf("%d partitions, M = %d: %.4f, and for ReCom %.4f", len(law), e.MaxBalanced(), d, wrong); wrong < limit {
				t.Errorf("ReCom passes too, at %.3f", wrong)
			}
		})
	}
}

func TestATooSmallMaxBalancedIsReported(t *testing.T) {
	t.Parallel()
	opts := sample.Options{Options: solve.Options{Tolerance: new(0.8)}, Method: sample.Reversible, MaxBalanced: 1}
	if w := run(t, kite(t), opts).Warnings(); len(w) != 1 || !strings.Contains(w[0], "not exact") {
		t.Errorf("the warnings are %q", w)
	}
}

// The table has the exact law of the cut, for an n×n grid in n parts of n cells.
func TestReversibleAgreesWithTheCountsOfSquares(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(gridtest.Reference(t, "cases/partition_counts.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for n := 4; n <= gridtest.Pick(4, 5, 7); n++ {
		law, total := map[int]float64{}, 0.0
		for line := range strings.Lines(string(text)) {
			var side, cut int
			var plans, weight float64
			if _, err := fmt.Sscan(line, &side, &cut, &plans, &weight); err == nil && side == n {
				law[cut], total = weight, total+weight
			}
		}
		for cut := range law {
			law[cut] /= total
		}
		const count = 100_000
		every := gridtest.Pick[int64](10, 20, 100)
		opts := sample.Options{Options: solve.Options{Parts: n, Tolerance: new(0.0)}, Method: sample.Reversible, Count: count, Schedule: sample.Schedule{Every: every}}
		e := run(t, gridtest.New(t, n, n, slices.Repeat([]int64{1}, n*n)), opts)
		d := distance(e, law, (*grid.Partition).Cut)
		if t.Logf("%d×%d: %.4f", n, n, d); d > 40/math.Sqrt(float64(count*every)) || e.MaxBalanced() != 1 {
			t.Errorf("%d×%d: the cuts are %.4f from their law, with M = %d", n, n, d, e.MaxBalanced())
		}
	}
}
