// Package sample draws random partitions of a grid or a graph by cutting spanning trees: one
// at a time, or as the states of a Markov chain. The chains are described in docs/sampling.md.
package sample

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/run"
	"github.com/gridlua/gridlua/algorithms/solve"
)

// A Method is a Markov chain on partitions.
type Method string

const (
	// ReCom is the chain of DeFord, Duchin and Solomon. A step merges two neighbouring parts,
	// and draws spanning trees of their union until one can be cut within the limits.
	ReCom Method = "recom"
	// Reversible is the chain of Cannon, Duchin, Randall and Rule. A partition's share of its
	// states tends to the product of its parts' numbers of spanning trees.
	Reversible Method = "reversible"
)

const (
	// DefaultCount is the number of states that are kept if the options do not say.
	DefaultCount = 1000
	// MaxSteps is the most steps in a chain. A float64 can count that far.
	MaxSteps = 1 << 53
)

// A Schedule says which states of a chain are kept: that after BurnIn + Every steps, and then every Every-th.
type Schedule struct{ BurnIn, Every int64 }

// Step returns the number of steps that led to the kept state with an index.
func (s Schedule) Step(i int) int64 { return s.BurnIn + int64(i+1)*s.Every }

// Options say what to sample. They need a limit on the parts' weights.
type Options struct {
	// Options give the parts, limits, targets, pins and seed. A start must keep them all.
	solve.Options
	// Method is [ReCom] by default.
	Method Method
	// Count is the number of states to keep; 0 means [DefaultCount].
	Count int
	// In the Schedule, an Every of 0 means 1.
	Schedule
	// MaxBalanced is the M of the [Reversible] chain, which accepts a tree that has b balanced
	// edges with probability b / (M × s), where s counts the edges between the new parts.
	// If it is 0, trial steps choose it.
	MaxBalanced int
}

// Check reports options that contradict each other, whatever the map.
func (o Options) Check() error {
	switch {
	case o.Method != "" && o.Method != ReCom && o.Method != Reversible:
		return fmt.Errorf("method must be %q or %q, not %q", ReCom, Reversible, o.Method)
	case o.Count < 0 || o.Every < 0 || o.BurnIn < 0 || o.MaxBalanced < 0:
		return errors.New("count, every, burn_in and max_balanced cannot be negative")
	case o.BurnIn > MaxSteps || max(o.Every, 1) > (MaxSteps-o.BurnIn)/int64(cmp.Or(o.Count, DefaultCount)):
		return errors.New("a chain takes at most 2^53 steps; lower count, every or burn_in")
	case o.MaxBalanced > 0 && o.Method != Reversible:
		return fmt.Errorf("max_balanced is for the method %q", Reversible)
	case !limited(o.Options):
		return errors.New("a chain needs a limit on the parts: give tolerance, min or max")
	}
	_, err := o.Options.Check()
	return err
}

func limited(o solve.Options) bool {
	return problem.Limits{Tolerance: o.Tolerance, Min: o.Min, Max: o.Max}.Given() || len(o.Also) > 0
}

// Run runs a Markov chain and returns the states that it kept. Each is connected and keeps
// every limit and pin. The same options give the same states with any number of threads.
//
// At the Timeout, or once the states fill the Memory, it returns those that it has, and
// [Ensemble.Warnings] says so. If the context is cancelled or the chain cannot go on, it
// returns an error together with the states so far, or with nil if there are none.
func Run(ctx context.Context, m grid.Map, opts Options) (*Ensemble, error) {
	if err := opts.Check(); err != nil {
		return nil, err
	}
	opts.Method, opts.Count, opts.Every = cmp.Or(opts.Method, ReCom), cmp.Or(opts.Count, DefaultCount), max(opts.Every, 1)
	opts.Relax = false // or a start could miss the limits
	ctx, cancel := run.Begin(ctx, opts.Limits)
	defer cancel()
	meter := effort.New(ctx)
	q, p, err := pose(ctx, m, opts.Options, meter)
	if err != nil {
		return nil, err
	}
	labels, err := firstState(ctx, q, p, opts.Options, meter)
	if err != nil {
		return nil, err
	}
	r := recorder{Builder: NewBuilder(q, opts.Method, opts.Schedule), opts: opts}
	if opts.Method == ReCom {
		err = newChain(ctx, p, labels, &r).recom(&r)
	} else {
		err = reversible(ctx, p, labels, &r)
	}
	return r.finish(err)
}

// pose checks the options, and returns them as terms for the results and as a problem for the chain.
func pose(ctx context.Context, m grid.Map, opts solve.Options, meter *effort.Meter) (solve.Question, *problem.Problem, error) {
	q, err := solve.Compile(ctx, m, opts)
	if err != nil {
		return q, nil, err
	}
	posed, err := compile.FromTerms(m, q.Parts, q.Terms, meter)
	if err = cmp.Or(meter.Check(), err); err != nil {
		return q, nil, err
	}
	return q, posed.Problem, nil
}

// startEffort is little, since the start need only be valid.
const startEffort = 0.05

// firstState returns the user's start, or else finds one. Cuts of trees come first, since a
// partition with short borders is far from the typical states of a chain.
func firstState(ctx context.Context, q solve.Question, p *problem.Problem, opts solve.Options, meter *effort.Meter) ([]int32, error) {
	if q.Terms.Start != nil {
		if _, err := solve.Accept(ctx, q.Map, q.Terms.Start, opts, ""); err != nil {
			return nil, cmp.Or(meter.Check(), fmt.Errorf("the start must keep the limits, but %w; solve from that start first, to repair it", err))
		}
		return slices.Clone(q.Terms.Start), nil
	}
	if labels := peel(p, opts, meter); labels != nil {
		return labels, nil
	}
	opts.Timeout, opts.Progress, opts.Report, opts.Improved, opts.Prove = 0, nil, nil, nil, false
	full := opts
	opts.Effort = startEffort
	found, err := solve.Divide(ctx, q.Map, opts)
	if errors.Is(err, grid.ErrNotFound) {
		found, err = solve.Divide(ctx, q.Map, full)
	}
	if errors.Is(err, grid.ErrNotFound) {
		err = fmt.Errorf("%w: the search for a start ended with no parts that keep every limit, though there may be some; "+
			"loosen the limits, or give the answer of a longer solve as the start", grid.ErrNotFound)
	}
	if err = cmp.Or(meter.Check(), err); err != nil {
		return nil, err
	}
	return slices.Clone(found.Labels()), nil
}
