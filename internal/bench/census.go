package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// censusTolerance is that of the published cuts.
const censusTolerance = 0.005

// The columns of a folder's answers that hold a published cut, and say whether it was proved.
const cutColumn, statusColumn = "cut", "status"

// search looks for the shortest cut until a timeout. A search that ends with no
// answer is a result: its solution has no Partition, and outcome says why.
func (b *bench) search(t task, tolerance float64, timeout time.Duration) (r solution, outcome string, err error) {
	r, err = b.solve(t.input, solve.Options{Parts: t.parts, Tolerance: &tolerance, Limits: grid.Limits{Timeout: timeout}}, 0)
	published, known := t.reference(cutColumn)
	switch {
	case errors.Is(err, grid.ErrNotFound) || errors.Is(err, grid.ErrTimeout):
		return solution{cost: cost{time: timeout}}, "not found", nil
	case errors.Is(err, grid.ErrInfeasible) && !known:
		return solution{}, "infeasible", nil
	case err != nil:
		return r, "", fmt.Errorf("%v: %w", t, err)
	case known && r.Bound() > int64(published):
		return r, "", fmt.Errorf("%v: gridlua's bound %d is above the published cut of %d", t, r.Bound(), published)
	}
	return r, whole(r.cut), nil
}

func (t task) published() string {
	if status := t.known[statusColumn]; status != "" && status != "optimal" {
		return t.known[cutColumn] + ", " + status
	}
	return t.known[cutColumn]
}

func (b *bench) hasGraphs() bool {
	if len(b.graphs) == 0 {
		b.skip("no graphs: name a folder with -graphs")
	}
	return len(b.graphs) > 0
}

func (b *bench) censusCuts() error {
	if !b.hasGraphs() {
		return nil
	}
	peers := b.installed(metisWithin(censusTolerance).with("-ncuts=20"), scotchWithin(censusTolerance), kahipWithin(censusTolerance))
	names, columns := []string{"solve"}, []string{"Graph", "Nodes", "Parts", "Published", "solve"}
	for _, p := range peers {
		names, columns = append(names, p.String()), append(columns, peerName(p.program))
	}
	summary := b.sheet("Graphs", fmt.Sprintf("%d cases, each part within %s of the mean. `solve` has a timeout of %s, which it spends unless it has a proof. "+
		"The columns count cases.", len(b.graphs), percent(censusTolerance), duration(b.searchLimit)),
		"Program", "Valid", "Valid, and no longer than published", "A part too heavy", "A part too light", "A part in pieces", "Time in all")
	cases := b.sheet("Graphs, case by case", "Cuts. "+marksNote, columns...)
	records := make([]struct {
		splits         []split
		valid, matched int
		time           time.Duration
	}, len(names))
	for _, t := range b.graphs {
		record := func(i int, s split) {
			published, known := t.reference(cutColumn)
			r, valid := &records[i], s.valid(new(censusTolerance))
			r.splits, r.valid, r.matched = append(r.splits, s), r.valid+count(valid), r.matched+count(valid && known && s.cut <= published)
		}
		r, outcome, err := b.search(t, censusTolerance, b.searchLimit)
		if err = cmp.Or(err, b.export(t.input)); err != nil {
			return err
		}
		var bound int64
		if records[0].time += r.time; r.Partition != nil {
			bound = r.Bound()
			record(0, r.split)
		}
		row := []string{t.name, whole(t.Len()), whole(t.parts), t.published(), outcome}
		for i, p := range peers {
			peer, err := b.partition(p, t.input, t.parts, 0)
			if err == nil {
				err = peer.checkCut(bound, censusTolerance)
			}
			if err != nil {
				return fmt.Errorf("%v: %w", t, err)
			}
			record(i+1, peer.split)
			records[i+1].time += peer.own
			row = append(row, peer.marked(censusTolerance))
		}
		cases.add(row...)
	}
	for i, r := range records {
		summary.add(slices.Concat([]string{names[i], whole(r.valid), whole(r.matched)}, faults(r.splits, censusTolerance), []string{duration(r.time)})...)
	}
	return nil
}

func (b *bench) censusProofs() error {
	if !b.hasGraphs() {
		return nil
	}
	return b.cutProofs("Proofs on graphs", b.graphs, censusTolerance, b.proofLimit)
}

func (b *bench) mapProofs() error {
	halves := slices.DeleteFunc(slices.Clone(b.maps), func(t task) bool { return t.parts != 2 })
	if len(halves) == 0 {
		b.skip("no maps in two parts: name a folder with -maps")
		return nil
	}
	return b.cutProofs("Proofs on maps", halves, mapTolerance, b.searchLimit)
}

func (b *bench) cutProofs(title string, tasks []task, tolerance float64, timeout time.Duration) error {
	s := b.sheet(title, fmt.Sprintf("Each part within %s of the mean, with a timeout of %s; one run each. A cut that meets its bound is proved optimal.",
		percent(tolerance), duration(timeout)), "Input", "Parts", "Cut", "Bound", "Cut over bound", "Time")
	for _, t := range tasks {
		r, outcome, err := b.search(t, tolerance, timeout)
		if err != nil {
			return err
		}
		row := []string{t.name, whole(t.parts), outcome}
		if r.Partition != nil {
			gap := times(r.Ratio())
			if r.Optimal() {
				gap = "proved"
			}
			row = append(row, whole(r.Bound()), gap, duration(r.time))
		}
		s.add(row...)
	}
	return nil
}
