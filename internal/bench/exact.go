package main

import (
	"cmp"
	"fmt"
	"runtime"
	"strings"

	"github.com/gridlua/gridlua/algorithms/exact"
	"github.com/gridlua/gridlua/algorithms/grid"
)

func (b *bench) exactSpeed() error {
	s := b.section("The exact program", "With `shortcuts = false`, partition included. The baseline is a scalar bitset program "+
		"on one thread that finds only the value; the two must agree. Its time includes compiling its transitions.",
		"Grid", "Optimum", "Baseline", "One thread", "Two threads", "Gain from the second core", "Ratio to the baseline")
	for _, size := range b.exact {
		g, err := b.uniform(size, 1)
		if err != nil {
			return err
		}
		optimum, baseline, err := call(b, func() (int64, error) { return bitsetOptimum(g), nil })
		if err != nil {
			return err
		}
		var costs [2]cost
		for i := range costs {
			var p *grid.Partition
			p, costs[i], err = verified(b, func() (*grid.Partition, error) {
				return exact.Solve(b.ctx, g, exact.Options{Limits: grid.Limits{Threads: i + 1}, NoShortcuts: true})
			})
			if err != nil {
				return err
			}
			if p.Balance() != optimum || !p.Optimal() {
				return fmt.Errorf("%v: exact finds %d with a bound of %d, and the baseline finds %d", size, p.Balance(), p.Bound(), optimum)
			}
		}
		one, two := costs[0].time, costs[1].time
		speed, gain := ratio(baseline.time, two), times(ratio(one, two))
		if runtime.GOMAXPROCS(0) < 2 {
			gain = "there is none"
		}
		s.add(size.String(), whole(optimum), duration(baseline.time), duration(one), duration(two), gain, times(speed))
		b.target(fmt.Sprintf("exact, no shortcuts, %v", size), "8× a scalar bitset program that finds only the value",
			fmt.Sprintf("%s (%s)", times(speed), duration(two)), metIf(speed >= 8))
	}
	return nil
}

// reachScript prints the balance, or else the error of a run that met a limit.
const reachScript = `
local ok, p = pcall(gl.exact, gl.load("reach.csv"), { shortcuts = false, timeout = %g, memory = %s })
if ok then p:save("labels.csv") end
print(ok and p.balance or p)`

func (b *bench) exactReach() error {
	for i, limit := range []struct {
		goal, option string
		bytes        int64
	}{{"within 2 GB", "2e9", 2e9}, {"within the machine", "nil", 1 << 62}} {
		g, err := b.uniform(b.reach[i], 1)
		if err != nil {
			return err
		}
		if err := cmp.Or(b.build(), b.save(g, "reach.csv"), b.discard("labels.csv")); err != nil {
			return err
		}
		out, c, err := b.launch(b.gridlua, "-e", fmt.Sprintf(reachScript, b.reachLimit.Seconds(), limit.option))
		if err != nil {
			return err
		}
		work, measured := fmt.Sprintf("exact, no shortcuts, %v, whole process", b.reach[i]), duration(c.time)+", peak "+megabytes(c.memory)
		var balance int64
		if _, err := fmt.Sscanln(out, &balance); err != nil {
			b.target(work, limit.goal, measured+": "+strings.TrimSpace(out), missed)
			continue
		}
		s, err := b.loadLabels(g, "labels.csv")
		if err != nil {
			return err
		}
		// The baseline cannot go so far, but on such weights half the total is reached.
		if s.Balance() != balance || balance != g.Total()/2 {
			return fmt.Errorf("%v: exact states %d, its labels give %d, and half the total is %d", b.reach[i], balance, s.Balance(), g.Total()/2)
		}
		b.target(work, limit.goal, measured, metIf(c.memory <= limit.bytes))
	}
	return nil
}
