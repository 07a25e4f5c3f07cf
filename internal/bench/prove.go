package main

import (
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// provedParts are the numbers of parts in which each map's cut is proved.
var provedParts = []int{3, 4, 8, 24}

// defaultProofs measures what a proof at the default effort adds to an answer's bound.
func (b *bench) defaultProofs() error {
	in, err := b.lakes(b.large)
	if err != nil {
		return err
	}
	large := b.sheet("A proof on a large map", fmt.Sprintf("The %v with lakes, each part within %s of the mean; one run each. "+
		"The command proves beside its search, for a small share of the work.", b.large, percent(mapTolerance)),
		"Parts", "Cut", "Bound of solve", "Time of solve", "Bound of the command", "Time of the command", "Bound of prove", "Time of prove")
	for _, parts := range []int{b.lakeParts / 2, b.lakeParts * b.lakeParts / 2} {
		t := task{input: gridInput("lakes", in), parts: max(parts, 2)}
		solved, proved, c, err := b.solveAndProve(t)
		if err != nil {
			return err
		}
		beside, err := b.solve(t.input, solve.Options{Parts: t.parts, Tolerance: new(mapTolerance), Prove: true}, 0)
		if err != nil {
			return fmt.Errorf("%v: %w", t, err)
		}
		large.add(whole(t.parts), whole(solved.cut), whole(solved.Bound()), duration(solved.time),
			whole(beside.Bound()), duration(beside.time), whole(proved.Bound()), duration(c.time))
	}
	if len(b.maps) == 0 {
		b.skip("no maps: name a folder with -maps")
		return nil
	}
	return b.proveMaps()
}

func (b *bench) proveMaps() error {
	summary := b.sheet("Proofs at the default effort", fmt.Sprintf("Each map in %v parts, each within %s of the mean; one run each. "+
		"The mean is geometric.", provedParts, percent(mapTolerance)), "After", "Cut over bound", "At worst")
	var before, after []float64
	for _, t := range slices.CompactFunc(slices.Clone(b.maps), func(s, t task) bool { return s.name == t.name }) {
		for _, t.parts = range provedParts {
			if nodes, _ := t.size(); float64(nodes)*mapTolerance < float64(t.parts) {
				continue // the tolerance is less than a cell
			}
			solved, proved, c, err := b.solveAndProve(t)
			if err != nil {
				return err
			}
			before, after = append(before, solved.Ratio()), append(after, proved.Ratio())
			b.sheet("Proofs at the default effort, case by case", "The time is that of the proof.", "Map", "Parts", "Cut", "Bound of solve", "Bound of prove", "Cut over bound", "Time").
				add(t.name, whole(t.parts), whole(solved.cut), whole(solved.Bound()), whole(proved.Bound()), times(proved.Ratio()), duration(c.time))
		}
	}
	add := func(name string, ratios []float64) {
		summary.add(name, times(geometricMean(ratios)), times(slices.Max(append(ratios, 1))))
	}
	add("solve", before)
	add("prove", after)
	return nil
}

func (b *bench) solveAndProve(t task) (solved solution, proved *grid.Partition, c cost, err error) {
	if solved, err = b.solve(t.input, solve.Options{Parts: t.parts, Tolerance: new(mapTolerance)}, 0); err == nil {
		proved, c, err = callFor(b, 0, func() (*grid.Partition, error) { return solve.Prove(b.ctx, solved.Partition, solve.ProveOptions{}) })
	}
	if err != nil {
		err = fmt.Errorf("%v: %w", t, err)
	}
	return solved, proved, c, err
}
