package picture

import (
	"context"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A scene is a picture on the map that it is drawn on, which may be one that its own was made
// from. Its nodes are sorted into regions: the parts of a partition, the categories of a field,
// or a connector, what it cuts off and the rest. Its lists are by node of that map.
type scene struct {
	*Picture
	options Options
	// One of these is the map that it is drawn on.
	grid  *grid.Grid
	graph *grid.Graph
	// node holds the subject's node for each, or -1. It is nil if the map is the subject.
	node []int32

	regions    []int32 // nil if there are none
	hues       []hue   // by region
	categories *grid.Field
	values     []float64 // to shade by; nil for a grid's weights
	earlier    []int32   // the parts before
	cutOff     int       // the number of cells that a connector cuts off

	groups     []int32
	groupCount int
	// nested says that each part lies within a group, so that the groups are the upper level.
	nested bool

	heavy   []grid.Cell
	pins    [][]int
	bridges [][2]int
	centres []int
}

// scene returns the picture on the nearest map that has an extent: a grid, or a layer of shapes.
func (p *Picture) scene(ctx context.Context, o Options) (*scene, error) {
	s, err := p.ownScene(ctx, o)
	if err != nil || s.grid != nil || s.graph.Shapes() != nil {
		return s, err
	}
	for source, nodes := range grid.Origins(s.graph) {
		if layer, ok := source.(*grid.Graph); ok && layer.Shapes() != nil {
			return s.onOrigin(layer, nodes, true), nil
		}
	}
	if raster, nodes, merged := grid.Unfold(s.graph); raster != nil {
		return s.onOrigin(raster, nodes, merged), nil
	}
	return s, nil
}

func (p *Picture) ownScene(ctx context.Context, o Options) (s *scene, err error) {
	s = &scene{Picture: p, options: o, hues: []hue{terrain}, earlier: p.before, centres: o.Centres}
	s.graph, _ = p.subject.(*grid.Graph)
	if s.grid, _ = p.subject.(*grid.Grid); s.grid != nil && p.field == nil {
		s.heavy = s.grid.Heavy()
	}
	if o.Groups != nil {
		groups, distinct := o.Groups.Codes()
		s.groups, s.groupCount = groups, distinct.Len()
	} else if p.partition != nil && p.partition.Terms().Groups != nil {
		groups := p.partition.Terms().Groups
		s.groups, s.groupCount = groups.Codes, groups.Values.Len()
	}
	switch {
	case p.partition != nil:
		terms := p.partition.Terms()
		s.regions, s.pins, s.bridges = p.partition.Labels(), terms.Pins, terms.Bridges
		if terms.Distance != nil && o.Centres == nil {
			s.centres, s.pins = terms.Distance.Centres, otherPins(terms)
		}
		err = s.colourParts(ctx)
	case p.connector != nil:
		s.regions, s.cutOff, err = connectorRegions(ctx, p.connector)
		s.hues = []hue{rest: grey, joined: orange, severed: blue}
	case p.field != nil && p.field.IsNominal():
		s.regions, s.categories = p.field.Codes()
		err = s.colourCategories(ctx)
	case p.field != nil:
		s.values, err = p.field.Numbers()
	case s.graph != nil && s.graph.Shapes() != nil:
		s.values, err = grid.WeightField(s.graph).Numbers()
	}
	return s, err
}

// onOrigin moves the scene to a map that its graph was made from. Where its nodes were merged
// from those of that map, each is outlined as a group.
func (s *scene) onOrigin(source grid.Map, nodes []int32, merged bool) *scene {
	if merged && s.groups == nil {
		s.groups, s.groupCount = make([]int32, s.graph.Len()), s.graph.Len()
		for v := range s.groups {
			s.groups[v] = int32(v + 1)
		}
	}
	if merged && s.partition == nil && s.field == nil {
		s.values, _ = grid.WeightField(s.graph).Numbers() // they are no texts
	}
	return s.on(source, nodes)
}

// on returns the scene on another map, each of whose nodes shows one of the scene's, or -1.
func (s *scene) on(m grid.Map, nodes []int32) *scene {
	t := *s
	t.grid, _ = m.(*grid.Grid)
	t.graph, _ = m.(*grid.Graph)
	t.node, t.regions, t.earlier, t.groups = nodes, spread(s.regions, nodes, 0), spread(s.earlier, nodes, 0), spread(s.groups, nodes, 0)
	t.values = spread(s.values, nodes, math.NaN())
	places := map[int32][]int{}
	for _, v := range slices.Concat(slices.Concat(s.pins...), s.centres) {
		places[int32(v)] = nil
	}
	for _, ends := range s.bridges {
		places[int32(ends[0])], places[int32(ends[1])] = nil, nil
	}
	for i, v := range nodes {
		if list, marked := places[v]; marked {
			places[v] = append(list, i)
		}
	}
	// A mark goes on the middle one of the places that show its node, if there are any.
	moved := func(marks ...int) (shown []int) {
		for _, v := range marks {
			if list := places[int32(v)]; list != nil {
				shown = append(shown, list[len(list)/2])
			}
		}
		return shown
	}
	t.centres, t.pins, t.bridges = moved(s.centres...), nil, nil
	for _, pins := range s.pins {
		t.pins = append(t.pins, moved(pins...))
	}
	for _, ends := range s.bridges {
		if both := moved(ends[:]...); len(both) == 2 {
			t.bridges = append(t.bridges, [2]int(both))
		}
	}
	return &t
}

// spread returns the value of each of some nodes, or none for -1. With no values it returns nil.
func spread[T any](values []T, nodes []int32, none T) []T {
	if values == nil {
		return nil
	}
	picked := make([]T, len(nodes))
	for i, v := range nodes {
		if picked[i] = none; v >= 0 {
			picked[i] = values[v]
		}
	}
	return picked
}

// flatLevel returns the shade of a region whose shades say nothing. It is light where it fills areas, so that lines and names show on it.
func (s *scene) flatLevel() int {
	if s.categories != nil && s.grid != nil || s.graph != nil && !s.hasDiscs() {
		return levels / 4
	}
	return levels / 2
}

// moved reports whether a cell or node was in another part before.
func (s *scene) moved(i int) bool { return s.earlier != nil && changed(s.earlier[i], s.regions[i]) }

func changed(was, now int32) bool { return was != now && was != 0 && now != 0 }

// lacks reports whether a field has nothing to show at a node.
func (s *scene) lacks(i int) bool {
	return s.values != nil && !finite(s.values[i]) || s.categories != nil && s.regions[i] == 0
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// otherPins returns the pins that are not fixed centres, since those have a mark of their own.
func otherPins(t grid.Terms) (pins [][]int) {
	for i, own := range t.Pins {
		pins = append(pins, slices.DeleteFunc(slices.Clone(own), func(v int) bool { return t.Distance.Fixed && v == t.Distance.Centres[i] }))
	}
	return pins
}
