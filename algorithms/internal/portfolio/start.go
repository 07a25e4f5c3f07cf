package portfolio

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/run"
	"github.com/gridlua/gridlua/algorithms/internal/search"
	"github.com/gridlua/gridlua/algorithms/internal/slicing"
)

// The most memory that a job needs, in bytes. An easy grid takes far less.
const (
	bytesPerCell    = 40
	bytesPerCutCell = 16
	bytesPerRun     = 160
	bytesPerPart    = 200
)

// start checks the question, and finds a first partition and a first bound.
func (j *job) start() (err error) {
	if j.grid.Cols() == 1 {
		// A row has the same cells in the same order, and is one run instead of many.
		if j.grid, err = grid.New(1, j.grid.Len(), j.grid.Weights()); err != nil {
			return err
		}
	}
	g := j.grid
	if free := g.Len() - g.Blocked(); free < j.Parts {
		return fmt.Errorf("%w: %d parts need %d free cells, and the grid has %d", grid.ErrInfeasible, j.Parts, j.Parts, free)
	}
	runs := slicing.Runs(g, j.meter)
	j.bytes = float64(g.Len())*bytesPerCell + float64(runs)*bytesPerRun + float64(j.Parts)*bytesPerPart
	if j.hasCutCells() {
		j.bytes += float64(g.Len()-g.Blocked()) * bytesPerCutCell
	}
	if err := run.Reserve(j.Limits, j.bytes); err != nil {
		return err
	}
	j.simplify()
	slicer, err := slicing.New(g, j.weights, runs, j.meter)
	if err != nil {
		return err
	}
	if g.Blocked() > 0 {
		if sizes := slicer.Islands(); j.meter.Live() && len(sizes) > 1 {
			return islandsError(sizes)
		}
	}
	var labels []int32
	// On a winding map each straight cut may free only a few of the parts.
	j.meter.Within(24*int64(g.Len())+500*int64(j.Parts)+1<<20, func() { labels = slicer.Divide(j.Parts) })
	j.search = search.New(g, j.weights, j.Parts, j.Seed, j.meter)
	if labels != nil {
		j.search.AdoptWith(labels, slicer.Between)
	} else if j.meter.Live() {
		j.search.Begin()
	}
	return j.meter.Err()
}

// hasCutCells reports whether the loss of one cell might disconnect the rest.
func (j *job) hasCutCells() bool { return j.grid.Blocked() > 0 || j.grid.Rows() == 1 }

// simplify divides the weights by their common divisor, and cuts those above the
// bound down to it. Neither changes which partitions are best, and the second
// leaves each part a fair share to aim for.
func (j *job) simplify() {
	g := j.grid
	bound := g.Bound(j.Parts)
	j.unit = max(g.Divisor(), 1)
	j.weights, j.bound = g.Weights(), bound/j.unit
	if j.unit == 1 && g.Max() <= bound {
		return
	}
	j.weights = make([]int64, g.Len())
	for i, w := range g.Weights() {
		if j.weights[i] = min(w, bound); w > 0 && j.unit > 1 {
			j.weights[i] /= j.unit
		}
		if j.meter.Stopped(i) {
			return
		}
	}
}

func islandsError(sizes []int) error {
	const shown = 8
	var list []string
	for _, size := range sizes[:min(len(sizes), shown)] {
		list = append(list, strconv.Itoa(size))
	}
	last := len(list) - 1
	text := strings.Join(list[:last], ", ") + " and " + list[last] + " cells"
	if len(sizes) > shown {
		text = strings.Join(list, ", ") + " cells and smaller"
	}
	return fmt.Errorf("%w: they form %d islands, of %s", grid.ErrIslands, len(sizes), text)
}
