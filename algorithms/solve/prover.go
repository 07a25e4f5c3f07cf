package solve

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/frontier"
	"github.com/gridlua/gridlua/algorithms/internal/portfolio"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

const (
	// wordsPerUnit is how much of the dynamic program's work takes as long as one
	// unit of the search's.
	wordsPerUnit = 25
	// proofMemory is fixed, so that the machine does not decide what gets proved.
	proofMemory = 256 << 20
)

// prover offers the dynamic program for two parts of a full rectangle.
func prover(g *grid.Grid, l grid.Limits) portfolio.Prover {
	limits := grid.Limits{Threads: l.Threads, Memory: run.Memory(l)}
	if l.Timeout <= 0 {
		limits.Memory = min(limits.Memory, proofMemory)
	}
	return func(ctx context.Context, atLeast, atMost, work int64) ([]int32, bool, error) {
		words := float64(work) * wordsPerUnit
		// The estimate itself takes time, so a hopeless size is turned away first.
		if frontier.States(min(g.Rows(), g.Cols()))*float64(g.Len()) > words {
			return nil, false, nil
		}
		if cost := frontier.Estimate(g, atLeast, atMost); cost.Work > words || cost.Bytes > float64(limits.Memory) {
			return nil, false, nil
		}
		labels, err := frontier.Best(ctx, g, atLeast, atMost, limits)
		return labels, err == nil, err
	}
}
