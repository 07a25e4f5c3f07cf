package picture

import (
	"context"
	"image"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A cover says which node lies at each of a fine mesh of samples over a plot. Borders are found
// in it, so they need no shared vertices, and cost the same for any number of shapes.
type cover struct {
	plot       image.Rectangle
	cols, rows int
	node       []int32 // -1 where there is none
}

func newCover(plot image.Rectangle, cols int) *cover {
	rows := max(plot.Dy()*cols/plot.Dx(), 1)
	return &cover{plot, cols, rows, slices.Repeat([]int32{-1}, cols*rows)}
}

// sample returns where a place of the page lies among the samples, each of which is 1 wide.
func (c *cover) sample(at point) point {
	return point{
		(at.x - float64(c.plot.Min.X)) * (float64(c.cols) / float64(c.plot.Dx())),
		(at.y - float64(c.plot.Min.Y)) * (float64(c.rows) / float64(c.plot.Dy())),
	}
}

// place is the inverse of [cover.sample].
func (c *cover) place(at point) point {
	return point{
		float64(c.plot.Min.X) + at.x*float64(c.plot.Dx())/float64(c.cols),
		float64(c.plot.Min.Y) + at.y*float64(c.plot.Dy())/float64(c.rows),
	}
}

// index returns the sample that holds a place, or the nearest.
func (c *cover) index(at point) int {
	at = c.sample(at)
	return min(max(int(at.y), 0), c.rows-1)*c.cols + min(max(int(at.x), 0), c.cols-1)
}

// addShapes gives each shape shown the samples whose middles it holds, by the even-odd rule.
func (c *cover) addShapes(ctx context.Context, p *projection, shapes []grid.Shape, shown func(node int) bool) error {
	var ring []point
	var crossings []uint64 // a row, and then a column
	for v, shape := range shapes {
		if v%batch == 0 && ctx.Err() != nil {
			return ctx.Err()
		} else if !shown(v) {
			continue
		}
		for _, polygon := range shape {
			crossings = crossings[:0]
			for _, line := range polygon {
				ring = p.line(ring[:0], line)
				crossings = c.cross(crossings, ring)
			}
			slices.Sort(crossings)
			for i := 0; i+1 < len(crossings); i += 2 {
				row := c.node[int(crossings[i]>>32)*c.cols:]
				for col := uint32(crossings[i]); col < uint32(crossings[i+1]); col++ {
					row[col] = int32(v)
				}
			}
		}
	}
	return nil
}

// cross appends where a ring crosses the middles of rows.
func (c *cover) cross(crossings []uint64, ring []point) []uint64 {
	if len(ring) == 0 {
		return crossings
	}
	next := func(x float64, limit int) int { return min(max(int(math.Ceil(x-0.5)), 0), limit) }
	last := c.sample(ring[len(ring)-1])
	for _, at := range ring {
		a, b := last, c.sample(at)
		if last = b; a.y > b.y {
			a, b = b, a // so that both shapes on a side find the same crossings
		}
		for row, end := next(a.y, c.rows), next(b.y, c.rows); row < end; row++ {
			x := a.x + (b.x-a.x)*(float64(row)+0.5-a.y)/(b.y-a.y)
			crossings = append(crossings, uint64(row)<<32|uint64(next(x, c.cols)))
		}
	}
	return crossings
}

// view returns a coarse grid of the regions at the samples, with about so many columns.
func (c *cover) view(s *scene, cols int) *view {
	step := ceilDiv(c.cols, cols)
	v := &view{scene: s, rows: ceilDiv(c.rows, step), cols: ceilDiv(c.cols, step)}
	for i := range v.rows * v.cols {
		b := block{value: math.NaN()}
		if node := c.node[(2*(i/v.cols)+1)*c.rows/(2*v.rows)*c.cols+(2*(i%v.cols)+1)*c.cols/(2*v.cols)]; node >= 0 {
			b = block{region: s.regions[node]}
		}
		v.blocks = append(v.blocks, b)
	}
	return v
}
