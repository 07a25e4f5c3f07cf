package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// Each case with tight limits is drawn tightSeeds times, and solved within tightTolerance.
const tightSeeds, tightTolerance = 5, 0.01

// plantedAnswers counts the answers that are found where few exist, but one is known to.
func (b *bench) plantedAnswers() error {
	const nodesPerPart = 10
	s := b.sheet("Planted answers", fmt.Sprintf("Graphs with %d nodes to a part and skewed weights, drawn so that an exactly even answer exists. "+
		"Each part must lie within %s of the mean. Each row is %d graphs, at the default effort.", nodesPerPart, percent(tightTolerance), tightSeeds),
		"Graph", "Nodes", "Parts", "Found", "Median time", "Longest time", "Found by METIS")
	for _, kind := range graphKinds[:2] {
		for _, side := range b.plantedSides {
			var times []time.Duration
			nodes, parts := side*side, side*side/nodesPerPart
			found, byPeer, peers := 0, 0, b.installed(metisWithin(tightTolerance))
			for seed := range uint64(tightSeeds) {
				rng := rand.New(rand.NewPCG(seed, 1))
				_, edges := kind.generate(rng, float64(nodes))
				g, err := gridtest.Planted(rng, nodes, edges, parts)
				if err != nil {
					return err
				}
				in, began := input{kind.name, g}, time.Now()
				_, err = b.solve(in, solve.Options{Parts: parts, Tolerance: new(tightTolerance)}, 0)
				if err != nil && !errors.Is(err, grid.ErrNotFound) {
					return fmt.Errorf("%s, seed %d: %w", kind.name, seed, err)
				}
				found, times = found+count(err == nil), append(times, time.Since(began))
				for _, p := range peers {
					if err := b.export(in); err != nil {
						return err
					}
					peer, err := b.partition(p, in, parts, 0)
					if err != nil {
						return err
					}
					byPeer += count(peer.valid(new(tightTolerance)))
				}
			}
			slices.Sort(times)
			row := []string{kind.name, whole(nodes), whole(parts), whole(found), duration(times[len(times)/2]), duration(times[len(times)-1])}
			if len(peers) > 0 {
				row = append(row, whole(byPeer))
			}
			s.add(row...)
		}
	}
	return nil
}

// leastChange rebalances a plan whose people have grown unevenly, and compares that with a new plan.
func (b *bench) leastChange() error {
	side := b.changeSide
	s := b.sheet("Least change", fmt.Sprintf("A graph like census blocks, of %d nodes, half of them empty. It is divided within %s, and then its weights grow, "+
		"from nothing in the west to a tenth in the east. The new solve has the same start, and the objective `cut`.", side*side, percent(tightTolerance)),
		"Parts", "Moved", "Bound", "Cut, over the start's", "Time", "Moved by a new solve")
	for _, parts := range []int{max(side/25, 2), max(side/7, 3), max(side/2, 4)} {
		rng := rand.New(rand.NewPCG(uint64(parts), 1))
		before, edges := gridtest.People(rng, side), gridtest.Blocks(rng, side)
		after := slices.Clone(before)
		for v, w := range before {
			after[v] += w * int64(v%side) / int64(10*side)
		}
		var answers [3]solution
		opts := solve.Options{Parts: parts, Tolerance: new(tightTolerance)}
		for i, weights := range [][]int64{before, after, after} {
			g, err := grid.NewGraph(weights, edges)
			if err == nil {
				answers[i], err = b.solve(input{"blocks", g}, opts, 0)
			}
			if err != nil {
				return fmt.Errorf("%d parts: %w", parts, err)
			}
			if opts.Start = answers[0].Partition; i == 1 {
				opts.Objective = grid.MinMoved
			}
		}
		start, fresh, least := answers[0], answers[1], answers[2]
		moved, _ := fresh.Moved()
		s.add(whole(parts), figure(least.Value()), figure(least.ValueBound()), factor(ratio(least.cut, start.cut)), duration(least.time), whole(moved))
	}
	return nil
}
