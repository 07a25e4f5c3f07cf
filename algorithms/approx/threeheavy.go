package approx

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/run"
	"github.com/gridlua/gridlua/algorithms/nsc"
)

// A Method names a way for [ThreeHeavy] to join two of the heavy cells.
type Method int

const (
	// Erratum builds the three connectors of the paper's erratum, in O(N) time.
	// It is the default.
	Erratum Method = iota
	// NSC is Section 4.2 on exact minimum connectors, and costs up to three calls
	// of [nsc.Min]. If the lightest weighs W/2 or more, the result is optimal.
	NSC
)

// ErrNotThreeHeavy marks a grid that [ThreeHeavy] does not apply to.
var ErrNotThreeHeavy = errors.New("exactly three heavy cells are needed")

// ThreeHeavy splits a full rectangle with exactly three heavy cells so that the
// bound is at most 5/4 of the balance. Part 1 is a light connector of two of them,
// grown by STN on the contracted graph if it is below W/2. With one or two rows
// or columns the result is optimal, by either method.
//
// Where a limit stops a search of [NSC], the erratum's connectors are tried as well,
// so the factor of 5/4 still holds.
func ThreeHeavy(ctx context.Context, g *grid.Grid, method Method, l grid.Limits) (*grid.Partition, error) {
	if method != Erratum && method != NSC {
		return nil, fmt.Errorf("unknown method %d; use Erratum or NSC", method)
	}
	timed, cancel := run.Begin(ctx, l)
	defer cancel()
	j, err := newJob(ctx, g, l, "three_heavy")
	if err != nil {
		return nil, err
	}
	heavy, err := effort.Await(j.meter, g.Len(), g.Heavy)
	if err != nil {
		return nil, err
	}
	if len(heavy) != 3 {
		return nil, fmt.Errorf("%w (each above a fifth of the total), but the grid has %d", ErrNotThreeHeavy, len(heavy))
	}
	if method != NSC {
		j.meter = effort.New(timed)
	}
	if j.thin() {
		return j.finish(j.splitThin())
	}
	if err := run.Reserve(l, threeHeavyBytes*float64(g.Len())); err != nil {
		return nil, err
	}
	if method == NSC {
		return j.finish(j.byNSC(ctx, [3]grid.Cell(heavy), l))
	}
	return j.finish(j.byErratum([3]grid.Cell(heavy)))
}

// A connector joins two heavy cells and leaves the rest connected.
type connector struct {
	cells      []int32
	weight     int64
	lowerBound int64 // no connector of any two heavy cells is lighter
}

func (j job) byErratum(heavy [3]grid.Cell) (split, error) {
	conn, err := j.erratumConnector(heavy)
	if err != nil {
		return split{}, err
	}
	return j.splitAt(conn, heavy, "erratum")
}

func (j job) byNSC(ctx context.Context, heavy [3]grid.Cell, l grid.Limits) (split, error) {
	deadline := time.Now().Add(l.Timeout)
	method := "nsc"
	best := connector{weight: j.g.Total() + 1, lowerBound: j.g.Total()}
	for _, pair := range [][2]int{{1, 2}, {0, 2}, {0, 1}} {
		s, t := heavy[pair[0]], heavy[pair[1]]
		if j.g.At(s)+j.g.At(t) >= best.weight {
			break // the pairs come lightest first
		}
		if l.Timeout > 0 {
			l.Timeout = max(time.Until(deadline), time.Nanosecond)
		}
		c, err := nsc.Min(ctx, j.g, s, t, nsc.Options{Limits: l})
		if err != nil {
			return split{}, err
		}
		best.lowerBound = min(best.lowerBound, c.Bound())
		if c.Weight() < best.weight {
			best.cells, best.weight = c.Indices(), c.Weight()
		}
	}
	if best.lowerBound < best.weight {
		other, err := j.erratumConnector(heavy)
		if err != nil {
			return split{}, err
		}
		best.lowerBound = max(best.lowerBound, other.lowerBound)
		if other.weight < best.weight {
			best.cells, best.weight, method = other.cells, other.weight, "erratum"
		}
	}
	return j.splitAt(best, heavy, method)
}

// splitAt is steps 4 to 8 of THREE_HEAVY. One part of any split is a connector of
// two heavy cells, so the other weighs at most W minus the lower bound.
func (j job) splitAt(conn connector, heavy [3]grid.Cell, method string) (split, error) {
	total := j.g.Total()
	if 2*conn.weight >= total {
		assign := j.assigner(len(conn.cells), func(k int) int { return int(conn.cells[k]) })
		return split{total - conn.weight, total - conn.lowerBound, assign, method}, nil
	}
	gr, err := j.newGrowth(conn, heavy)
	if err != nil {
		return split{}, err
	}
	sum, err := gr.run(conn.weight)
	return split{min(sum, total-sum), total - conn.lowerBound, gr.assign, method}, err
}
