package sample

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/spanning"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A chain advances by numbered trials, most of which fail and change nothing. Each trial has
// random numbers of its own. So threads can try the next few at once, and the first that
// succeeds is the one that a single thread would have found.
type chain struct {
	*state.State
	ctx     context.Context
	p       *problem.Problem
	seed    uint64
	trial   int64 // the next
	version int64 // changes with the state, or with the order of its lists
	workers []*worker
	// pinned and locked are lists by part.
	pinned, locked []bool
}

// A pair is two parts.
type pair struct{ a, b int32 }

// A worker is what one thread has to itself. After a trial that succeeds, it holds the proposal.
type worker struct {
	meter  *effort.Meter
	source rand.PCG
	rng    *rand.Rand
	trial  int64

	pair    pair
	version int64 // of the state in which the region was gathered
	member  []bool
	region  spanning.Region
	tree    spanning.Tree
	cuts    []spanning.Cut
	labels  []int32 // of the region's nodes alone
	border  int     // the edges between the proposed parts, if they were counted
}

// bytesPerWorker is about what a worker takes for each node.
const bytesPerWorker = 72

func newChain(ctx context.Context, p *problem.Problem, labels []int32, r *recorder) *chain {
	opts := r.opts
	// A move is never left half done, so its meter does not watch the context.
	steady := effort.New(context.WithoutCancel(ctx))
	c := &chain{
		State: state.New(p, state.Measure(p, labels, steady), steady), ctx: ctx, p: p, seed: opts.Seed, version: 1,
		pinned: p.PinnedParts(), locked: make([]bool, p.Parts+1),
	}
	for _, part := range r.e.question.Terms.Locked {
		c.locked[part] = true
	}
	affordable := run.Memory(opts.Limits) / (2 * bytesPerWorker * int64(p.Len()))
	for range max(min(int64(run.Threads(opts.Limits)), affordable), 1) {
		w := &worker{meter: effort.New(ctx), member: make([]bool, p.Parts+1)}
		w.rng = rand.New(&w.source)
		c.workers = append(c.workers, w)
	}
	c.workers[0].meter.Watch(ctx, r.tell)
	return c
}

// begin gives a worker the random numbers of a trial.
func (c *chain) begin(w *worker, trial int64) {
	w.trial = trial
	w.source.Seed(mix(c.seed), mix(mix(c.seed+1)+uint64(trial)))
}

// mix returns the nth number of SplitMix64, so that near seeds give unrelated streams.
func mix(n uint64) uint64 { return spanning.Mix(n * spanning.Golden) }

// soloWork is what the first thread does before it wakes the others, which costs about a tenth of that.
const soloWork = 1 << 15

// first makes up to so many trials, and returns the worker that holds the first success, or nil.
// The trials up to that one are used up. The error is the context's.
func (c *chain) first(trials int64, try func(*worker) bool) (*worker, error) {
	own, end := c.workers[0], c.trial+trials
	for until := own.meter.Spent() + soloWork; c.trial < end && (own.meter.Spent() < until || len(c.workers) == 1); {
		c.begin(own, c.trial)
		if c.trial++; try(own) {
			return own, own.meter.Err()
		} else if !own.meter.Spend(1) {
			return nil, own.meter.Err()
		}
	}
	if c.trial == end {
		return nil, nil
	}
	var next, least atomic.Int64
	next.Store(c.trial)
	least.Store(end)
	run.Parallel(len(c.workers), len(c.workers), func(task, _ int) {
		w := c.workers[task]
		for trial := next.Add(1) - 1; trial < least.Load() && w.meter.Spend(1); trial = next.Add(1) - 1 {
			if c.begin(w, trial); try(w) {
				for old := least.Load(); trial < old && !least.CompareAndSwap(old, trial); old = least.Load() {
				}
				return
			}
		}
		w.trial = -1
	})
	if err := own.meter.Check(); err != nil { // some earlier trial may have been cut short
		return nil, err
	}
	if c.trial = least.Load(); c.trial == end {
		return nil, nil
	}
	c.trial++
	return c.workers[slices.IndexFunc(c.workers, func(w *worker) bool { return w.trial == c.trial-1 })], nil
}

// canMerge reports whether two parts touch, and may change.
func (c *chain) canMerge(two pair) bool {
	return !c.locked[two.a] && !c.locked[two.b] && slices.ContainsFunc(c.Links[two.a], func(l state.Link) bool { return l.Part == two.b })
}

// interchangeable reports whether it makes no difference which of two parts has which nodes.
func (c *chain) interchangeable(two pair) bool {
	return c.p.Alike(two.a, two.b) && !c.pinned[two.a] && !c.pinned[two.b] && !c.p.LimitsMoved()
}

// draw draws a uniform spanning tree of two parts, lists its balanced cuts, and reports whether there are any.
func (c *chain) draw(w *worker, two pair) bool {
	if w.pair != two || w.version != c.version {
		w.member[w.pair.a], w.member[w.pair.b] = false, false
		w.pair, w.version, w.member[two.a], w.member[two.b] = two, c.version, true, true
		w.region.Gather(c.p.Graph, c.Label, w.member, c.Boundary[two.a][0], w.meter)
	}
	if !w.region.Uniform(&w.tree, w.rng, w.meter) {
		return false
	}
	w.cuts = balanced(w.cuts[:0], &w.tree, c.p, two, c.interchangeable(two))
	return len(w.cuts) > 0
}

// balanced is [spanning.Tree.Balanced], but lists each edge both ways round unless the parts are interchangeable.
func balanced(cuts []spanning.Cut, t *spanning.Tree, p *problem.Problem, two pair, interchangeable bool) []spanning.Cut {
	cuts = t.Balanced(cuts, p, two.a, two.b)
	if !interchangeable && p.Alike(two.a, two.b) {
		for _, cut := range cuts {
			cuts = append(cuts, spanning.Cut{Place: cut.Place, Part: two.b})
		}
	}
	return cuts
}

func (two pair) other(part int32) int32 { return two.a + two.b - part }

// propose labels the worker's region as one cut of its tree would.
func (c *chain) propose(w *worker, cut spanning.Cut) {
	if w.labels == nil {
		w.labels = make([]int32, c.p.Len())
	}
	w.tree.Label(w.labels, cut, spanning.Cut{Part: w.pair.other(cut.Part)})
}

// adopt moves to a worker's proposal, unless that breaks a pin or some limit other than on the
// main weight. It reports whether it is allowed, and whether it differs from the state before.
func (c *chain) adopt(w *worker) (allowed, changed bool) {
	nodes, differing := w.tree.Node, 0
	for _, v := range nodes {
		if w.labels[v] != c.Label[v] {
			if differing++; c.p.Pinned(v) != 0 {
				return false, false
			}
		}
	}
	// Parts keep most of their nodes where they can, so that there is less to change and to store.
	swap := 2*differing > len(nodes) && c.interchangeable(w.pair)
	for _, v := range nodes {
		if (w.labels[v] != c.Label[v]) != swap {
			c.Move(v, w.pair.other(c.Label[v]))
		}
	}
	c.version++
	if c.Miss(c.p, 0) > 0 || c.Miss(c.p, w.pair.a) > 0 || c.Miss(c.p, w.pair.b) > 0 {
		c.Undo(0)
		return false, false
	}
	changed = c.Mark() > 0
	c.Commit()
	return true, changed
}
