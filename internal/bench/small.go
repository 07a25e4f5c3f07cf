package main

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// smallInputs returns the grids in the user's folder, or else generated ones, and says which.
func (b *bench) smallInputs() (all []input, description string, err error) {
	if len(b.grids) > 0 {
		return b.grids, fmt.Sprintf("the folder's %d grids", len(b.grids)), nil
	}
	for _, s := range b.small {
		for seed := uint64(1); seed <= 5; seed++ {
			g, err := b.uniform(s, seed)
			if err != nil {
				return nil, "", err
			}
			all = append(all, gridInput(fmt.Sprintf("%v, seed %d", s, seed), g))
		}
	}
	return all, fmt.Sprintf("%d generated grids", len(all)), nil
}

// someOf returns n of the inputs, the same on every run.
func someOf(all []input, n int) (some []input) {
	order := rand.New(rand.NewPCG(1, 1)).Perm(len(all))
	for _, i := range slices.Sorted(slices.Values(order[:min(n, len(all))])) {
		some = append(some, all[i])
	}
	return some
}

// solveSmall times solve with little patience, since there are many grids. It forces
// no garbage collection, whose aftermath would be a large share of so short a call.
func (b *bench) solveSmall(in input, parts int) (r solution, err error) {
	r.cost, err = b.repeat(b.patience/200, func() (cost, error) {
		start := time.Now()
		r.Partition, err = solve.Divide(b.ctx, in.Map, solve.Options{Parts: parts})
		return cost{time: time.Since(start)}, err
	})
	if err == nil {
		r.split, err = ours(r.Partition, nil)
	}
	return r, err
}

func (b *bench) besideCBC() error {
	all, description, err := b.smallInputs()
	if err != nil || !b.has(cbc) {
		return err
	}
	s := b.sheet("Proofs beside CBC", fmt.Sprintf("A seeded sample of %s, in two parts. CBC solves the program of gl.save_model with its default settings "+
		"(one thread) for up to %s.", description, duration(b.cbcLimit)),
		"Grid", "Balance", "Proved", "Time", "CBC's balance", "CBC's proof", "CBC's time")
	for _, in := range someOf(all, b.cbcSample) {
		r, err := b.solveSmall(in, 2)
		if err != nil {
			return fmt.Errorf("%s: %w", in.name, err)
		}
		peer, err := b.runCBC(in)
		if err != nil {
			return fmt.Errorf("%s: cbc: %w", in.name, err)
		}
		balance, proof := "none", yes(peer.claimed)
		if peer.weights != nil {
			if err := peer.checkBalance(r.Bound()); err != nil {
				return fmt.Errorf("%s: %w", in.name, err)
			}
			if balance = whole(peer.balance()); !peer.connected {
				balance += ", not connected"
			}
		}
		if peer.claimed && (!peer.connected || peer.balance() < r.balance()) {
			proof = "claimed, but false"
		}
		s.add(in.name, whole(r.balance()), yes(r.Optimal()), duration(r.time), balance, proof, duration(peer.time))
	}
	return nil
}

// A tally is one program's record on the small grids.
type tally struct {
	atBound, broken, better int
	gaps                    []float64
	times                   []time.Duration
}

// add counts an answer, given that of solve.
func (t *tally) add(s split, elapsed time.Duration, own solution) {
	t.broken += count(!s.connected)
	t.better += count(s.connected && s.balance() > own.balance())
	t.atBound += count(s.connected && s.balance() == own.Bound())
	t.gaps, t.times = append(t.gaps, s.gap()), append(t.times, elapsed)
}

// compete adds one grid to the tallies, of which solve's is the first.
func (b *bench) compete(in input, parts int, peers []partitioner, tallies []tally) error {
	r, err := b.solveSmall(in, parts)
	if err == nil {
		err = b.export(in)
	}
	if err != nil {
		return err
	}
	tallies[0].add(r.split, r.time, r)
	for i, program := range peers {
		peer, err := b.partition(program, in, parts, 0)
		if err != nil {
			return err
		}
		if err := peer.checkBalance(r.Bound()); err != nil {
			return err
		}
		tallies[i+1].add(peer.split, peer.own, r)
	}
	return nil
}

func (b *bench) smallGrids() error {
	all, description, err := b.smallInputs()
	if err != nil {
		return err
	}
	s := b.sheet("Small grids", fmt.Sprintf("Counts over %s, each divided as evenly as the program can. A split that meets solve's bound is optimal.", description),
		"Parts", "Program", "Meet the bound", "Beat solve", "A part empty or in pieces", "Median below the mean", "Median time", "Longest time")
	peers := b.installed(metisKWay, metisTries, scotchTight)
	names := []string{"solve"}
	for _, p := range peers {
		names = append(names, p.String())
	}
	for _, parts := range []int{2, 4} {
		tallies := make([]tally, len(names))
		for _, in := range all {
			if err := b.compete(in, parts, peers, tallies); err != nil {
				return fmt.Errorf("%s: %w", in.name, err)
			}
		}
		for i, t := range tallies {
			s.add(whole(parts), names[i], whole(t.atBound), whole(t.better), whole(t.broken), percent(median(t.gaps)),
				clocked(median(t.times)), clocked(slices.Max(t.times)))
		}
	}
	return nil
}

// balanceProofs gives solve time to prove what its fixed work leaves open.
func (b *bench) balanceProofs() error {
	all, description, err := b.smallInputs()
	if err != nil {
		return err
	}
	s := b.sheet("Small grids, with a timeout", fmt.Sprintf("`solve` on %s with a timeout of %s; one run each.", description, duration(b.searchLimit)),
		"Parts", "Proved optimal", "Widest gap to the bound", "Time in all")
	for _, parts := range []int{3, 4} {
		var proved int
		var widest float64
		var spent time.Duration
		for _, in := range all {
			r, err := b.solve(in, solve.Options{Parts: parts, Limits: grid.Limits{Timeout: b.searchLimit}}, 0)
			if err != nil {
				return fmt.Errorf("%s: %w", in.name, err)
			}
			proved, widest, spent = proved+count(r.Optimal()), max(widest, 1-1/r.Ratio()), spent+r.time
		}
		s.add(whole(parts), outOf(proved, len(all)), percent(widest), duration(spent))
	}
	return nil
}
