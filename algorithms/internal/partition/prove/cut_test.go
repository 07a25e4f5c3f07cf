package prove

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/cuttest"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// follow runs a search in short rounds, up to so much work, and checks each round
// against the optimum. It returns the best cut and the bound at the end.
func follow(t *testing.T, c *Cut, best, optimum, work int64) (_, bound int64) {
	t.Helper()
	defer c.Close()
	for m := effort.New(context.Background()); c.Useful() && m.Spent() < work; {
		m.Within(20+m.Spent()/8, func() {
			better, b := c.Run(m, best)
			if b < bound || b > optimum {
				t.Fatalf("the bound went from %d to %d, and the optimum is %d: %s", bound, b, optimum, cuttest.Describe(c.problem))
			}
			if bound = b; better != nil {
				cut := cuttest.CutOf(c.problem, better)
				if cut >= best {
					t.Fatalf("%v is no better than %d: %s", better, best, cuttest.Describe(c.problem))
				}
				best = cut
			}
		})
	}
	return best, bound
}

const bySubsets, byCycles, bySpreading = 0, 1, 2

// alone returns a search that uses only one of the methods.
func alone(method int, p *problem.Problem, threads int, memory int64) *Cut {
	c := NewCut(p, threads, memory)
	c.methods = cutMethods[method : method+1]
	return c
}

var cutRounds = flag.Int("cuts", 1, "multiplies the number of random problems for the bounds on the cut")

func TestEachMethodMatchesEnumeration(t *testing.T) {
	for _, c := range []struct {
		name                string
		method              int
		fewest, most        int // parts
		work, memory        int64
		problems, settledIn int // how many are tried, and in what percentage the bound must meet the optimum
	}{
		{"subsets", bySubsets, 1, 5, 1e9, 1 << 30, 800, 100},
		{"subsets without room", bySubsets, 3, 5, 1e9, 40_000, 200, 30},
		{"cycles", byCycles, 2, 3, 1e5, 1 << 30, 1000, 50},
		{"cycles without room", byCycles, 2, 3, 1e5, 20_000, 200, 20},
		{"spreading", bySpreading, 2, 5, 5e4, 1 << 30, 300, 5},
	} {
		t.Run(c.name, func(t *testing.T) {
			rng, settled := rand.New(rand.NewPCG(uint64(c.problems), 1)), 0
			tried := c.problems * *cutRounds / gridtest.Pick(8, 3, 1)
			for i := range tried {
				p := cuttest.Small(rng, c.fewest+rng.IntN(c.most-c.fewest+1))
				optimum, known := cuttest.Optimum(p), int64(problem.NoCut)
				if i%4 == 0 {
					known = optimum
				}
				if best, bound := follow(t, alone(c.method, p, 2, c.memory), known, optimum, c.work); bound == optimum && (best == optimum || c.method == bySpreading) {
					settled++
				}
			}
			if 100*settled < c.settledIn*tried {
				t.Errorf("only %d of %d were settled", settled, tried)
			}
		})
	}
}

// Past the reach of enumeration, the methods check each other, alone and together.
func TestMethodsAgree(t *testing.T) {
	t.Parallel()
	rng := rand.New(rand.NewPCG(3, 1))
	for i := range gridtest.Pick(4, 13, 40) * *cutRounds {
		draw := []func(*rand.Rand, int, int) *problem.Graph{cuttest.Grid, cuttest.PlanarGraph}[rng.IntN(2)]
		p := cuttest.Ask(rng, draw(rng, 4+rng.IntN(3), 4+rng.IntN(4)), 2+i%2)
		if optimum, bound := follow(t, alone(bySubsets, p, 2, 1<<30), problem.NoCut, problem.NoCut, 3e6); optimum == bound {
			follow(t, alone(byCycles, p, 2, 1<<30), problem.NoCut, optimum, 2e6)
			follow(t, alone(bySpreading, p, 2, 1<<30), problem.NoCut, optimum, 2e5)
			follow(t, NewCut(p, 2, 1<<30), problem.NoCut, optimum, 1e6)
		}
	}
}

func within(g *problem.Graph, parts int, tolerance float64) *problem.Problem {
	p := problem.New(g, parts, grid.MinCut)
	p.Min, p.Max, _ = problem.Limits{Tolerance: &tolerance}.Resolve(p.Total, 0, p.Share)
	return p
}

func square(t *testing.T, side int) *problem.Graph {
	return problem.FromGrid(gridtest.New(t, side, side, slices.Repeat([]int64{1}, side*side)))
}

// These take long enough to be shared among the lanes.
func TestKnownOptima(t *testing.T) {
	for _, c := range []struct {
		method, side, parts int
		want                int64
	}{{bySubsets, 8, 4, 16}, {bySubsets, 6, 6, 18}, {byCycles, 6, 3, 10}, {byCycles, 8, 2, 8}} {
		p := within(square(t, c.side), c.parts, 0)
		if best, bound := follow(t, alone(c.method, p, 2, 1<<30), problem.NoCut, c.want, 1e9); best != c.want || bound != c.want {
			t.Errorf("%+v: got %d with bound %d", c, best, bound)
		}
	}
	if _, bound := follow(t, alone(bySpreading, within(square(t, 12), 9, 0), 2, 1<<30), problem.NoCut, 48, 5e6); bound < 36 {
		t.Errorf("the flows prove only %d of 48", bound)
	}
}

// The sketch counts edges, and the other methods count in the costs' common divisor.
func TestSketchHandsOverItsBound(t *testing.T) {
	const side, cost, optimum = 66, 3, 4 * 66 * 3
	var edges [][2]int32
	for v := range int32(side * side) {
		if v%side > 0 {
			edges = append(edges, [2]int32{v - 1, v})
		}
		if v >= side {
			edges = append(edges, [2]int32{v - side, v})
		}
	}
	p := within(cuttest.FromEdges(slices.Repeat([]int64{1}, side*side), edges, func() int64 { return cost }), 9, 0)
	for _, c := range []struct{ work, least int64 }{{2e5, 9 * cost}, {4e6, optimum / 6}} {
		if _, bound := follow(t, NewCut(p, 2, 1<<30), problem.NoCut, optimum, c.work); bound < c.least {
			t.Errorf("%+v: got %d", c, bound)
		}
	}
}

func TestThreadsChangeNothing(t *testing.T) {
	g := problem.FromGrid(gridtest.Uniform(t, 8, 8, 1))
	for method, parts := range map[int]int{bySubsets: 4, byCycles: 3, bySpreading: 4} {
		history := func(threads int) (text string) {
			c, m := alone(method, within(g, parts, 0.02), threads, 1<<30), effort.New(t.Context())
			defer c.Close()
			for range 12 {
				m.Within(800_000, func() {
					better, bound := c.Run(m, problem.NoCut)
					text += fmt.Sprintln(m.Spent(), bound, better)
				})
			}
			return text
		}
		if one, several := history(1), history(5); one != several {
			t.Errorf("method %d, on one thread:\n%s\non five:\n%s", method, one, several)
		}
	}
}

func TestCancelAndClose(t *testing.T) {
	before := runtime.NumGoroutine()
	for _, wait := range []time.Duration{0, time.Millisecond, 50 * time.Millisecond} {
		ctx, cancel := context.WithTimeout(t.Context(), wait)
		c := NewCut(within(square(t, 60), 3, 0.01), 2, 1<<30)
		if _, bound := c.Run(effort.New(ctx), problem.NoCut); bound > 100 || !c.Useful() {
			t.Errorf("after %v the bound is %d, or the search has ended", wait, bound)
		}
		c.Close()
		cancel()
	}
	for deadline := time.Now().Add(time.Minute); runtime.NumGoroutine() > before; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("%d goroutines are left over", runtime.NumGoroutine()-before)
		}
	}
	if NewCut(within(square(t, 60), 3, 0.01), 2, 1000).Useful() {
		t.Error("a search with no memory claims to be of use")
	}
}
