package grid

import (
	"cmp"
	"fmt"
)

// With returns a copy in which c weighs w, in the user's units and not the
// grid's scale. rounded is as for [Builder.Build].
func (g *Grid) With(c Cell, w float64) (changed *Grid, rounded bool, err error) {
	return g.WithRectangle(c, c, w)
}

// WithRectangle is [Grid.With] for each cell of the rectangle with the corners from and to, both included.
func (g *Grid) WithRectangle(from, to Cell, w float64) (changed *Grid, rounded bool, err error) {
	if err := g.checkRectangle(from, to); err != nil {
		return nil, false, err
	}
	first, last := g.Index(from), g.Index(to)
	return replace(g, w, func(i int) bool { return i >= first && i <= last && (i-first)%g.cols <= to.Col-from.Col })
}

func (g *Grid) checkRectangle(from, to Cell) error {
	if err := cmp.Or(g.CheckCell(from), g.CheckCell(to)); err != nil {
		return err
	}
	if to.Row < from.Row || to.Col < from.Col {
		return fmt.Errorf("%v lies above or left of %v; give the top-left corner first", to, from)
	}
	return nil
}

// Unblock returns a copy in which every blocked cell weighs w, as for [Grid.With].
func (g *Grid) Unblock(w float64) (changed *Grid, rounded bool, err error) {
	return replace(g, w, func(i int) bool { return g.weights[i] == Blocked })
}

// Block returns a copy in which c is blocked.
func (g *Grid) Block(c Cell) (*Grid, error) { return g.BlockRectangle(c, c) }

// BlockRectangle is [Grid.Block] for a rectangle, as in [Grid.WithRectangle].
func (g *Grid) BlockRectangle(from, to Cell) (*Grid, error) {
	if err := g.checkRectangle(from, to); err != nil {
		return nil, err
	}
	weights := append([]int64(nil), g.weights...)
	for r := from.Row; r <= to.Row; r++ {
		for c := from.Col; c <= to.Col; c++ {
			weights[r*g.cols+c] = Blocked
		}
	}
	return g.derive(g.rows, g.cols, weights, g.georef), nil
}

// Crop returns the rectangle with the corners from and to, both included.
func (g *Grid) Crop(from, to Cell) (*Grid, error) {
	if err := g.checkRectangle(from, to); err != nil {
		return nil, err
	}
	rows, cols := to.Row-from.Row+1, to.Col-from.Col+1
	weights := make([]int64, 0, rows*cols)
	for r := from.Row; r <= to.Row; r++ {
		weights = append(weights, g.weights[r*g.cols+from.Col:][:cols]...)
	}
	cropped := g.derive(rows, cols, weights, nil)
	if ref, ok := g.Georef(); ok {
		ref.X += float64(float64(from.Col) * ref.CellWidth)
		ref.Y += float64(float64(g.rows-1-to.Row) * ref.CellHeight)
		cropped.georef = &ref
	}
	return cropped, nil
}

// Transpose returns a copy with rows and columns exchanged. It has no [Georef].
func (g *Grid) Transpose() *Grid {
	weights := make([]int64, g.Len())
	for r := range g.rows {
		for c, w := range g.weights[r*g.cols:][:g.cols] {
			weights[c*g.rows+r] = w
		}
	}
	t := *g
	t.rows, t.cols, t.weights, t.georef = g.cols, g.rows, weights, nil
	return &t
}

// derive returns a grid made of some of g's weights, which are therefore valid.
func (g *Grid) derive(rows, cols int, weights []int64, ref *Georef) *Grid {
	d, err := newScaled(rows, cols, weights, g.scale)
	if err != nil {
		panic("grid: a part of a valid grid is invalid: " + err.Error())
	}
	d.georef = ref
	return d
}
