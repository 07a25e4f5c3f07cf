package main

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// An instance is one of the small grids.
type instance struct {
	name string
	*grid.Grid
}

// instances returns the grids in the user's folder, or else generated ones.
func (b *bench) instances() (all []instance, err error) {
	if b.folder != "" {
		return b.loadFolder()
	}
	for _, s := range b.small {
		for seed := uint64(1); seed <= 5; seed++ {
			g, err := b.uniform(s, seed)
			if err != nil {
				return nil, err
			}
			all = append(all, instance{fmt.Sprintf("%v, seed %d", s, seed), g})
		}
	}
	return all, nil
}

func (b *bench) describe(all []instance) string {
	if b.folder == "" {
		return fmt.Sprintf("%d generated small grids", len(all))
	}
	return fmt.Sprintf("the folder's %d %s files", len(all), filepath.Ext(all[0].name))
}

// sample returns n of the instances, the same on every run.
func sample(all []instance, n int) (some []instance) {
	order := rand.New(rand.NewPCG(1, 1)).Perm(len(all))
	for _, i := range slices.Sorted(slices.Values(order[:min(n, len(all))])) {
		some = append(some, all[i])
	}
	return some
}

// solveSmall times solve with little patience, since there are many grids.
func (b *bench) solveSmall(in instance, parts int) (p *grid.Partition, _ time.Duration, err error) {
	c, err := b.repeat(b.patience/200, func() (cost, error) {
		start := time.Now()
		p, err = solve.Solve(b.ctx, in.Grid, solve.Options{Parts: parts})
		return cost{time: time.Since(start)}, err
	})
	if err == nil {
		err = p.Verify()
	}
	return p, c.time, err
}

func (b *bench) proofs() error {
	all, err := b.instances()
	if err != nil {
		return err
	}
	work, goal := "solve, to a proof, on "+b.describe(all), "1000× as fast as CBC, in the median of a sample"
	if !b.peers[cbc] {
		b.skip(work, goal, cbc)
		return nil
	}
	s := b.section("Proofs", fmt.Sprintf("A seeded sample of %s, in two parts. CBC solves a flow formulation with its default settings "+
		"(one thread) for up to %s. Where it ends with no proof, the ratio is a lower bound.", b.describe(all), duration(b.cbcLimit)),
		"Grid", "Balance", "Proved", "Time", "CBC's balance", "CBC's proof", "CBC's time", "Ratio")
	var speeds []float64
	unproved := 0
	for _, in := range sample(all, b.cbcSample) {
		p, elapsed, err := b.solveSmall(in, 2)
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		peer, err := b.runCBC(in.Grid)
		if err != nil {
			return fmt.Errorf("%s: cbc: %w", in.name, err)
		}
		balance, proof, atLeast := "none", yes(peer.claimed), ""
		if peer.Partition != nil {
			if err := peer.checkBound(p.Bound()); err != nil {
				return fmt.Errorf("%s: %w", in.name, err)
			}
			if balance = whole(peer.Balance()); peer.fault != nil {
				balance += ", not connected"
			}
		}
		if peer.claimed && (peer.fault != nil || peer.Balance() < p.Balance()) {
			proof = "claimed, but false"
		}
		if proof != "yes" {
			unproved, atLeast = unproved+1, "≥ "
		}
		speed := 0.0 // with no proof of its own, solve loses
		if p.Optimal() {
			speed = ratio(peer.time, elapsed)
		}
		speeds = append(speeds, speed)
		s.add(in.name, whole(p.Balance()), yes(p.Optimal()), duration(elapsed), balance, proof, duration(peer.time), atLeast+times(speed))
	}
	measured := times(median(speeds))
	if unproved > 0 {
		measured = fmt.Sprintf("at least %s; CBC left %d of %d unproved", measured, unproved, len(speeds))
	}
	b.target(work, goal, measured, metIf(median(speeds) >= 1000))
	return nil
}

// A tally is one program's record on the small grids.
type tally struct {
	atBound, broken, better int
	gaps                    []float64
	times                   []time.Duration
}

// add counts an answer, given that of solve.
func (t *tally) add(s split, elapsed time.Duration, ours *grid.Partition) {
	switch {
	case s.fault != nil:
		t.broken++
	case s.Balance() > ours.Balance():
		t.better++
	}
	if s.fault == nil && s.Balance() == ours.Bound() {
		t.atBound++
	}
	t.gaps, t.times = append(t.gaps, gap(s.Partition)), append(t.times, elapsed)
}

// compete adds one grid to the tallies, of which solve's is the first.
func (b *bench) compete(in instance, parts int, peers []partitioner, tallies []tally) error {
	p, elapsed, err := b.solveSmall(in, parts)
	if err != nil {
		return err
	}
	tallies[0].add(split{Partition: p}, elapsed, p)
	for i, program := range peers {
		peer, err := b.partition(program, in.Grid, parts, 0)
		if err != nil {
			return err
		}
		if err := peer.checkBound(p.Bound()); err != nil {
			return err
		}
		tallies[i+1].add(peer.split, peer.time, p)
	}
	return nil
}

func (b *bench) smallGrids() error {
	all, err := b.instances()
	if err != nil {
		return err
	}
	peers := b.installed(metisKWay, metisTries, scotchTight)
	two, four := make([]tally, 1+len(peers)), make([]tally, 1+len(peers))
	for _, in := range all {
		err := b.export(in.Grid)
		if err == nil {
			err = b.compete(in, 2, peers, two)
		}
		if err == nil {
			err = b.compete(in, 4, peers, four)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
	}
	s := b.section("Small grids", fmt.Sprintf("Counts over %s. A split that meets solve's bound is optimal.", b.describe(all)),
		"Parts", "Program", "Meet the bound", "Beat solve", "A part empty or in pieces", "Median below W/k")
	names := []string{"solve"}
	for _, p := range peers {
		names = append(names, p.String())
	}
	for i, t := range slices.Concat(two, four) {
		s.add(whole(2<<(i/len(names))), names[i%len(names)], whole(t.atBound), whole(t.better), whole(t.broken), percent(median(t.gaps)))
	}
	typical := median(two[0].times)
	b.target("solve, two parts, on "+b.describe(all), "all proved optimal, in a median under 1 ms",
		fmt.Sprintf("%d proved; median %s, slowest %s", two[0].atBound, duration(typical), duration(slices.Max(two[0].times))),
		metIf(two[0].atBound == len(all) && typical < time.Millisecond))

	work, goal := "solve, four parts, on "+b.describe(all), "never below METIS, with a tenth of its median gap to W/4"
	if !b.peers[gpmetis] {
		b.skip(work, goal, gpmetis)
		return nil
	}
	var best []float64 // of METIS's two settings
	for i := range all {
		best = append(best, min(four[1].gaps[i], four[2].gaps[i]))
	}
	beaten, ours := four[1].better+four[2].better, median(four[0].gaps)
	b.target(work, goal, fmt.Sprintf("beaten %d times; gap %s against %s; median %s", beaten, percent(ours), percent(median(best)), duration(median(four[0].times))),
		metIf(beaten == 0 && ours <= median(best)/10))
	return nil
}
