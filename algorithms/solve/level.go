package solve

import (
	"cmp"

	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/refine"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

func (j *job) boundWithin(s side, limits *problem.Problem) problem.Level {
	if s == lightest {
		return j.weights.Highest(limits)
	}
	return j.weights.Lowest(limits)
}

// A levelSearch improves one side within some limits, whatever that does to the borders.
type levelSearch struct {
	*job
	side
	within *problem.Problem
	top    *state.Partition // the best on this side; it is within the limits
	bound  problem.Level
	tie    bool // this side only breaks ties, so a negligible gap is not worth closing
}

func (e *levelSearch) level() problem.Level { return e.of(e.top.Score(e.p)) }

func (e *levelSearch) nearBound() bool { return e.compare(e.level(), e.eased(e.bound)) <= 0 }

func (e *levelSearch) open() bool {
	return e.compare(e.level(), e.bound) > 0 && !(e.tie && e.nearBound()) && e.live()
}

// limitTo takes in a proved level. Only that of the first side holds for every answer.
func (e *levelSearch) limitTo(level problem.Level) {
	if e.compare(level, e.bound) > 0 {
		e.bound = level
	}
	if !e.tie {
		e.tighten(e.at(e.bound))
	}
}

func (e *levelSearch) goal() *problem.Problem {
	return e.weights.Rounded(e.limit(e.within, e.bound, false))
}

// nextGoal returns a goal that leaves a third, or in every second search an eighth, of
// the gap from s to the bound. That gives the parts some play, and so keeps the
// search on the few that are hard.
func (e *levelSearch) nextGoal(s *state.Partition, search int) *problem.Problem {
	now := e.of(s.Score(e.p))
	level := e.bound
	if e.p.Parts > 2 {
		level.Weight += (now.Floor(level.Share) - level.Weight) / [...]int64{3, 8}[search%2]
	}
	if e.compare(level, now) >= 0 {
		level = e.bound
	}
	return e.weights.Rounded(e.limit(e.within, level, false))
}

// consider takes a partition if it is no worse on this side.
func (e *levelSearch) consider(s *state.Partition) {
	if s == nil || e.meter.Cancelled() {
		return
	}
	e.offer(s)
	score, goal := s.Score(e.within), e.goal()
	// Of two that are level, the one with less left to do is the better to go on from.
	left := cmp.Compare(s.Score(goal).Excess, e.top.Score(goal).Excess)
	if score.Excess == 0 && cmp.Or(e.compare(e.of(score), e.level()), left, cmp.Compare(s.Cut, e.top.Cut)) <= 0 {
		e.top = s
	}
}

// improve runs the cheap steps first, and then rounds of growing length. The
// bounds and the paper's algorithms run even if the work is spent. It returns the
// work, in passes, that the borders deserve for what it has done to them.
func (e *levelSearch) improve(work int64) (passes float64) {
	start, began := e.meter.Spent(), e.top
	if e.tiny() {
		e.enumerateBetter(tinyWork)
	}
	e.search(shortRound)
	if !e.tie && e.open() {
		e.sharpen()
		e.approximate()
	}
	if e.nearBound() {
		work /= tieShare
	}
	e.bisect(min(work, e.budget.balance()) / sparseShare)
	e.meter.Within(start+work-e.meter.Spent(), func() {
		var doors doorSearch
		for round := e.budget.firstRound(); e.open(); round = min(3*round, longestRound) {
			e.searchDoors(&doors, round)
			e.search(min(2*round, e.meter.Left()/sideBySide+1))
			e.bisect(4 * round)
			e.enumerateBetter(4 * round)
			e.proveHalves(round)
		}
	})
	if e.top == began || e.meter.Spent()-start < sharedFrom/2 && e.p.Free <= smallRectangle {
		return 0
	}
	return float64(min(e.meter.Spent()-start, e.budget.balance())) / float64(repairShare*e.budget.pass()+1)
}

// prove is improve without the search. It ends early if no method applies.
func (e *levelSearch) prove() {
	e.sharpen()
	e.approximate()
	var doors doorSearch
	for round := e.budget.firstRound(); e.open() && round < longestRound; round *= 3 {
		e.searchDoors(&doors, round)
		e.bisect(4 * round)
		e.enumerateBetter(4 * round)
		e.proveHalves(round)
	}
}

func (e *levelSearch) search(work int64) {
	if !e.open() {
		return
	}
	for _, s := range e.searchBalance(e.top, e.within, e.goal(), e.nextGoal, work) {
		e.consider(s)
	}
}

// sharpen tries the dearer bounds. Where cut nodes prove to matter, it also tries a
// partition that is cut from a spanning tree.
func (e *levelSearch) sharpen() {
	if e.side == heaviest {
		e.weights.FindCutNodes(e.meter)
	}
	mattered := e.boundByStructure(e.top)
	if e.limitTo(e.boundWithin(e.side, e.within)); mattered && e.open() {
		b := refine.NewBalancer(e.within, e.goal(), e.top.Clone(), e.rng, e.meter)
		e.meter.Within(64*int64(e.p.Free)+1<<16, b.Recut)
		e.consider(b.Finish())
	}
}

// bisect closes in on the best level of a tree or a ring. It asks for the bound first, since
// the search is quickest where the limits leave least play.
func (e *levelSearch) bisect(work int64) {
	for end, level := e.meter.Spent()+work, e.bound; e.enumeration == nil && e.open() && e.enumerates(e.within); {
		labels, complete := e.enumerate(e.limit(e.within, level, false), problem.NoCut, end-e.meter.Spent())
		if labels != nil {
			e.consider(e.adopt(labels, e.meter))
		} else if complete {
			e.limitTo(level)
		}
		level = e.bound
		level.Weight += (e.level().Floor(level.Share) - level.Weight) / 2
		if labels == nil && !complete || e.compare(level, e.bound) <= 0 || e.compare(level, e.level()) >= 0 {
			return
		}
	}
}

// enumerateBetter asks for a strictly better partition until there is none.
func (e *levelSearch) enumerateBetter(work int64) {
	for end := e.meter.Spent() + work; e.open() && e.enumerates(e.within); {
		labels, complete := e.enumerate(e.limit(e.within, e.level(), true), problem.NoCut, end-e.meter.Spent())
		if labels == nil {
			if complete {
				e.limitTo(e.level())
			}
			return
		}
		e.consider(e.adopt(labels, e.meter))
	}
}

// settle returns the level that the answer must keep from now on: the best reached
// if that meets the bound, and otherwise one that is negligibly worse.
func (e *levelSearch) settle() problem.Level {
	level := e.level()
	if e.nearBound() && e.compare(level, e.bound) > 0 {
		level = e.eased(e.bound)
	} else if !e.nearBound() {
		level = e.eased(level)
	}
	e.require(e.at(level))
	e.offer(e.top)
	return e.of(*e.floor)
}
