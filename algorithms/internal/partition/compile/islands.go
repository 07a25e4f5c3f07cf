package compile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/bridge"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// treatIslands refuses, joins or notes the islands, if there are several.
func (q *Question) treatIslands(r Request, m *effort.Meter) error {
	p := q.Problem
	if p.Rectangle() || r.AnyIslands {
		return nil
	}
	islands, runs := p.Pieces(nil, m)
	switch {
	case len(islands) < 2:
		return nil
	case r.Bridge:
		return q.bridge(len(islands), runs, m)
	case !r.Separate:
		return newIslandsError(wordsFor(q.Map), islands)
	case len(islands) > p.Parts:
		return Infeasible(fmt.Sprintf("there are %d islands and only %d parts, and each separate island needs a part of its own", len(islands), p.Parts))
	}
	p.Islands, q.Islands = true, islands
	return q.checkPinnedIslands(runs)
}

// checkPinnedIslands proves separate islands infeasible, if the pins make them so.
func (q *Question) checkPinnedIslands(runs []problem.Run) error {
	unpinned, pinned := q.Problem.Parts, map[int32]bool{}
	for i, pins := range q.Terms.Pins {
		if len(pins) == 0 {
			continue
		}
		island := problem.PieceOf(runs, int32(pins[0]))
		unpinned, pinned[island] = unpinned-1, true
		for _, v := range pins {
			if problem.PieceOf(runs, int32(v)) != island {
				return Infeasible(fmt.Sprintf("part %d has pins on two separate islands: %s, and %s", q.Part(int32(i+1)), q.Node(int32(pins[0])), q.Node(int32(v))))
			}
		}
	}
	if bare := len(q.Islands) - len(pinned); bare > unpinned {
		return Infeasible(fmt.Sprintf("%d islands hold no pin, and only %d parts are free to take them", bare, unpinned))
	}
	return nil
}

func (q *Question) bridge(islands int, runs []problem.Run, m *effort.Meter) error {
	at := positions(q.Map)
	if at == nil {
		return fmt.Errorf("the graph has %d islands, and bridging them needs the nodes' positions; give those, or keep the islands separate", islands)
	}
	var coast []bridge.Point
	for _, r := range runs {
		for v := r.From; v < r.To; v++ {
			if !q.Problem.Lattice() || len(q.Problem.Arcs(v)) < 4 {
				coast = append(coast, bridge.Point{At: at(int(v)), Node: v, Island: r.Piece})
			}
		}
	}
	q.Terms.Bridges = bridge.Shortest(coast, islands, m)
	q.Problem.Graph = q.Problem.WithBridges(q.Terms.Bridges)
	return nil
}

func newIslandsError(w words, islands []problem.Piece) error {
	const shown = 8
	slices.SortFunc(islands, func(a, b problem.Piece) int { return cmp.Compare(b.Nodes, a.Nodes) })
	var sizes []string
	for _, island := range islands[:min(len(islands), shown)] {
		sizes = append(sizes, strconv.Itoa(island.Nodes))
	}
	last := len(sizes) - 1
	list := strings.Join(sizes[:last], ", ") + " and " + sizes[last] + " " + w.nodes
	if len(islands) > shown {
		list = strings.Join(sizes, ", ") + " " + w.nodes + " and smaller"
	}
	return kindError{grid.ErrIslands, fmt.Sprintf("the %s are not connected: they form %d islands, of %s", w.freeNodes, len(islands), list)}
}
