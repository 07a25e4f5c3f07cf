package solve

import (
	"cmp"
	"errors"
	"fmt"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bound"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/groups"
	"github.com/gridlua/gridlua/algorithms/internal/partition/multilevel"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

var leastSplits = objective{
	name:    grid.MinSplits,
	implied: func(o Options) bool { return o.Groups != nil && needsLimit(o) == nil },
	check: func(o Options) error {
		if o.Groups == nil {
			return errors.New(`the objective "splits" needs groups`)
		}
		return needsLimit(o)
	},
	order: func(a, b problem.Score) int { return cmp.Compare(a.Splits, b.Splits) },
	figure: func(_ *compile.Question, s problem.Score) (*big.Rat, grid.Scale) {
		return big.NewRat(s.Splits, 1), 0
	},
	firstBound: func(j *job) problem.Score { return problem.Score{Splits: j.splits.least} },
	plan: plan{func(b budget) int64 { return b.clusters() + 2*b.borders(laterPasses+sideBySide) }, []step{
		{"construct", 0.8, func(j *job) {
			j.passes = j.construct(j.limits.Splitting(j.splits.least), j.limits)
		}},
		{"meet limits", 0.8, meetLimits},
		{"split less", 0.8, withAnswer(lowerSplits)},
		{"shorten", 1, withAnswer(func(j *job) {
			j.shorten(j.limits.Splitting(j.score.Splits), j.budget.orTimeout(j.budget.borders(j.passes)), false)
		})},
	}},
	prove: func(j *job, work int64) {
		if j.valid() {
			j.meter.Within(j.budget.orTimeout(work), func() {
				for round := j.budget.firstRound(); !j.optimal() && j.live() && round < longestRound; round *= 3 {
					j.proveSplits(j.score.Splits-1, round)
				}
			})
		}
	},
}

const (
	// The search for clusters works on the groups, so its clusterWork does not grow with the nodes.
	// It is about a tenth of a second. The first passes get firstClusterShare of it.
	clusterWork, firstClusterShare = 6_000_000, 8
)

// clusters returns the fixed work of the search for fewer splits.
func (b budget) clusters() int64 { return int64(min(clusterWork*b.effort, longestRound)) }

// A splitsProof is what a job has proved of the splits, under any objective.
type splitsProof struct {
	least    int64
	prover   *groups.Prover // nil if there are too many groups
	prepared bool
}

// boundSplits takes the bound that needs no search, if splits matter.
func (j *job) boundSplits() {
	if j.p.Splits() != nil && j.refuted == nil {
		j.raiseSplits(groups.Bound(j.p.Tightened(), j.meter))
	}
}

// raiseSplits takes in a proved number of splits.
func (j *job) raiseSplits(least int64) {
	if j.splits.least = least; least > j.p.Splits().Most {
		j.refute(func(bound.Words) string {
			return fmt.Sprintf("the number of splits must be at least %d, which is above max_splits %d",
				j.question.WholeScore(problem.Score{Splits: least}).Splits, *j.question.Terms.MaxSplits)
		})
	}
}

func lowerSplits(j *job) {
	if j.tiny() {
		j.proveSplits(j.score.Splits-1, tinyWork)
	}
	work := j.budget.clusters()
	if j.score.Splits >= int64(j.p.Parts) { // the first passes failed, or did not run
		work += j.budget.borders(laterPasses)
	} else if j.p.Free > largeFrom && !j.budget.generous() {
		j.proveSplits(j.score.Splits-1, work/firstClusterShare)
		return // the one pass has had the work, and another would double the time
	}
	j.meter.Within(j.budget.orTimeout(work), func() {
		for round := j.budget.clusters() / firstClusterShare; !j.optimal() && j.live(); round = min(2*round+1, longRound) {
			j.splitAtMost(j.score.Splits-1, round)
		}
	})
}

// meetSplits is a round of the search for any valid answer, if the splits are limited.
func (j *job) meetSplits(work int64) {
	if j.p.Splits() != nil && j.question.Terms.MaxSplits != nil && !j.valid() && j.live() {
		j.splitAtMost(j.p.Splits().Most, work)
	}
}

// splitAtMost looks for a partition with so few splits, and then for a proof that there is none.
func (j *job) splitAtMost(most, work int64) {
	for _, s := range j.each(j.budget.width(), func(i int, w worker) []*state.Partition {
		// It searches for as few as the bound allows, and is content with any gain.
		pass := groups.Pass{Pass: multilevel.Pass{Limits: j.p, Goal: j.limits.Splitting(most), Work: j.budget.pass(), Varied: true}, Search: work, Fewest: most}
		if j.objective.name == grid.MinSplits {
			pass.Fewest = j.splits.least
		}
		// Clusters seldom help with so many splits left, as under several weights, and they forget the start.
		stuck := j.best != nil && (j.p.LimitsMoved() || j.score.Splits >= int64(j.p.Parts))
		switch {
		case j.best != nil && i%2 == 1 && groups.CoarseGrained(j.p) && (!stuck || w.rng.IntN(2) == 0):
			return []*state.Partition{j.renumbered(groups.Recombine(j.p.Splitting(problem.AnySplits), j.best, pass.Fewest, work, w.rng, w.meter), w.meter)}
		case stuck && (j.p.LimitsMoved() || w.rng.IntN(4) > 0), j.best != nil && i%2 == 1 && w.rng.IntN(4) == 0:
			// Each split is priced at up to a part's share of the border.
			price := float64(j.score.Cut+1) / float64(j.p.Parts<<w.rng.IntN(4))
			pass.From, pass.Goal = []*state.Partition{j.best}, j.limits.Splitting(j.score.Splits).PricingSplits(price)
		}
		ends := pass.Run(w.annealer, w.rng, w.meter)
		for i, s := range ends {
			ends[i] = j.renumbered(s, w.meter)
		}
		return ends
	}) {
		j.offer(s)
	}
	if !j.valid() || j.objective.name == grid.MinSplits {
		j.proveSplits(most, work/2)
	}
}

// proveSplits tries to refute each number of splits up to the most, from the bound upwards.
func (j *job) proveSplits(most, work int64) {
	open := func() bool {
		return j.splits.least <= most && j.live() && (!j.valid() || j.splits.least < j.score.Splits)
	}
	if !j.splits.prepared && open() {
		j.splits.prover, j.splits.prepared = groups.NewProver(j.weights.Rounded(j.p).Tightened(), j.meter), true
	}
	for end := j.meter.Spent() + work; open(); j.raiseSplits(j.splits.least + 1) {
		refuted := false
		if prover := j.splits.prover; prover != nil {
			var labels []int32
			j.meter.Within((end-j.meter.Spent())/2, func() { labels, refuted = prover.Try(j.splits.least, j.meter) })
			j.offer(j.adopt(labels, j.meter))
		}
		if !refuted && j.enumeration != nil && open() {
			labels, complete := j.enumerate(j.p.Splitting(j.splits.least), problem.NoCut, end-j.meter.Spent())
			j.offer(j.adopt(labels, j.meter))
			refuted = complete && labels == nil
		}
		if !refuted || j.meter.Cancelled() {
			break
		}
	}
	j.tighten(problem.Score{Splits: j.splits.least})
}

// runPass runs a multilevel pass, by whole groups if its goal limits their splits.
func (j *job) runPass(pass multilevel.Pass, w worker) []*state.Partition {
	if c := pass.Goal.Splits(); c != nil {
		search := min(j.budget.clusters()/firstClusterShare, clusterWork)
		if pass.Varied {
			search = min(search, pass.Work)
		} else if j.p.Free > largeFrom {
			search *= firstClusterShare / 2
		}
		return groups.Pass{Pass: pass, Search: search, Fewest: c.Most}.Run(w.annealer, w.rng, w.meter)
	}
	return pass.Run(w.annealer, w.rng, w.meter)
}
