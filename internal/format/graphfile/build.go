package graphfile

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/source"
	"github.com/gridlua/gridlua/internal/words/plural"
)

// A Source is a graph whose weights, names and costs are yet to be chosen.
type Source struct {
	Nodes int
	// Attributes are kept with the graph. Derived ones, such as an area, can be
	// chosen where no attribute has their name, and are not kept.
	Attributes, Derived []grid.Attribute
	// Edges lists each edge once. Costs lies beside it, or is nil if each costs 1.
	Edges [][2]int32
	Costs []float64
	// Positions, if there are any, serve unless the options name x and y.
	Positions [][2]float64
	Shapes    []grid.Shape
	CRS       grid.CRS
}

// Build makes a graph as the options Weight, Name, X, Y, Cost, Nodes and Links say. Its notes go to f.
func Build(f *source.File, s Source, opts format.Options) (*grid.Graph, error) {
	d := newDraft(f, opts)
	d.nodes, d.attributes, d.derived, d.places = s.Nodes, slices.Clip(s.Attributes), s.Derived, s.Positions
	d.crs, d.listing, d.parallel = s.CRS, oneEnd, true
	d.from, d.to = make([]int32, 0, len(s.Edges)), make([]int32, 0, len(s.Edges))
	for i, e := range s.Edges {
		cost := math.NaN()
		if s.Costs != nil {
			cost = d.costFrom("cost", s.Costs[i])
		}
		if err := d.addArc(e[0], e[1], cost); err != nil {
			return nil, err
		}
	}
	g, err := d.build()
	if err != nil || s.Shapes == nil {
		return g, err
	}
	return g.WithShapes(s.Shapes)
}

// build checks the draft and makes its graph.
func (d *draft) build() (*grid.Graph, error) {
	if d.nodes == 0 {
		return nil, errNoNodes
	}
	if o := d.opts; (o.X == "") != (o.Y == "") && o.X != None && o.Y != None {
		return nil, errors.New("a position needs both x and y")
	}
	if d.opts.Nodes != "" {
		if err := d.readBeside(d.opts.Nodes, delimited.Options{}, d.joinTable); err != nil {
			return nil, err
		}
	}
	weights, err := d.weights()
	if err != nil {
		return nil, err
	}
	names, err := d.names()
	if err != nil {
		return nil, err
	}
	links, err := d.links(names)
	if err != nil {
		return nil, err
	}
	g, err := d.connect(weights, links)
	if err == nil && names != nil {
		g, err = g.WithNames(names)
	}
	if err != nil {
		return nil, err
	}
	positions, err := d.positions()
	if positions != nil {
		g, err = g.WithPositions(positions)
	}
	if err != nil {
		return nil, err
	}
	return g.WithCRS(d.crs).WithAttributes(d.attributes)
}

// connect makes the graph of the weights and the edges.
func (d *draft) connect(weights *grid.Builder, links [][2]int32) (*grid.Graph, error) {
	if err := d.pairArcs(); err != nil {
		return nil, err
	}
	if len(links) > 0 {
		if err := d.addLinks(links); err != nil {
			return nil, err
		}
	}
	g, rounded, err := weights.BuildAdjacency(d.first, d.to)
	if err != nil || d.cost != nil {
		if err := d.checkSides(); err != nil { // slower, but it names the nodes as the file does
			return nil, err
		}
	}
	if err != nil {
		return nil, err
	}
	if d.statedEdges >= 0 && (d.statedEdges < g.Edges() || d.statedEdges > g.Edges()+d.repeats) {
		return nil, fmt.Errorf("the header says %s, but the nodes list %d", plural.Count(d.statedEdges, "edge"), g.Edges())
	}
	if d.noteRounding(rounded, "weights", g.Scale()); d.cost == nil {
		return g, nil
	}
	var costs grid.Builder
	costs.Grow(g.Edges())
	for v, at := range d.all() {
		if v < d.to[at] && costs.AddFloat(d.cost[at]) != nil {
			return nil, fmt.Errorf("%s: the cost %v is too large to be summed exactly", d.edge(v, d.to[at]), d.cost[at])
		}
	}
	d.cost = nil // to make room for the graph's own
	if g, rounded, err = g.WithOrderedCosts(&costs); err != nil {
		return nil, err
	}
	d.noteRounding(rounded, "costs", g.CostScale())
	return g, nil
}

func (d *draft) noteRounding(rounded bool, what string, scale grid.Scale) {
	if rounded {
		d.Note("%s were rounded to %s, so that their total can be held exactly", what, plural.Count(int(scale), "decimal place"))
	}
}
