package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// A graphKind generates a graph of about so many nodes. Nil weights are all 1.
type graphKind struct {
	name     string
	generate func(rng *rand.Rand, nodes float64) (weights []int64, edges [][2]int)
	// perPart is the nodes to a part, in the case with many parts.
	perPart int
}

var graphKinds = []graphKind{
	{"blocks", func(rng *rand.Rand, nodes float64) ([]int64, [][2]int) {
		side := int(math.Round(math.Sqrt(nodes)))
		return gridtest.People(rng, side), gridtest.Blocks(rng, side)
	}, 333},
	{"road", func(rng *rand.Rand, nodes float64) ([]int64, [][2]int) {
		side := int(math.Round(math.Sqrt(nodes)))
		return slices.Repeat([]int64{1}, side*side), gridtest.Roads(rng, side)
	}, 333},
	{"mesh", func(_ *rand.Rand, nodes float64) ([]int64, [][2]int) {
		side := int(math.Round(math.Cbrt(nodes)))
		return slices.Repeat([]int64{1}, side*side*side), gridtest.Mesh(side)
	}, 5000},
}

// graph generates a graph. Shuffling it takes away what the solver gains from the order of a lattice.
func (k graphKind) graph(nodes int, shuffled bool) (input, error) {
	rng, name := rand.New(rand.NewPCG(1, 1)), k.name
	weights, edges := k.generate(rng, float64(nodes))
	if shuffled {
		place, old := rng.Perm(len(weights)), slices.Clone(weights)
		for v, w := range old {
			weights[place[v]] = w
		}
		for i, e := range edges {
			edges[i] = [2]int{place[e[0]], place[e[1]]}
		}
		name += ", shuffled"
	}
	g, err := grid.NewGraph(weights, edges)
	return input{name, g}, err
}

// partCounts returns few parts, and many.
func (b *bench) partCounts(k graphKind) []int {
	return []int{b.graphParts, max(b.graphNodes/k.perPart, b.graphParts+1)}
}

// largeGraphs compares whole processes on graphs like census blocks, roads and meshes.
func (b *bench) largeGraphs() error {
	if err := b.build(); err != nil {
		return err
	}
	for _, shuffled := range []bool{false, true} {
		var ratios [3][]float64
		for _, kind := range graphKinds {
			in, err := kind.graph(b.graphNodes, shuffled)
			if err != nil {
				return err
			}
			metis, _ := peerGraphs(in)
			if err := os.WriteFile(b.path(metisFile), metis, 0o600); err != nil {
				return err
			}
			counts := b.partCounts(kind)
			if shuffled {
				counts = counts[:1]
			}
			for _, parts := range counts {
				if err := b.besideMETIS(task{input: in, parts: parts}, &ratios); err != nil {
					return fmt.Errorf("%s in %d: %w", in.name, parts, err)
				}
			}
		}
		if len(ratios[0]) > 0 {
			row := []string{yes(shuffled)}
			for _, list := range ratios {
				row = append(row, factor(geometricMean(list)), factor(slices.Max(list)))
			}
			b.sheet("Large graphs, over METIS", "The means are geometric.", "Shuffled", "Cut", "Worst cut", "Time", "Worst time", "Peak memory", "Worst memory").add(row...)
		}
	}
	return nil
}

// besideMETIS adds the rows of a task, and the ratios of cut, time and memory.
func (b *bench) besideMETIS(t task, ratios *[3][]float64) error {
	s := b.sheet("Large graphs", fmt.Sprintf("About %d nodes, each part within %s of the mean. Each program reads a METIS file and writes its labels. %s",
		b.graphNodes, percent(mapTolerance), marksNote), "Graph", "Parts", "Program", "Cut", "Bound", "Time", "CPU time", "Peak memory")
	answer, bound, c, err := b.solveMETISFile(t)
	if err != nil {
		return err
	}
	s.add(t.name, whole(t.parts), "gridlua solve", whole(answer.cut), whole(bound), duration(c.time), duration(c.cpu), megabytes(c.memory))
	for _, p := range b.installed(metisWithin(mapTolerance)) {
		peer, err := b.partition(p, t.input, t.parts, b.patience)
		if err == nil {
			err = peer.checkCut(bound, mapTolerance)
		}
		if err != nil {
			return err
		}
		s.add(t.name, whole(t.parts), p.program, peer.marked(mapTolerance), "", duration(peer.time), duration(peer.cpu), megabytes(peer.memory))
		for i, r := range []float64{ratio(answer.cut, peer.cut), ratio(c.time, peer.time), ratio(c.memory, max(peer.memory, 1))} {
			ratios[i] = append(ratios[i], r)
		}
	}
	return nil
}

// solveMETISFile times the command from the METIS file to saved labels, and checks those.
func (b *bench) solveMETISFile(t task) (s split, bound int64, c cost, err error) {
	const saved = "labels.part"
	if err := b.discard(saved); err != nil {
		return s, 0, c, err
	}
	out, c, err := b.process(b.gridlua, "solve", metisFile, "--json", "--out", saved, "--parts", whole(t.parts), "--tolerance", figure(mapTolerance))
	if err != nil {
		return s, 0, c, err
	}
	var claim struct{ Bound, Cut int64 }
	if err := json.Unmarshal([]byte(out), &claim); err != nil {
		return s, 0, c, err
	}
	if s, err = readSplit(b.path(saved), metisLabels, t.input, t.parts); err == nil && (claim.Cut != int64(s.cut) || !s.valid(new(mapTolerance))) {
		err = fmt.Errorf("gridlua states a cut of %d, but its labels give %s", claim.Cut, s.marked(mapTolerance))
	}
	return s, claim.Bound, c, err
}

// secondCore measures what more threads give, and how a search keeps to a timeout.
func (b *bench) secondCore() error {
	s := b.sheet("Threads and timeouts on large graphs", fmt.Sprintf("Dividing alone, each part within %s of the mean; one run each. "+
		"The timeout is two thirds of the time on all threads.", percent(mapTolerance)),
		"Graph", "Parts", "One thread", "All threads", "Gain", "Cut", "Timeout", "Time taken", "Cut by then")
	for _, kind := range graphKinds {
		in, err := kind.graph(b.graphNodes, false)
		if err != nil {
			return err
		}
		for _, parts := range b.partCounts(kind) {
			run := func(limits grid.Limits) (solution, error) {
				return b.solve(in, solve.Options{Limits: limits, Parts: parts, Tolerance: new(mapTolerance)}, 0)
			}
			one, errOne := run(grid.Limits{Threads: 1})
			all, errAll := run(grid.Limits{})
			err := cmp.Or(errOne, errAll)
			if err == nil && !slices.Equal(one.Labels(), all.Labels()) {
				err = errors.New("the number of threads changes the answer")
			}
			timeout, taken, cut := all.time*2/3+1, "", "not found"
			if hurried, late := run(grid.Limits{Timeout: timeout}); late == nil {
				taken, cut = duration(hurried.time), whole(hurried.cut)
			} else if !errors.Is(late, grid.ErrNotFound) {
				err = cmp.Or(err, late)
			}
			if err != nil {
				return fmt.Errorf("%s in %d: %w", in.name, parts, err)
			}
			s.add(in.name, whole(parts), duration(one.time), duration(all.time), times(ratio(one.time, all.time)), whole(all.cut), duration(timeout), taken, cut)
		}
	}
	return nil
}
