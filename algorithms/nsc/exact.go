package nsc

import (
	"context"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

const (
	// firstWidth is the number of labels that a state may keep at first.
	firstWidth = 8
	// stripWidth is the number at which a scan of the whole grid is worth a try.
	stripWidth = 64
	// Without a timeout the search gives up after this much work, in units of
	// one comparison of two labels.
	baseWork    = 1 << 27
	workPerCell = 1 << 9
)

// A solver closes the gap between a non-separating path and a lower bound.
type solver struct {
	*tracer
	best          []int32
	weight, bound int64
	method        string // the last that ran
}

// exact answers for two different cells, not both on the boundary. Only the end of
// ctx is an error; q.meter also ends with the timeout, which leaves a weaker answer.
func (q query) exact(ctx context.Context) (*grid.Connector, error) {
	claim := grid.ConnectorClaim{S: q.s, T: q.t, Path: true}
	// A path to the boundary never leaves it again, which saves a layer of states.
	backward := q.boundary.Holds(q.s)
	if backward {
		q.s, q.t = q.t, q.s
	}
	sv := solver{tracer: q.newTracer(&budget{meter: q.meter, limits: q.opts.Limits}), best: q.lShapedPath(), method: "direct"}
	sv.weight, sv.bound = q.weigh(sv.best), q.g.At(q.s)+q.g.At(q.t)
	if sv.solve() != nil {
		if err := run.Err(ctx); err != nil {
			return nil, err
		}
	}
	if backward {
		slices.Reverse(sv.best)
	}
	claim.Bound = sv.bound
	return grid.NewConnector(q.g, sv.best, claim).WithMethod(grid.Method{Name: sv.method}), nil
}

// lShapedPath returns the path along the row of s and then the column of t, which never
// separates since s is in the interior.
func (q query) lShapedPath() []int32 {
	c, path := q.s, []int32{q.index(q.s)}
	for c != q.t {
		if c.Col != q.t.Col {
			c.Col += min(max(q.t.Col-c.Col, -1), 1)
		} else {
			c.Row += min(max(q.t.Row-c.Row, -1), 1)
		}
		path = append(path, q.index(c))
	}
	return path
}

// solve returns nil once the bound meets the weight, or else what stopped it.
func (sv *solver) solve() error {
	if sv.bound == sv.weight {
		return nil
	}
	sv.method = "shortest_path"
	t, err := sv.newTree(sv.budget, sv.t)
	if err != nil {
		return err
	}
	walk, err := t.appendPath(nil, sv.index(sv.s))
	sv.bound = t.radius + sv.g.At(sv.s)
	if err != nil {
		return err
	}
	if err := sv.offer(walk); err != nil || sv.bound == sv.weight {
		return err
	}
	sv.method = "search"
	return sv.refine(newSearch(t, sv.index(sv.s)), walk)
}

// refine repeats the search, each time ruling out the last walk or, if that was a
// valid path, keeping more labels.
func (sv *solver) refine(se *search, walk []int32) error {
	if se.work = math.MaxInt64; sv.opts.Timeout <= 0 {
		se.work = baseWork + workPerCell*int64(sv.g.Len())
	}
	for width := firstWidth; ; {
		tightened, err := sv.tighten(&se.critical, walk)
		if err != nil {
			return err
		}
		if !tightened {
			if width *= 2; width == stripWidth {
				if done, err := sv.tryStrip(se.work); done || err != nil {
					return err
				}
			}
		}
		var bound int64
		walk, bound, err = se.run(width, sv.weight)
		if sv.bound = max(sv.bound, bound); err != nil {
			return err
		}
		if err := sv.offer(walk); err != nil || sv.bound == sv.weight {
			return err
		}
	}
}

// tryStrip finds the optimum by a scan, if the grid is narrow enough. The scan may do as
// much work as the search has left, and fill half of the memory that is left.
func (sv *solver) tryStrip(work int64) (done bool, err error) {
	allowance := min(work/stripWork, (run.Memory(sv.opts.Limits)-sv.budget.bytes)/4)
	path, done, err := sv.scanStrip(sv.budget, sv.weight, allowance)
	if path != nil {
		sv.best, sv.weight = path, sv.weigh(path)
	}
	if done {
		sv.bound, sv.method = sv.weight, "strip"
	}
	return done, err
}

// offer makes a non-separating path of a walk, and keeps it if it is the best yet.
func (sv *solver) offer(walk []int32) error {
	if walk == nil {
		return nil
	}
	path, err := sv.removeChords(walk)
	if err != nil {
		return err
	}
	if path, err = sv.repair(path); err != nil {
		return err
	}
	if weight := sv.weigh(path); weight < sv.weight {
		sv.best, sv.weight = path, weight
	}
	return nil
}

// tighten makes critical each face where the walk touches itself, with the whole loop as its
// neighbourhood, so that no later search finds this walk. It reports whether there was such a face.
func (sv *solver) tighten(critical *faceSet, walk []int32) (bool, error) {
	if walk == nil {
		return false, nil
	}
	path, err := sv.removeChords(walk)
	if err != nil {
		return false, err
	}
	touches, err := sv.touches(path)
	if err != nil {
		return false, err
	}
	if err := sv.follow(walk); err != nil {
		return false, err
	}
	for _, t := range touches {
		loop := walk[sv.place(t.from) : sv.place(t.to)+1]
		critical.cover(t, loop)
		if err := sv.budget.step(len(loop)); err != nil {
			return false, err
		}
	}
	return len(touches) > 0, nil
}
