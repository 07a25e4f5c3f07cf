package bound

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Cut returns a lower bound on the cut of every valid partition, in a pass or two
// over the nodes, or none for a rectangle of equal weights. It counts its work but
// always finishes. docs/proofs.md has the arguments.
func Cut(p *problem.Problem, m *effort.Meter) int64 {
	if p.Parts < 2 || p.Parts > p.Free {
		return 0
	}
	if !p.Lattice() {
		return cutByPieces(p, m)
	}
	sizes := cellCounts(p, m)
	cut := cutByPerimeters(p, sizes, m)
	if p.Rectangle() {
		return max(cut, cutByCorners(p, sizes), int64(p.Parts-1))
	}
	if cut < int64(p.Parts-1) {
		return max(cut, cutByPieces(p, m))
	}
	return cut
}

// cutByPieces uses that each edge cut makes at most one more piece.
func cutByPieces(p *problem.Problem, m *effort.Meter) int64 {
	if cheapest := p.Cheapest(); cheapest > 0 && !p.Islands {
		return int64(p.Parts-1) * cheapest
	}
	joined := make(sets, p.Len())
	pieces, cheapest := p.Free, int64(math.MaxInt64)
	for v := range p.Len() {
		for _, a := range p.Arcs(v) {
			if a.Step > 0 || a.Cost == 0 {
				continue
			}
			if joined.unite(v, v+a.Step) {
				pieces--
			}
			cheapest = min(cheapest, a.Cost)
		}
	}
	m.Spend(len(joined))
	return int64(max(p.Parts-pieces, 0)) * cheapest
}

// A cellCount is the fewest and the most cells that a part can have.
type cellCount struct{ fewest, most int64 }

func cellCounts(p *problem.Problem, m *effort.Meter) []cellCount {
	lightest := p.Heaviest
	if hi, lo := bits.Mul64(uint64(p.Heaviest), uint64(p.Free)); hi != 0 || lo != uint64(p.Total) {
		least := uint64(lightest)
		for _, w := range p.Weight {
			least = min(least, uint64(w)) // a blocked cell's negative weight is huge
		}
		lightest = int64(least)
		m.Spend(len(p.Weight) / 8)
	}
	sizes, spare := make([]cellCount, p.Parts), int64(p.Free)
	for i := range sizes {
		sizes[i] = cellCount{1, int64(p.Free)}
		if p.Heaviest > 0 {
			sizes[i].fewest = min(max((p.Min[i+1]+p.Heaviest-1)/p.Heaviest, 1), int64(p.Free))
		}
		if lightest > 0 {
			sizes[i].most = p.Max[i+1] / lightest
		}
		spare -= sizes[i].fewest
	}
	for i, s := range sizes { // where no size is left, there is no partition and any bound is true
		sizes[i].most = max(min(s.most, s.fewest+spare), s.fewest)
	}
	m.Spend(p.Parts)
	return sizes
}

// A boxes is the length of a grid's shorter side, which limits the boxes that fit in it.
type boxes int64

// cells returns the most cells that lie in so many rows and columns together.
func (short boxes) cells(lines int64) int64 {
	side := min(lines/2, int64(short))
	return side * (lines - side)
}

// lines returns the fewest rows and columns that so many cells can lie in.
func (short boxes) lines(cells int64) int64 {
	lines := int64(2 * math.Sqrt(float64(cells)))
	if side := int64(short); cells > side*side {
		lines = side + cells/side
	}
	for short.cells(lines) < cells {
		lines++
	}
	return lines
}

// cutByPerimeters uses that s cells in l rows and columns have at most 2s − l edges
// among them. It finds the fewest lines that let the parts hold all the cells, as a
// fractional knapsack over the concave hull of each part's choices.
func cutByPerimeters(p *problem.Problem, sizes []cellCount, m *effort.Meter) int64 {
	edges := int64(2*p.Free - p.Rows - p.Cols)
	if !p.Rectangle() {
		edges = 0
		for _, sides := range p.Sides() {
			edges += int64(sides&problem.North + sides&problem.East/problem.East)
		}
		m.Spend(len(p.Weight) / 8)
	}
	type growth struct{ lines, cells int64 }
	faster := func(a, b growth) int { return cmp.Compare(b.cells*a.lines, a.cells*b.lines) }
	var growths []growth
	short, lines, lacking := boxes(min(p.Rows, p.Cols)), int64(0), int64(p.Free)
	for _, s := range sizes {
		first, last := short.lines(s.fewest), short.lines(s.most)
		held := min(short.cells(first), s.most)
		lines, lacking = lines+first, lacking-held
		// The cells are convex in the lines, but for the last line, which the limit cuts short.
		early, late := growth{last - 1 - first, short.cells(last-1) - held}, growth{1, s.most - short.cells(last-1)}
		if early.lines > 0 && faster(early, late) < 0 {
			growths = append(growths, early, late)
		} else if last > first {
			growths = append(growths, growth{last - first, s.most - held})
		}
	}
	slices.SortFunc(growths, faster)
	for _, g := range growths {
		if lacking > 0 {
			lines, lacking = lines+(min(lacking, g.cells)*g.lines+g.cells-1)/g.cells, lacking-g.cells
		}
	}
	return max(edges-2*int64(p.Free)+lines, 0)
}

// cutByCorners uses that in a rectangle no border is shorter than that of a box in a
// corner, on either side of it, or than a cut straight across.
func cutByCorners(p *problem.Problem, sizes []cellCount) int64 {
	short, borders := min(p.Rows, p.Cols), int64(0)
	for _, s := range sizes {
		borders += min(boxes(short).lines(min(s.fewest, max(int64(p.Free)-s.most, 1))), int64(short))
	}
	return (borders + 1) / 2
}
