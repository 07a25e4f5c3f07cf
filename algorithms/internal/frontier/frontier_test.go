package frontier

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// balanceOf verifies labels and returns their balance, or -1 for none.
func balanceOf(t *testing.T, g *grid.Grid, labels []int32, err error) int64 {
	t.Helper()
	if err != nil {
		t.Fatalf("%v%s", err, gridtest.Text(g))
	}
	if labels == nil {
		return -1
	}
	p, err := grid.Score(g, labels, "")
	if err != nil || p.Parts() != 2 || labels[0] != 1 {
		t.Fatalf("labels %v: %v%s", labels, err, gridtest.Text(g))
	}
	return p.Balance()
}

// someRange returns a range that is often narrow, and often ends at a real balance.
func someRange(rng *rand.Rand, g *grid.Grid, balances []int64) span {
	pick := func() int64 {
		if rng.IntN(4) == 0 {
			return rng.Int64N(g.Total()/2 + 2)
		}
		return balances[rng.IntN(len(balances))] + rng.Int64N(3) - 1
	}
	a, b := pick(), pick()
	return [...]span{{a, a}, {min(a, b), max(a, b)}, {a, math.MaxInt64}, {math.MinInt64, a}, {a, b}}[rng.IntN(5)]
}

func TestBestMatchesEnumerationInAnyRange(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for _, shape := range [][2]int{{1, 2}, {1, 8}, {5, 1}, {2, 2}, {2, 6}, {5, 2}, {3, 3}, {3, 6}, {5, 3}, {4, 4}, {4, 5}} {
		for range 200 {
			g := gridtest.Hostile(t, rng, shape[0], shape[1])
			var balances []int64
			for _, part := range gridtest.Bipartitions(g) {
				balances = append(balances, min(part.Weight(g), g.Total()-part.Weight(g)))
			}
			r, want := someRange(rng, g, balances), int64(-1)
			for _, b := range balances {
				if r.lo <= b && b <= r.hi {
					want = max(want, b)
				}
			}
			// The estimate must be a budget that is enough.
			l := grid.Limits{Memory: int64(Estimate(g, r.lo, r.hi).Bytes) + 1}
			labels, err := Best(t.Context(), g, r.lo, r.hi, l)
			if got := balanceOf(t, g, labels, err); got != want {
				t.Fatalf("in %v: got %d, want %d%s", r, got, want, gridtest.Text(g))
			}
		}
	}
}

// awkward returns weights whose sums leave gaps: a coarse step, a few odd cells and a few heavy ones.
func awkward(t *testing.T, rng *rand.Rand, rows, cols int, most int64) *grid.Grid {
	weights, step := make([]int64, rows*cols), 1+rng.Int64N(3)*rng.Int64N(2)
	for i := range weights {
		weights[i] = step * rng.Int64N(most)
	}
	for range rng.IntN(6) {
		weights[rng.IntN(len(weights))] = rng.Int64N([...]int64{most, most * int64(len(weights)), 1e12}[rng.IntN(3)])
	}
	return gridtest.New(t, rows, cols, weights)
}

// Lists share no arithmetic with bitsets and have no holes, so each checks the
// other on grids that are too long to enumerate.
func TestEveryPlanGivesTheSamePartition(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 3))
	for _, shape := range [][2]int{{3, 4}, {3, 40}, {30, 4}, {4, 45}, {5, 14}, {6, 7}} {
		for range gridtest.Pick(1, 2, 5) {
			g := awkward(t, rng, shape[0], shape[1], 2+rng.Int64N(120))
			top := rng.Int64N(g.Total()/2 + 1)
			r := [...]span{{0, g.Total() / 2}, {g.Total() * 2 / 5, g.Total() / 2}, {top / 2, top}}[rng.IntN(3)]
			p := newProblem(t.Context(), stripOf(g), r)
			if p.infeasible() {
				continue
			}
			want, err := Best(t.Context(), g, r.lo, r.hi, grid.Limits{})
			balanceOf(t, g, want, err)
			for _, pl := range p.plans() {
				choices := []schedule{pl.schedules[len(pl.schedules)-1]}
				if _, dense := pl.sets.(bitsets); dense {
					choices = append(choices, pl.newSchedule([]int{1}), pl.newSchedule([]int{35, 7}), pl.newSchedule([]int{18, 6, 2}))
					if rough := roughCost(p.strip, r); rough.Bytes < pl.cost().Bytes {
						t.Errorf("the rough cost %v is below the planned %v%s", rough, pl.cost(), gridtest.Text(g))
					}
				}
				for _, sch := range choices {
					got, err := pl.run(sch, grid.Limits{Threads: 1 + rng.IntN(2)})
					if err != nil || !slices.Equal(got, want) {
						t.Fatalf("%T, strides %v, in %v: got %v, %v, want %v%s", pl.sets, sch.strides, r, got, err, want, gridtest.Text(g))
					}
				}
			}
		}
	}
}

// members lists a state's weights in a layer, upwards or downwards.
func members(s sets, l layer, state uint32, from, to, step int64) (all []int64) {
	for (to-from)*step >= 0 {
		weight, ok := s.first(l, state, from, to)
		if !ok {
			break
		}
		all, from = append(all, weight), weight+step
	}
	return all
}

// A wrong bit among so many right ones would seldom change a partition.
func TestBitsetsHoldExactlyTheSetsOfLists(t *testing.T) {
	if testing.Short() {
		t.Skip("it needs large layers")
	}
	t.Parallel()
	rng := rand.New(rand.NewPCG(4, 4))
	holes, longRows := 0, 0
	for _, c := range [][3]int{{4, 60, 50}, {4, 40, 100}, {5, 24, 60}, {4, 30, 150}, {3, 70, 60}, {4, 70, 30}, {3, 5, 300_000}} {
		g := awkward(t, rng, c[0], c[1], int64(c[2]))
		p := newProblem(t.Context(), stripOf(g), span{rng.Int64N(g.Bound(2)), g.Total() / 2})
		a, kinds := cached(p.m), [...]sets{bitsets{p}, newLists(p)}
		var layers [2]layer
		var memory [2][2][]uint64
		for i, pl := range [...]*plan{p.bitsetPlan(), p.listPlan()} {
			for j := range memory[i] {
				memory[i][j] = slices.Repeat([]uint64{0xdeadbeefdeadbeef}, int(slices.Max(pl.words)))
			}
			layers[i] = layer{k: p.m, window: p.windows[p.m], data: memory[i][p.m%2]}
			kinds[i].start(layers[i], a.starts)
		}
		for k := p.m + 1; k <= p.cells; k++ {
			for i, s := range kinds {
				dst := layer{k: k, window: p.windows[k], data: memory[i][k%2]}
				if err := s.advance(2, &dst, layers[i], &a.steps[(k-1)%p.m]); err != nil {
					t.Fatal(err)
				}
				layers[i] = dst
			}
			holes += len(layers[0].holes)
			longRows += int(rowWords(layers[0].window) / tileWords)
			state, from, to, step := uint32(rng.IntN(p.states(k))), int64(-5), p.placed[k]+5, int64(1)
			if rng.IntN(2) == 0 {
				from, to, step = to, from, -1
			}
			if !slices.Equal(members(kinds[0], layers[0], state, from, to, step), members(kinds[1], layers[1], state, from, to, step)) {
				t.Fatalf("state %d differs in layer %d, with holes %v%s", state, k, layers[0].holes, gridtest.Text(g))
			}
		}
	}
	if holes == 0 || longRows == 0 {
		t.Errorf("the cases make %d holes and %d rows longer than a tile, and need some of each", holes, longRows)
	}
}

func TestStatesAreNumberedInOrder(t *testing.T) {
	for m := 2; m <= 9; m++ {
		for row := range m {
			n := 0
			for s := range allStates(m, row) {
				if got := s.index(m, row); int(got) != n {
					t.Fatalf("m = %d, row %d: state %d, %+v, has the index %d", m, row, n, s, got)
				}
				n++
			}
			if n != statesAfter(m, row) {
				t.Errorf("m = %d, row %d: %d states, not %d", m, row, n, statesAfter(m, row))
			}
		}
	}
}

func TestHeavyCellsCostTheSameHoweverHeavy(t *testing.T) {
	var costs []Cost
	for _, heavy := range []int64{1e6, 1e15} {
		weights := slices.Clone(gridtest.Uniform(t, 8, 20, 1).Weights())
		weights[0], weights[77], weights[130] = heavy, heavy, heavy
		costs = append(costs, Estimate(gridtest.New(t, 8, 20, weights), heavy, 2*heavy))
	}
	if costs[0] != costs[1] || costs[0].Bytes > 32<<20 {
		t.Errorf("got %v", costs)
	}
}

func TestBlockedCellsAreRefused(t *testing.T) {
	g := gridtest.Draw(t, "1 2 3\n4 # 6\n7 8 9")
	if _, err := Best(t.Context(), g, 0, 20, grid.Limits{}); !errors.Is(err, grid.ErrBlocked) {
		t.Errorf("got %v", err)
	}
	if c := Estimate(g, 0, 20); !math.IsInf(c.Bytes, 1) || !math.IsInf(c.Work, 1) {
		t.Errorf("got %v", c)
	}
}
