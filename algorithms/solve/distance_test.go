package solve_test

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// A distancePuzzle has the length between each two nodes, worked out with no code of the solver's.
type distancePuzzle struct {
	*puzzle
	length [][]float64
}

// drawDistance returns a puzzle with any mix of aims under the objective distance.
func drawDistance(t testing.TB, rng *rand.Rand, nodes int) distancePuzzle {
	z := distancePuzzle{puzzle: drawAims(t, rng, nodes)}
	o, n := &z.opts, len(z.weights)
	o.Objective, z.figure, o.Power, o.Metric = grid.MinDistance, nil, 1+rng.IntN(2), []grid.Metric{grid.Straight, grid.Path}[rng.IntN(2)]
	if o.Also == nil && rng.IntN(3) == 0 {
		o.Tolerance, o.Min, o.Max = nil, nil, nil
	}
	at := make([][2]float64, n)
	for v := range at {
		if at[v] = [2]float64{float64(rng.IntN(9)), float64(rng.IntN(4)) / 2}; z.grid != nil {
			at[v] = [2]float64{float64(v % z.grid.Cols()), float64(v / z.grid.Cols())}
		}
	}
	line := func(u, v int) float64 { return math.Hypot(at[u][0]-at[v][0], at[u][1]-at[v][1]) }
	if z.graph != nil && o.Metric == grid.Path && rng.IntN(2) == 0 {
		line = func(u, v int) float64 { return float64(min(max(u-v, v-u), 1)) }
	} else if z.graph != nil {
		z.graph, _ = z.graph.WithPositions(at)
	}
	z.measureLengths(line)
	if rng.IntN(2) == 0 {
		z.fixCentres(rng)
	}
	return z
}

// measureLengths uses Floyd and Warshall's algorithm for paths.
func (z *distancePuzzle) measureLengths(line func(u, v int) float64) {
	n := len(z.weights)
	joined := map[[2]int]bool{}
	for _, e := range z.edges {
		joined[[2]int{int(e[0]), int(e[1])}], joined[[2]int{int(e[1]), int(e[0])}] = true, true
	}
	for u := range n {
		z.length = append(z.length, make([]float64, n))
		for v := range n {
			between := 0
			for w := 0; w < n && z.grid != nil; w++ {
				if joined[[2]int{u, w}] && joined[[2]int{w, v}] {
					between++
				}
			}
			if z.length[u][v] = line(u, v); z.opts.Metric == grid.Path && u != v && !joined[[2]int{u, v}] && between < 2 {
				z.length[u][v] = math.Inf(1)
			}
		}
	}
	for w := 0; w < n && z.opts.Metric == grid.Path; w++ {
		for u := range n {
			for v := range n {
				z.length[u][v] = min(z.length[u][v], z.length[u][w]+z.length[w][v])
			}
		}
	}
}

func (z *distancePuzzle) fixCentres(rng *rand.Rand) {
	pinned := slices.Concat(z.pins...)
	centres := slices.DeleteFunc(rng.Perm(len(z.weights)), func(v int) bool { return z.weights[v] < 0 || slices.Contains(pinned, v) })
	if len(centres) < z.opts.Parts {
		return
	}
	z.opts.Centres = centres[:z.opts.Parts]
	z.keeps = append(z.keeps, func(labels []int32) bool {
		return !slices.ContainsFunc(z.opts.Centres, func(v int) bool { return labels[v] != int32(1+slices.Index(centres, v)) })
	})
}

// distance returns the figure of some labels, with the best centres unless they are fixed.
func (z distancePuzzle) distance(labels []int32) (total float64) {
	least := slices.Repeat([]float64{math.Inf(1)}, z.opts.Parts)
	for centre, part := range labels {
		if part == 0 || z.opts.Centres != nil && z.opts.Centres[part-1] != centre {
			continue
		}
		var sum float64
		for v, own := range labels {
			if own == part {
				sum += float64(z.weights[v]) * math.Pow(z.length[centre][v], float64(z.opts.Power))
			}
		}
		least[part-1] = min(least[part-1], sum)
	}
	for _, sum := range least {
		total += sum
	}
	return total
}

// rounding is more than all the terms of a puzzle's figure are rounded by.
func (z distancePuzzle) rounding() float64 {
	var total float64
	for _, w := range z.weights {
		total += float64(max(w, 0))
	}
	return 1e-9 * (total + 1)
}

func TestDistanceMatchesEnumeration(t *testing.T) {
	t.Parallel()
	rng, answered, count := rand.New(rand.NewPCG(5, 5)), 0, gridtest.Pick(120, 700, 20_000)
	for range count {
		z := drawDistance(t, rng, 2+rng.IntN(gridtest.Pick(6, 7, 9)))
		best, cut, shares := math.Inf(1), int64(0), z.shares()
		z.eachAnswer(func(labels []int32) {
			if d := z.distance(labels); d <= best {
				if own := z.measure(labels, shares).cut; d < best || own < cut {
					best, cut = d, own
				}
			}
		})
		p, err := z.solve(t)
		if math.IsInf(best, 1) {
			if !errors.Is(err, grid.ErrInfeasible) {
				t.Fatalf("got %v, want infeasible\n%v", err, z)
			}
			continue
		}
		if answered++; err == nil {
			err = p.Verify()
		}
		if err != nil {
			t.Fatalf("%v\n%v", err, z)
		}
		if got := z.distance(p.Labels()); !p.Optimal() || !z.keepsAll(p.Labels()) || max(got-best, math.Abs(p.Value()-best)) > z.rounding() {
			t.Fatalf("%v has the distance %v, stated as %v with the bound %v; want %v\n%v", p.Labels(), got, p.Value(), p.ValueBound(), best, z)
		}
		// Only whole numbers tie exactly.
		if d := p.Terms().Distance; d.Exponent <= -3 && d.Power == 2 && d.Metric == grid.Straight && p.Cut() > int(cut) {
			t.Fatalf("the tie went to the cut %d, want %d\n%v", p.Cut(), cut, z)
		}
	}
	if answered < count/6 {
		t.Errorf("only %d of the questions had an answer", answered)
	}
}

// Too large to enumerate, these go through the passes. No bound may pass any answer's value.
func TestLargerDistancesAreVerified(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(6, 6))
	for range gridtest.Pick(8, 40, 1500) {
		z := drawDistance(t, rng, 22+rng.IntN(50))
		z.opts.Effort, z.opts.Relax = 0.002, true
		p, err := z.solve(t)
		if failed := errors.Is(err, grid.ErrInfeasible) || errors.Is(err, grid.ErrNotFound); failed && (z.mayHaveNoPartition(t) || z.opts.Centres != nil) {
			continue
		}
		if err == nil {
			p, err = solve.Prove(t.Context(), p, solve.ProveOptions{Effort: 0.002})
		}
		if err == nil {
			err = p.Verify()
		}
		if err != nil {
			t.Fatalf("%v\n%v", err, z)
		}
		if got := z.distance(p.Labels()); math.Abs(p.Value()-got) > z.rounding() {
			t.Fatalf("the distance is %v, not %v\n%v", got, p.Value(), z)
		}
	}
}
