package grid

import (
	"fmt"
	"slices"
)

// An Attribute is a column of the table that came with a graph's nodes.
type Attribute struct {
	Name string
	// Type is the column's type in its file, so that it is written back as it came.
	Type   AttributeType
	Values *Field
}

// An AttributeType says what a column holds.
type AttributeType string

// Integers, reals and booleans are held as numbers, and the rest as texts. So are
// the integers of a column in which one is too large for a float64.
const (
	TextType     AttributeType = "text"
	IntegerType  AttributeType = "integer"
	RealType     AttributeType = "real"
	BooleanType  AttributeType = "boolean"
	DateType     AttributeType = "date"
	DateTimeType AttributeType = "datetime"
)

// A Shape is the ground that a node covers: any number of polygons.
type Shape []Polygon

// A Polygon is an outer ring, and then those of its holes.
type Polygon []Ring

// A Ring lists the x and y of a closed line's vertices, with the first again as the last.
type Ring [][2]float64

// WithAttributes returns the graph with these attributes in place of its own. It keeps the slice.
func (g *Graph) WithAttributes(attributes []Attribute) (*Graph, error) {
	for _, a := range attributes {
		if a.Values.Len() != g.Len() {
			return nil, fmt.Errorf("%d nodes need as many values of %q, not %d", g.Len(), a.Name, a.Values.Len())
		}
	}
	c := *g
	c.attributes = attributes
	return &c, nil
}

// Attributes returns the attributes of the nodes, in their file's order. Do not change the slice.
func (g *Graph) Attributes() []Attribute { return g.attributes }

// WithShapes returns the graph with a shape for each node. It keeps the slice.
func (g *Graph) WithShapes(shapes []Shape) (*Graph, error) {
	if len(shapes) != g.Len() {
		return nil, fmt.Errorf("%d nodes need as many shapes, not %d", g.Len(), len(shapes))
	}
	c := *g
	c.shapes = shapes
	return &c, nil
}

// Shapes returns each node's shape, or nil if they have none. Do not change the slice.
func (g *Graph) Shapes() []Shape { return g.shapes }

// WithBorders returns the graph with the length of border that the shapes at the ends of
// some of its edges share, as its [CRS] measures. Those of other edges share none.
func (g *Graph) WithBorders(edges [][2]int32, lengths []float64) (*Graph, error) {
	if len(lengths) != len(edges) {
		return nil, fmt.Errorf("%d edges need as many lengths, not %d", len(edges), len(lengths))
	}
	c := *g
	c.borders = make([]float64, len(g.to))
	for i, e := range edges {
		for end, v := range e {
			nth, found := 0, false
			if v >= 0 && int(v) < g.Len() {
				nth, found = slices.BinarySearch(g.Neighbours(int(v)), e[1-end])
			}
			if !found {
				return nil, fmt.Errorf("the graph does not join node %d to node %d", e[0]+1, e[1]+1)
			}
			c.borders[int(g.first[v])+nth] = lengths[i]
		}
	}
	return &c, nil
}

// Borders returns the length of each shared border, whatever the costs are, in the order
// of [Graph.Adjacency]. It is nil if they are not known. Do not change the slice.
func (g *Graph) Borders() []float64 { return g.borders }

// WithCRS returns the graph with its positions and shapes understood in a coordinate system.
func (g *Graph) WithCRS(crs CRS) *Graph {
	c := *g
	c.crs = crs
	return &c
}

// CRS returns the coordinate system of the positions and shapes.
func (g *Graph) CRS() CRS { return g.crs }
