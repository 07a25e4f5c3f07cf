package frontier

import (
	"context"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// A strip is a grid turned so that it has m rows and no fewer columns. Its
// cells are numbered down each column in turn.
type strip struct {
	g *grid.Grid
	m int
}

func stripOf(g *grid.Grid) strip { return strip{g, min(g.Rows(), g.Cols())} }

// index returns the place in the grid of the strip's cell k.
func (s strip) index(k int) int {
	if s.g.Cols() == s.m {
		return k
	}
	return k%s.m*s.g.Cols() + k/s.m
}

// A problem asks for the best balance in a range, with all weights divided by
// their greatest common divisor. Layer k is the moment when k cells are placed.
type problem struct {
	strip
	cells   int
	balance span
	placed  []int64  // the weight placed by each layer
	windows []window // for each layer
}

// bytesPerCell covers a problem's tables, with one span a window, and the answer.
const bytesPerCell = 96

func newProblem(ctx context.Context, s strip, balance span) (*problem, error) {
	weights := s.g.Weights()
	p := &problem{strip: s, cells: len(weights), placed: make([]int64, len(weights)+1)}
	unit := int64(0)
	for k := range weights {
		if k%pollEvery == 0 && ctx.Err() != nil {
			return nil, run.Err(ctx)
		}
		w := weights[s.index(k)]
		p.placed[k+1] = p.placed[k] + w
		for unit != 1 && w > 0 {
			unit, w = w, unit%w
		}
	}
	if unit = max(unit, 1); unit > 1 {
		for k := range p.placed {
			p.placed[k] /= unit
		}
	}
	p.balance = span{(balance.lo + unit - 1) / unit, balance.hi / unit}
	return p, p.findWindows(ctx)
}

func (p *problem) weight(k int) int64 { return p.placed[k+1] - p.placed[k] }

// findWindows keeps the weights that some of the placed cells can add up to, and
// that some of the others can bring into range, whether connected or not.
func (p *problem) findWindows(ctx context.Context) error {
	p.windows = make([]window, p.cells+1)
	if p.balance.lo > p.balance.hi {
		return nil
	}
	limit := min(max(1<<20/p.cells, 2), 256)
	var wide, cut window
	p.windows[p.cells] = mirrored(p.balance, p.placed[p.cells])
	for k := p.cells - 1; k >= 0; k-- {
		if k%64 == 0 && ctx.Err() != nil {
			return run.Err(ctx)
		}
		wide = p.windows[k+1].spread(wide[:0], -p.weight(k))
		cut = wide.intersect(cut[:0], window{{0, p.placed[k]}})
		p.windows[k] = cut.coarsened(limit)
	}
	for k := range p.cells {
		if k%64 == 0 && ctx.Err() != nil {
			return run.Err(ctx)
		}
		wide = p.windows[k].spread(wide[:0], p.weight(k))
		cut = wide.intersect(cut[:0], p.windows[k+1])
		p.windows[k+1] = cut.coarsened(limit)
	}
	return nil
}

// hopeless reports whether the weights alone rule out every balance in range.
func (p *problem) hopeless() bool { return len(p.windows[p.cells]) == 0 }

// towards returns the part of layer k's window that can lead to a later point.
func (p *problem) towards(k int, end point) window {
	between := p.placed[end.k] - p.placed[k]
	return p.windows[k].intersect(nil, mirrored(span{end.weight - between, end.weight}, p.placed[k]))
}

// startWeight returns the weight of the top part in the first column.
func (p *problem) startWeight(s start) int64 {
	return p.placed[p.m] - (p.placed[s.last] - p.placed[s.first])
}
