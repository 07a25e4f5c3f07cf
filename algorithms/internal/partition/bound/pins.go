package bound

import (
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Pins returns a reason why a part cannot be drawn round the pins of the others, or
// nil. It may be that those, or the sea, separate its own pins, or leave it too little room.
func Pins(p *problem.Problem, m *effort.Meter) Reason {
	if p.Pin == nil {
		return nil
	}
	pieces, runs := p.Pieces(p.Pin, m)
	if m.Cancelled() {
		return nil
	}
	touching, own := make([][]int32, len(pieces)), make([][]int32, p.Parts+1)
	for i, piece := range pieces {
		own[piece.Label] = append(own[piece.Label], int32(i))
	}
	for v, part := range p.Pin {
		if part == 0 {
			continue
		}
		here := problem.PieceOf(runs, int32(v))
		for _, a := range p.Arcs(int32(v)) {
			if u := int32(v) + a.Step; p.Pin[u] == 0 {
				there := problem.PieceOf(runs, u)
				touching[here], touching[there] = append(touching[here], there), append(touching[there], here)
			}
		}
	}
	reached := make([]int32, len(pieces))
	for part := int32(1); int(part) <= p.Parts && m.Live(); part++ {
		if len(own[part]) == 0 {
			continue
		}
		var room int64
		first := own[part][0]
		reached[first] = part
		for queue := []int32{first}; len(queue) > 0; queue = queue[1:] {
			room += pieces[queue[0]].Weight
			for _, next := range touching[queue[0]] {
				if label := pieces[next].Label; reached[next] != part && (label == 0 || label == part) {
					queue, reached[next] = append(queue, next), part
				}
			}
			m.Spend(1 + len(touching[queue[0]]))
		}
		for _, piece := range own[part] {
			if reached[piece] != part {
				return because("part %d cannot join its pins %s and %s: there is no way between them that avoids the other parts' pins",
					partName(part), nodeName(pieces[first].First), nodeName(pieces[piece].First))
			}
		}
		if room < p.Min[part] {
			return because("from its pin %s, part %d can reach a weight of only %s, below its min %s",
				nodeName(pieces[first].First), partName(part), weight(room), weight(p.Min[part]))
		}
	}
	return nil
}
