package graphfile

import (
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// build checks the draft and makes its graph.
func (d *draft) build() (*grid.Graph, error) {
	if d.nodes == 0 {
		return nil, errNoNodes
	}
	weights, err := d.weights()
	if err != nil {
		return nil, err
	}
	edges, costs, err := d.edges()
	if err != nil {
		return nil, err
	}
	g, rounded, err := weights.BuildGraph(edges)
	if err != nil {
		return nil, err
	}
	d.noteRounding(rounded, "weights", g.Scale())
	if costs != nil {
		if g, rounded, err = g.WithCosts(edges, costs); err != nil {
			return nil, err
		}
		d.noteRounding(rounded, "costs", g.CostScale())
	}
	names, err := d.nodeNames()
	if names != nil {
		g, err = g.WithNames(names)
	}
	if err != nil {
		return nil, err
	}
	positions, err := d.positions()
	if positions != nil {
		return g.WithPositions(positions)
	}
	return g, err
}

func (d *draft) noteRounding(rounded bool, what string, scale grid.Scale) {
	if rounded {
		d.note("%s were rounded to %s, so that their total can be held exactly", what, plural.Count(int(scale), "decimal place"))
	}
}
