package approx

import (
	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/ring"
)

func isLine(g *grid.Grid) bool { return g.Rows() == 1 || g.Cols() == 1 }

// splitThin returns an optimal split of a grid with a side of one or two cells.
func (j job) splitThin() (split, error) {
	if isLine(j.g) {
		return j.splitLine()
	}
	return j.splitLadder()
}

// splitLine takes the best prefix: a line has no other splits.
func (j job) splitLine() (split, error) {
	s, err := j.bestPrefix(func(yield func(segment) bool) { yield(segment{0, 1, j.g.Len()}) }, 0)
	s.upperBound, s.method = s.balance, "arc"
	return s, err
}

// splitLadder takes the heaviest arc of the boundary that stays within W/2. Every
// cell is on the boundary, and two connected parts cannot interleave along it.
func (j job) splitLadder() (split, error) {
	boundary, weights, half := ring.Of(j.g), j.g.Weights(), j.g.Total()/2
	var from, to int // the best arc, without to
	best, sum := int64(-1), int64(0)
	for start, end := 0, 0; start < boundary.Len() && best < half; {
		if w := weights[boundary.Index(end)]; end == start || end-start < boundary.Len()-1 && sum+w <= half {
			sum, end = sum+w, end+1
		} else {
			sum, start = sum-weights[boundary.Index(start)], start+1
		}
		if end > start && sum <= half && sum > best {
			from, to, best = start, end, sum
		}
		if err := j.meter.Step(1); err != nil {
			return split{}, err
		}
	}
	return split{best, best, j.assigner(to-from, func(k int) int { return boundary.Index(from + k) }), "arc"}, nil
}
