package recombine

import "math"

// eject tries each set that holds root and keeps the limits of the first slot, whatever that does to the
// other parts. Where a node fits in few such sets, a division that disturbs little never frees it.
func (d *divider) eject(all set, root, steps int) {
	d.ejecting, d.steps = &d.slots[0], steps
	d.least, d.most = d.ejecting.least, d.ejecting.most
	d.grow(&remainder{nodes: all}, only(root), d.weight[root], d.neighbours[root], all.without(only(root)))
	d.ejecting = nil
}

// displace gives some nodes to the ejecting slot. Each other slot keeps its heaviest piece,
// and the other pieces join the neighbours that they suit best.
func (d *divider) displace(nodes set) {
	if nodes.and(d.pinned) != d.ejecting.pins {
		return
	}
	var weights [maxParts]int64
	loose := d.loose[:0]
	for i := range d.slots {
		s := &d.slots[i]
		if s.chosen, weights[i] = s.old, s.weight; s.old.and(nodes).empty() {
			continue
		}
		s.chosen, weights[i] = set{}, 0
		for left := s.old.without(nodes); !left.empty(); {
			first, _ := left.pop()
			var next piece
			next.nodes, next.weight = d.flood(first, left, math.MaxInt64)
			if left = left.without(next.nodes); s != d.ejecting && (s.chosen.empty() || next.weight > weights[i]) {
				s.chosen, weights[i], next = next.nodes, next.weight, piece{s.chosen, weights[i]}
			}
			if !next.nodes.empty() {
				loose = append(loose, next)
			}
		}
	}
	d.loose, d.steps = loose, d.steps-len(d.slots)
	for stuck := 0; len(loose) > 0; {
		next, to, least := loose[0], -1, int64(math.MaxInt64)
		var near set
		for i := range next.nodes.all {
			near = near.or(d.neighbours[i])
		}
		for i := range d.slots {
			s := &d.slots[i]
			if added := s.miss(weights[i]+next.weight) - s.miss(weights[i]); s != d.ejecting && added < least && (s.chosen.empty() || !s.chosen.and(near).empty()) {
				to, least = i, added
			}
		}
		if d.steps--; to >= 0 {
			d.slots[to].chosen, weights[to], loose, stuck = d.slots[to].chosen.or(next.nodes), weights[to]+next.weight, loose[1:], 0
		} else if stuck++; stuck < len(loose) { // it may yet touch a piece that has joined a part
			loose[0], loose[stuck] = loose[stuck], next
		} else {
			return
		}
	}
	d.ejecting.chosen = nodes
	var cost float64
	for i := range d.slots {
		s := &d.slots[i]
		if s.chosen.empty() || s.chosen.and(d.pinned) != s.pins {
			return
		}
		if s != d.ejecting {
			cost += d.price(s.chosen, s.miss(weights[i]))
		}
	}
	d.record(cost)
}

// A piece is a connected set with its weight.
type piece struct {
	nodes  set
	weight int64
}
