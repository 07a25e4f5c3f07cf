package grid

// A Map is something to divide: a *[Grid] or a *[Graph]. Its nodes count from 0,
// and those of a grid are its cells, by [Grid.Index].
type Map interface {
	// Len returns the number of nodes, blocked ones included.
	Len() int
	// Weights returns the weight of each node, or [Blocked]. Do not change the slice.
	Weights() []int64
	// Total returns the sum of the weights.
	Total() int64
	// Scale returns the number of decimal places that the weights stand for.
	Scale() Scale
	// Bound returns a balance that no partition into so many parts exceeds.
	Bound(parts int) int64
	// Describe names a node for a message.
	Describe(node int) string

	// asGrid returns the weights with their sums. Being unexported, it lets the interface grow.
	asGrid() *Grid
}

var _, _ Map = (*Grid)(nil), (*Graph)(nil)

func (g *Grid) asGrid() *Grid  { return g }
func (g *Graph) asGrid() *Grid { return g.nodes }

// Describe names the cell with an index, for a message.
func (g *Grid) Describe(node int) string { return g.Cell(node).String() }

// Map returns the grid or the graph that was divided.
func (p *Partition) Map() Map {
	if p.graph != nil {
		return p.graph
	}
	return p.grid
}
