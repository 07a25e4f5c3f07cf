package solve

import (
	"errors"
	"slices"

	"github.com/gridlua/gridlua/algorithms/approx"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/frontier"
	"github.com/gridlua/gridlua/algorithms/internal/partition/compile"
)

// halves returns the grid if the paper's methods apply: to two equal parts of a
// full rectangle, with no pins. Raising the lighter then lowers the heavier.
func (e *levelSearch) halves() *grid.Grid {
	g, ok := e.question.Map.(*grid.Grid)
	if !ok || e.tie || e.p.Parts != 2 || !e.p.Rectangle() || e.p.Pin != nil || !e.p.Plain() || !e.p.Uniform() || !e.open() {
		return nil
	}
	return g
}

// capLighter records that the lighter half can weigh no more than this.
func (e *levelSearch) capLighter(weight int64) {
	e.weights.Lightest = min(e.weights.Lightest, weight)
	e.limitTo(e.boundWithin(e.side, e.within))
}

// approximate takes the bounds of the paper's approximations. Their partitions
// ignore the border, so the search has a round in which to match them.
func (e *levelSearch) approximate() {
	var found []*grid.Partition
	for _, method := range []approx.Method{approx.Erratum, approx.NSC} {
		g := e.halves()
		if g == nil {
			break
		}
		var p *grid.Partition
		var err error
		limits := grid.Limits{Threads: e.budget.threads, Memory: e.budget.memory}
		if method == approx.Erratum {
			p, err = approx.Approx(e.phase, g, limits)
			e.meter.Spend(g.Len())
		} else if len(g.Heavy()) == 3 {
			// A fixed budget stops a hard search at the same place on any machine.
			limits.Memory = min(int64(compile.Bytes(g))+1<<24, e.budget.memory)
			p, err = approx.ThreeHeavy(e.phase, g, method, limits)
			e.meter.Spend(20 * g.Len())
		}
		if e.succeeded(err) && p != nil {
			e.capLighter(p.Bound())
			found = append(found, p)
		}
	}
	if slices.ContainsFunc(found, func(p *grid.Partition) bool { return p.Balance() > slices.Min(e.top.Weight[1:]) }) {
		e.search(max(1<<16, 2*int64(e.p.Free)))
	}
	for _, p := range found {
		if p.Balance() > slices.Min(e.top.Weight[1:]) {
			e.consider(e.adopt(slices.Clone(p.Labels()), e.meter))
		}
		e.require(e.p.Score([]int64{0, p.Balance(), e.p.Total - p.Balance()}, 0, 0))
	}
}

// proveHalves runs the exact method's dynamic program, if that fits the work.
func (e *levelSearch) proveHalves(work int64) {
	g := e.halves()
	if g == nil {
		return
	}
	limits := grid.Limits{Threads: e.budget.threads, Memory: e.budget.exactMemory()}
	reached, unit := slices.Min(e.top.Weight[1:]), e.weights.Unit()
	atMost, words := e.weights.Lightest/unit*unit, float64(min(work, e.meter.Left()))*wordsPerUnit
	// The estimate itself takes time, so a hopeless size is turned away first.
	if frontier.States(min(g.Rows(), g.Cols()))*float64(g.Len()) > words {
		return
	}
	if cost := frontier.Estimate(g, reached+unit, atMost); cost.Work > words || cost.Bytes > float64(limits.Memory) {
		return
	}
	if labels, err := frontier.Best(e.phase, g, reached+unit, atMost, limits); e.succeeded(err) {
		if s := e.adopt(labels, e.meter); s != nil && !e.meter.Cancelled() {
			reached = slices.Min(s.Weight[1:])
			e.capLighter(reached)
			e.consider(s)
		} else if s == nil {
			e.capLighter(reached)
		}
	}
}

// succeeded reports whether another algorithm ended well. That it ran out of time
// or room is no failure of the job.
func (j *job) succeeded(err error) bool {
	if err != nil && !errors.Is(err, grid.ErrTimeout) && !errors.Is(err, grid.ErrTooLarge) {
		j.err = err
	}
	return err == nil
}
