package grid

// A length is in thousandths of a cell's side. A border that cuts across a corner is shorter
// than one that goes round it by 1 − √½.
const (
	LengthScale  = Scale(3)
	EdgeLength   = 1000
	CornerSaving = 293
)

// Length returns the length of a grid's borders at the [LengthScale], and false for a graph.
//
// It is the cut, less [CornerSaving] wherever four free cells meet and just three are in one part.
// So a diagonal has its true length, and no straight border is overstated by more than 8.3%. Between
// two parts it equals the Cauchy-Crofton formula on eight neighbours.
func (p *Partition) Length() (length int64, ok bool) {
	if p.grid == nil {
		return 0, false
	}
	return int64(p.cut)*EdgeLength - p.grid.corners(p.labels)*CornerSaving, true
}

// corners counts the points where four cells with labels meet, of which just three are alike.
func (g *Grid) corners(labels []int32) (corners int64) {
	for start := g.cols; start < len(labels); start += g.cols {
		above, row := labels[start-g.cols:start], labels[start:][:g.cols]
		for c := 1; c < len(row); c++ {
			w, x, y, z := above[c-1], above[c], row[c-1], row[c]
			if (w == x && y != z && (w == y || w == z) || y == z && w != x && (y == w || y == x)) && min(w, x, y, z) > 0 {
				corners++
			}
		}
	}
	return corners
}
