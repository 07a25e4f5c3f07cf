package approx

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// threeHeavyAt returns a grid whose heavy cells are at the given places. Often the
// other weight sits in a few cells, or beside the heavy ones, where it blocks connectors.
func threeHeavyAt(t *testing.T, rng *rand.Rand, rows, cols int, places [3]int) *grid.Grid {
	const total = 10000
	weights, left := make([]int64, rows*cols), int64(total)
	spread := []int64{1, 100, 700, 1333}[rng.IntN(4)]
	for _, i := range places {
		weights[i] = total/5 + 1 + rng.Int64N(spread)
		left -= weights[i]
	}
	lump, near := []int64{30, 300, 2000}[rng.IntN(3)], rng.IntN(2) == 0
	for left > 0 {
		i := rng.IntN(len(weights))
		if near && rng.IntN(20) > 0 {
			i = places[rng.IntN(3)] + []int{-cols, -1, 1, cols}[rng.IntN(4)]
		}
		if i >= 0 && i < len(weights) && weights[i] < total/5 {
			w := min(1+rng.Int64N(lump), left, total/5-weights[i])
			weights[i], left = weights[i]+w, left-w
		}
	}
	return gridtest.New(t, rows, cols, weights)
}

func eachTriple(n int, visit func(places [3]int)) {
	for a := range n {
		for b := range a {
			for c := range b {
				visit([3]int{a, b, c})
			}
		}
	}
}

func TestThreeHeavyCellsInEveryPosition(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(2, 2))
	for _, shape := range [][2]int{{1, 6}, {2, 4}, {3, 3}, {3, 4}, {4, 3}, {3, 5}, {4, 4}, {5, 4}}[:gridtest.Pick(4, 7, 8)] {
		draws := 4
		if shape[0]*shape[1] >= 16 { // most triples there are reflections of others
			draws = 1
		}
		eachTriple(shape[0]*shape[1], func(places [3]int) {
			for range gridtest.Pick(1, 1, draws) {
				g := threeHeavyAt(t, rng, shape[0], shape[1], places)
				checkPromises(t, g, gridtest.Optimum(g, 2))
			}
		})
	}
}

func TestThreeHeavyOnLargerGrids(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(5, 5))
	line := func(n int) int { // mostly near an edge, where the cases are
		return []int{0, 1, 2, n - 1, n - 2, rng.IntN(n), rng.IntN(n)}[rng.IntN(7)]
	}
	for range gridtest.Pick(150, 500, 3000) {
		rows, cols := 3+rng.IntN(20), 3+rng.IntN(20)
		var places [3]int
		for places[0] == places[1] || places[1] == places[2] || places[0] == places[2] {
			for k := range places {
				places[k] = line(rows)*cols + line(cols)
			}
		}
		checkPromises(t, threeHeavyAt(t, rng, rows, cols, places), -1)
	}
}

// checkConnectorsAreDisjoint tests what the proof of 5/4 rests on, whatever the light
// cells weigh: each route with its pieces is a connector, and no light block is in two.
func checkConnectorsAreDisjoint(t *testing.T, rows, cols int, places [3]int) {
	weights := make([]int64, rows*cols)
	for k, i := range places {
		weights[i] = int64(12 - k)
	}
	g := gridtest.New(t, rows, cols, weights)
	j := job{g: g, meter: effort.New(t.Context())}
	c, err := j.coarsen([3]grid.Cell(g.Heavy()))
	if err != nil {
		t.Fatal(err)
	}
	for _, m := range cornerMerges(c) {
		routes, _ := m.routes()
		used := make([]bool, len(m.nodes))
		for _, r := range routes {
			blocks, weight := m.enclose(r.path, r.third)
			cells, _ := j.cellsOf(c, blocks)
			ends := grid.ConnectorClaim{S: g.Cell(int(cells[0])), T: g.Cell(int(cells[0]))}
			if err := grid.NewConnector(g, cells, ends).Verify(); err != nil || weight < 21 || weight > 23 && len(routes) > 1 {
				t.Fatalf("the route %v weighs %d: %v%s", r.path, weight, err, gridtest.Text(g))
			}
			for v, in := range blocks {
				if in && used[v] && m.nodes[m.nodes[v].host].weight == 0 {
					t.Fatalf("block %d is in two connectors%s", v, gridtest.Text(g))
				}
				used[v] = used[v] || in
			}
		}
	}
}

func TestErratumConnectorsAreDisjoint(t *testing.T) {
	t.Parallel()
	for _, shape := range [][2]int{{3, 3}, {3, 4}, {3, 7}, {4, 4}, {5, 5}}[:gridtest.Pick(2, 4, 5)] {
		eachTriple(shape[0]*shape[1], func(places [3]int) {
			for k := range places {
				checkConnectorsAreDisjoint(t, shape[0], shape[1], [3]int(slices.Concat(places[k:], places[:k])))
			}
		})
	}
	rng := rand.New(rand.NewPCG(6, 6))
	for range gridtest.Pick(200, 666, 4000) {
		rows, cols := 3+rng.IntN(16), 3+rng.IntN(16)
		checkConnectorsAreDisjoint(t, rows, cols, [3]int(rng.Perm(rows*cols)))
	}
}
