package refine

import (
	"cmp"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

// tooLight reports whether a border runs through ground too light for flips to make
// up a miss, as where a few nodes hold nearly all the weight.
func (b *Balancer) tooLight(o order, miss int64) bool {
	var along, weightless int
	var weight int64
	for _, v := range b.Boundary[o.from] {
		if _, touches := b.Lengthening(b.p, v, o.to); touches {
			if along, weight = along+1, weight+b.p.Weight[v]; b.p.Weight[v] == 0 {
				weightless++
			}
		}
	}
	b.meter.Spend(len(b.Boundary[o.from]))
	return along > 0 && (weight < 2*miss || 4*weightless > 3*along)
}

// A pathEnd is the last node of a path from a border.
type pathEnd struct {
	weight       int64
	node, length int32
	previous     int32 // a place in Balancer.paths, or -1
}

// annex chooses by subset sum among heavy nodes near a border, and brings each
// across along with a path to it. Paths can get in each other's way, so the moves
// are kept only if they help.
func (b *Balancer) annex(o order) {
	mark, miss, stamp := b.Mark(), o.miss(b.Weight[o.to]), b.freshStamp()
	b.apart, b.paths = b.apart[:0], b.paths[:0]
	b.findPaths(o.from, o.to, 1, miss, stamp)
	b.findPaths(o.to, o.from, -1, miss, stamp)
	slices.SortStableFunc(b.apart, func(f, g flip) int { return cmp.Compare(f.cost, g.cost) })
	chosen, _, _ := b.choose(o, b.apart, b.depth)
	for _, f := range chosen {
		path := b.queue[:0]
		for at := f.node; at >= 0; at = b.paths[at].previous {
			path = append(path, b.paths[at].node)
		}
		b.queue = path
		for _, v := range slices.Backward(path) {
			if _, touches := b.Lengthening(b.p, v, f.to); touches && b.Label[v] != f.to {
				leaving, _ := b.departure(v, 16*state.Nearby)
				b.MoveAll(leaving, f.to)
			}
		}
	}
	if o.miss(b.Weight[o.to]) >= miss {
		b.Undo(mark)
	}
}

// findPaths searches one part outwards from its border with another. It appends to
// b.apart the nearest nodes that outweigh the path to them, and are heavy enough to
// matter. Such a flip names a place in b.paths, and costs the path's length.
func (b *Balancer) findPaths(from, to int32, sign, miss int64, stamp uint32) {
	first := len(b.paths)
	for _, v := range b.Boundary[from] {
		if _, touches := b.Lengthening(b.p, v, to); touches {
			b.paths, b.marks[v] = append(b.paths, pathEnd{b.p.Weight[v], v, 1, -1}), stamp
		}
	}
	quota, limit := 4+4*b.depth, first+(len(b.paths)-first)<<(3+b.depth)
	for i := first; i < min(len(b.paths), limit) && quota > 0 && b.meter.Spend(3); i++ {
		end := b.paths[i]
		if w := b.p.Weight[end.node]; 2*w > end.weight && w > miss/8 && end.node != b.taboo {
			b.apart, quota = append(b.apart, flip{sign * end.weight, int64(end.length), int32(i), to}), quota-1
			continue
		}
		for _, a := range b.p.Arcs(end.node) {
			if u := end.node + a.Step; b.Label[u] == from && b.marks[u] != stamp {
				b.paths, b.marks[u] = append(b.paths, pathEnd{end.weight + b.p.Weight[u], u, end.length + 1, int32(i)}), stamp
			}
		}
	}
}
