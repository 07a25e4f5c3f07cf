package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// largeGrid returns the grid on which the partitioners are compared, exported.
func (b *bench) largeGrid() (*grid.Grid, error) {
	g, err := b.uniform(b.large, 1)
	if err != nil {
		return nil, err
	}
	return g, b.export(g)
}

func (b *bench) wholeProcess() error {
	g, err := b.largeGrid()
	if err != nil {
		return err
	}
	if err := cmp.Or(b.build(), b.save(g, "grid.csv"), b.discard("labels.csv")); err != nil {
		return err
	}
	s := b.section("Whole process", fmt.Sprintf("%v in two parts, from a file in each program's own format. "+
		"The peers write their labels to a file.", b.large), slices.Concat([]string{"Program", "Time", "CPU time", "Peak memory"}, splitColumns)...)
	add := func(name string, c cost, answer split) {
		s.add(append([]string{name, duration(c.time), duration(c.cpu), megabytes(c.memory)}, answer.cells()...)...)
	}
	bareOut, bare, err := b.process(b.gridlua, "solve", "grid.csv", "--json")
	if err != nil {
		return err
	}
	savingOut, saving, err := b.process(b.gridlua, "solve", "grid.csv", "--json", "--out", "labels.csv")
	if err != nil {
		return err
	}
	ours, err := b.loadLabels(g, "labels.csv")
	if err != nil {
		return err
	}
	var claim struct{ Balance, Bound, Cut int64 }
	for _, out := range []string{bareOut, savingOut} {
		if err := json.Unmarshal([]byte(out), &claim); err != nil {
			return err
		}
		if claim.Balance != ours.Balance() || claim.Cut != int64(ours.Cut()) || claim.Bound < claim.Balance {
			return fmt.Errorf("gridlua states %+v, but its labels have balance %d and cut %d", claim, ours.Balance(), ours.Cut())
		}
	}
	add("gridlua solve --json", bare, ours)
	add("gridlua solve --json --out labels.csv", saving, ours)
	work, goal := fmt.Sprintf("solve, %v, whole process from the CSV", b.large), "10× as fast as gpmetis, in under 50 MB"
	if !b.peers[gpmetis] {
		b.skip(work, goal, gpmetis)
	}
	for _, p := range b.installed(metisBisect, scotchTight) {
		peer, err := b.partition(p, g, 2, b.patience)
		if err != nil {
			return err
		}
		if err := peer.checkBound(claim.Bound); err != nil {
			return err
		}
		add(p.String(), peer.cost, peer.split)
		if speed := ratio(peer.time, saving.time); p.program == gpmetis {
			b.target(work, goal, fmt.Sprintf("%s in %s, labels written (%s without)", times(speed), megabytes(saving.memory),
				times(ratio(peer.time, bare.time))), metIf(speed >= 10 && saving.memory < 50e6))
		}
	}
	return nil
}

// A contest is solve's answer on a grid, beside those of METIS.
type contest struct {
	*grid.Partition
	cost
	metis []peerRun
}

func (b *bench) contestSection(title string) *section {
	return b.section(title, fmt.Sprintf("%v, without reading or writing. A peer's time is by its own clock.", b.large),
		slices.Concat([]string{"Parts", "Program", "Time"}, splitColumns)...)
}

func (b *bench) contest(s *section, g *grid.Grid, parts int, peers ...partitioner) (c contest, err error) {
	c.Partition, c.cost, err = verified(b, func() (*grid.Partition, error) {
		return solve.Solve(b.ctx, g, solve.Options{Parts: parts})
	})
	if err != nil {
		return c, err
	}
	name := "solve"
	if c.Optimal() {
		name += ", proved optimal"
	}
	s.add(append([]string{whole(parts), name, duration(c.time)}, split{Partition: c.Partition}.cells()...)...)
	for _, p := range b.installed(peers...) {
		peer, err := b.partition(p, g, parts, b.patience)
		if err != nil {
			return c, err
		}
		if err := peer.checkBound(c.Bound()); err != nil {
			return c, err
		}
		s.add(append([]string{whole(parts), p.String(), duration(peer.own)}, peer.cells()...)...)
		if p.program == gpmetis {
			c.metis = append(c.metis, peer)
		}
	}
	return c, nil
}

func (b *bench) twoParts() error {
	g, err := b.largeGrid()
	if err != nil {
		return err
	}
	c, err := b.contest(b.contestSection("Two parts"), g, 2, metisBisect, scotchTight)
	if err != nil {
		return err
	}
	work, goal := fmt.Sprintf("solve, %v, solving alone", b.large), "50× as fast as METIS's own partitioning time"
	if len(c.metis) == 0 {
		b.skip(work, goal, gpmetis)
	} else {
		speed := ratio(c.metis[0].own, c.time)
		b.target(work, goal, fmt.Sprintf("%s (%s)", times(speed), duration(c.time)), metIf(speed >= 50))
	}
	b.target(fmt.Sprintf("solve, %v, the answer", b.large), "proved optimal, with a cut of at most 1100",
		fmt.Sprintf("%d below its bound, cut %d", c.Bound()-c.Balance(), c.Cut()), metIf(c.Optimal() && c.Cut() <= 1100))
	return nil
}

func (b *bench) manyParts() error {
	g, err := b.largeGrid()
	if err != nil {
		return err
	}
	s := b.contestSection("More parts")
	for _, parts := range []int{4, 8, 64} {
		c, err := b.contest(s, g, parts, metisKWay, metisBisect, scotchTight)
		if err != nil {
			return err
		}
		work, goal := fmt.Sprintf("solve, %v, %d parts", b.large, parts), "within 0.001% of W/k, with no longer a cut than METIS, in less time"
		if len(c.metis) == 0 {
			b.skip(work, goal, gpmetis)
			continue
		}
		// METIS has the better of its two methods on each count.
		cut, own := min(c.metis[0].Cut(), c.metis[1].Cut()), min(c.metis[0].own, c.metis[1].own)
		b.target(work, goal, fmt.Sprintf("%s; cut %d against %d; %s as fast", percent(gap(c.Partition)), c.Cut(), cut, times(ratio(own, c.time))),
			metIf(gap(c.Partition) <= 1e-5 && c.Cut() <= cut && c.time < own))
	}
	return nil
}
