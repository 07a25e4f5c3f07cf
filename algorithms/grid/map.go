package grid

import (
	"fmt"
	"iter"
)

// A Map is something to divide: a *[Grid] or a *[Graph]. Its nodes count from 0,
// and those of a grid are its cells, by [Grid.Index]. A map may also be a [Layer].
type Map interface {
	// Len returns the number of nodes, blocked ones included.
	Len() int
	// Weights returns the weight of each node, or [Blocked]. Do not change the slice.
	Weights() []int64
	// Total returns the sum of the weights.
	Total() int64
	// Scale returns the number of decimal places that the weights stand for.
	Scale() Scale
	// Adjacent yields the free neighbours of a node in order, each with the cost of its edge.
	Adjacent(node int) iter.Seq2[int, int64]
	// CostScale is Scale for the costs.
	CostScale() Scale
	// CRS returns the coordinate system, or the zero value if it is not known.
	CRS() CRS
	// Bound returns a balance that no partition into so many parts exceeds.
	Bound(parts int) int64
	// Describe names a node for a message.
	Describe(node int) string
	// Dimensions names the map for a message, as in "a 3×4 grid". Labels fit every map that has the same.
	Dimensions() string

	// asGrid returns the weights with their sums. Being unexported, it lets the interface grow.
	asGrid() *Grid
}

// A Layer is a map whose nodes may have these things. Each list is nil if they do not.
type Layer interface {
	Map
	Names() []string
	Attributes() []Attribute
	Positions() [][2]float64
	Shapes() []Shape
}

var (
	_ Map   = (*Grid)(nil)
	_ Layer = (*Graph)(nil)
)

func (g *Grid) asGrid() *Grid  { return g }
func (g *Graph) asGrid() *Grid { return g.nodes }

// Describe names the cell with an index, for a message.
func (g *Grid) Describe(node int) string { return g.Cell(node).String() }

// Dimensions returns words such as "a 3×4 grid".
func (g *Grid) Dimensions() string { return fmt.Sprintf("a %d×%d grid", g.rows, g.cols) }

// Dimensions returns words such as "a 12-node graph".
func (g *Graph) Dimensions() string { return fmt.Sprintf("a %d-node graph", g.Len()) }

// CostScale returns 0, since each edge of a grid costs 1.
func (g *Grid) CostScale() Scale { return 0 }

// Adjacent yields the indices of the free cells beside one, each with the cost 1.
func (g *Grid) Adjacent(node int) iter.Seq2[int, int64] {
	return func(yield func(int, int64) bool) {
		at := g.Cell(node)
		for _, c := range [...]Cell{{at.Row - 1, at.Col}, {at.Row, at.Col - 1}, {at.Row, at.Col + 1}, {at.Row + 1, at.Col}} {
			if g.At(c) != Blocked && !yield(g.Index(c), 1) {
				return
			}
		}
	}
}

// Adjacent yields [Graph.Neighbours], each with its [Graph.Cost].
func (g *Graph) Adjacent(node int) iter.Seq2[int, int64] {
	return func(yield func(int, int64) bool) {
		for nth, u := range g.Neighbours(node) {
			if !yield(int(u), g.Cost(node, nth)) {
				return
			}
		}
	}
}

// ScoreMap is [Score] for a grid or a graph.
func ScoreMap(m Map, labels []int32, algorithm string) (*Partition, error) {
	if g, ok := m.(*Graph); ok {
		return ScoreGraph(g, labels, algorithm)
	}
	return Score(m.asGrid(), labels, algorithm)
}

// Map returns the grid or the graph that was divided.
func (p *Partition) Map() Map {
	if p.graph != nil {
		return p.graph
	}
	return p.grid
}
