package main

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// centresFolder, in a folder of graphs, has a table of x and y for each, and answers with a column "value".
const centresFolder = "centres"

// publishedDistances compares the least sums of squared distances with known ones.
func (b *bench) publishedDistances() error {
	if !b.hasGraphs() {
		return nil
	}
	for _, t := range b.graphs {
		g, known, err := t.withCentres()
		if errors.Is(err, fs.ErrNotExist) {
			continue
		} else if err != nil {
			return fmt.Errorf("%v: %w", t, err)
		}
		opts := solve.Options{Parts: t.parts, Objective: grid.MinDistance, Power: 2, Tolerance: new(censusTolerance), Limits: grid.Limits{Timeout: 2 * b.searchLimit}}
		r, err := b.solve(input{t.name, g}, opts, 0)
		if err == nil && r.ValueBound() > known*(1+1e-8) { // the known value has nine digits
			err = fmt.Errorf("the bound %g is above the known value %g", r.ValueBound(), known)
		}
		if err != nil {
			return fmt.Errorf("%v: %w", t, err)
		}
		b.sheet("Free centres", fmt.Sprintf("Squared distances, each part within %s of the mean, with a timeout of %s.", percent(censusTolerance), duration(opts.Timeout)),
			"Graph", "Nodes", "Parts", "Value over published", "Bound over published", "Proved", "Time").
			add(t.name, whole(t.Len()), whole(t.parts), fmt.Sprintf("%.5f×", r.Value()/known), fmt.Sprintf("%.5f×", r.ValueBound()/known), yes(r.Optimal()), duration(r.time))
	}
	return nil
}

// withCentres returns the task's graph with the positions that its known value was measured by.
func (t task) withCentres() (g *grid.Graph, known float64, err error) {
	folder := filepath.Join(filepath.Dir(t.path), centresFolder)
	text, err := os.ReadFile(filepath.Join(folder, t.name+".tsv"))
	answers, listErr := readAnswers(filepath.Join(folder, answersFile))
	if err = cmp.Or(err, listErr); err != nil {
		return nil, 0, err
	}
	var positions [][2]float64
	for _, line := range strings.Split(strings.TrimSpace(string(text)), "\n")[1:] {
		var at [2]float64
		if _, err := fmt.Sscan(line, new(string), &at[0], &at[1]); err != nil {
			return nil, 0, err
		}
		positions = append(positions, at)
	}
	for _, row := range answers {
		if row.name == t.name && row.parts == t.parts {
			g, err = t.Map.(*grid.Graph).WithCRS(grid.CRS{}).WithPositions(positions)
			known, parseErr := strconv.ParseFloat(row.known["value"], 64)
			return g, known, cmp.Or(err, parseErr)
		}
	}
	return nil, 0, fs.ErrNotExist
}

// depots draws a node from each part, so that the centres are spread about the map but seldom amid their parts.
func depots(p *grid.Partition) []int {
	rng, centres, seen := rand.New(rand.NewPCG(1, 1)), make([]int, p.Parts()), make([]int, p.Parts()+1)
	for v, part := range p.Labels() {
		if seen[part]++; part > 0 && rng.IntN(seen[part]) == 0 {
			centres[part-1] = v
		}
	}
	return centres
}

// distanceCosts times the objective distance beside a plain solve, on the maps and on a large graph with positions.
func (b *bench) distanceCosts() error {
	large, err := graphKinds[0].graph(b.graphNodes, false)
	if err != nil {
		return err
	}
	positions, side := make([][2]float64, large.Len()), 1
	for side*side < len(positions) {
		side++
	}
	for v := range positions {
		positions[v] = [2]float64{float64(v % side), float64(v / side)}
	}
	if large.Map, err = large.Map.(*grid.Graph).WithPositions(positions); err != nil {
		return err
	}
	for _, t := range append([]task{{input: large, parts: b.graphParts}}, b.maps...) {
		opts := solve.Options{Parts: t.parts, Tolerance: new(mapTolerance)}
		plain, err := b.solve(t.input, opts, 0)
		if err != nil {
			return fmt.Errorf("%v: %w", t, err)
		}
		opts.Objective = grid.MinDistance
		for _, opts.Centres = range [][]int{depots(plain.Partition), nil} {
			for _, opts.Metric = range []grid.Metric{grid.Straight, grid.Path} {
				row := []string{t.name, whole(t.parts), yes(opts.Centres != nil), string(opts.Metric), "not found", "", ""}
				if r, err := b.solve(t.input, opts, 0); err == nil {
					row = append(row[:4], percent(r.Ratio()-1), duration(r.time), times(ratio(r.time, plain.time)))
				} else if !errors.Is(err, grid.ErrNotFound) && !errors.Is(err, grid.ErrInfeasible) {
					return fmt.Errorf("%v: %w", t, err)
				}
				b.sheet("Distance", fmt.Sprintf("Each part within %s of the mean, at the default effort. Fixed centres are a random node from each part of a plain solve.", percent(mapTolerance)),
					"Map", "Parts", "Fixed centres", "Metric", "Above the bound", "Time", "Over a plain solve").add(row...)
			}
		}
	}
	return nil
}
