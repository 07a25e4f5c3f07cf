package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// flowModel writes the best split in two as a mixed-integer program in LP format.
// It follows the flow formulation of Miyazawa, Moura, Ota and Wakabayashi (arXiv
// 1911.05723): each cell consumes its weight, and takes flow through one arc, from
// a neighbour or from one of two sources, so the arcs in use form two trees.
//
// An arc u_v has a flow fu_v and a switch yu_v; the sources are a and b. The
// objective is declared whole and at most half the total, so that the solver too
// can stop as soon as it meets that bound.
func flowModel(in input) string {
	g := in.grid()
	var rules, switches, outA, rootA, rootB strings.Builder
	arc := func(name string, capacity int64) {
		fmt.Fprintf(&rules, " f%s - %d y%[1]s <= 0\n", name, capacity)
		fmt.Fprintf(&switches, " y%s\n", name)
	}
	for v, w := range g.Weights() {
		if w == grid.Blocked {
			continue
		}
		arc(fmt.Sprint("a_", v), g.Total()/2)
		arc(fmt.Sprint("b_", v), g.Total())
		kept, entries := fmt.Sprintf("fa_%d + fb_%[1]d", v), fmt.Sprintf("ya_%d + yb_%[1]d", v)
		for u := range in.Adjacent(v) {
			arc(fmt.Sprint(u, "_", v), g.Total()-g.Weights()[u])
			kept += fmt.Sprintf(" + f%d_%d - f%[2]d_%[1]d", u, v)
			entries += fmt.Sprintf(" + y%d_%d", u, v)
		}
		fmt.Fprintf(&rules, " %s = %d\n %s <= 1\n", kept, w, entries)
		fmt.Fprintf(&outA, " + fa_%d\n", v)
		fmt.Fprintf(&rootA, " + ya_%d\n", v)
		fmt.Fprintf(&rootB, " + yb_%d\n", v)
	}
	return fmt.Sprintf("Maximize\n balance\nSubject To\n%s - balance = 0\n%s <= 1\n%s <= 1\n%sBounds\n balance <= %d\nGenerals\n balance\nBinaries\n%sEnd\n",
		&outA, &rootA, &rootB, &rules, g.Total()/2, &switches)
}

// A cbcRun is what CBC made of one grid.
type cbcRun struct {
	split        // with no weights if it found none
	claimed bool // it says that the split is optimal
	time    time.Duration
}

func (b *bench) runCBC(in input) (r cbcRun, err error) {
	if err := os.WriteFile(b.path("flow.lp"), []byte(flowModel(in)), 0o600); err != nil {
		return r, err
	}
	if err := b.discard("flow.sol"); err != nil {
		return r, err
	}
	// CBC looks at its clock only now and then.
	ctx, cancel := context.WithTimeout(b.ctx, b.cbcLimit+3*time.Second)
	defer cancel()
	out, err := output(b.program(ctx, b.peers[cbc], "flow.lp", "timeMode", "elapsed", "seconds", fmt.Sprint(b.cbcLimit.Seconds()), "solve", "solution", "flow.sol"))
	switch {
	case ctx.Err() != nil:
		return cbcRun{time: b.cbcLimit}, b.ctx.Err()
	case err != nil:
		return r, err
	}
	solution, err := os.ReadFile(b.path("flow.sol"))
	if err != nil {
		return r, err
	}
	if r, err = readFlow(in, string(solution)); err != nil {
		return r, err
	}
	r.time, err = seconds(`\(Wallclock seconds\):\s*([\d.]+)\s*$`, out)
	return r, err
}

// readFlow reads CBC's solution: a line of status, and then a line for each
// variable with its number, name and value.
func readFlow(in input, solution string) (r cbcRun, err error) {
	status, variables, _ := strings.Cut(solution, "\n")
	if strings.Contains(status, "no integer solution") || strings.Contains(status, "nfeasible") {
		return r, nil
	}
	on := map[string]bool{}
	for line := range strings.Lines(variables) {
		var number int
		var name string
		var value float64
		if _, err := fmt.Sscan(strings.TrimPrefix(line, "**"), &number, &name, &value); err != nil {
			return r, fmt.Errorf("the solution has the line %q: %w", line, err)
		}
		on[name] = value > 0.5
	}
	labels := make([]int32, in.Len())
	var reached []int
	for v := range labels {
		for part, source := range [...]string{"ya_", "yb_"} {
			if on[fmt.Sprint(source, v)] {
				labels[v], reached = int32(part+1), append(reached, v)
			}
		}
	}
	// Cells of no weight need no arc, so after the trees they join any neighbour.
	for _, anyArc := range []bool{false, true} {
		for i := 0; i < len(reached); i++ {
			u := reached[i]
			for v := range in.Adjacent(u) {
				if labels[v] == 0 && (anyArc || on[fmt.Sprint("y", u, "_", v)]) {
					labels[v], reached = labels[u], append(reached, v)
				}
			}
		}
	}
	r.claimed = strings.HasPrefix(status, "Optimal")
	r.split, err = inspect(in, labels, 2)
	return r, err
}
