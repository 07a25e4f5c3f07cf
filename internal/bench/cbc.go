package main

import (
	"context"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/model"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/sys/files"
)

// A cbcRun is what CBC made of one grid.
type cbcRun struct {
	split        // with no weights if it found none
	claimed bool // it says that the split is optimal
	time    time.Duration
}

func (b *bench) runCBC(in input) (r cbcRun, err error) {
	program, err := model.New(b.ctx, in.Map, solve.Options{})
	if err != nil {
		return r, err
	}
	if err := files.Replace(b.ctx, files.OS{}, b.path("flow.lp"), program.WriteLP); err != nil {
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
	if r, err = readSolution(in, string(solution)); err != nil {
		return r, err
	}
	r.time, err = seconds(`\(Wallclock seconds\):\s*([\d.]+)\s*$`, out)
	return r, err
}

// readSolution reads CBC's solution: a line of status, and then a line for each
// variable with its number, name and value.
func readSolution(in input, solution string) (r cbcRun, err error) {
	status, variables, _ := strings.Cut(solution, "\n")
	if strings.Contains(status, "no integer solution") || strings.Contains(status, "nfeasible") {
		return r, nil
	}
	labels := make([]int32, in.Len())
	for line := range strings.Lines(variables) {
		var number int
		var name string
		var value float64
		if _, err := fmt.Sscan(strings.TrimPrefix(line, "**"), &number, &name, &value); err != nil {
			return r, fmt.Errorf("the solution has the line %q: %w", line, err)
		}
		var row, col int
		var part int32
		if _, other := fmt.Sscanf(strings.ReplaceAll(name, "_", " "), "x %d %d %d", &row, &col, &part); other == nil && value > 0.5 {
			labels[in.grid().Index(grid.Cell{Row: row - 1, Col: col - 1})] = part
		}
	}
	r.claimed = strings.HasPrefix(status, "Optimal")
	r.split, err = inspect(in, labels, 2)
	return r, err
}
