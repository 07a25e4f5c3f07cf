package coarsen_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/coarsen"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
	"github.com/gridlua/gridlua/algorithms/internal/partition/phasetest"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/internal/gridtest"
)

func TestAPartitionSurvivesContraction(t *testing.T) {
	contracted := 0
	phasetest.Each(t, 200, func(p *problem.Problem, rng *rand.Rand, m *effort.Meter) {
		labels := initial.NewDrafter(p, rng, m).Whole()
		v := slices.Index(labels, 1)
		p.Pin = make([]int32, p.Len())
		p.Pin[v] = 1
		o := coarsen.Options{NodesPerPart: 4, Keep: [][]int32{labels}, Tiles: rng.IntN(4), Ground: rng.IntN(4) == 0}
		level, coarse := coarsen.Hierarchy(p, o, rng, m)
		s := state.Measure(level.Problem, coarse, m)
		for ; level.Finer != nil; level, contracted = level.Finer, contracted+1 {
			phasetest.Check(t, level.Problem, s)
			s = level.Project(s, m)
		}
		if phasetest.Check(t, p, s); !slices.Equal(s.Label, labels) {
			t.Fatal("the labels changed")
		}
	})
	if contracted < 100 {
		t.Errorf("only %d levels were made", contracted)
	}
}

func TestAScatteredOrderGivesConnectedClustersInALocalOne(t *testing.T) {
	t.Parallel()
	const side = 100
	rng, m := rand.New(rand.NewPCG(1, 1)), effort.New(t.Context())
	edges, place := gridtest.Blocks(rng, side), rng.Perm(side*side)
	for i, e := range edges {
		edges[i] = [2]int{place[e[0]], place[e[1]]}
	}
	g, err := grid.NewGraph(gridtest.People(rng, side), edges)
	if err != nil {
		t.Fatal(err)
	}
	level, _ := coarsen.Hierarchy(problem.New(problem.FromGraph(g), 2, grid.MinCut), coarsen.Options{NodesPerPart: 100}, rng, m)
	for level.Depth > 1 {
		level = level.Finer
	}
	own, far := make([]int32, level.Len()), 0
	for v := range level.Len() {
		own[v] = v + 1
		for _, a := range level.Arcs(v) {
			if a.Step > level.Len()/4 {
				far++
			}
		}
	}
	pieces, _ := level.Finer.Pieces(level.Project(&state.Partition{Label: own}, m).Label, m)
	if len(pieces) != len(own) || pieces[0].Label == 0 || far > len(own)/10 {
		t.Errorf("%d clusters lie in %d pieces, and %d edges are long", len(own), len(pieces), far)
	}
}
