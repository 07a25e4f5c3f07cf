// Package nsc finds a minimum non-separating connector: the lightest connected set
// of cells that holds two given cells and leaves the rest of the grid connected.
//
// The problem is from Sections 2 and 3 of B. Y. Wu, "Algorithms for the minimum
// non-separating path and the balanced connected bipartition problems on grid
// graphs" (J. Comb. Optim. 26, 2013), whose erratum withdraws the algorithm. The
// exact method here, and the argument for it, are in docs/connectors.md.
package nsc

import (
	"context"
	"fmt"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/ring"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A Method names an algorithm for [Min].
type Method int

const (
	// Exact finds a true minimum. It is the default.
	Exact Method = iota
	// Published is Section 3 of the paper as printed, in O(N log N) time. Its weight
	// is a lower bound, and the minimum unless the result is [grid.Connector.Separating].
	Published
)

// Options adjust [Min]. The zero value is ready to use.
type Options struct {
	grid.Limits
	Method Method
	// Path asks for the lightest non-separating path, and for a bound over paths
	// alone. That changes the answer only in a single row or column, or where s and t
	// are the two neighbours of a corner: elsewhere the connector is a path anyway.
	Path bool
}

// Min returns a minimum non-separating connector of s and t in a full rectangle.
// They may be equal or adjacent. Only in a single row or column can there be none,
// and then the error wraps [grid.ErrInfeasible].
//
// On most grids [Exact] costs one shortest-path search, but its worst case is
// exponential. It stops at the timeout, at the memory budget or,
// if there is no timeout, after an amount of work that is linear in the grid's size.
// It then returns the best non-separating path it has, with a true bound: check
// [grid.Connector.Optimal]. [Published] has no such answer, and fails at a limit.
func Min(ctx context.Context, g *grid.Grid, s, t grid.Cell, opts Options) (*grid.Connector, error) {
	if opts.Method != Exact && opts.Method != Published {
		return nil, fmt.Errorf("unknown method %d; use Exact or Published", opts.Method)
	}
	for _, err := range []error{run.Rectangle(g), g.CheckCell(s), g.CheckCell(t), run.Err(ctx)} {
		if err != nil {
			return nil, err
		}
	}
	timed, cancel := run.Begin(ctx, opts.Limits)
	defer cancel()
	q := query{g: g, boundary: ring.Of(g), s: s, t: t, opts: opts, meter: effort.New(ctx)}
	switch {
	case g.Rows() == 1 || g.Cols() == 1:
		return named("direct")(q.alongLine())
	case s == t:
		return named("direct")(q.minimum([]int32{q.index(s)}, true), nil)
	case q.boundary.Holds(s) && q.boundary.Holds(t):
		return named("boundary")(q.alongBoundary())
	}
	q.meter = effort.New(timed)
	if opts.Method == Published {
		return named("published")(q.published())
	}
	return q.exact(ctx)
}

// named records the method on an answer, if there is one.
func named(method string) func(*grid.Connector, error) (*grid.Connector, error) {
	return func(c *grid.Connector, err error) (*grid.Connector, error) {
		if err != nil {
			return nil, err
		}
		return c.WithMethod(grid.Method{Name: method}), nil
	}
}

// A query is one call of [Min].
type query struct {
	g        *grid.Grid
	boundary ring.Ring
	s, t     grid.Cell
	opts     Options
	meter    *effort.Meter
}

func (q query) index(c grid.Cell) int32 { return int32(q.g.Index(c)) }

func (q query) weigh(cells []int32) (sum int64) {
	for _, i := range cells {
		sum += q.g.Weights()[i]
	}
	return sum
}

// minimum returns cells that are known to be optimal.
func (q query) minimum(cells []int32, path bool) *grid.Connector {
	return grid.NewConnector(q.g, cells, grid.ConnectorClaim{S: q.s, T: q.t, Bound: q.weigh(cells), Path: path})
}

// list returns cell(0) to cell(n-1).
func (q query) list(n int, cell func(k int) int) ([]int32, error) {
	cells := make([]int32, n)
	for k := range cells {
		cells[k] = int32(cell(k))
		if err := q.meter.Step(1); err != nil {
			return nil, err
		}
	}
	return cells, nil
}
