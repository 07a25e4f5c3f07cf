package solve

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/partition/initial"
)

const (
	// The search for a better count gets countWork, about a fifth of a second, or countPerNode if that is more.
	countWork, countPerNode = 12_000_000, 20
	// Once it has an answer, it leaves the objective what follows countUntil of a timeout.
	countUntil = 0.8
)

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
	likely := all.LikelyHighest
	if opts.Count == grid.Fewest {
		c.sign, c.loosest, c.bound, likely = -1, -all.Highest, -all.Lowest, -all.LikelyLowest
	}
	first := c.bound
	if all.Impossible == nil {
		if err := c.search(c.sign*all.Started, min(max(likely, c.loosest), c.bound)); err != nil {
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
	work := c.budget.scaled(float64(c.budget.count()))
	if c.best == nil {
		work += 2 * c.budget.balance()
	}
	settled := c.bound < c.loosest || c.best != nil && c.rank(c.best) == c.bound
	return !settled && !c.late && (c.budget.nodes <= tinyNodes || c.spent < c.budget.orTimeout(work))
}

// search tries the start's rank and a likely one. After a failure it falls back as far as that suggests,
// and otherwise it bisects. Then it begins again just above its answer, with twice the work for each try.
func (c *countSearch) search(started, likely int) error {
	if c.loosest <= started && started < c.bound {
		if _, err := c.try(started, 1); err != nil {
			return err
		}
	}
	rank, failed, stride := likely, c.bound+1, 0
	if c.best != nil {
		rank = min(max(rank, started+1), c.bound)
	}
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
			stride = max(stride+(stride+1)/2, 1)
			rank = max(rank-max(stride, short), c.loosest)
		case c.best != nil && short > 0 && rank-short > c.rank(c.best)+(rank-c.rank(c.best))/2:
			rank -= short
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

const (
	// No try gets the work of more than mostCountPasses, so that others have their turns.
	mostCountPasses = 256
	// The weight that is missing is taken as at most the share widestStride of the parts.
	widestStride = 8
	// A fresh start takes so long that a fall of freshStrides times as far is better.
	freshStrides = 2
	// A try goes on from another if that leaves at most nearParts to mend. Otherwise weight would have far to go.
	nearParts = 4
)

// try looks for an answer of some rank, for the work of so many passes. It returns 0 if it finds
// one, and otherwise a guess at how many ranks too high that is.
func (c *countSearch) try(rank int, passes int64) (short int, err error) {
	if c.refuted[rank] != nil {
		return 1, nil
	}
	j, from := c.last, c.last
	if from == nil || c.rank(from) < rank || c.best != nil && rank-c.rank(c.best) < c.rank(from)-rank {
		from = c.best
	}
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
	// Merging or halving each part that misses would mend it. If they are many, it is better
	// to start afresh with twice the play, and more for the weight that is missing.
	c.last = j
	missing := int(min(j.score.Excess/(j.p.Total/int64(j.p.Parts)+1), int64(j.p.Parts/widestStride)))
	if short = c.bound - rank + 1 + missing; j.missingParts() <= freshStrides*short {
		short = max(j.missingParts(), 1)
	}
	return short, nil
}

// missingParts counts the parts of the nearest partition that miss a limit.
func (j *job) missingParts() (parts int) {
	for part := 1; part <= j.p.Parts && j.best != nil; part++ {
		parts += int(min(j.best.Miss(j.p, int32(part)), 1))
	}
	return parts
}

// follow makes a job look for any valid answer, from that of another count if there is one.
func (c *countSearch) follow(j, from *job, passes int64) {
	until, work := 1.0, max(passes*j.budget.pass(), passes*j.budget.firstRound())
	if c.best != nil {
		until = countUntil
	}
	if j.tiny() {
		work = 2 * tinyWork
	}
	j.follow(plan{func(budget) int64 { return work }, []step{
		{"construct", until, func(j *job) {
			if j.best == nil && from != nil && from.best != nil && j.p.Start == nil && from.missingParts() <= c.rank(from)-c.rank(j)+nearParts {
				j.recount(from)
			}
			if j.best == nil {
				before := j.meter.Spent()
				if j.constructEvenly(&leastCut); from == nil {
					c.spent -= j.meter.Spent() - before // any solve takes that
				}
			}
		}},
		{"meet limits", until, func(j *job) { j.meter.Within(work, func() { meetLimits(j) }) }},
	}})
	c.spent, c.budget, c.late = c.spent+j.meter.Spent(), j.budget, j.budget.past(until)
	c.watcher.advance(j.budget.done(c.spent, 2*j.budget.count(), until/2), &cmp.Or(c.best, j).incumbent)
}

// recount offers another job's partition, with parts merged or halved and the limits then approached.
func (j *job) recount(from *job) {
	misses := func(part int32) bool { return from.best.Miss(from.p, part) > 0 }
	s := j.adopt(initial.Recount(j.p, from.best.Label, from.best.Weight, misses, j.rng, j.meter), j.meter)
	switch {
	case s == nil || j.meter.Cancelled():
	case from.valid():
		j.offer(j.transported(s, j.limits, j.alone()))
	default:
		j.offer(j.levelled(s, j.limits, j.alone()))
	}
}
