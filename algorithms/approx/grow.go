package approx

import (
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/ring"
)

// The state of a cell while a part grows. The low bit says it is in the rest.
const (
	gone    = 0 // in the growing part, or outside the grid
	resting = 1
	waiting = 3 // queued, or never to be
)

// A growth is a grid of states with a frame round it, and a queue of its places.
type growth struct {
	state []uint8
	width int
	queue []int32
}

// grow is STN on the grid with b contracted to one node, from that node to t.
//
// It finds the st-numbering as it goes, breadth first: the next cell is any
// neighbour of part 1, other than t, that the rest can lose and stay connected.
// The contracted graph is biconnected (Lemma 15), so there always is one.
func (j job) grow(labels []int32, b bridge, t grid.Cell) error {
	gr, onRim, err := j.newGrowth(b, t)
	if err != nil {
		return err
	}
	rim, weights, sum := ring.Of(j.g), j.g.Weights(), b.weight
	var wave []int32
	for len(gr.queue) > 0 {
		wave, gr.queue = gr.queue, wave[:0]
		for _, place := range wave {
			if err := j.poll.Step(1); err != nil {
				return err
			}
			p, row := int(place), int(uint32(place)/uint32(gr.width))
			c := grid.Cell{Row: row - 1, Col: p - row*gr.width - 1}
			if !onRim && rim.Holds(c) {
				onRim = true // the boundary was a whole cycle, so it can lose any one cell
			} else if gr.cuts(p) {
				gr.state[p] = resting // only the loss of a neighbour can change that
				continue
			}
			i := j.g.Index(c)
			if !helps(weights[i], sum, j.g.Total()) {
				return nil
			}
			labels[i], sum, gr.state[p] = 1, sum+weights[i], gone
			gr.offerNeighbours(p)
		}
	}
	return nil
}

// newGrowth also reports whether b holds a boundary cell.
func (j job) newGrowth(b bridge, t grid.Cell) (gr *growth, onRim bool, err error) {
	rim := ring.Of(j.g)
	gr = &growth{state: make([]uint8, (rim.Rows+2)*(rim.Cols+2)), width: rim.Cols + 2}
	place := func(c grid.Cell) int { return (c.Row+1)*gr.width + c.Col + 1 }
	for row := range rim.Rows {
		line := gr.state[place(grid.Cell{Row: row}):][:rim.Cols]
		for col := range line {
			line[col] = resting
		}
		if err := j.poll.Step(len(line)); err != nil {
			return nil, false, err
		}
	}
	gr.state[place(t)] = waiting
	for _, i := range b.cells {
		c := j.g.Cell(int(i))
		gr.state[place(c)], onRim = gone, onRim || rim.Holds(c)
		if err := j.poll.Step(1); err != nil {
			return nil, false, err
		}
	}
	for _, i := range b.cells {
		gr.offerNeighbours(place(j.g.Cell(int(i))))
		if err := j.poll.Step(1); err != nil {
			return nil, false, err
		}
	}
	return gr, onRim, nil
}

func (gr *growth) offerNeighbours(p int) {
	for _, q := range [...]int{p - gr.width, p - 1, p + 1, p + gr.width} {
		if gr.state[q] == resting {
			gr.state[q] = waiting
			gr.queue = append(gr.queue, int32(q))
		}
	}
}

// cuts reports whether p's neighbours in the rest fall into several groups among
// the eight cells round it. The other part is connected and lies between the
// groups, so nothing but p joins them.
func (gr *growth) cuts(p int) bool {
	above, row, below := gr.state[p-gr.width-1:][:3], gr.state[p-1:][:3], gr.state[p+gr.width-1:][:3]
	n, w, e, s := above[1]&1, row[0]&1, row[2]&1, below[1]&1
	links := n&w&above[0] + n&e&above[2] + s&w&below[0] + s&e&below[2]
	return n+w+e+s-links > 1
}
