package main

import (
	"math/bits"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// bitsetOptimum is the baseline for exact: the best balance of two parts, by a
// scalar program on one thread that finds no partition. It shares no code with
// package exact, and so also checks it. The grid has from 1 to 12 rows, at least
// two cells and none blocked.
//
// It colours one cell at a time, down each column. Each frontier has the set of
// weights that colour 1 can have so far. Transitions are compiled once for each
// row, the first cell's colour is fixed, and sets are only as long as the weight
// passed needs.
func bitsetOptimum(g *grid.Grid) int64 {
	layers := compile(g.Rows(), g.Len())
	most := 0
	for _, l := range layers {
		most = max(most, len(l.states))
	}
	room := most * (int(g.Total()/64) + 2)
	from, to := make([]uint64, room), make([]uint64, room)
	live, reached := make([]bool, most), make([]bool, most)
	from[0], live[0] = 1, true
	words, passed := 1, int64(0)
	for i := range g.Len() {
		row := i % g.Rows()
		w := g.At(grid.Cell{Row: row, Col: i / g.Rows()})
		passed += w
		// One word more than is passed on leaves room for a shift's carry.
		used, wider := int((passed-w)/64)+1, int(passed/64)+2
		clear(to[:len(layers[(row+1)%g.Rows()].states)*wider])
		clear(reached)
		for state, next := range layers[row].next {
			if !live[state] {
				continue
			}
			set := from[state*words:][:used]
			if n := int(next[0]); n != dead {
				reached[n] = true
				or(to[n*wider:], set)
			}
			if n := int(next[1]); n != dead {
				reached[n] = true
				shiftOr(to[n*wider+int(w/64):], set, uint(w%64))
			}
		}
		from, to, live, reached, words = to, from, reached, live, wider
	}
	all := make([]uint64, words)
	for state, f := range layers[0].states {
		if f.complete(g.Rows()) {
			or(all, from[state*words:][:words])
		}
	}
	var best int64
	for i, word := range all {
		for ; word != 0; word &= word - 1 {
			w := int64(64*i + bits.TrailingZeros64(word))
			best = max(best, min(w, g.Total()-w))
		}
	}
	return best
}

func or(to, set []uint64) {
	to = to[:len(set)]
	for i, word := range set {
		to[i] |= word
	}
}

func shiftOr(to, set []uint64, shift uint) {
	var carry uint64
	body, low := to[:len(set)], uint64(1)<<shift-1
	for i, word := range set {
		word = bits.RotateLeft64(word, int(shift))
		body[i] |= word&^low | carry
		carry = word & low
	}
	to[len(set)] |= carry
}

// A frontier describes the last cell coloured in each row, in four bits: its
// colour, and then which piece of that colour it belongs to.
type frontier uint64

const (
	colourBit          = 8
	unset              = 15 // a row that has no cell yet
	closed    frontier = 1 << 63
	dead               = -1
)

func (f frontier) at(row int) uint8 { return uint8(f>>(4*row)) & 15 }

// step colours the next cell of a row. It fails if that leaves a colour in pieces.
func (f frontier) step(rows, row int, colour uint8) (next frontier, ok bool) {
	const fresh = 16 // the new cell's piece, until pieces are renumbered
	same := func(piece uint8) bool { return piece != unset && piece/colourBit == colour }
	left, above := f.at(row), f.at(max(row-1, 0))
	if f&closed != 0 && !same(left) {
		return 0, false
	}
	var names [fresh + 1]uint8 // a piece's new number, plus 1
	var counts [2]uint8
	for r := range rows {
		piece := f.at(r)
		if piece == unset && r != row {
			next |= unset << (4 * r)
			continue
		}
		c := piece / colourBit
		if r == row || same(piece) && (piece == left || piece == above) {
			piece, c = fresh, colour
		}
		if names[piece] == 0 {
			counts[c]++
			names[piece] = c*colourBit + counts[c]
		}
		next |= frontier(names[piece]-1) << (4 * r)
	}
	if left != unset && !same(left) && names[left] == 0 { // that piece can grow no more
		return next | closed, counts[1-colour] == 0
	}
	return next | f&closed, true
}

// complete reports whether a last frontier has one piece of each colour.
func (f frontier) complete(rows int) bool {
	var pieces uint16
	for r := range rows {
		pieces |= 1 << f.at(r)
	}
	if f&closed != 0 {
		return bits.OnesCount16(pieces) == 1
	}
	return pieces == 1|1<<colourBit
}

// A layer holds the frontiers that can come before a cell of one row, and for
// each colour their successors in the next layer.
type layer struct {
	states []frontier
	index  map[frontier]int32
	next   [][2]int32
}

func (l *layer) add(f frontier) int32 {
	i, ok := l.index[f]
	if !ok {
		i = int32(len(l.states))
		l.index[f], l.states = i, append(l.states, f)
	}
	return i
}

func compile(rows, cells int) []layer {
	layers := make([]layer, rows)
	for i := range layers {
		layers[i].index = map[frontier]int32{}
	}
	layers[0].add(1<<(4*rows) - 1)
	for i := range cells {
		row := i % rows
		l := &layers[row]
		for _, f := range l.states[len(l.next):] {
			next := [2]int32{dead, dead}
			for colour := range uint8(min(i+1, 2)) {
				if to, ok := f.step(rows, row, colour); ok {
					next[colour] = layers[(row+1)%rows].add(to)
				}
			}
			l.next = append(l.next, next)
		}
	}
	return layers
}
