package picture

import (
	"context"
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
)

// A view is a scene as a smaller grid of blocks, each of one or more cells.
type view struct {
	*scene
	rows, cols int
	blocks     []block
	scale      scale
	// blank says that blocked blocks are no part of the map.
	blank bool
}

type block struct {
	value         float64 // the mean of the free cells, which for weights is rounded up; NaN if it is blocked
	region, group int32
	moved         bool // whether any of its cells was in another part before
}

func (b block) blocked() bool { return math.IsNaN(b.value) }

func (b block) zone() int32 {
	if b.blocked() {
		return wall
	}
	return b.region
}

// reduce returns a view of at most so many rows and columns.
func (s *scene) reduce(ctx context.Context, rows, cols int) (*view, error) {
	g := s.grid
	v := &view{
		scene: s,
		rows:  ceilDiv(g.Rows(), ceilDiv(g.Rows(), rows)),
		cols:  ceilDiv(g.Cols(), ceilDiv(g.Cols(), cols)),
	}
	unit := int64(1)
	if s.values == nil {
		v.scale = scale{weights: true, places: g.Scale()}
	}
	if v.scale.weights && v.reduced() && g.Max() < 100 {
		// Rounding each block's mean up to a whole number would turn a map of zeros and ones into all ones.
		unit, v.scale.places = 100, g.Scale()+2
	}
	v.blocks = make([]block, 0, v.rows*v.cols)
	for r := range v.rows {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		top, bottom, left := ceilDiv(r*g.Rows(), v.rows), ceilDiv((r+1)*g.Rows(), v.rows), 0
		for c := range v.cols {
			right := ceilDiv((c+1)*g.Cols(), v.cols)
			v.blocks = append(v.blocks, s.merge(image.Rect(left, top, right, bottom), unit))
			left = right
		}
	}
	if v.reduced() && s.partition != nil {
		v.restoreParts(unit)
	}
	v.scale = v.scale.fit(func(yield func(float64) bool) {
		for _, b := range v.blocks {
			if !b.blocked() && !yield(b.value) {
				return
			}
		}
	}, len(s.heavy), s.options)
	return v, nil
}

// merge returns the block that stands for a rectangle of cells. It is blocked
// if half of them are, and belongs to the part that holds most of the others.
func (s *scene) merge(cells image.Rectangle, unit int64) block {
	var sum, free int64
	var mean float64
	var region, group majority
	moved, weights, cols := false, s.grid.Weights(), s.grid.Cols()
	for r := cells.Min.Y; r < cells.Max.Y; r++ {
		for i := r*cols + cells.Min.X; i < r*cols+cells.Max.X; i++ {
			if weights[i] == grid.Blocked || s.lacks(i) || !s.shows(i) {
				continue
			}
			sum, free, moved = sum+weights[i], free+1, moved || s.moved(i)
			if s.values != nil {
				mean += s.values[i]/float64(free) - mean/float64(free)
			}
			if s.groups != nil {
				group.vote(s.groups[i])
			}
			if s.connector != nil {
				region.label = max(region.label, s.regions[i])
			} else if s.regions != nil {
				region.vote(s.regions[i])
			}
		}
	}
	if 2*free <= int64(cells.Dx()*cells.Dy()) {
		return block{value: math.NaN()}
	} else if s.values == nil {
		mean = float64((sum*unit + free - 1) / free)
	}
	return block{mean, region.label, group.label, moved}
}

// A majority finds the label that has most of the votes, if one has (Boyer and Moore).
type majority struct{ label, lead int32 }

func (m *majority) vote(label int32) {
	if m.lead == 0 || label == m.label {
		m.label, m.lead = label, m.lead+1
	} else {
		m.lead--
	}
}

// restoreParts gives a block to each part that won none, such as one large cell,
// unless that would take the last block of another.
func (v *view) restoreParts(unit int64) {
	held := make([]int, v.partition.Parts()+1)
	for _, b := range v.blocks {
		held[b.region]++
	}
	if len(held)-1 > len(v.blocks) || !slices.Contains(held[1:], 0) {
		return
	}
	for i, part := range v.regions {
		if part == 0 || held[part] > 0 {
			continue
		}
		b := &v.blocks[v.locate(v.grid.Cell(i))]
		if b.blocked() {
			b.value = float64(v.grid.Weights()[i] * unit)
		} else if held[b.region] == 1 {
			continue
		}
		held[b.region]--
		b.region, held[part] = part, 1
	}
}

func (v *view) reduced() bool { return v.rows*v.cols < v.grid.Len() }

// blockSize describes the cells of a block, as in "up to 3×3 cells".
func (v *view) blockSize() string {
	rows, cols := v.grid.Rows(), v.grid.Cols()
	size := fmt.Sprintf("%d×%d cells", ceilDiv(rows, v.rows), ceilDiv(cols, v.cols))
	if rows%v.rows != 0 || cols%v.cols != 0 {
		return "up to " + size
	}
	return size
}

// locate returns the index of the block that holds a cell.
func (v *view) locate(c grid.Cell) int {
	return c.Row*v.rows/v.grid.Rows()*v.cols + c.Col*v.cols/v.grid.Cols()
}

// Two zones lie in no region.
const (
	outside int32 = -1 - iota
	wall
)

// zone returns the region of a block, or outside or wall. Borders run between zones.
func (v *view) zone(r, c int) int32 {
	if r < 0 || r >= v.rows || c < 0 || c >= v.cols {
		return outside
	}
	return v.blocks[r*v.cols+c].zone()
}

// anchors returns, for each of so many parts, the block that lies deepest inside
// it, or -1 if it has none; and that depth, which is 1 on a border.
func (v *view) anchors(parts int) (blocks, depths []int) {
	depth := make([]int32, len(v.blocks))
	beside := func(r, c int, zone int32) int32 {
		if v.zone(r, c) != zone {
			return 0
		}
		return depth[r*v.cols+c]
	}
	nearest := func(i, step int) int32 {
		r, c := i/v.cols, i%v.cols
		zone := v.zone(r, c)
		return 1 + min(beside(r, c+step, zone), beside(r+step, c-1, zone), beside(r+step, c, zone), beside(r+step, c+1, zone))
	}
	for i := range depth {
		depth[i] = nearest(i, -1)
	}
	deepest := make([][]int, parts+1)
	depths = make([]int, parts+1)
	for i := len(depth) - 1; i >= 0; i-- {
		depth[i] = min(depth[i], nearest(i, 1))
		switch part, d := v.blocks[i].region, int(depth[i]); {
		case d > depths[part]:
			depths[part], deepest[part] = d, append(deepest[part][:0], i)
		case d == depths[part]:
			deepest[part] = append(deepest[part], i)
		}
	}
	blocks = make([]int, parts+1)
	for part, ties := range deepest {
		if blocks[part] = -1; len(ties) > 0 {
			blocks[part] = v.central(ties)
		}
	}
	return blocks, depths
}

// central returns the one of some blocks that lies nearest to their centroid.
func (v *view) central(blocks []int) int {
	var sum image.Point
	for _, i := range blocks {
		sum = sum.Add(image.Pt(i%v.cols, i/v.cols))
	}
	mean := sum.Div(len(blocks))
	distance := func(i int) int {
		d := image.Pt(i%v.cols, i/v.cols).Sub(mean)
		return d.X*d.X + d.Y*d.Y
	}
	return slices.MinFunc(blocks, func(a, b int) int { return distance(a) - distance(b) })
}
