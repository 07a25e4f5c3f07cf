// Package metric measures how far the nodes of a map lie apart: in a straight line, or by the
// shortest way through it. Lengths are those of the map's [grid.CRS], and the same on every machine.
package metric

import (
	"math"
	"sync"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A Space is a map with its distances. It is safe for concurrent use.
type Space struct {
	cells *grid.Grid  // nil for a graph
	graph *grid.Graph // nil for a grid
	crs   grid.CRS
	// period is how far x runs before it comes round again in a plane, or 0.
	period float64
	// lengths has one for each arc of a graph. For a grid it has three for each row: of a
	// step along it, of one to the row below, and of a diagonal one to that.
	lengths func() []float64
}

// New takes no time until the first path is asked for.
func New(m grid.Map) *Space {
	s := new(Space)
	switch m := m.(type) {
	case *grid.Grid:
		s.cells, s.crs, s.lengths = m, m.CRS(), sync.OnceValue(s.rowLengths)
	case *grid.Graph:
		if s.graph, s.crs, s.lengths = m, m.CRS(), sync.OnceValue(s.arcLengths); !s.crs.OnGlobe() {
			s.period = m.Period()
		}
	}
	return s
}

// CRS returns the coordinate system of the positions.
func (s *Space) CRS() grid.CRS { return s.crs }

// Placed reports whether the nodes have positions. If not, there are only paths, with each edge 1 long.
func (s *Space) Placed() bool { return s.cells != nil || s.graph.Positions() != nil }

// Position returns the x and y of a node, which must have them.
func (s *Space) Position(v int32) [2]float64 {
	if s.cells != nil {
		return s.cells.Position(int(v))
	}
	return s.graph.Positions()[v]
}

// Straight returns the length of the straight line between two nodes, which must have positions.
func (s *Space) Straight(u, v int32) float64 {
	a, b := s.Position(u), s.Position(v)
	if s.period > 0 && math.Abs(a[0]-b[0]) > s.period/2 {
		b[0] += math.Copysign(s.period, a[0]-b[0])
	}
	return s.crs.Distance(a, b)
}

func (s *Space) weights() []int64 {
	if s.cells != nil {
		return s.cells.Weights()
	}
	return s.graph.Weights()
}

func (s *Space) arcLengths() []float64 {
	first, to, _ := s.graph.Adjacency()
	lengths := make([]float64, len(to))
	for v := range int32(s.graph.Len()) {
		for i := first[v]; i < first[v+1]; i++ {
			if lengths[i] = 1; s.Placed() {
				lengths[i] = s.Straight(min(v, to[i]), max(v, to[i]))
			}
		}
	}
	return lengths
}

func (s *Space) rowLengths() []float64 {
	g, width, height := s.cells, 1.0, 1.0
	if ref, ok := g.Georef(); ok {
		width, height = ref.CellWidth, ref.CellHeight
	}
	lengths := make([]float64, 0, 3*g.Rows())
	for row := range g.Rows() {
		y := 0.0 // in a plane all rows are alike, to the last digit
		if s.crs.OnGlobe() {
			y = g.Position(row * g.Cols())[1]
		}
		for _, to := range [...][2]float64{{width, y}, {0, y - height}, {width, y - height}} {
			lengths = append(lengths, s.crs.Distance([2]float64{0, y}, to))
		}
	}
	return lengths
}

// A Step is one move of a path.
type Step struct {
	To int32
	// Diagonal says that the two cells meet only at a corner, and so are not neighbours.
	Diagonal bool
	Length   float64
}

// Steps appends the moves from a free node. On a grid they may be diagonal, between two free cells.
func (s *Space) Steps(v int32, steps []Step) []Step {
	lengths := s.lengths()
	if s.graph != nil {
		first, to, _ := s.graph.Adjacency()
		for i := first[v]; i < first[v+1]; i++ {
			steps = append(steps, Step{To: to[i], Length: lengths[i]})
		}
		return steps
	}
	weights, cols := s.cells.Weights(), int32(s.cells.Cols())
	row, col := v/cols, v%cols
	west, east := col > 0 && weights[v-1] != grid.Blocked, col+1 < cols && weights[v+1] != grid.Blocked
	if west {
		steps = append(steps, Step{To: v - 1, Length: lengths[3*row]})
	}
	if east {
		steps = append(steps, Step{To: v + 1, Length: lengths[3*row]})
	}
	for _, u := range [...]int32{v - cols, v + cols} {
		if u < 0 || int(u) >= len(weights) || weights[u] == grid.Blocked {
			continue
		}
		upper := row
		if u < v {
			upper--
		}
		steps = append(steps, Step{To: u, Length: lengths[3*upper+1]})
		if west && weights[u-1] != grid.Blocked {
			steps = append(steps, Step{u - 1, true, lengths[3*upper+2]})
		}
		if east && weights[u+1] != grid.Blocked {
			steps = append(steps, Step{u + 1, true, lengths[3*upper+2]})
		}
	}
	return steps
}
