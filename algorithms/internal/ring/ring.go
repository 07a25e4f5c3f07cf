// Package ring numbers the boundary cells of a rectangle as a cycle.
package ring

import "github.com/gridlua/gridlua/algorithms/grid"

// A Ring is the boundary of a grid of at least two rows and two columns.
// Positions run clockwise from 0 at the top left corner.
type Ring struct{ Rows, Cols int }

// Of returns the boundary of g.
func Of(g *grid.Grid) Ring { return Ring{g.Rows(), g.Cols()} }

// Len returns the number of boundary cells.
func (r Ring) Len() int { return 2 * (r.Rows + r.Cols - 2) }

// Holds reports whether c is on the boundary.
func (r Ring) Holds(c grid.Cell) bool {
	return c.Row == 0 || c.Col == 0 || c.Row == r.Rows-1 || c.Col == r.Cols-1
}

// IsCorner reports whether c is one of the four corners.
func (r Ring) IsCorner(c grid.Cell) bool {
	return (c.Row == 0 || c.Row == r.Rows-1) && (c.Col == 0 || c.Col == r.Cols-1)
}

// Index returns the reading-order index of the cell at position k, which may be
// up to one lap past the end.
func (r Ring) Index(k int) int {
	half := r.Rows + r.Cols - 2
	if k >= 2*half {
		k -= 2 * half
	}
	// The second half is the first, turned through 180 degrees.
	origin, sign := 0, 1
	if k >= half {
		k, origin, sign = k-half, r.Rows*r.Cols-1, -1
	}
	if k >= r.Cols {
		k = (k-r.Cols+2)*r.Cols - 1
	}
	return origin + sign*k
}

// Position returns the position of a boundary cell.
func (r Ring) Position(c grid.Cell) int {
	if c.Row == 0 || c.Col == r.Cols-1 {
		return c.Row + c.Col
	}
	return r.Len() - c.Row - c.Col
}
