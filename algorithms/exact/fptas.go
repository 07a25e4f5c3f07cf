package exact

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/frontier"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// FPTAS returns a bipartition of a full rectangle whose bound is at most
// 1 + epsilon times its balance, or an error as for [Solve].
//
// As in Section 6, it divides the weights by a scale, rounding down, and solves
// that grid exactly, in O(3^m × N² × (1 + 1/epsilon)/64) time. The scale comes from
// a heuristic's balance instead of Lemma 25's W/3, so it is larger, and holds
// with a dominant cell too. The result has the grid's own weights.
func FPTAS(ctx context.Context, g *grid.Grid, epsilon float64, opts Options) (*grid.Partition, error) {
	if !(epsilon > 0) || math.IsInf(epsilon, 1) {
		return nil, fmt.Errorf("epsilon must be a finite number above 0, not %v; for the optimum call exact", epsilon)
	}
	return run.Promptly(ctx, g, opts.Limits, func(l grid.Limits) (*grid.Partition, error) {
		return fptas(ctx, g, epsilon, Options{l, opts.NoShortcuts})
	})
}

func fptas(ctx context.Context, g *grid.Grid, epsilon float64, opts Options) (*grid.Partition, error) {
	timed, cancel := run.Begin(ctx, opts.Limits)
	defer cancel()
	known, err := heuristic(ctx, g, opts)
	if err != nil {
		return nil, err
	}
	if !opts.NoShortcuts && known.Bound()-known.Balance() <= slack(known.Bound(), epsilon) {
		return grid.NewPartition(g, known.Labels(), 2, known.Bound(), "fptas").WithMethod(byHeuristic), nil
	}
	p, err := scaledOptimum(timed, known, slack(known.Balance(), epsilon), opts)
	return p, advise(err, "raise epsilon, or call solve, which gives a bound with its answer")
}

// slack returns how far a balance may lie below this bound and be within
// 1 + epsilon of it: bound × epsilon/(1 + epsilon), rounded down with no error.
func slack(bound int64, epsilon float64) int64 {
	e := new(big.Rat).SetFloat64(epsilon)
	n := new(big.Int).Mul(big.NewInt(bound), e.Num())
	return n.Quo(n, new(big.Int).Add(e.Num(), e.Denom())).Int64()
}

// scaledOptimum returns a partition whose balance is at most loss below its bound.
func scaledOptimum(ctx context.Context, known *grid.Partition, loss int64, opts Options) (*grid.Partition, error) {
	g := known.Grid()
	scale := loss/int64(g.Len()) + 1 // each cell loses at most scale − 1
	if scale == 1 || min(g.Rows(), g.Cols()) <= 2 {
		return optimum(ctx, known, opts, "fptas")
	}
	if err := run.Reserve(opts.Limits, 8*float64(g.Len())); err != nil {
		return nil, err
	}
	weights, meter := make([]int64, g.Len()), effort.New(ctx)
	for i, w := range g.Weights() {
		if err := meter.Step(1); err != nil {
			return nil, err
		}
		weights[i] = w / scale
	}
	coarse, err := grid.New(g.Rows(), g.Cols(), weights)
	if err != nil {
		return nil, err
	}
	floor := balance(coarse, known.Labels())
	// Scaling may not pay: the weights can lose their common divisor, and sorted lists cost
	// the same at any scale.
	plain, scaled := frontier.Estimate(g, known.Balance(), g.Total()), frontier.Estimate(coarse, floor, g.Total())
	if plain.Work < scaled.Work && plain.Bytes <= scaled.Bytes {
		return optimum(ctx, known, opts, "fptas")
	}
	labels, method, err := frontier.BestWithMethod(ctx, coarse, floor, coarse.Total(), opts.Limits)
	if err != nil {
		return nil, err
	}
	lost := g.Total() - scale*coarse.Total()
	bound := min(scale*balance(coarse, labels)+lost, g.Bound(2))
	if !opts.NoShortcuts {
		bound = min(bound, known.Bound())
		if known.Balance() >= balance(g, labels) {
			labels = known.Labels()
		}
	}
	method.Name = "scaled_" + method.Name
	return grid.NewPartition(g, labels, 2, bound, "fptas").WithMethod(method), nil
}
