package vector

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/internal/format"
	"github.com/gridlua/gridlua/internal/format/crs"
	"github.com/gridlua/gridlua/internal/format/delimited"
	"github.com/gridlua/gridlua/internal/format/geometry"
)

// ground returns the map whose geometry an output is drawn on: its own, or one that it was made
// from. With another map comes, for each of its nodes, the output's node that stands for it, or -1.
func ground(m grid.Map) (_ grid.Map, nodes []int32, err error) {
	covers := func(m grid.Map) bool {
		if g, ok := m.(*grid.Grid); ok {
			_, placed := g.Georef()
			return placed
		}
		return m.(*grid.Graph).Shapes() != nil
	}
	if covers(m) {
		return m, nil, nil
	}
	for origin, nodes := range grid.Origins(m) {
		if covers(origin) {
			return origin, nodes, nil
		}
	}
	if g, ok := m.(*grid.Graph); !ok {
		return nil, nil, errors.New("a layer needs a place on a map, and this grid has none; load it from a file that gives one, or save it as .tif or .svg")
	} else if g.Positions() == nil {
		return nil, nil, errors.New("a layer needs shapes or positions, and this graph has neither; save it as .csv, and join that to a layer by name")
	}
	return m, nil, nil
}

// checkWrite reports what about a map would stop a layer from being written.
func checkWrite(o *format.Output) error {
	m, _, err := ground(o.Map)
	if err != nil {
		return err
	}
	if system := m.CRS().Projection; system != "" && crs.Code(system) == 0 && crs.WKT(system) == "" {
		return errSystem
	}
	return nil
}

// newLayer returns what an output holds: a polygon for each part, or else every feature.
func newLayer(o *format.Output) (*Layer, error) {
	if err := checkWrite(o); err != nil {
		return nil, err
	}
	m, nodes, _ := ground(o.Map)
	g, isGraph := m.(*grid.Graph)
	if o.Each || o.Partition == nil && o.Connector == nil || isGraph && g.Shapes() == nil {
		return eachNode(o, m, nodes, true)
	}
	labels, figures := regionsOf(o)
	if nodes != nil {
		labels = slices.Clone(nodes)
		for v, node := range nodes {
			if labels[v] = 0; node >= 0 {
				labels[v] = o.Partition.Labels()[node]
			}
		}
	}
	l, parts := &Layer{CRS: m.CRS()}, figures[0].Values.Len()
	counts := make([]float64, parts+1)
	for _, label := range labels {
		counts[label]++
	}
	var err error
	if !isGraph {
		l.Attributes = append(figures, integers("cells", counts[1:]))
		l.Shapes, err = traceRegions(o.Ctx, m.(*grid.Grid), labels, parts)
		return l, err
	}
	members, areas := make([][]grid.Shape, parts+1), make([]float64, parts)
	for v, label := range labels {
		members[label] = append(members[label], g.Shapes()[v])
	}
	for part, shapes := range members[1:] {
		merged, err := geometry.Dissolve(o.Ctx, l.CRS, shapes)
		if err != nil {
			return nil, fmt.Errorf("part %d: %w", part+1, err)
		}
		l.Shapes, areas[part] = append(l.Shapes, merged), l.CRS.Area(merged)
	}
	l.Attributes = append(figures, integers("nodes", counts[1:]), reals("area", rounded(areas)))
	return l, nil
}

// regionsOf returns the labels of a partition or a connector, and the figures of each region.
func regionsOf(o *format.Output) (labels []int32, figures []grid.Attribute) {
	if c := o.Connector; c != nil {
		labels = make([]int32, o.Map.Len())
		for _, i := range c.Indices() {
			labels[i] = 1
		}
		return labels, []grid.Attribute{exactWeights(o.Map, []int64{c.Weight()})}
	}
	p := o.Partition
	numbers := make([]float64, p.Parts())
	for i := range numbers {
		numbers[i] = float64(i + 1)
	}
	figures = []grid.Attribute{integers("part", numbers), exactWeights(o.Map, p.Weights()), reals("deviation", p.Deviations())}
	also := p.Also()
	for i, name := range format.WeightColumns(also) {
		totals := make([]float64, p.Parts())
		for part, total := range also[i].Totals {
			totals[part] = also[i].Scale.Float(total)
		}
		figures = append(figures, reals(name, totals))
	}
	if !p.Valid() {
		figures = append(figures, integers("valid", make([]float64, p.Parts())))
	}
	return p.Labels(), figures
}

func integers(name string, values []float64) grid.Attribute {
	return grid.Attribute{Name: name, Type: grid.IntegerType, Values: grid.NewField(values)}
}

func reals(name string, values []float64) grid.Attribute {
	return grid.Attribute{Name: name, Type: grid.RealType, Values: grid.NewField(values)}
}

// exactWeights holds weights as text, which keeps all their digits.
func exactWeights(m grid.Map, weights []int64) grid.Attribute {
	a, texts := grid.Attribute{Name: "weight", Type: grid.IntegerType}, make([]string, len(weights))
	for i, w := range weights {
		texts[i] = m.Scale().Format(w)
	}
	if a.Values = grid.NewTextField(texts); m.Scale() > 0 {
		a.Type = grid.RealType
	}
	return a
}

// eachNode returns the nodes of m that the output's stand for, with their attributes and their part or value.
func eachNode(o *format.Output, m grid.Map, nodes []int32, withGeometry bool) (l *Layer, err error) {
	var kept, standing []int32
	for v, w := range m.Weights() {
		node := int32(v)
		if nodes != nil {
			node = nodes[v]
		}
		if w != grid.Blocked && node >= 0 {
			kept, standing = append(kept, int32(v)), append(standing, node)
		}
	}
	if g, ok := m.(*grid.Graph); ok {
		l = graphFeatures(g, kept)
	} else if l, err = cellFeatures(m.(*grid.Grid), kept, withGeometry); err != nil {
		return nil, err
	}
	switch {
	case o.Field != nil && o.Field.IsText():
		l.add(grid.Attribute{Name: "value", Type: grid.TextType, Values: o.Field.Pick(standing)}, o)
	case o.Field != nil:
		l.add(grid.Attribute{Name: "value", Type: grid.RealType, Values: o.Field.Pick(standing)}, o)
	case o.Partition != nil:
		parts := make([]float64, len(standing))
		for i, node := range standing {
			parts[i] = float64(o.Partition.Labels()[node])
		}
		l.add(integers("part", parts), o)
	}
	return l, nil
}

// graphFeatures gives a graph that has no attributes its names and weights for them.
func graphFeatures(g *grid.Graph, kept []int32) *Layer {
	l, attributes := &Layer{CRS: g.CRS()}, g.Attributes()
	if len(attributes) == 0 {
		attributes = []grid.Attribute{exactWeights(g, g.Weights())}
	}
	isNames := func(a grid.Attribute) bool {
		for v, name := range g.Names() {
			if a.Values.Text(v) != name {
				return strings.EqualFold(a.Name, "name")
			}
		}
		return true
	}
	if g.Names() != nil && g.Shapes() == nil && !slices.ContainsFunc(attributes, isNames) {
		attributes = slices.Concat([]grid.Attribute{{Name: "name", Type: grid.TextType, Values: grid.NewTextField(g.Names())}}, attributes)
	}
	for _, a := range attributes {
		a.Values = a.Values.Pick(kept)
		l.Attributes = append(l.Attributes, a)
	}
	for _, v := range kept {
		if g.Shapes() != nil {
			l.Shapes = append(l.Shapes, g.Shapes()[v])
		} else if g.Positions() != nil {
			l.Points = append(l.Points, g.Positions()[v])
		}
	}
	return l
}

// add appends an attribute, and renames one that had its name.
func (l *Layer) add(a grid.Attribute, o *format.Output) {
	for i, old := range l.Attributes {
		if strings.EqualFold(old.Name, a.Name) {
			l.Attributes[i].Name = l.FreeName("old_" + old.Name)
			o.Note(fmt.Sprintf("%s: the attribute %q is saved as %q, to make way for the new one", o.Name, old.Name, l.Attributes[i].Name))
		}
	}
	l.Attributes = append(l.Attributes, a)
}

// FreeName returns a name, with a number after it if an attribute has it in any case.
func (l *Layer) FreeName(name string) string {
	free := name
	for n := 2; slices.ContainsFunc(l.Attributes, func(a grid.Attribute) bool { return strings.EqualFold(a.Name, free) }); n++ {
		free = fmt.Sprint(name, "_", n)
	}
	return free
}

// writeTable writes each node's attributes and part, and its x and y if it is a point that they do not place.
func writeTable(o *format.Output) error {
	m, nodes, err := ground(o.Map)
	if err != nil {
		m = o.Map
	}
	l, err := eachNode(o, m, nodes, false)
	if err != nil {
		return err
	}
	axes := []string{"x", "y"}
	if l.CRS.Geographic {
		axes = []string{"lon", "lat"} // by which they are read back as degrees
	}
	for axis, name := range axes {
		values := make([]float64, len(l.Points))
		for v, at := range l.Points {
			values[v] = at[axis]
		}
		if len(values) > 0 && !slices.ContainsFunc(l.Attributes, func(a grid.Attribute) bool {
			numbers, _ := a.Values.Numbers()
			return slices.Equal(numbers, values)
		}) {
			l.Attributes = slices.Insert(l.Attributes, len(l.Attributes)-1, reals(l.FreeName(name), values))
		}
	}
	return delimited.Write(o, l.Attributes...)
}
