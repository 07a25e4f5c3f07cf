package solve

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"runtime"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// ProveOptions say how long [Prove] may work.
type ProveOptions struct {
	grid.Limits
	// Effort multiplies the fixed amount of work; 0 means 1.
	Effort float64
}

// Prove returns a valid partition from any source with the same labels and terms, and
// as good a bound as it can prove: never a worse one. docs/proofs.md has the arguments.
//
// It stops when the bound meets the value, or no method can gain. Otherwise it does a fixed
// amount of work, about a second's and more on a very large map, and the bound is the same with
// any number of threads. With a Timeout it works until then instead.
func Prove(ctx context.Context, p *grid.Partition, opts ProveOptions) (*grid.Partition, error) {
	if !(opts.Effort >= 0) || math.IsInf(opts.Effort, 0) {
		return nil, fmt.Errorf("effort must be a number above 0, not %v", opts.Effort)
	}
	search := Options{Limits: opts.Limits, Effort: opts.Effort}
	watcher := newObserver(search)
	defer watcher.close()
	return run.Promptly(ctx, p.Map(), grid.Limits{}, func(grid.Limits) (*grid.Partition, error) {
		if err := p.Verify(); err != nil {
			return nil, fmt.Errorf("only a valid partition can be proved: %w", err)
		}
		objective, err := objectiveNamed(p.Objective())
		if err != nil || p.Optimal() || !p.Valid() {
			return p, cmp.Or(err, cancelled(ctx))
		}
		meter := effort.New(ctx)
		q, err := compile.FromTerms(p.Map(), p.Parts(), p.Terms(), meter)
		if err == nil && !meter.Cancelled() {
			q, err = q.Unlocked(meter)
		}
		if err != nil || meter.Cancelled() {
			return nil, cmp.Or(cancelled(ctx), err)
		}
		j := newJob(ctx, q, objective, search, watcher, meter)
		j.offer(state.Measure(j.p, q.Inner(p.Labels()), meter))
		j.prove(j.budget.proof())
		if err := cmp.Or(cancelled(ctx), j.err); err != nil {
			return nil, err
		}
		watcher.advance(1, &j.incumbent)
		terms := p.Terms()
		terms.Bound = j.compiled(j.bound).Terms.Bound
		if proved := p.WithTerms(terms); gap(proved).Cmp(gap(p)) < 0 {
			return proved, nil
		}
		return p, nil
	})
}

func gap(p *grid.Partition) *big.Rat {
	value, bound := p.ExactValue()
	return value.Abs(value.Sub(value, bound))
}

// prove works on the bound alone.
func (j *job) prove(work int64) {
	if prove := j.objective.prove; prove != nil && !j.optimal() {
		j.follow(plan{func(budget) int64 { return work }, []step{{"prove", 1, func(j *job) { prove(j, work) }}}})
	}
}

// followAndProve follows the objective's plan beside a proof. That needs no answer, so it
// can fill the time in which the search leaves a thread idle, and it never changes the answer.
func (j *job) followAndProve() {
	if j.refuted != nil {
		return
	}
	ctx, cancel := j.budget.until(j.ctx, sideProofUntil)
	defer cancel()
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	side, weights := *j, *j.weights
	side.ctx, side.meter, side.observer, side.weights = ctx, effort.New(ctx), newObserver(Options{}), &weights
	side.best = nil // with an answer it would use the tools of the search
	side.budget.timeout, side.budget.memory = 0, j.budget.memory/2
	work := j.budget.sideProof()
	tasks := [...]func(){
		func() {
			if j.follow(j.objective.plan); !j.valid() || j.optimal() {
				stop()
			}
		},
		func() { side.prove(work) },
	}
	if j.budget.timeout > 0 { // the search would leave no time
		tasks[0], tasks[1] = tasks[1], tasks[0]
	}
	threads := len(tasks)
	if j.budget.threads < runtime.GOMAXPROCS(0) { // together they would pass the caller's limit
		threads = 1
	}
	run.Parallel(threads, len(tasks), func(task, _ int) { tasks[task]() })
	j.step = "prove"
	j.tighten(side.bound)
}
