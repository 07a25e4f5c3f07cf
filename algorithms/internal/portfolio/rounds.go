package portfolio

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/approx"
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/blocks"
	"github.com/gridlua/gridlua/algorithms/internal/exhaust"
	"github.com/gridlua/gridlua/algorithms/internal/packing"
	"github.com/gridlua/gridlua/algorithms/internal/run"
)

// DefaultWork returns the effort that suits a grid: less for a small one, and
// enough for a few passes over a large one.
func DefaultWork(g *grid.Grid) int64 {
	cells := int64(g.Len() - g.Blocked())
	return max(min(cells*400_000, 40_000_000), cells*40)
}

// improve runs the cheap steps first, and then rounds of growing length. The
// bounds and the approximation run even if the work is spent, but count towards it.
func (j *job) improve() {
	cells, end := int64(j.grid.Len()-j.grid.Blocked()), j.meter.Spent()+j.Work
	j.meter.Within(min(20*cells+1<<20, j.Work), func() { j.search.Level(j.bound) })
	j.explore(1 << 14)
	j.boundByPacking()
	j.useCutCells()
	// The paper's partitions ignore the border, so the search has a round to match them.
	paper := []*grid.Partition{j.consultPaper(approx.Erratum), j.consultPaper(approx.NSC)}
	work := max(1<<16, 2*cells)
	j.explore(min(work, end-j.meter.Spent()))
	for _, p := range paper {
		if p != nil && p.Balance()/j.unit > j.search.Balance() {
			j.search.Adopt(slices.Clone(p.Labels()))
		}
	}
	j.meter.Within(end-j.meter.Spent(), func() {
		for ; j.open(); work = min(4*work, 1<<40) {
			j.enumerate(work)
			j.prove(work)
			j.explore(4 * work)
		}
	})
}

func (j *job) explore(work int64) {
	if j.open() {
		j.meter.Within(work, func() { j.search.Improve(j.bound) })
	}
}

// useCutCells bounds a map by its doors and dead ends. Where they prove to matter,
// straight cuts were a poor start, and it tries a spanning tree instead.
func (j *job) useCutCells() {
	g, before := j.grid, j.bound
	if !j.hasCutCells() || !j.open() {
		return
	}
	j.bound = blocks.Bound(g.Cols(), j.weights, j.Parts, j.search.Balance(), j.bound, j.meter)
	if j.bound < before && j.open() {
		j.meter.Within(48*int64(g.Len())+1<<16, func() { j.search.Redraw(j.bound) })
	}
}

func (j *job) boundByPacking() {
	if j.open() {
		j.meter.Within(int64(len(j.weights))+1<<17, func() {
			j.bound = packing.Bound(j.weights, j.search.Total(), j.Parts, j.search.Balance(), j.bound, j.meter)
		})
	}
}

// consultPaper returns the approximation's partition, if it applies, and takes its bound.
func (j *job) consultPaper(method approx.Method) (p *grid.Partition) {
	g := j.grid
	if j.Parts > 2 || g.Blocked() > 0 || !j.open() {
		return nil
	}
	var err error
	limits := grid.Limits{Threads: j.Threads, Memory: j.Memory}
	switch {
	case method == approx.Erratum:
		p, err = approx.Approx(j.ctx, g, limits)
		j.meter.Spend(g.Len())
	case len(g.Heavy()) == 3:
		// A fixed budget stops a hard search at the same place on any machine.
		limits.Memory = min(int64(j.bytes)+1<<24, run.Memory(j.Limits))
		p, err = approx.ThreeHeavy(j.ctx, g, method, limits)
		j.meter.Spend(20 * g.Len())
	}
	if j.succeeded(err) && p != nil {
		j.bound = min(j.bound, p.Bound()/j.unit)
	}
	return p
}

func (j *job) enumerate(work int64) {
	if j.grid.Len()-j.grid.Blocked() > exhaust.MaxCells || !j.open() {
		return
	}
	var labels []int32
	var proved bool
	j.meter.Within(work, func() {
		labels, proved = exhaust.Best(j.grid.Cols(), j.weights, j.Parts, j.search.Balance()+1, j.bound, j.meter)
	})
	j.accept(labels, proved)
}

func (j *job) prove(work int64) {
	if j.Prove == nil || !j.open() {
		return
	}
	labels, proved, err := j.Prove(j.ctx, (j.search.Balance()+1)*j.unit, j.bound*j.unit, min(work, j.meter.Left()))
	if j.succeeded(err) {
		j.accept(labels, proved)
	}
}

// accept takes an exact method's answer: better labels if it found any, and
// whether it has shown that nothing is better still.
func (j *job) accept(labels []int32, proved bool) {
	if labels != nil {
		j.search.Adopt(labels)
	}
	if proved {
		j.bound = j.search.Balance()
	}
}
