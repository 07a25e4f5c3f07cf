// Package solve divides a grid or a graph into connected parts with short borders,
// within limits on their weights, and says how near to the best its answer is.
package solve

import (
	"cmp"
	"context"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// Divide divides a grid or a graph into connected parts, none empty, that keep
// every limit and pin. The bound is always true; check [grid.Partition.Optimal] for
// a proof. The methods are described in docs/algorithms.md.
//
// It stops as soon as it meets its bound. Otherwise it does a fixed amount of work,
// so the same question and seed give the same answer with any number of threads.
// With a Timeout it searches until then instead, and returns the best that it has.
//
// Where it has no answer, the error wraps [grid.ErrInfeasible] if it has proved that
// there is none, and otherwise [grid.ErrNotFound]. It wraps [grid.ErrIslands] if the
// free nodes are not connected, and [grid.ErrTooLarge] if the memory budget is too small.
func Divide(ctx context.Context, m grid.Map, opts Options) (*grid.Partition, error) {
	if opts.StopAfter > 0 {
		return divideUntil(ctx, m, opts)
	}
	watcher := newObserver(opts)
	defer watcher.close()
	return run.Promptly(ctx, m, grid.Limits{}, func(grid.Limits) (*grid.Partition, error) {
		begin := ask
		if opts.Count != "" {
			begin = chooseCount
		}
		j, err := begin(ctx, m, opts, watcher)
		if err != nil {
			return nil, err
		}
		if opts.Prove {
			j.followAndProve()
		} else {
			j.follow(j.objective.plan)
		}
		if opts.Relax && !j.valid() {
			j.relax()
		}
		return j.result()
	})
}

// Solve is [Divide] for a grid.
func Solve(ctx context.Context, g *grid.Grid, opts Options) (*grid.Partition, error) {
	return Divide(ctx, g, opts)
}

// Graph is [Divide] for a graph.
func Graph(ctx context.Context, g *grid.Graph, opts Options) (*grid.Partition, error) {
	return Divide(ctx, g, opts)
}

// A Question is what some options ask of a map, in exact numbers.
type Question struct {
	Map   grid.Map
	Parts int
	// Terms hold the bound that takes no search.
	Terms grid.Terms

	unsited *compile.Question // set if an answer's distance is yet to be measured
}

// Compile checks the options and works out their terms, as [Divide] does, with no search.
// Limits that cannot be met are no error.
func Compile(ctx context.Context, m grid.Map, opts Options) (Question, error) {
	if opts.Count != "" {
		return Question{}, fmt.Errorf("parts %q takes a search, so this needs a number of parts", opts.Count)
	}
	j, err := ask(ctx, m, opts, newObserver(Options{}))
	if err != nil {
		return Question{}, err
	}
	q := j.compiled(j.bound)
	if j.sites != nil {
		q.unsited = j.question.Whole()
	}
	return q, nil
}

// Answer returns labels as a partition on the question's terms. It keeps them, and needs
// each free node in one of the parts; [grid.Partition.Verify] checks the rest.
func (q Question) Answer(labels []int32, algorithm string) *grid.Partition {
	if whole := q.unsited; whole != nil {
		q.Terms.Distance = whole.Distance(whole.Site(labels, effort.New(context.Background())))
	}
	return compile.Partition(q.Map, labels, q.Parts, algorithm).WithTerms(q.Terms)
}

// ask compiles the options into a job that has its first bound.
func ask(ctx context.Context, m grid.Map, opts Options, watcher *observer) (*job, error) {
	objective, err := chooseObjective(opts)
	if err != nil {
		return nil, err
	}
	request, err := opts.request(m, objective.name)
	if err != nil {
		return nil, err
	}
	meter := effort.New(ctx)
	q, err := compile.New(m, request, meter)
	if err == nil && !meter.Cancelled() {
		q, err = q.Unlocked(meter)
	}
	if err != nil || meter.Cancelled() {
		return nil, cmp.Or(cancelled(ctx), err)
	}
	j := newJob(ctx, q, objective, opts, watcher, meter)
	return j, cancelled(ctx)
}
