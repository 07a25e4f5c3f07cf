package approx

import (
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// tallColumn is the height from which a pass down a column misses the cache. It also keeps
// the columns' sums small beside the labels.
const tallColumn = 64

// byColumn reports whether the sweep's rows are tall columns of the grid.
func (w sweep) byColumn() bool { return w.across > 1 && w.cols >= tallColumn }

// stnByColumn gives the same split as bestPrefix. It first finds the columns that part 1
// takes whole, and sums and labels those in reading order, which on a large grid is much quicker.
func (j job) stnByColumn(w sweep) (split, error) {
	sums, err := j.columnSums()
	if err != nil {
		return split{}, err
	}
	if w.down < 0 {
		slices.Reverse(sums)
	}
	weights := j.g.Weights()
	var aboveS, sum int64
	for row := range w.s.Row + 1 {
		aboveS += weights[w.index(row, w.s.Col)]
		if err := j.meter.Step(1); err != nil {
			return split{}, err
		}
	}
	whole := 0
	for ; whole < w.rows; whole++ {
		next := sums[whole]
		if whole <= w.s.Row {
			next -= weights[w.index(whole, w.s.Col)]
		} else if whole >= w.t.Row {
			next -= weights[w.index(whole, w.t.Col)]
		}
		if !improves(0, aboveS+sum+next, j.g.Total()) {
			break
		}
		if err := j.meter.Step(1); err != nil {
			return split{}, err
		}
		sum += next
	}
	rest, err := j.bestPrefix(w.segments(whole), sum)
	assign := func(labels []int32) error {
		if err := j.assignColumns(labels, w, whole); err != nil {
			return err
		}
		return rest.assign(labels)
	}
	return split{rest.balance, rest.upperBound, assign, rest.method}, err
}

func (j job) columnSums() ([]int64, error) {
	sums := make([]int64, j.g.Cols())
	for row := range slices.Chunk(j.g.Weights(), len(sums)) {
		for start := 0; start < len(row); start += effort.Interval {
			chunk := row[start:min(start+effort.Interval, len(row))]
			to := sums[start:][:len(chunk)]
			for i, w := range chunk {
				to[i] += w
			}
			if err := j.meter.Step(len(chunk)); err != nil {
				return nil, err
			}
		}
	}
	return sums, nil
}

// assignColumns puts the sweep's first so many rows in part 1, except the cells from t down.
func (j job) assignColumns(labels []int32, w sweep, count int) error {
	first := 0
	if w.down < 0 {
		first = w.rows - count
	}
	for row := range slices.Chunk(labels, w.rows) {
		if err := fill(j.meter, row[first:][:count], 1); err != nil {
			return err
		}
	}
	for row := w.t.Row; row < count; row++ {
		labels[w.index(row, w.t.Col)] = 2
		if err := j.meter.Step(1); err != nil {
			return err
		}
	}
	return nil
}
