package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
)

const (
	// The search for a better count gets countWork, about a fifth of a second, or countPerNode if that is more.
	countWork, countPerNode = 12_000_000, 20
	// Once it has an answer, it leaves the objective what follows countUntil of a timeout.
	countUntil = 0.8
)

// checkCount reports what makes no sense when the search chooses the number of parts.
func (o Options) checkCount() error {
	lows, highs := len(o.Min), len(o.Max)
	lists := max(lows, highs) > 1
	for _, w := range o.Also {
		lows, highs, lists = lows+len(w.Min), highs+len(w.Max), lists || max(len(w.Min), len(w.Max)) > 1
	}
	switch {
	case o.Count != grid.Fewest && o.Count != grid.Most:
		return fmt.Errorf(`parts must be a number, "fewest" or "most", not %q`, o.Count)
	case o.Parts != 0:
		return fmt.Errorf("parts is %q, so their number cannot also be %d", o.Count, o.Parts)
	case o.Count == grid.Fewest && highs == 0:
		return errors.New(`parts "fewest" needs a max, or one part would hold everything`)
	case o.Count == grid.Most && lows == 0:
		return errors.New(`parts "most" needs a min, or every node would be a part`)
	case len(o.Targets) > 0:
		return fmt.Errorf("parts %q cannot go with targets, whose length fixes the number of parts", o.Count)
	case len(o.Centres) > 0:
		return fmt.Errorf("parts %q cannot go with centres, whose length fixes the number of parts", o.Count)
	case lists:
		return fmt.Errorf("parts %q needs one min or max for all the parts, since a list fixes their number", o.Count)
	case o.Count == grid.Fewest && (o.MaxMoved != nil || o.Objective == grid.MinMoved):
		return errors.New(`parts "fewest" cannot limit what moves, since parts of the start may have to go; give a number of parts`)
	}
	return nil
}

// withParts returns the options for one number of parts. The pins are those of the first
// parts, and the start's higher parts are left to be assigned.
func (o Options) withParts(parts int) Options {
	o.Count, o.Parts = "", parts
	if len(o.Pins) > 0 {
		o.Pins = append(slices.Clip(o.Pins), make([][]grid.Cell, max(parts-len(o.Pins), 0))...)
	}
	if len(o.PinnedNodes) > 0 {
		o.PinnedNodes = append(slices.Clip(o.PinnedNodes), make([][]int, max(parts-len(o.PinnedNodes), 0))...)
	}
	if o.Start != nil && o.Start.Parts() > parts {
		o.Start, o.StartLabels = nil, o.Start.Labels()
	}
	o.StartLabels = slices.Clone(o.StartLabels)
	for v, part := range o.StartLabels {
		if int(part) > parts {
			o.StartLabels[v] = 0
		}
	}
	return o
}

// partRange returns the numbers of parts that take no search to allow.
func (o Options) partRange(ctx context.Context, m grid.Map) (compile.Range, error) {
	if _, err := o.Check(); err != nil {
		return compile.Range{}, err
	}
	request, err := o.request(m, o.Objective)
	if err != nil {
		return compile.Range{}, err
	}
	all, err := compile.PartRange(m, request, effort.New(ctx))
	return all, cmp.Or(cancelled(ctx), err)
}

// A countSearch looks for the best number of parts, with a job for each that it tries.
// It goes by rank, which is the number for [grid.Most] and minus it for [grid.Fewest].
type countSearch struct {
	ctx     context.Context
	m       grid.Map
	opts    Options
	watcher *observer
	sign    int

	loosest, bound int           // the ranks outside these are ruled out
	refuted        map[int]error // and these
	best, last     *job          // with the highest valid rank; and the last that failed
	spent          int64
	budget         budget
	late           bool // its share of the timeout has passed
}

// chooseCount returns a job for the best number of parts that it finds. That has a valid
// answer, unless there is none and the options relax the limits.
func chooseCount(ctx context.Context, m grid.Map, opts Options, watcher *observer) (*job, error) {
	all, err := opts.partRange(ctx, m)
	if err != nil {
		return nil, err
	}
	c := &countSearch{ctx: ctx, m: m, opts: opts, watcher: watcher, sign: 1, loosest: all.Lowest, bound: all.Highest, refuted: map[int]error{}}
	if opts.Count == grid.Fewest {
		c.sign, c.loosest, c.bound = -1, -all.Highest, -all.Lowest
	}
	first := c.bound
	if all.Impossible == nil {
		if err := c.search(c.sign * all.Started); err != nil {
			return nil, err
		}
	}
	switch {
	case c.best != nil:
		return c.label(c.best), nil
	case opts.Relax:
		parts := min(max(c.sign*first, all.Lowest), all.Free)
		if c.bound >= c.loosest && c.last != nil {
			parts = c.last.question.Whole().Problem.Parts
		} else {
			c.bound = c.sign * parts
		}
		j, err := ask(ctx, m, opts.withParts(parts), watcher)
		return c.label(j), err
	case all.Impossible != nil:
		return nil, all.Impossible
	case c.bound < c.loosest:
		return nil, fmt.Errorf("%w; that is with %d parts, and no other number will do", c.refuted[first], c.sign*first)
	case c.last == nil:
		return nil, fmt.Errorf("%w: the search ended with no number of parts that keeps the limits; loosen them, or %s", grid.ErrNotFound, c.budget.advice())
	}
	return nil, fmt.Errorf("%w; that is with %d parts, the last number tried", c.last.explain(), c.sign*c.rank(c.last))
}

func (c *countSearch) rank(j *job) int { return c.sign * j.question.Whole().Problem.Parts }

// label puts the count and its bound in a job's terms.
func (c *countSearch) label(j *job) *job {
	if j != nil {
		terms := &j.question.Whole().Terms
		terms.Count, terms.PartsBound = c.opts.Count, c.sign*c.bound
	}
	return j
}

// open reports whether a better count may exist, and there is work left to look for it.
func (c *countSearch) open() bool {
	work := int64(min(float64(max(countWork, countPerNode*c.budget.nodes))*c.budget.effort, effort.Unlimited/8))
	if c.best == nil {
		work += 2 * c.budget.balance()
	}
	settled := c.bound < c.loosest || c.best != nil && c.rank(c.best) == c.bound
	return !settled && !c.late && (c.budget.nodes <= tinyNodes || c.spent < c.budget.orTimeout(work))
}

// search tries the start's rank and the bound. It falls back in growing strides until it has an
// answer, and bisects. Then it begins again just above its answer, with twice the work for each try.
func (c *countSearch) search(started int) error {
	if c.loosest <= started && started < c.bound {
		if _, err := c.try(started, 1); err != nil {
			return err
		}
	}
	rank, failed, stride := c.bound, c.bound+1, 0
	for passes := int64(1); c.open(); {
		short, err := c.try(rank, passes)
		if err != nil {
			return err
		}
		if short > 0 {
			failed = rank
		}
		switch {
		case c.best == nil && rank > c.loosest:
			stride = max(2*stride, short)
			rank = max(rank-stride, c.loosest)
		case c.best != nil && failed-c.rank(c.best) > 1:
			rank = c.rank(c.best) + (failed-c.rank(c.best))/2
		default:
			rank, failed, stride = c.bound, c.bound+1, 0
			for next := c.bound; c.best != nil && next > c.rank(c.best); next-- {
				if c.refuted[next] == nil {
					rank = next
				}
			}
			passes = min(2*passes, mostCountPasses)
		}
	}
	return nil
}

// No try gets the work of more than mostCountPasses, so that others have their turns.
const mostCountPasses = 256

// try looks for an answer of some rank, for the work of so many passes. It returns 0 if it finds
// one, and otherwise a guess at how many ranks too high that is.
func (c *countSearch) try(rank int, passes int64) (short int, err error) {
	if c.refuted[rank] != nil {
		return 1, nil
	}
	j, from := c.last, cmp.Or(c.best, c.last)
	if j == nil || c.rank(j) != rank {
		j, err = ask(c.ctx, c.m, c.opts.withParts(c.sign*rank), &observer{started: c.watcher.started})
		c.spent += int64(c.m.Len())
	} else {
		c.spent -= j.meter.Spent()
	}
	if err == nil {
		c.follow(j, from, passes)
		if err = cmp.Or(cancelled(c.ctx), j.err); err == nil && j.refuted != nil {
			err = j.explain()
		}
	}
	switch {
	case errors.Is(err, grid.ErrInfeasible):
		for c.refuted[rank] = err; c.refuted[c.bound] != nil; {
			c.bound--
		}
		return 1, nil
	case err != nil:
		return 0, err
	case j.valid():
		c.best, c.last, j.observer = j, nil, c.watcher
		c.watcher.improve(&c.label(j).incumbent)
		return 0, nil
	}
	// Some of the weight that one part more or less frees will be lost between the others.
	c.last = j
	return 1 + int(min(2*j.score.Excess/(j.p.Total/int64(j.p.Parts)+1), int64(j.p.Parts/2))), nil
}

// follow makes a job look for any valid answer, from that of another count if there is one.
func (c *countSearch) follow(j, from *job, passes int64) {
	until, work := 1.0, max(passes*j.budget.pass(), passes*j.budget.firstRound())
	if c.best != nil {
		until = countUntil
	}
	if j.p.Free <= tinyNodes {
		work = 2 * tinyWork
	}
	j.follow(plan{func(budget) int64 { return work }, []step{
		{"construct", until, func(j *job) {
			if j.best == nil && from != nil && from.best != nil && j.p.Start == nil {
				if s := j.adopt(initial.Recount(j.p, from.best.Label, from.best.Weight, j.rng, j.meter), j.meter); s != nil {
					j.offer(j.transported(s, j.limits, j.alone()))
				}
			}
			if j.best == nil {
				before := j.meter.Spent()
				if j.construct(j.limits, j.limits); from == nil {
					c.spent -= j.meter.Spent() - before // any solve takes that
				}
			}
		}},
		{"meet limits", until, func(j *job) { j.meter.Within(work, func() { meetLimits(j) }) }},
	}})
	c.spent, c.budget, c.late = c.spent+j.meter.Spent(), j.budget, j.budget.past(until)
	c.watcher.advance(j.budget.done(c.spent, 2*max(countWork, countPerNode*j.budget.nodes), until/2), &cmp.Or(c.best, j).incumbent)
}

// past reports whether a share of the timeout has gone by.
func (b budget) past(share float64) bool {
	return b.timeout > 0 && b.done(0, 0, 1) >= min(share, nearlyDone)
}

// acceptCount is [Accept] where the labels' number of parts answers a count.
func acceptCount(ctx context.Context, m grid.Map, labels []int32, opts Options, algorithm string) (*grid.Partition, error) {
	all, err := opts.partRange(ctx, m)
	if err != nil {
		return nil, err
	}
	p, err := Accept(ctx, m, labels, opts.withParts(int(slices.Max(labels))), algorithm)
	if err != nil {
		return nil, err
	}
	terms := p.Terms()
	if terms.Count, terms.PartsBound = opts.Count, all.Highest; opts.Count == grid.Fewest {
		terms.PartsBound = all.Lowest
	}
	return p.WithTerms(terms), nil
}
