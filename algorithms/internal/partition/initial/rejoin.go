package initial

import (
	"cmp"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/heap"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// Each step of a path counts as a node's mean weight over stepShare, so that a light
	// piece is not joined by a long arm through empty ground.
	stepShare = 8
	// A search from a piece looks at reachPerNode for each node on its rim, and leastReach more.
	reachPerNode, leastReach = 32, 1024
)

// Rejoin returns p.Start with stray pieces joined to the rest of their parts, wherever a path moves
// less weight than giving the piece away would. It returns nil if it joins none. What is left is for [Repair].
func Rejoin(p *problem.Problem, m *effort.Meter) []int32 {
	pieces, runs := p.Pieces(p.Start, m)
	if m.Cancelled() {
		return nil
	}
	kept, _ := mainPieces(p, pieces, runs)
	r := rejoiner{p: p, meter: m, labels: slices.Clone(p.Start), runs: runs, joined: make([]bool, len(pieces))}
	var strays []int32
	for i, piece := range pieces {
		if r.joined[i] = kept[piece.Label] == int32(i); !r.joined[i] && piece.Label != 0 && piece.Weight > 0 {
			strays = append(strays, int32(i))
		}
	}
	slices.SortStableFunc(strays, func(a, b int32) int { return cmp.Compare(pieces[b].Weight, pieces[a].Weight) })
	rims := make([][]int32, len(pieces))
	for _, run := range runs {
		for v := run.From; v < run.To && !r.joined[run.Piece] && p.Start[v] != 0; v++ {
			if state.OnBorder(p.Graph, p.Start, v) {
				rims[run.Piece] = append(rims[run.Piece], v)
			}
		}
	}
	var labels []int32
	for _, i := range strays {
		if !m.Live() {
			break
		}
		piece, reach := pieces[i], leastReach+reachPerNode*len(rims[i])
		var best []int32
		// The straight way often cuts another part in two, which one along the borders does not.
		for _, r.alongBorders = range [...]bool{false, true} {
			if taken, moved := r.price(r.path(i, piece, rims[i], reach), piece, reach); taken != nil {
				best, piece.Weight = taken, moved // which the other way must beat
			}
		}
		for _, v := range best {
			r.labels[v], r.joined[i], labels = piece.Label, true, r.labels
		}
	}
	return labels
}

type rejoiner struct {
	p            *problem.Problem
	meter        *effort.Meter
	labels       []int32
	runs         []problem.Run
	joined       []bool // by piece: it is its part's main one, or joined to that
	alongBorders bool   // a path may take only nodes that touch another part
	connectivity state.Connectivity
}

// path returns the lightest way from the rest of a part to a piece, or nil if that weighs as much as the piece.
func (r *rejoiner) path(index int32, piece problem.Piece, rim []int32, reach int) (path []int32) {
	p, step := r.p, r.p.Total/int64(r.p.Free)/stepShare
	var queue heap.Queue
	// The cost is that of entering a node, so the first way found to it is the cheapest.
	via := map[int32]int32{}
	for _, v := range rim {
		if r.labels[v] == piece.Label {
			via[v] = -1
			queue.Push(v, 0)
		}
	}
	for ; reach > 0 && queue.Len() > 0 && r.meter.Spend(16); reach-- {
		v, cost := queue.Pop()
		if r.labels[v] == piece.Label && p.Start[v] == piece.Label && r.joined[problem.PieceOf(r.runs, v)] {
			for ; v >= 0; v = via[v] {
				path = append(path, v)
			}
			return path
		}
		for _, a := range p.Arcs(v) {
			u, next := v+a.Step, cost
			if r.labels[u] != piece.Label {
				if r.alongBorders && !state.OnBorder(p.Graph, r.labels, u) {
					continue
				}
				next += p.Moves(u, piece.Label) + step
			} else if problem.PieceOf(r.runs, u) == index {
				continue
			}
			if _, seen := via[u]; !seen && next < piece.Weight && (r.labels[u] == piece.Label || p.Pinned(u) == 0) {
				via[u] = v
				queue.Push(u, next)
			}
		}
	}
	return nil
}

// price returns the nodes that a piece's part must take for a path, with whatever that cuts off from other
// parts, and the weight that this moves. It returns nil if that is as much as the piece weighs.
func (r *rejoiner) price(path []int32, piece problem.Piece, reach int) (taken []int32, moved int64) {
	var from []int32
	for _, v := range path {
		leaving := []int32{v}
		if r.labels[v] == piece.Label {
			continue
		} else if r.labels[v] != 0 {
			leaving = r.connectivity.Departure(r.p, r.labels, v, reach)
		}
		for _, u := range leaving {
			moved += r.p.Moves(u, piece.Label)
			taken, from, r.labels[u] = append(taken, u), append(from, r.labels[u]), piece.Label
		}
		r.meter.Spend(r.connectivity.Visited)
		if r.connectivity.Visited = 0; leaving == nil || moved >= piece.Weight {
			moved = piece.Weight
			break
		}
	}
	for i, u := range taken {
		r.labels[u] = from[i]
	}
	if moved >= piece.Weight {
		return nil, 0
	}
	return taken, moved
}
