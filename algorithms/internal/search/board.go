package search

import (
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/stretch"
)

// The eight cells round a cell are numbered clockwise from the one above, so the
// even ones are its neighbours. These masks hold the three on each side.
const (
	north = 0b10000011
	east  = 0b00001110
	south = 0b00111000
	west  = 0b11100000
)

// A board is a partition that can be changed one cell at a time, and changed back.
type board struct {
	cols    int
	weights []int64
	step    [8]int32 // from a cell to each of those round it
	outside []uint8  // which of those lie off the grid
	meter   *effort.Meter

	labels  []int32
	parts   []part // by label; parts[0] is unused
	slots   sparse // each cell's place in its part's rim, from 1; 0 if it is not there
	cut     int
	journal []change

	seen   []uint32 // cells marked with a stamp
	stamp  uint32
	probes [4]probe
	load   []int32 // the result of cargo
}

type part struct {
	weight int64
	cells  int
	rim    []int32 // the cells next to another part
	links  []link
}

// A change records that a cell left a part.
type change struct{ cell, from int32 }

func newBoard(g *grid.Grid, weights []int64, parts int, meter *effort.Meter) *board {
	n, c := g.Len(), int32(g.Cols())
	b := &board{
		cols: g.Cols(), weights: weights, meter: meter,
		step:    [8]int32{-c, 1 - c, 1, c + 1, c, c - 1, -1, -c - 1},
		outside: make([]uint8, n), parts: make([]part, parts+1),
		slots: newSparse(n),
	}
	for i := range b.cols {
		b.outside[i] |= north
		b.outside[n-1-i] |= south
	}
	for i := 0; i < n; i += b.cols {
		b.outside[i] |= west
		b.outside[n-1-i] |= east
	}
	return b
}

// adopt makes the labels the board's own. Only cancelling stops it.
func (b *board) adopt(labels []int32, weigh Scales) {
	for p := range b.parts {
		for _, v := range b.parts[p].rim {
			b.slots.set(v, 0)
		}
		b.parts[p] = part{rim: b.parts[p].rim[:0], links: b.parts[p].links[:0]}
	}
	b.labels, b.cut, b.journal = labels, 0, b.journal[:0]
	for start := 0; start < len(labels) && !b.meter.Cancelled(); {
		end := min(start-start%b.cols+b.cols, start+1<<16)
		b.adoptStretch(start, end, weigh)
		b.meter.Spend(1 + (end-start)/4)
		start = end
	}
}

// adoptStretch takes in some cells of one row, with the edges above and left of them.
func (b *board) adoptStretch(start, end int, weigh Scales) {
	line := b.labels[start:end]
	above := line
	if start >= b.cols {
		above = b.labels[start-b.cols:][:len(line)]
	}
	for i := 0; i < len(line); {
		label, first := line[i], i
		if (start+i)%b.cols > 0 {
			b.adoptEdge(start+i, start+i-1)
		}
		for i < len(line) && line[i] == label {
			if above[i] != label {
				b.adoptEdge(start+i, start+i-b.cols)
			}
			i += 1 + stretch.Inside(line[i+1:], above[i+1:], label)
		}
		if label != 0 {
			b.parts[label].weight += weigh(start+first, start+i)
			b.parts[label].cells += i - first
		}
	}
}

func (b *board) adoptEdge(u, v int) {
	if p, q := b.labels[u], b.labels[v]; p != q && p != 0 && q != 0 {
		b.connect(p, q, 1)
		b.enlist(int32(u))
		b.enlist(int32(v))
	}
}

// at returns the label of the cell in direction d from v, or 0 if there is none.
func (b *board) at(v int32, d int) int32 {
	if b.outside[v]>>(d&7)&1 != 0 {
		return 0
	}
	return b.labels[v+b.step[d&7]]
}

// touching returns how many of v's neighbours are in part p.
func (b *board) touching(v, p int32) (n int) {
	for d := 0; d < 8; d += 2 {
		if b.at(v, d) == p {
			n++
		}
	}
	return n
}

// lengthening returns what moving v to part p would add to the cut.
func (b *board) lengthening(v, p int32) int {
	return b.touching(v, b.labels[v]) - b.touching(v, p)
}

// move puts v in another part. Keeping the parts connected is the caller's job.
func (b *board) move(v, to int32) {
	b.journal = append(b.journal, change{v, b.labels[v]})
	b.relabel(v, to)
}

func (b *board) moveAll(cells []int32, to int32) {
	for _, v := range cells {
		if b.move(v, to); b.meter.Cancelled() {
			return
		}
	}
}

func (b *board) relabel(v, to int32) {
	from := b.labels[v]
	b.delist(v)
	b.labels[v] = to
	b.parts[from].weight -= b.weights[v]
	b.parts[from].cells--
	b.parts[to].weight += b.weights[v]
	b.parts[to].cells++
	var edges int32 // gained between the two parts
	for d := 0; d < 8; d += 2 {
		switch u, p := v+b.step[d], b.at(v, d); p {
		case 0:
		case to:
			if edges--; !b.onRim(u) {
				b.delist(u)
			}
		case from:
			edges++
			b.enlist(u)
			b.enlist(v)
		default:
			b.connect(from, p, -1)
			b.connect(to, p, 1)
			b.enlist(v)
		}
	}
	if edges != 0 {
		b.connect(from, to, edges)
	}
	b.meter.Spend(4)
}

// mark names the present state, for undo.
func (b *board) mark() int { return len(b.journal) }

// undo takes back the moves made since a mark.
func (b *board) undo(mark int) {
	for i := len(b.journal) - 1; i >= mark && !b.meter.Cancelled(); i-- {
		b.relabel(b.journal[i].cell, b.journal[i].from)
	}
	b.journal = b.journal[:mark]
}

// commit forgets the moves made so far.
func (b *board) commit() { b.journal = b.journal[:0] }

// freshStamps returns the first of n stamps that are larger than any in b.seen.
func (b *board) freshStamps(n uint32) uint32 {
	if b.seen == nil {
		b.seen = make([]uint32, len(b.labels)) // most easy grids never get here
	}
	if b.stamp > 1<<31 {
		clear(b.seen)
		b.stamp = 0
	}
	b.stamp += n
	return b.stamp - n + 1
}

// lightest returns the weight of the lightest of some parts.
func (b *board) lightest(group []int32) int64 {
	least := b.parts[group[0]].weight
	for _, p := range group[1:] {
		least = min(least, b.parts[p].weight)
	}
	return least
}

// size returns the weight of some parts, and the number of their cells.
func (b *board) size(group []int32) (weight int64, cells int) {
	for _, p := range group {
		weight, cells = weight+b.parts[p].weight, cells+b.parts[p].cells
	}
	return weight, cells
}
