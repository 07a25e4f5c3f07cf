package grid

// A Connector is a connected set of cells that holds two given cells, s and t,
// and whose removal leaves the rest of the grid connected and not empty.
type Connector struct {
	grid   *Grid
	cells  []int32
	weight int64
	claim  ConnectorClaim
	method Method
}

// A ConnectorClaim is what an algorithm states about the cells it found.
type ConnectorClaim struct {
	S, T Cell
	// Bound is a weight that no connector goes below.
	Bound int64
	// Path says that the cells form a path from S to T, in the order given.
	Path bool
	// Separating admits that the cells are no connector: the rest is in pieces.
	Separating bool
}

// NewConnector records an algorithm's answer, given as indices into
// [Grid.Weights]. It keeps the slice and takes the caller's word for the claim.
func NewConnector(g *Grid, cells []int32, claim ConnectorClaim) *Connector {
	c := &Connector{grid: g, cells: cells, claim: claim}
	for _, i := range cells {
		c.weight += g.weights[i]
	}
	return c
}

// Grid returns the grid that the connector lies in.
func (c *Connector) Grid() *Grid { return c.grid }

// Ends returns the two cells that it joins.
func (c *Connector) Ends() (s, t Cell) { return c.claim.S, c.claim.T }

// Indices returns its cells as indices into [Grid.Weights], in order from s to
// t if it is a path. Do not change the slice.
func (c *Connector) Indices() []int32 { return c.cells }

// Weight returns the sum of its cells' weights, both ends included.
func (c *Connector) Weight() int64 { return c.weight }

// Bound returns a weight that no connector goes below.
func (c *Connector) Bound() int64 { return c.claim.Bound }

// Optimal reports whether it is a true connector that meets its bound.
func (c *Connector) Optimal() bool { return !c.claim.Separating && c.weight == c.claim.Bound }

// IsPath reports whether [Connector.Indices] is a path from s to t.
func (c *Connector) IsPath() bool { return c.claim.Path }

// Separating reports whether the cells cut the rest of the grid in pieces. Only
// the paper's published method returns such a result.
func (c *Connector) Separating() bool { return c.claim.Separating }
