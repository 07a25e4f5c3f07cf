package solve

import (
	"cmp"
	"context"
	"math"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/recombine"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A budget says how much each step may do. Nothing else knows whether work or time is counted.
type budget struct {
	effort   float64
	timeout  time.Duration
	started  time.Time
	nodes    int64
	parts    int
	placed   bool // the nodes are cells
	halving  bool // two parts of a rectangle
	threads  int
	searches int // that may run at once, within the memory
	memory   int64
}

func newBudget(q *compile.Question, o Options, started time.Time) budget {
	b := budget{
		effort: cmp.Or(o.Effort, 1), timeout: max(o.Timeout, 0), started: started, threads: run.Threads(o.Limits), memory: run.Memory(o.Limits),
		nodes: int64(q.Problem.Free), parts: q.Problem.Parts, placed: q.Problem.Placed(), halving: q.Problem.Parts == 2 && q.Problem.Rectangle(),
	}
	b.searches = max(min(b.threads, int(float64(b.memory)/(2*compile.Bytes(q.Map)))), 1)
	return b
}

// scaled returns some work times the caller's effort.
func (b budget) scaled(work float64) int64 { return int64(min(work*b.effort, mostWork)) }

// mostWork is more than any step can do, and so little that a few such amounts can be summed.
const mostWork = effort.Unlimited / 16

// pass returns the work of one multilevel pass.
func (b budget) pass() int64 {
	n := b.nodes
	work := min(passBase+passPerNode*n, passMostPerNode*n, max(passMost, passLeastPerNode*n))
	if b.halving {
		work = min(work, halvingPerCell*n)
	}
	if n <= tinyNodes {
		work = quickPassPerNode * n // enumeration will do the rest
	}
	return int64(float64(work) * min(b.effort, 1))
}

// sharedPass returns the work of a pass over a large map, which the threads share.
func (b budget) sharedPass() int64 {
	work := float64(min(sharedPerNode*b.nodes, sharedMost)) + float64(sharedPerLength*math.Sqrt(float64(b.nodes)*float64(b.parts)))
	if b.placed {
		work /= gridShare
	}
	return int64(work * min(b.effort, 1))
}

// laterPass returns the work of a pass that is to improve on an answer. With much less than the
// shared pass had that made the answer, it would only fray the borders.
func (b budget) laterPass() int64 {
	if b.generous() && b.nodes > largeFrom {
		return max(b.pass(), b.sharedPass())
	}
	return b.pass()
}

// balance returns the fixed work of the search for balance, or for any valid answer.
func (b budget) balance() int64 {
	work := max(min(balanceMostPerNode*b.nodes, balanceBase), balancePerNode*b.nodes)
	return b.scaled(float64(work))
}

// recombination returns the work that the search for any valid answer has besides, for dividing a few parts at a time.
func (b budget) recombination(p *problem.Problem) int64 {
	if !recombine.Suits(p) {
		return 0
	}
	return b.scaled(float64(min(recombinationPerPart*int64(p.Parts), recombinationMost)))
}

// borders returns the work for so many more passes. Effort above 1 multiplies
// all the passes, those that are done as well.
func (b budget) borders(passes float64) int64 {
	if b.effort > 1 {
		passes = float64(b.effort*(passes+sideBySide)) - sideBySide
	}
	return int64(min(passes*float64(b.laterPass()), mostWork))
}

// leastChange returns the work of annealing an answer with so many nodes on its borders for what
// it moves. On a large map a what-if has none, unless it has spoiled the borders.
func (b budget) leastChange(border int, spoiled bool) int64 {
	work := float64(min(changePerBorderNode*int64(border), changeMost))
	if share := float64(localFrom) / float64(b.nodes); share < 1 && !spoiled && !b.generous() {
		if work *= float64(share * share); work < float64(b.nodes) {
			return 0
		}
	}
	return b.scaled(work)
}

// firstRound is the work of the first of some rounds that grow.
func (b budget) firstRound() int64 { return max(shortRound, 2*b.nodes) }

// orTimeout returns some fixed work, or no limit if there is a timeout in its place.
func (b budget) orTimeout(work int64) int64 {
	if b.timeout > 0 {
		return effort.Unlimited / 4
	}
	return work
}

// width returns the number of searches in a round. A timeout makes the answer depend
// on the machine anyway, and so does not hold it down.
func (b budget) width() int {
	if b.timeout > 0 {
		return max(sideBySide, b.searches)
	}
	return sideBySide
}

// exactMemory returns the memory for an exact method, which for the same reason is fixed without a timeout.
func (b budget) exactMemory() int64 { return min(b.memory, b.orTimeout(proofMemory)) }

// generous reports whether the caller has asked for more than the usual work.
func (b budget) generous() bool { return b.timeout > 0 || b.effort > 1 }

// until returns a context that ends by a share of the timeout.
func (b budget) until(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	var left time.Duration
	if b.timeout > 0 {
		left = max(time.Duration(float64(b.timeout)*share)-time.Since(b.started), 1)
	}
	return run.Begin(ctx, grid.Limits{Timeout: left})
}

// done returns the progress of a search that has spent so much of the work expected,
// in a step that takes it up to some share.
func (b budget) done(spent, expected int64, upTo float64) float64 {
	if b.timeout > 0 {
		return min(float64(time.Since(b.started))/float64(b.timeout), nearlyDone)
	}
	return min(float64(spent)/float64(expected+1), upTo, nearlyDone)
}

// advice says how to give the search more.
func (b budget) advice() string {
	if b.timeout > 0 {
		return "raise the timeout"
	}
	return "raise the effort or give a timeout"
}

// proof returns the work that [Prove] can expect to do.
func (b budget) proof() int64 {
	if b.timeout > 0 {
		return int64(b.timeout/workTime) + 1
	}
	return b.scaled(float64(max(proofBase, proofPerNode*b.nodes)))
}

// sideProof returns the work of a proof beside a search.
func (b budget) sideProof() int64 {
	work := min(proofBase, max(sideProofLeast, sideProofPerNode*b.nodes))
	if b.nodes > sideProofNodes {
		for range 4 { // as the fourth power, which is steep but leaves no jump
			work = work * sideProofNodes / b.nodes
		}
		work = max(work, sideProofLeastPerNode*b.nodes)
	}
	return b.scaled(float64(work))
}

// past reports whether a share of the timeout has gone by.
func (b budget) past(share float64) bool {
	return b.timeout > 0 && b.done(0, 0, 1) >= min(share, nearlyDone)
}

// count returns the work of the search for a better number of parts, at the usual effort.
func (b budget) count() int64 { return max(countWork, countPerNode*b.nodes) }
