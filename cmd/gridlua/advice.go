package main

import (
	"context"
	"fmt"
	"math"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/solve"
	"github.com/gridlua/gridlua/internal/render/picture"
)

const (
	// trialTolerance is METIS's default, and what most people will accept.
	trialTolerance = 0.03
	// worthMention is how many times longer a border must be for the price of balance to matter.
	worthMention = 1.2
	// trialEffort keeps the trial far shorter than the solve.
	trialEffort = 0.25
	// Up to quickPlaces cells or nodes the trial is over before anyone notices.
	quickPlaces = 200_000
	// weakRatio is how many times its bound a cut must be for a reader to doubt the answer.
	weakRatio = 2
)

// boundAdvice explains a bound far below the cut, unless the user has already chosen how long to search.
func boundAdvice(result *grid.Partition, opts solve.Options) string {
	if result.Objective() != grid.MinCut || !result.Valid() || result.Ratio() < weakRatio || opts.Timeout > 0 || opts.Effort != 0 {
		return ""
	}
	return "the bound is only what a short search could prove; --timeout 60 looks for a higher bound and a shorter cut"
}

// toleranceAdvice says what a tolerance would save, if a search that had no limit
// has paid much border for its balance. A second, short search from its answer measures that.
func toleranceAdvice(ctx context.Context, result *grid.Partition, opts solve.Options, elapsed time.Duration) string {
	if opts.Tolerance != nil || opts.Min != nil || opts.Max != nil || opts.Also != nil || opts.StartLabels != nil ||
		result.Cut() == 0 || result.Deviation() >= trialTolerance || nearlyStraight(result) {
		return ""
	}
	if len(result.Labels()) > quickPlaces {
		if opts.Timeout > 0 {
			return "" // the user has said how long to take
		}
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, elapsed/3)
		defer cancel()
	}
	opts.Objective, opts.Tolerance, opts.Effort, opts.Timeout = grid.MinCut, new(trialTolerance), trialEffort, 0
	opts.Start = result
	trial, err := solve.Divide(ctx, result.Map(), opts)
	if err != nil || float64(result.Cut()) < worthMention*float64(trial.Cut()) {
		return ""
	}
	cut := func(p *grid.Partition) string { return p.CutScale().Format(int64(p.Cut())) }
	return fmt.Sprintf("such even parts cost border: with --tolerance %s, a short search cut %s rather than %s",
		picture.Percent(trialTolerance), cut(trial), cut(result))
}

// nearlyStraight reports whether the borders in an open rectangle are about as short as
// those of equal tiles, set in the best number of bands. A trial would take far longer
// than the straight cuts that give such an answer.
func nearlyStraight(p *grid.Partition) bool {
	g := p.Grid()
	if g == nil || g.Blocked() > 0 {
		return false
	}
	shortest := math.Inf(1)
	for bands := 1; bands <= p.Parts(); bands++ {
		between, within := float64(bands-1), float64(p.Parts()-bands)/float64(bands)
		rows, cols := float64(g.Rows()), float64(g.Cols())
		shortest = min(shortest, between*cols+within*rows, between*rows+within*cols)
	}
	return float64(p.Cut()) < worthMention*shortest
}
