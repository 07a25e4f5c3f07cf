package search

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// begun returns a search of a random map, or nil if that has too few cells.
func begun(t *testing.T, rng *rand.Rand) (*grid.Grid, *Search) {
	g := gridtest.Punch(t, rng, gridtest.Hostile(t, rng, 1+rng.IntN(16), 1+rng.IntN(16)), 15*rng.IntN(3))
	parts := 2 + rng.IntN(2<<rng.IntN(4))
	if g.Len()-g.Blocked() < parts {
		return nil, nil
	}
	s := New(g, g.Weights(), parts, rng.Uint64(), effort.New(t.Context()))
	s.Begin()
	return g, s
}

// audit checks the partition, and all that the board keeps about it, from scratch.
func audit(t *testing.T, g *grid.Grid, s *Search) {
	t.Helper()
	p, err := grid.Score(g, s.labels, "")
	if err != nil || p.Parts() != len(s.all) {
		t.Fatalf("labels %v: %v%s", s.labels, err, gridtest.Text(g))
	}
	edges := 0
	for label, weight := range p.Weights() {
		part := s.parts[label+1]
		var rim []int32
		for v := range int32(g.Len()) {
			if int(s.labels[v]) == label+1 && s.onRim(v) {
				rim = append(rim, v)
			}
		}
		if part.weight != weight || !slices.Equal(slices.Sorted(slices.Values(part.rim)), rim) {
			t.Fatalf("part %d is %+v, want weight %d and rim %v", label+1, part, weight, rim)
		}
		for _, l := range part.links {
			edges += int(l.edges)
		}
	}
	if s.cut != p.Cut() || edges != 2*p.Cut() {
		t.Fatalf("cut %d with %d ends of links, want %d", s.cut, edges, p.Cut())
	}
}

func TestEveryStepCanStopAnywhere(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 600 {
		g, s := begun(t, rng)
		if s == nil {
			continue
		}
		steps := []func(int64){s.Level, s.Improve, s.Improve, s.Redraw, func(int64) { s.Tidy() }}
		for range 8 {
			step, balance, cut := rng.IntN(len(steps)), s.Balance(), s.cut
			s.meter.Within(rng.Int64N(1<<rng.IntN(17)), func() { steps[step](g.Bound(len(s.all))) })
			if audit(t, g, s); s.Balance() < balance || step == len(steps)-1 && s.cut > cut {
				t.Fatalf("step %d took balance %d and cut %d to %d and %d", step, balance, cut, s.Balance(), s.cut)
			}
		}
	}
}

func TestCargoLeavesItsPartWhole(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 1))
	carried := 0
	for range 300 {
		g, s := begun(t, rng)
		for i := 0; s != nil && i < 30; i++ {
			v := s.anyRimCell(s.all)
			cells, _ := s.cargo(v, g.Len())
			if (cells == nil) != (s.parts[s.labels[v]].cells == 1) {
				t.Fatalf("cell %d of labels %v carries %v", v, s.labels, cells)
			}
			carried += max(len(cells)-1, 0)
			s.moveAll(cells, s.anyNeighbour(v))
			audit(t, g, s)
		}
	}
	if carried == 0 {
		t.Error("no cell carried another")
	}
}

func TestTidyStraightensAStaircase(t *testing.T) {
	const side = 20
	g := gridtest.New(t, side, 2*side, slices.Repeat([]int64{1}, 2*side*side))
	labels := make([]int32, g.Len())
	for i := range labels {
		c := g.Cell(i)
		labels[i] = 1 + int32(min((c.Row+c.Col)/(side*3/2-1), 1))
	}
	s := New(g, g.Weights(), 2, 0, effort.New(t.Context()))
	s.Adopt(labels)
	balance := s.Balance()
	if s.Tidy(); s.cut > side+1 || s.Balance() < balance {
		t.Errorf("cut %d and balance %d, want at most %d and at least %d", s.cut, s.Balance(), side+1, balance)
	}
}
