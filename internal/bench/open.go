package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// open generates a grid with no blocked cell.
func (b *bench) open(s shape) (*grid.Grid, error) { return b.uniform(s, 1) }

// exported generates a grid of the large size, and writes it for the peers.
func (b *bench) exported(generate func(shape) (*grid.Grid, error)) (input, error) {
	g, err := generate(b.large)
	if err != nil {
		return input{}, err
	}
	in := gridInput(b.large.String(), g)
	return in, b.export(in)
}

// solveFile times the command from a CSV to saved labels, and checks those against
// what it states.
func (b *bench) solveFile(in input, parts int, flags ...string) (s split, bound int64, c cost, err error) {
	if err := cmp.Or(b.build(), b.save(in.grid(), "grid.csv"), b.discard(labelsFile)); err != nil {
		return s, 0, c, err
	}
	out, c, err := b.process(b.gridlua, append([]string{"solve", "grid.csv", "--json", "--out", labelsFile, "--parts", whole(parts)}, flags...)...)
	if err != nil {
		return s, 0, c, err
	}
	var claim struct{ Balance, Bound, Cut int64 }
	if err := json.Unmarshal([]byte(out), &claim); err != nil {
		return s, 0, c, err
	}
	if s, err = b.loadLabels(in, parts); err == nil && (claim.Balance != s.balance() || claim.Cut != int64(s.cut)) {
		err = fmt.Errorf("gridlua states %+v, but its labels have balance %d and cut %d", claim, s.balance(), s.cut)
	}
	return s, claim.Bound, c, err
}

func (b *bench) wholeProcess() error {
	in, err := b.exported(b.open)
	if err != nil {
		return err
	}
	answer, bound, c, err := b.solveFile(in, 2)
	if err != nil {
		return err
	}
	if err := answer.checkBalance(bound); err != nil {
		return err
	}
	s := b.sheet("Whole process", fmt.Sprintf("The open %v in two parts. Each program reads a file in its own format, "+
		"which for gridlua is CSV, and writes its labels to another.", b.large), "Program", "Time", "Against gridlua", "CPU time", "Peak memory")
	add := func(name string, spent cost) {
		s.add(name, duration(spent.time), times(ratio(spent.time, c.time)), duration(spent.cpu), megabytes(spent.memory))
	}
	add("gridlua solve", c)
	for _, p := range b.installed(metisBisect, scotchTight) {
		peer, err := b.partition(p, in, 2, b.patience)
		if err != nil {
			return err
		}
		if err := peer.checkBalance(bound); err != nil {
			return err
		}
		add(p.String(), peer.cost)
	}
	return nil
}

func (b *bench) twoParts() error { return b.evenParts([]int{2}, metisBisect, scotchTight) }

func (b *bench) manyParts() error {
	return b.evenParts(b.manyCounts, metisKWay, metisBisect, scotchTight)
}

// evenParts divides the open grid as evenly as each program can.
func (b *bench) evenParts(counts []int, peers ...partitioner) error {
	in, err := b.exported(b.open)
	if err != nil {
		return err
	}
	s := b.sheet("An open grid", fmt.Sprintf("%v, as evenly as each program can, without reading or writing.", b.large),
		slices.Concat([]string{"Parts", "Program", "Time"}, splitColumns)...)
	for _, parts := range counts {
		r, err := b.solve(in, solve.Options{Parts: parts}, b.patience)
		if err != nil {
			return err
		}
		name := "solve"
		if r.Optimal() {
			name += ", proved optimal"
		}
		s.add(append([]string{whole(parts), name, duration(r.time)}, r.cells()...)...)
		for _, p := range b.installed(peers...) {
			peer, err := b.partition(p, in, parts, b.patience)
			if err != nil {
				return err
			}
			if err := peer.checkBalance(r.Bound()); err != nil {
				return err
			}
			s.add(append([]string{whole(parts), p.String(), duration(peer.own)}, peer.cells()...)...)
		}
	}
	return nil
}
