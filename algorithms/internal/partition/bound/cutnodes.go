package bound

import (
	"cmp"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// Without a cutNode its island falls into pieces, and every part but its
// own lies within one of them.
type cutNode struct {
	node   int32
	pieces []int64 // their weights
}

// FindCutNodes lets [Weights.Refute] use the cut nodes from now on, unless the work runs out.
func (w *Weights) FindCutNodes(meter *effort.Meter) {
	g := w.p.Graph
	if w.cutNodes != nil || g.Rectangle() && min(g.Rows, g.Cols) > 1 {
		return
	}
	cutNodes, nodes := []cutNode{}, explore(g, meter)
	below := make([]int64, len(nodes)) // the weight of each node's subtree
	for i, n := range slices.Backward(nodes) {
		if below[i] += g.Weight[n.cell]; int(n.parent) != i {
			below[n.parent] += below[i]
		}
	}
	place, island := make([]int32, len(nodes)), int64(0) // of each node in cutNodes, from 1
	for i, n := range nodes {
		if meter.Stopped(i) {
			return
		}
		if int(n.parent) == i {
			island = below[i]
		}
		if !n.opens {
			continue
		}
		if place[n.parent] == 0 { // the first piece is all that does not hang from it
			cell := nodes[n.parent].cell
			cutNodes = append(cutNodes, cutNode{cell, []int64{island - g.Weight[cell]}})
			place[n.parent] = int32(len(cutNodes))
		}
		at := &cutNodes[place[n.parent]-1]
		at.pieces[0] -= below[i]
		at.pieces = append(at.pieces, below[i])
	}
	if nodes != nil {
		w.cutNodes = cutNodes
	}
}

// refuteCutNodes looks for the cut node that must keep the most, once the other parts have taken
// all that they can of its pieces. Each part weighs from least to most.
func (w *Weights) refuteCutNodes(least, most int64) Reason {
	others := int64(w.p.Parts - max(len(w.islands), 1)) // that can share an island with the cut node's part
	if most <= 0 || others < 0 {
		return nil
	}
	worst, heaviest, worstHanging := int32(-1), most, int64(0)
	var rests []int64
	for _, at := range w.cutNodes {
		// A piece can fill some parts to the brim, and perhaps one more with its rest.
		kept, hanging, full := w.p.Weight[at.node], w.p.Weight[at.node], int64(0)
		rests = rests[:0]
		for _, piece := range at.pieces {
			filled := piece / most
			if kept, full = kept+piece, full+filled; least <= piece/(filled+1) {
				rests = append(rests, piece%most)
			} else if filled == 0 {
				hanging += piece
			}
		}
		kept -= min(full, others) * most
		if room := max(others-full, 0); int64(len(rests)) > room {
			slices.SortFunc(rests, func(a, b int64) int { return cmp.Compare(b, a) })
			rests = rests[:room]
		}
		for _, rest := range rests {
			kept -= rest
		}
		if kept > heaviest {
			worst, heaviest, worstHanging = at.node, kept, hanging
		}
	}
	switch {
	case worst < 0:
		return nil
	case worstHanging > most:
		return because("%s and the pieces that hang from it weigh %s, and no part can weigh more than %s; "+
			"they must stay together, since each piece is lighter than the %s that a part needs",
			nodeName(worst), weight(worstHanging), weight(most), weight(least))
	}
	return because("the part that holds %s must weigh at least %s, and no part can weigh more than %s; "+
		"the other parts each lie within one of the pieces that hang from it, and cannot take enough of them",
		nodeName(worst), weight(heaviest), weight(most))
}
