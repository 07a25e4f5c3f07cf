// Package exhaust finds the best partition of a small grid by branch and bound.
// It takes any number of parts, blocked cells, and weights of any size.
package exhaust

import (
	"math/bits"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// MaxCells is the most free cells that [Best] takes.
const MaxCells = 64

// A set holds free cells, as bits in reading order.
type set uint64

func (s set) first() int { return bits.TrailingZeros64(uint64(s)) }

type solver struct {
	weight     [MaxCells]int64
	neighbours [MaxCells]set
	meter      *effort.Meter
	least      int64 // the balance to reach
	most       int64
	parts      []set // those chosen so far
	best       []set
}

// Best returns the labels of the best partition with a balance of least (≥ 1) or more,
// or nil if it finds none. It stops at a balance of most. Unless the meter stops
// it first, its answer is proved. The free cells must be connected.
func Best(cols int, weights []int64, parts int, least, most int64, meter *effort.Meter) (labels []int32, proved bool) {
	s := solver{meter: meter, least: least, most: most}
	var cells []int
	var total int64
	for v, w := range weights {
		if w == grid.Blocked {
			continue
		}
		i := len(cells)
		for j, u := range cells {
			if u == v-cols || u == v-1 && v%cols > 0 {
				s.neighbours[i] |= 1 << j
				s.neighbours[j] |= 1 << i
			}
		}
		cells, s.weight[i], total = append(cells, v), w, total+w
	}
	s.divide(1<<len(cells)-1, total, int64(parts), total)
	if s.best != nil {
		labels = make([]int32, len(weights))
		for p, part := range s.best {
			for ; part != 0; part &= part - 1 {
				labels[cells[part.first()]] = int32(p + 1)
			}
		}
	}
	return labels, meter.Live()
}

// A task is what is left to divide, and the lightest of the parts before it.
type task struct {
	cells                   set
	weight, parts, lightest int64
}

// divide tries each choice for the part that holds the first of some cells.
func (s *solver) divide(cells set, weight, parts, lightest int64) {
	if parts == 1 {
		s.best = append(append(s.best[:0], s.parts...), cells)
		s.least = min(lightest, weight) + 1
		return
	}
	s.extend(&task{cells, weight, parts, lightest}, 0, 0, cells&-cells, 0)
}

// extend tries every way to add to a part from its fringe, short of the barred cells.
func (s *solver) extend(t *task, part set, weight int64, fringe, barred set) {
	for fringe != 0 && s.least <= min(t.lightest, s.most) && s.meter.Spend(1) {
		i := fringe.first()
		fringe &= fringe - 1
		grown, w := part|1<<i, weight+s.weight[i]
		if rest := t.cells &^ grown; t.weight-w >= (t.parts-1)*s.least {
			viable, complete := s.inspect(rest, barred, t.parts-1)
			if complete && w >= s.least {
				s.parts = append(s.parts, grown)
				s.divide(rest, t.weight-w, t.parts-1, min(t.lightest, w))
				s.parts = s.parts[:len(s.parts)-1]
			}
			if viable {
				s.extend(t, grown, w, (fringe|s.neighbours[i])&rest&^barred, barred)
			}
		}
		barred |= 1 << i
	}
}

// inspect looks at the pieces that a part leaves for so many others. They are
// complete if those could fill them as they stand, and viable if they could once
// the part has grown, though not into barred cells.
func (s *solver) inspect(rest, barred set, parts int64) (viable, complete bool) {
	s.meter.Spend(bits.OnesCount64(uint64(rest)) / 4)
	var pieces, kept, room int64
	complete = true
	for rest != 0 {
		var piece set
		var weight int64
		for edge := rest & -rest; edge != 0; {
			i := edge.first()
			piece, weight = piece|1<<i, weight+s.weight[i]
			edge = (edge | s.neighbours[i]&rest) &^ piece
		}
		rest &^= piece
		pieces, room = pieces+1, room+weight/s.least
		if piece&barred != 0 {
			if kept++; weight < s.least {
				return false, false
			}
		}
		complete = complete && weight >= s.least
	}
	viable = kept <= parts && room >= parts
	return viable, viable && complete && pieces <= parts
}
