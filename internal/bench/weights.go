package main

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/gridtest"
)

// severalWeights balances two and three weights, beside METIS's own constraints.
func (b *bench) severalWeights() error {
	for _, c := range []struct{ nodes, parts int }{{600, 10}, {600, 25}, {2500, 50}, {40_000, 50}, {b.graphNodes, b.graphParts}} {
		for weights := 2; weights <= 3 && c.nodes <= b.graphNodes; weights++ {
			plant := gridtest.PlantWeights(rand.New(rand.NewPCG(1, 1)), int(math.Sqrt(float64(c.nodes))), c.parts, weights)
			if err := b.plantedWeights(plant, c.parts); err != nil {
				return fmt.Errorf("%d weights on %d nodes: %w", weights, c.nodes, err)
			}
		}
	}
	return nil
}

func (b *bench) plantedWeights(plant gridtest.Plant, parts int) error {
	s := b.sheet("Several weights", fmt.Sprintf("Graphs like census blocks with a planted answer, and each weight within %s of its mean. Times are for dividing alone. "+
		"METIS has a cut for each weight. %s", percent(mapTolerance), marksNote),
		"Nodes", "Parts", "Weights", "Planted cut", "Cut", "Time", "Over one weight", "METIS's cut", "METIS's time")
	inputs, opts := []input{{"", plant.Graph}}, solve.Options{Parts: parts, Tolerance: new(mapTolerance)}
	plain, err := b.solve(inputs[0], opts, b.patience)
	for _, f := range plant.Further {
		weighted, _, unfit := grid.WithWeights(plant.Graph, f)
		inputs, opts.Also, err = append(inputs, input{"", weighted}), append(opts.Also, solve.Weighting{Weights: f}), cmp.Or(err, unfit)
	}
	if err != nil {
		return err
	}
	row := []string{whole(plant.Graph.Len()), whole(parts), whole(len(inputs)), whole(plant.Cut), "not found", "", "", "", ""}
	if all, err := b.solve(inputs[0], opts, b.patience); err == nil {
		row[4], row[5], row[6] = whole(all.Cut()), duration(all.time), times(ratio(all.time, plain.time))
	} else if !errors.Is(err, grid.ErrNotFound) {
		return err
	}
	for _, p := range b.installed(metisWithin(mapTolerance)) {
		if err := os.WriteFile(b.path(metisFile), metisWithWeights(inputs), 0o600); err != nil {
			return err
		}
		peer, err := b.partition(p, inputs[0], parts, b.patience)
		var cuts []string
		for _, in := range inputs {
			s, unread := readSplit(b.path(p.dialect(parts).file), metisLabels, in, parts)
			if err = cmp.Or(err, unread); err != nil {
				return err
			}
			cuts = append(cuts, s.marked(mapTolerance))
		}
		row[7], row[8] = strings.Join(cuts, ", "), duration(peer.own)
	}
	s.add(row...)
	return nil
}

// metisWithWeights writes one graph with the weights of all the inputs, which differ in those alone.
func metisWithWeights(inputs []input) []byte {
	g := inputs[0].Map.(*grid.Graph)
	text := fmt.Appendf(nil, "%d %d 010 %d\n", g.Len(), g.Edges(), len(inputs))
	for v := range g.Len() {
		for _, in := range inputs {
			text = fmt.Appendf(text, "%d ", in.Weights()[v])
		}
		for _, u := range g.Neighbours(v) {
			text = fmt.Appendf(text, "%d ", u+1)
		}
		text[len(text)-1] = '\n'
	}
	return text
}
