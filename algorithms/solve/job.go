package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"sync"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove"
	"github.com/gridlua/gridlua/algorithms/internal/partition/prove/enumerate"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/spanning"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A job is one search: its incumbent and budget, and the tools that its steps share.
type job struct {
	incumbent
	opts   Options
	budget budget

	ctx       context.Context // the caller's
	phase     context.Context // ends when the present step must
	rng       *rand.Rand
	annealers []refine.Annealer // one for each thread

	weights     *bound.Weights
	enumeration *enumerate.Search       // nil unless the graph is small
	sparse      func() *spanning.Sparse // gives nil unless the graph has at most one cycle
	prover      *prove.Cut              // nil until it is needed
	splits      splitsProof

	// What one step leaves for the next.
	limits   *problem.Problem // the limits that the answer must keep from now on
	passes   float64          // the work that the borders still deserve
	startCut int64            // of the start, once repaired
	rejoined []int32          // the start with some of its pieces joined, or nil
	err      error            // from another algorithm
}

// newJob returns a job with the bounds that take no search. Of the options it reads
// only those that say how to search.
func newJob(ctx context.Context, q *compile.Question, o *objective, opts Options, watcher *observer, m *effort.Meter) *job {
	p := q.Problem
	j := &job{
		incumbent: incumbent{question: q, p: p, objective: o, meter: m, observer: watcher, sites: newSites(q)},
		opts:      opts, budget: newBudget(q, opts, watcher.started), ctx: ctx, rng: rand.New(rand.NewPCG(opts.Seed, 0x736f6c7665)),
	}
	j.annealers = make([]refine.Annealer, j.budget.searches)
	j.weights = bound.NewWeights(p, q.Islands, m)
	if q == q.Whole() {
		j.weights.Lightest = q.Map.Bound(p.Parts)
	}
	j.refuteSimply()
	j.boundSplits()
	j.limits, j.bound = j.weights.Rounded(p), problem.Score{Lightest: p.Mean(), Heaviest: p.Mean()}
	if j.refuted == nil {
		j.bound = o.firstBound(j)
	}
	j.sparse = sync.OnceValue(func() *spanning.Sparse { return spanning.NewSparse(p.Graph) })
	if p.Free <= enumerate.MaxNodes {
		j.enumeration = enumerate.New(p)
	}
	return j
}

// follow takes the steps of a plan in their order.
func (j *job) follow(plan plan) {
	defer func() {
		if j.prover != nil {
			j.prover.Close()
			j.prover = nil
		}
	}()
	before, expected := j.meter.Spent(), plan.work(j.budget)
	for _, step := range plan.steps {
		if j.refuted != nil || j.err != nil || j.meter.Cancelled() {
			return
		}
		var cancel context.CancelFunc
		j.step = step.name
		j.phase, cancel = j.budget.until(j.ctx, step.until)
		j.meter.Watch(j.phase, func() {
			j.observer.advance(j.budget.done(j.meter.Spent()-before, expected, step.until), &j.incumbent)
		})
		step.run(j)
		cancel()
	}
}

// result returns the answer, or why there is none.
func (j *job) result() (*grid.Partition, error) {
	if err := cmp.Or(cancelled(j.ctx), j.err); err != nil {
		return nil, err
	}
	if j.best == nil || !j.opts.Relax && !j.valid() {
		return nil, fmt.Errorf("%w%s", j.explain(), j.unasked())
	}
	j.observer.advance(1, &j.incumbent)
	return j.snapshot()(), nil
}

// cancelled returns the context's error, unless that is a caller's gentle timeout.
func cancelled(ctx context.Context) error {
	if err := run.Err(ctx); !errors.Is(err, grid.ErrTimeout) {
		return err
	}
	return nil
}

// live reports whether there may be an answer, and there is work left to look for it.
func (j *job) live() bool { return j.err == nil && j.refuted == nil && j.meter.Spend(j.p.Parts) }

// tiny reports whether enumeration can be expected to settle the question.
func (j *job) tiny() bool { return j.enumeration != nil && j.p.Free <= tinyNodes }

// deadline returns when the present step must end, if there is a timeout.
func (j *job) deadline() (d refine.Deadline) {
	if j.budget.timeout > 0 {
		d.Time, _ = j.phase.Deadline()
	}
	return d
}

// alone returns the worker for a search on the job's own thread.
func (j *job) alone() worker { return worker{&j.annealers[0], j.rng, j.meter} }

// adopt returns another method's labels as a partition, or nil for none.
func (j *job) adopt(labels []int32, m *effort.Meter) *state.Partition {
	if labels == nil {
		return nil
	}
	return j.renumbered(state.Measure(j.p, labels, m), m)
}

// each runs so many searches side by side, each with random numbers of its own, and
// returns their partitions in order. The threads do not change the result.
func (j *job) each(searches int, search func(i int, w worker) []*state.Partition) (all []*state.Partition) {
	seed, results := j.rng.Uint64(), make([][]*state.Partition, searches)
	j.meter.Each(len(j.annealers), searches, func(i, thread int, m *effort.Meter) {
		results[i] = search(i, worker{&j.annealers[thread], rand.New(rand.NewPCG(seed, uint64(i))), m})
	})
	if j.meter.Cancelled() {
		return nil
	}
	for _, list := range results {
		all = append(all, list...)
	}
	return all
}

// A worker is what one search has to itself.
type worker struct {
	annealer *refine.Annealer
	rng      *rand.Rand
	meter    *effort.Meter
}
