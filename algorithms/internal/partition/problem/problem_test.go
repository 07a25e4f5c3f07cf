package problem_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/phasetest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

func TestPiecesMatchAFlood(t *testing.T) {
	phasetest.Each(t, 100, func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
		labels := make([]int32, p.Len())
		for v := range labels {
			labels[v] = rng.Int32N(5) / 2
		}
		pieces, runs := p.Pieces(labels, m)
		nodes := 0
		for i, piece := range pieces {
			reach, weight := phasetest.Reach(p.Graph, labels, piece.First), int64(0)
			for v := range reach {
				if weight += p.Weight[v]; problem.PieceOf(runs, v) != int32(i) {
					t.Fatalf("node %d is not in piece %d", v, i)
				}
			}
			if nodes += piece.Nodes; piece != (problem.Piece{Label: labels[piece.First], First: piece.First, Nodes: len(reach), Weight: weight}) {
				t.Fatalf("%+v has %d nodes and the weight %d", piece, len(reach), weight)
			}
		}
		if nodes != p.Free {
			t.Fatalf("the pieces hold %d of %d nodes", nodes, p.Free)
		}
	})
}

func TestLimitsRoundInwards(t *testing.T) {
	limits := problem.Limits{Tolerance: new(0.1), Min: []float64{0, 6.01}, Max: []float64{7.099}}
	least, most, err := limits.Resolve(1000, 2, []int64{0, 1, 2})
	if err != nil || !slices.Equal(least, []int64{0, 300, 601}) || !slices.Equal(most, []int64{0, 366, 709}) {
		t.Errorf("got %v to %v, %v", least, most, err)
	}
}

func TestLevelsCompareWithoutOverflow(t *testing.T) {
	const share = 1 << 61
	l, m := problem.Level{Weight: grid.MaxTotal, Share: share}, problem.Level{Weight: grid.MaxTotal, Share: share - 1}
	if l.Compare(m) >= 0 || l.Floor(share-1) != grid.MaxTotal-1 || l.Ceiling(share-1) != grid.MaxTotal {
		t.Errorf("order %d, floor %d, ceiling %d", l.Compare(m), l.Floor(share-1), l.Ceiling(share-1))
	}
}
