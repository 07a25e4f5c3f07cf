package problem

import (
	"encoding/binary"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// A Piece is a largest connected set of nodes with one label.
type Piece struct {
	Label, First int32 // First is its lowest node
	Nodes        int
	Weight       int64
}

// A Run is a stretch of nodes, from one up to another, that lie in one piece.
type Run struct{ From, To, Piece int32 }

// Pieces finds the pieces of the free nodes, in order of their first nodes, and the
// runs that they consist of, in order. With nil labels the pieces are the islands.
// It returns nothing if the meter is cancelled.
func (g *Graph) Pieces(labels []int32, m *effort.Meter) ([]Piece, []Run) {
	if !g.Lattice() {
		return g.graphPieces(labels, m)
	}
	var runs []Run
	root := func(i int32) int32 {
		for runs[i].Piece != i {
			runs[i].Piece = runs[runs[i].Piece].Piece
			i = runs[i].Piece
		}
		return i
	}
	join := func(i, j int32) {
		if labels == nil || labels[runs[i].From] == labels[runs[j].From] {
			i, j = root(i), root(j)
			runs[max(i, j)].Piece = min(i, j)
		}
	}
	var weights []int64
	cols, above := int32(g.Cols), int32(0)
	for start := int32(0); start < g.Len() && !m.Cancelled(); start += cols {
		for v := start; v < start+cols; {
			n, weight := g.runFrom(v, start+cols, labels)
			if n == 0 {
				v++
				continue
			}
			i := int32(len(runs))
			runs, weights = append(runs, Run{v, v + n, i}), append(weights, weight)
			for runs[above].To <= v-cols {
				above++
			}
			for j := above; runs[j].From < v+n-cols; j++ {
				join(i, j)
			}
			v += n
		}
		m.Spend(1 + g.Cols/8)
	}
	if m.Cancelled() {
		return nil, nil
	}
	// Each run points to an earlier one, which by then holds its piece's number.
	var pieces []Piece
	for i := range runs {
		r := &runs[i]
		if int(r.Piece) == i {
			r.Piece, pieces = int32(len(pieces)), append(pieces, Piece{First: r.From})
			if labels != nil {
				pieces[r.Piece].Label = labels[r.From]
			}
		} else {
			r.Piece = runs[r.Piece].Piece
		}
		pieces[r.Piece].Nodes += int(r.To - r.From)
		pieces[r.Piece].Weight += weights[i]
	}
	return pieces, runs
}

// graphPieces is [Graph.Pieces] by a union-find forest, in which each node points to an earlier one.
func (g *Graph) graphPieces(labels []int32, m *effort.Meter) (pieces []Piece, runs []Run) {
	up := make([]int32, g.Len())
	for v := range g.Len() {
		own := v
		up[v] = v
		for _, a := range g.Arcs(v) {
			if u := v + a.Step; u < v && up[u] != own && (labels == nil || labels[u] == labels[v]) {
				other := dense.Root(up, u)
				up[max(own, other)], own = min(own, other), min(own, other)
			}
		}
		if m.Spend(2); m.Cancelled() {
			return nil, nil
		}
	}
	for v := range g.Len() {
		switch {
		case g.Blocked(v):
			continue
		case up[v] == v:
			up[v], pieces = int32(len(pieces)), append(pieces, Piece{First: v})
			if labels != nil {
				pieces[up[v]].Label = labels[v]
			}
		default:
			up[v] = up[up[v]] // which by now is its piece's number
		}
		pieces[up[v]].Nodes++
		pieces[up[v]].Weight += g.Weight[v]
		if last := len(runs) - 1; last >= 0 && runs[last].To == v && runs[last].Piece == up[v] {
			runs[last].To++
		} else {
			runs = append(runs, Run{v, v + 1, up[v]})
		}
	}
	return pieces, runs
}

// runFrom measures the free cells of one label from v on, short of end.
func (g *Graph) runFrom(v, end int32, labels []int32) (n int32, weight int64) {
	if g.Blocked(v) {
		return 0, 0
	}
	if labels != nil {
		own := labels[v:end]
		end = v + int32(dense.RunLength(own, own, own[0]))
	}
	const eightEast = East * 0x0101010101010101
	last := v
	for last+8 < end && binary.LittleEndian.Uint64(g.sides[last:])&eightEast == eightEast {
		last += 8
	}
	for last+1 < end && g.sides[last]&East != 0 {
		last++
	}
	return last + 1 - v, dense.Sum(g.Weight[v : last+1])
}

// PieceOf returns the piece that holds a free node.
func PieceOf(runs []Run, v int32) int32 {
	i, _ := slices.BinarySearchFunc(runs, v, func(r Run, v int32) int { return int(r.To - 1 - v) })
	return runs[i].Piece
}
