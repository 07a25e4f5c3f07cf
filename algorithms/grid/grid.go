// Package grid holds the values that every algorithm shares: weighted grids and
// graphs, their partitions and connectors, simple bounds, and a plain verifier.
//
// All of these values are immutable and safe for concurrent use. Weights are
// integers; a grid's [Scale] says which decimal they stand for. Rows and columns
// count from 0 in Go, and from 1 in messages, as they do in Lua.
package grid

import "fmt"

const (
	// MaxCells is the largest number of cells in a grid.
	MaxCells = 100_000_000
	// MaxTotal is the largest total weight, so that a float64 holds any sum exactly.
	MaxTotal = 1 << 53
	// Blocked stands in place of the weight of a cell that no part may hold.
	Blocked = -1
)

// A Cell is a position in a grid. Row 0 is at the top.
type Cell struct{ Row, Col int }

// String names the cell counting from 1.
func (c Cell) String() string { return fmt.Sprintf("row %d, column %d", c.Row+1, c.Col+1) }

// A Grid is a rectangle of weighted cells, each joined to its four neighbours.
type Grid struct {
	rows, cols int
	weights    []int64
	scale      Scale
	total, max int64
	blocked    int
	georef     *Georef
}

// New returns a grid of whole weights, given row by row. The grid keeps the
// slice, which must not change afterwards. For decimals use a [Builder].
func New(rows, cols int, weights []int64) (*Grid, error) {
	return newScaled(rows, cols, weights, 0)
}

func newScaled(rows, cols int, weights []int64, scale Scale) (*Grid, error) {
	if err := checkShape(rows, cols, len(weights)); err != nil {
		return nil, err
	}
	g := &Grid{rows: rows, cols: cols, weights: weights, scale: dropZeros(weights, scale)}
	var total, largest int64
	for i, w := range weights {
		if w < 0 {
			if w != Blocked {
				return nil, fmt.Errorf("%v: the weight %d is negative", g.Cell(i), w)
			}
			g.blocked++
			continue
		}
		if w > MaxTotal-total {
			return nil, errTotal
		}
		total += w
		largest = max(largest, w)
	}
	g.total, g.max = total, largest
	return g, nil
}

// CheckSize reports whether a grid may have this shape. Call it before taking
// the memory for one.
func CheckSize(rows, cols int) error {
	if rows < 1 || cols < 1 {
		return fmt.Errorf("a grid needs at least one row and one column, not %d×%d", rows, cols)
	}
	if rows > MaxCells/cols {
		return fmt.Errorf("%w: %d×%d is past the limit of 10^8 cells", ErrTooLarge, rows, cols)
	}
	return nil
}

func checkShape(rows, cols, cells int) error {
	if err := CheckSize(rows, cols); err != nil {
		return err
	}
	if cells != rows*cols {
		return fmt.Errorf("a %d×%d grid needs %d weights, not %d", rows, cols, rows*cols, cells)
	}
	return nil
}

// Rows returns the number of rows.
func (g *Grid) Rows() int { return g.rows }

// Cols returns the number of columns.
func (g *Grid) Cols() int { return g.cols }

// Len returns the number of cells, blocked ones included.
func (g *Grid) Len() int { return len(g.weights) }

// Total returns the sum of the weights.
func (g *Grid) Total() int64 { return g.total }

// Max returns the largest weight.
func (g *Grid) Max() int64 { return g.max }

// Blocked returns the number of blocked cells.
func (g *Grid) Blocked() int { return g.blocked }

// Scale returns the number of decimal places that the weights stand for.
func (g *Grid) Scale() Scale { return g.scale }

// Weights returns the weights row by row, with [Blocked] for a blocked cell.
// The slice is the grid's own: do not change it.
func (g *Grid) Weights() []int64 { return g.weights }

// Contains reports whether c lies inside the rectangle.
func (g *Grid) Contains(c Cell) bool {
	return c.Row >= 0 && c.Row < g.rows && c.Col >= 0 && c.Col < g.cols
}

// CheckCell returns an error that names c unless it lies inside the rectangle.
func (g *Grid) CheckCell(c Cell) error {
	if !g.Contains(c) {
		return fmt.Errorf("%v is outside the %d×%d grid", c, g.rows, g.cols)
	}
	return nil
}

// Index returns the position of c in [Grid.Weights].
func (g *Grid) Index(c Cell) int { return c.Row*g.cols + c.Col }

// Cell is the inverse of [Grid.Index].
func (g *Grid) Cell(index int) Cell { return Cell{index / g.cols, index % g.cols} }

// At returns the weight of c, or [Blocked] if c is blocked or outside the grid.
func (g *Grid) At(c Cell) int64 {
	if !g.Contains(c) {
		return Blocked
	}
	return g.weights[g.Index(c)]
}

// Heavy returns the cells that weigh more than a fifth of the total, heaviest
// first and then in reading order. There are at most four.
func (g *Grid) Heavy() []Cell {
	if 5*g.max <= g.total {
		return nil
	}
	var cells []Cell
	for i, w := range g.weights {
		if 5*w > g.total {
			cells = append(cells, g.Cell(i))
			for j := len(cells) - 1; j > 0 && g.At(cells[j-1]) < w; j-- {
				cells[j-1], cells[j] = cells[j], cells[j-1]
			}
		}
	}
	return cells
}
