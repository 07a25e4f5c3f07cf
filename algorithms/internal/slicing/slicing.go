// Package slicing divides a grid into connected parts by straight cuts.
//
// It works on runs of cells and their prefix sums, so that trying a cut takes
// time for each row of an open region, and not for each cell.
package slicing

import (
	"math"
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// A Slicer holds one grid as runs.
type Slicer struct {
	cols       int
	weights    []int64
	prefix     []int64
	whole      []run
	directions []direction
	meter      *effort.Meter

	labels []int32
	last   int32 // the last label given out

	open, trial, best []run
	contacts          []contact
	piece             []int32
	masses            []mass
}

// New prepares to slice g, with these weights in place of its own, given its
// [Runs]. Its only error is the meter's.
func New(g *grid.Grid, weights []int64, runs int, meter *effort.Meter) (*Slicer, error) {
	s := &Slicer{cols: g.Cols(), weights: weights, directions: directions(g.Rows(), g.Cols()), meter: meter}
	s.whole = make([]run, 0, runs)
	if !s.sumWeights() || !s.findRuns(g.Blocked() == 0) {
		return nil, meter.Err()
	}
	return s, nil
}

// Islands is [grid.Grid.Islands], but quicker, and it stops with the meter.
func (s *Slicer) Islands() []int {
	s.findContacts(s.whole)
	s.findPieces(s.whole)
	var sizes []int
	for _, m := range s.masses {
		if m.cells > 0 {
			sizes = append(sizes, m.cells)
		}
	}
	slices.Sort(sizes)
	slices.Reverse(sizes)
	return sizes
}

// Divide returns labels for so many connected parts of about equal weight, or
// nil if the meter stops it. The free cells must be connected, and no fewer than
// the parts. It halves the grid again and again; pieces that a cut leaves
// stranded change sides, so on a winding map the balance can be poor.
func (s *Slicer) Divide(parts int) []int32 {
	s.labels, s.last = make([]int32, len(s.weights)), 0
	if !s.divide(s.whole, parts) {
		return nil
	}
	return s.labels
}

func (s *Slicer) divide(region []run, parts int) bool {
	if parts == 1 {
		return s.paint(region)
	}
	nearParts := s.bestCut(region, parts)
	near := s.appendSide(make([]run, 0, len(s.best)), s.best, false)
	far := s.appendSide(near[len(near):], s.best, true)
	return s.meter.Live() && s.divide(near, nearParts) && s.divide(far, parts-nearParts)
}

func (s *Slicer) paint(region []run) bool {
	s.last++
	label := s.last
	for _, r := range region {
		line := s.labels[int(r.row)*s.cols:][r.from:r.to]
		line[0] = label
		for n := 1; n < len(line); n *= 2 {
			copy(line[n:], line[:n])
		}
		if !s.meter.Spend(1 + len(line)/stride) {
			return false
		}
	}
	return true
}

// bestCut leaves the best cut of a region in s.best, and returns how many of the
// parts go to its near side.
func (s *Slicer) bestCut(region []run, parts int) (nearParts int) {
	sh := share{parts: parts}
	left, right := int32(math.MaxInt32), int32(0)
	for _, r := range region {
		sh.total, left, right = sh.total.plus(r.mass()), min(left, r.from), max(right, r.to)
	}
	wide := 0 // if 1, the cuts along the columns come first
	width, height := int(right-left), int(region[len(region)-1].row-region[0].row+1)
	if width > height {
		wide = 1
	}
	// Across a box the first cut is the shortest, so others matter only if it is far off.
	worthTrying := 2
	if 16*sh.total.cells >= 15*width*height {
		worthTrying = 1
	}
	bestCost, bestRepair := math.MaxInt, 0
	enough := s.meter.Spent() + int64(sh.total.cells) + 256
	for i := 0; i < len(s.directions) && s.meter.Spend(8); i++ {
		desperate := i == 1 && bestRepair*bestRepair > sh.total.cells
		if i >= worthTrying && bestRepair <= 8+bestCost/32 || s.meter.Spent() > enough && !desperate {
			break
		}
		d := s.directions[i^wide]
		key := s.locate(region, d, sh)
		s.trial = s.cutAt(s.trial[:0], region, d, key)
		near, cut := s.mend(s.trial)
		if !s.meter.Live() {
			break
		}
		n, repair := sh.allot(near)
		if cut+repair < bestCost {
			bestCost, bestRepair, nearParts = cut+repair, repair, n
			s.best, s.trial = s.trial, s.best
		}
	}
	return nearParts
}

// A share is a region's size and the number of parts that it must yield.
type share struct {
	total mass
	parts int
}

// measure is what the parts share: weight, or cells where some must weigh nothing.
func (sh share) measure(m mass) int64 {
	if sh.total.weight < int64(sh.parts) {
		return int64(m.cells)
	}
	return m.weight
}

// fair returns the measure that is due to so many of the parts.
func (sh share) fair(parts int) int64 {
	return fraction(sh.measure(sh.total), int64(parts), int64(sh.parts))
}

// fraction returns n × part / whole, rounded down, where the product may overflow.
func fraction(n, part, whole int64) int64 {
	hi, lo := bits.Mul64(uint64(n), uint64(part))
	q, _ := bits.Div64(hi, lo, uint64(whole))
	return int64(q)
}

// allot returns how many parts suit a near side of this size, and a guess at the
// edges that it will take to even out the two sides.
func (sh share) allot(near mass) (parts, repair int) {
	have, total := sh.measure(near), float64(sh.measure(sh.total))
	parts = int(math.Round(float64(have) / total * float64(sh.parts)))
	parts = max(parts, 1, sh.parts-(sh.total.cells-near.cells))
	parts = min(parts, sh.parts-1, near.cells)
	off := math.Abs(float64(have - sh.fair(parts)))
	// A cut that frees few parts leaves most of the cutting still to do.
	lopsided := float64(sh.parts/2-min(parts, sh.parts-parts)) / float64(sh.parts)
	cells := float64(sh.total.cells)
	return parts, int(4*math.Sqrt(off/total*cells)) + int(4*lopsided*math.Sqrt(cells))
}
