package slicing

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// A run is a stretch of free cells in one row, from one column up to another.
// A region is a connected list of runs in reading order.
type run struct {
	row, from, to int32
	far           bool // on the far side of the cut being tried
	weight        int64
}

// A mass is the size of a set of cells.
type mass struct {
	weight int64
	cells  int
}

func (r run) mass() mass { return mass{r.weight, int(r.to - r.from)} }

func (m mass) plus(o mass) mass { return mass{m.weight + o.weight, m.cells + o.cells} }

func (m mass) exceeds(o mass) bool {
	return m.weight > o.weight || m.weight == o.weight && m.cells > o.cells
}

// A contact joins two runs, by their places in a list, along so many edges.
type contact struct{ a, b, edges int32 }

// stride is the distance between stored prefix sums: one cache line of weights.
const stride = 8

// sumWeights fills in the prefix sums.
func (s *Slicer) sumWeights() bool {
	s.prefix = make([]int64, len(s.weights)/stride+1)
	var sum int64
	for i := 1; i < len(s.prefix); i++ {
		for _, w := range (*[stride]int64)(s.weights[(i-1)*stride:]) {
			sum += max(w, 0)
		}
		s.prefix[i] = sum
		if i%1024 == 0 && !s.meter.Spend(1024) {
			return false
		}
	}
	return true
}

// weigh returns the run of a row between two columns.
func (s *Slicer) weigh(row, from, to int32) run {
	start := int(row) * s.cols
	return run{row: row, from: from, to: to, weight: s.Between(start+int(from), start+int(to))}
}

// Between returns the weight of the free cells from one index up to another.
func (s *Slicer) Between(from, to int) int64 { return s.before(to) - s.before(from) }

func (s *Slicer) before(cell int) int64 {
	sum := s.prefix[cell/stride]
	for _, w := range s.weights[cell-cell%stride : cell] {
		sum += max(w, 0)
	}
	return sum
}

// Runs counts the unbroken stretches of free cells in the rows of g.
func Runs(g *grid.Grid, meter *effort.Meter) (runs int) {
	if g.Blocked() == 0 {
		return g.Rows()
	}
	for line := range slices.Chunk(g.Weights(), g.Cols()) {
		before := int64(grid.Blocked)
		for _, w := range line {
			runs += int(uint64(before&^w) >> 63) // a free cell after a blocked one
			before = w
		}
		if !meter.Spend(1 + len(line)/stride) {
			break
		}
	}
	return runs
}

// findRuns lists the runs of the whole grid.
func (s *Slicer) findRuns(full bool) bool {
	for row := range len(s.weights) / s.cols {
		line := s.weights[row*s.cols:][:s.cols]
		for from := 0; from < len(line); from++ {
			if line[from] == grid.Blocked {
				continue
			}
			to := len(line)
			if !full {
				if n := slices.Index(line[from:], grid.Blocked); n >= 0 {
					to = from + n
				}
			}
			s.whole = append(s.whole, s.weigh(int32(row), int32(from), int32(to)))
			if from = to; !s.meter.Spend(2) {
				return false
			}
		}
	}
	return true
}

// findContacts lists the pairs of runs that touch.
func (s *Slicer) findContacts(runs []run) {
	s.contacts = slices.Grow(s.contacts[:0], 2*len(runs))
	above := 0
	for i, r := range runs {
		if i > 0 && runs[i-1].row == r.row && runs[i-1].to == r.from {
			s.contacts = append(s.contacts, contact{int32(i - 1), int32(i), 1})
		}
		for runs[above].row < r.row-1 || runs[above].row == r.row-1 && runs[above].to <= r.from {
			above++
		}
		for j := above; runs[j].row < r.row && runs[j].from < r.to; j++ {
			s.contacts = append(s.contacts, contact{int32(j), int32(i), min(r.to, runs[j].to) - max(r.from, runs[j].from)})
		}
		if !s.meter.Spend(1) {
			return
		}
	}
}

// findPieces groups the runs that touch and lie on the same side. Afterwards
// s.piece holds the first run of each run's piece, and s.masses that piece's size.
func (s *Slicer) findPieces(runs []run) {
	s.piece = slices.Grow(s.piece[:0], len(runs))[:len(runs)]
	s.masses = slices.Grow(s.masses[:0], len(runs))[:len(runs)]
	piece := s.piece
	for i := range piece {
		piece[i] = int32(i)
	}
	first := func(i int32) int32 {
		for piece[i] != i {
			piece[i] = piece[piece[i]]
			i = piece[i]
		}
		return i
	}
	for _, c := range s.contacts {
		if runs[c.a].far == runs[c.b].far {
			a, b := first(c.a), first(c.b)
			piece[max(a, b)] = min(a, b)
		}
		if !s.meter.Spend(1) {
			break
		}
	}
	for i, r := range runs {
		if s.meter.Stopped(i) {
			break
		}
		piece[i] = piece[piece[i]]
		s.masses[i] = mass{}
		s.masses[piece[i]] = s.masses[piece[i]].plus(r.mass())
	}
}

// keepHeaviest sends all of one side but its heaviest piece to the other side,
// and reports whether there was anything to send.
func (s *Slicer) keepHeaviest(runs []run, far bool) (changed bool) {
	keep, heaviest := int32(-1), mass{}
	for i, m := range s.masses {
		if runs[i].far == far && m.exceeds(heaviest) {
			keep, heaviest = int32(i), m
		}
	}
	for i := range runs {
		if runs[i].far == far && s.piece[i] != keep {
			runs[i].far, changed = !far, true
		}
	}
	return changed
}

// mend makes both sides of a connected region connected, and returns the size
// of the near side and the number of edges cut.
func (s *Slicer) mend(runs []run) (near mass, cut int) {
	s.meter.Spend(2 * len(runs))
	s.findContacts(runs)
	s.findPieces(runs)
	if s.keepHeaviest(runs, false) {
		s.findPieces(runs)
	}
	s.keepHeaviest(runs, true) // each stray piece touches the near side, which is now whole
	for _, r := range runs {
		if !r.far {
			near = near.plus(r.mass())
		}
	}
	for _, c := range s.contacts {
		if runs[c.a].far != runs[c.b].far {
			cut += int(c.edges)
		}
	}
	return near, cut
}

// appendSide appends the runs of one side to a list, joining those that meet.
func (s *Slicer) appendSide(list, runs []run, far bool) []run {
	start := len(list)
	for i, r := range runs {
		if s.meter.Stopped(i) {
			break
		}
		if r.far != far {
			continue
		}
		if last := len(list) - 1; last >= start && list[last].row == r.row && list[last].to == r.from {
			list[last].to = r.to
			list[last].weight += r.weight
		} else {
			list = append(list, r)
		}
	}
	return list
}
