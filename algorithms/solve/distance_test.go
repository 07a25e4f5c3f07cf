package solve_test

import (
	"context"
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

// A distancePuzzle has the length between each two nodes, worked out with no code of the solver's.
type distancePuzzle struct {
	*puzzle
	length [][]float64
}

// drawDistance returns a puzzle with any mix of aims under the objective distance.
func drawDistance(t testing.TB, rng *rand.Rand, nodes int) distancePuzzle {
	return withDistance(drawAims(t, rng, nodes), rng)
}

func withDistance(base *puzzle, rng *rand.Rand) distancePuzzle {
	z := distancePuzzle{puzzle: base}
	o, n := &z.opts, len(z.weights)
	o.Objective, z.figure, o.Power, o.Metric = grid.MinDistance, nil, 1+rng.IntN(2), []grid.Metric{grid.Straight, grid.Path}[rng.IntN(2)]
	if o.Also == nil && o.Count == "" && rng.IntN(3) == 0 {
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
	if rng.IntN(2) == 0 && o.Count == "" {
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
	rng, answered, count := rand.New(rand.NewPCG(5, 5)), 0, gridtest.Pick(80, 200, 5000)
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
	for range gridtest.Pick(4, 20, 400) {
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

// On a path the parts are intervals, so a dynamic program knows the optimum well past the reach of enumeration.
func TestDistanceOnPathsIsProved(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(7, 7))
	for range gridtest.Pick(2, 6, 200) {
		n, parts, power := 22+rng.IntN(20), 2+rng.IntN(3), 1+rng.IntN(2)
		weights, total := make([]int64, n), int64(0)
		for v := range weights {
			weights[v] = rng.Int64N(20)
			total += weights[v]
		}
		least, most := total*2/3/int64(parts), total*4/3/int64(parts)
		best := append([]float64{0}, slices.Repeat([]float64{math.Inf(1)}, n)...)
		for range parts {
			next := slices.Repeat([]float64{math.Inf(1)}, n+1)
			for end := range next {
				for from := range end {
					for centre := from; centre < end; centre++ {
						weight, cost := int64(0), best[from]
						for v := from; v < end; v++ {
							weight, cost = weight+weights[v], cost+float64(weights[v])*math.Pow(math.Abs(float64(v-centre)), float64(power))
						}
						if least <= weight && weight <= most {
							next[end] = min(next[end], cost)
						}
					}
				}
			}
			best = next
		}
		opts := solve.Options{Parts: parts, Objective: grid.MinDistance, Power: power, Min: []float64{float64(least)}, Max: []float64{float64(most)}, Effort: 0.3, Prove: true}
		p, err := solve.Prove(t.Context(), solved(t, gridtest.New(t, 1, n, weights), opts), solve.ProveOptions{})
		if err != nil || p.Value() != best[n] || !p.Optimal() {
			t.Fatalf("got %v with the bound %v (%v), want %v for %v in %d", p.Value(), p.ValueBound(), err, best[n], weights, parts)
		}
	}
}

// Four squares about their middles are the best of an even grid, and large enough for the passes and the cheap bounds.
func TestDistanceOnALargeGrid(t *testing.T) {
	skipIfShort(t)
	t.Parallel()
	const half = 35
	g := gridtest.New(t, 2*half, 2*half, slices.Repeat([]int64{1}, 4*half*half))
	const squares = 4 * 2 * half * half * (half*half - 1) / 12
	free := solved(t, g, solve.Options{Parts: 4, Objective: grid.MinDistance, Power: 2, Tolerance: new(0.01), Effort: 0.3})
	if free.Value() > 1.01*squares || free.ValueBound() > squares || free.ValueBound() < 0.9*squares {
		t.Errorf("free centres give %v with the bound %v, and squares %v", free.Value(), free.ValueBound(), squares)
	}
	corners := []int{0, 20, 1000, g.Len() - 1}
	for _, by := range []grid.Metric{grid.Straight, grid.Path} {
		if p := solved(t, g, solve.Options{Parts: 4, Centres: corners, Metric: by, Tolerance: new(0.01), Effort: 0.3}); p.Ratio() > 1.02 {
			t.Errorf("by %s, fixed centres are %v times their bound", by, p.Ratio())
		}
	}
	if p := solved(t, g, solve.Options{Parts: 4, Centres: corners, Power: 2, Effort: 0.3}); !p.Optimal() {
		t.Errorf("with no limit each cell should go to its nearest centre, but the ratio is %v", p.Ratio())
	}
}

func TestDistanceCrossesBridgesAndTheDateLine(t *testing.T) {
	t.Parallel()
	moat := gridtest.New(t, 1, 5, []int64{1, grid.Blocked, grid.Blocked, 2, 3})
	if p, err := solve.Divide(t.Context(), moat, solve.Options{Centres: []int{0}, Metric: grid.Path, Islands: solve.BridgeIslands}); err != nil || p.Verify() != nil || p.Value() != 2*3+3*4 {
		t.Errorf("over a bridge: %v, %v", p, err)
	}
	g, _ := grid.NewGraph([]int64{1, 1, 1}, [][2]int{{0, 1}, {1, 2}})
	g, _ = g.WithCRS(grid.NewCRS("EPSG:4326")).WithPositions([][2]float64{{179, 0}, {-180, 0}, {-179, 0}})
	p, err := solve.Divide(t.Context(), g, solve.Options{Parts: 1, Objective: grid.MinDistance})
	const degree = 111_319.49 // of the equator, in metres
	if err != nil || p.Verify() != nil || p.Centres()[0] != 1 || math.Abs(p.Value()-2*degree) > 1 {
		t.Errorf("across 180° the centre is %v and the distance %v (%v)", p.Centres(), p.Value(), err)
	}
}

func TestVerifyMeasuresDistanceAgain(t *testing.T) {
	t.Parallel()
	for _, by := range []grid.Metric{grid.Straight, grid.Path} {
		p := solved(t, gridtest.New(t, 2, 4, []int64{1, 2, 3, 4, 5, 6, 7, 8}), solve.Options{Objective: grid.MinDistance, Metric: by})
		for name, change := range map[string]func(*grid.Distance){
			"a sum":    func(d *grid.Distance) { d.Sums[0] += d.Sums[0] / 1000 },
			"a centre": func(d *grid.Distance) { slices.Reverse(d.Centres) },
		} {
			terms := p.Terms()
			d := *terms.Distance
			d.Sums, d.Centres, terms.Distance = slices.Clone(d.Sums), slices.Clone(d.Centres), &d
			if change(&d); p.WithTerms(terms).Verify() == nil {
				t.Errorf("by %s, the verifier passes %s that is wrong", by, name)
			}
		}
	}
}

func TestDistanceRefusesWhatMakesNoSense(t *testing.T) {
	t.Parallel()
	cells := gridtest.New(t, 1, 4, []int64{1, 1, 1, grid.Blocked})
	bare, _ := grid.NewGraph([]int64{1, 1}, [][2]int{{0, 1}})
	for _, c := range []struct {
		m    grid.Map
		opts solve.Options
		want string
	}{
		{cells, solve.Options{Centres: []int{0, 0}}, "is the centre of two parts, 1 and 2"},
		{cells, solve.Options{Centres: []int{0, 3}}, "is blocked"},
		{cells, solve.Options{Centres: []int{0, 4}}, "is outside the grid"},
		{cells, solve.Options{Centres: []int{0, 1}, Parts: 3}, "centres has the length 2"},
		{cells, solve.Options{Centres: []int{0, 1}, PinnedNodes: [][]int{{1}, {}}}, "the centre of part 2, but a pin of part 1"},
		{cells, solve.Options{Centres: []int{0, 1}, Objective: grid.MaxMin}, "use pins"},
		{cells, solve.Options{Centres: []int{0, 1}, Count: grid.Most, Min: []float64{1}}, "cannot go with centres"},
		{cells, solve.Options{Power: 2}, "name that objective"},
		{cells, solve.Options{Objective: grid.MinDistance, Power: 3}, "power must be 1 or 2"},
		{bare, solve.Options{Objective: grid.MinDistance, Metric: grid.Straight}, "no positions"},
	} {
		if _, err := solve.Divide(t.Context(), c.m, c.opts); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

// A search that is cancelled while it measures must not report what it has half summed.
func TestDistanceStopsAnywhere(t *testing.T) {
	t.Parallel()
	g := gridtest.New(t, 6, 8, slices.Repeat([]int64{1, 5, 2}, 16))
	gridtest.CancelEverywhere(t, func(ctx context.Context) error {
		_, err := solve.Divide(ctx, g, solve.Options{Parts: 4, Objective: grid.MinDistance, Metric: grid.Path, Tolerance: new(0.05), Effort: 0.1})
		return err
	})
}

func TestDistanceRepeatsWithAnyThreads(t *testing.T) {
	t.Parallel()
	g := gridtest.Hostile(t, rand.New(rand.NewPCG(8, 8)), 9, 11)
	opts := solve.Options{Parts: 3, Objective: grid.MinDistance, Metric: grid.Path, Effort: 0.1, Limits: grid.Limits{Threads: 1}}
	one := solved(t, g, opts)
	opts.Threads = 3
	if p := solved(t, g, opts); !slices.Equal(p.Labels(), one.Labels()) || p.ValueBound() != one.ValueBound() {
		t.Errorf("three threads give %v and %v, and one %v and %v", p.Value(), p.ValueBound(), one.Value(), one.ValueBound())
	}
}
