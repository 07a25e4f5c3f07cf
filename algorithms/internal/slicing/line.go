package slicing

import (
	"math"
	"slices"
)

// A direction orders cells by the key perRow×row + perCol×column, where perCol
// is positive. The cells with keys below some value lie on one side of a line.
type direction struct{ perRow, perCol int64 }

func (d direction) key(row, col int32) int64 { return d.perRow*int64(row) + d.perCol*int64(col) }

// crossing returns the first column of r whose key is at least t, or r's end.
func (d direction) crossing(r run, t int64) int32 {
	ahead := t - d.key(r.row, r.from)
	if ahead <= 0 {
		return r.from
	}
	if t > d.key(r.row, r.to-1) {
		return r.to
	}
	return r.from + int32((ahead+d.perCol-1)/d.perCol)
}

// directions lists the cuts to try: along the rows and the columns, with the
// step at either end, and then ever steeper slants, which pass heavy cells on
// other sides.
func directions(rows, cols int) []direction {
	list := []direction{{int64(cols), 1}, {1, int64(rows)}, {-int64(cols), 1}, {-1, int64(rows)}}
	const whole = 1 << 16
	for _, slant := range []int64{1021, 2053, 4099, 8191, 16381, 32771, 49157} {
		list = append(list, direction{whole, slant}, direction{slant, whole}, direction{-whole, slant}, direction{-slant, whole})
	}
	return list
}

// locate returns the key at which to cut a region of two cells or more, so that
// the near side has its share of the weight and each side a cell for each part.
func (s *Slicer) locate(region []run, d direction, sh share) int64 {
	first, last := int64(math.MaxInt64), int64(math.MinInt64)
	for _, r := range region {
		first, last = min(first, d.key(r.row, r.from)), max(last, d.key(r.row, r.to-1))
	}
	parts := sh.parts / 2
	want := sh.fair(parts)
	lo, hi := first, last+1 // the cells below lo are too few, and those below hi are enough
	var below mass
	above := sh.total
	s.open = append(s.open[:0], region...) // the cells with keys from lo up to hi
	for step := 0; hi-lo > 1 && s.meter.Spend(len(s.open)); step++ {
		mid, near := lo+(hi-lo)/2, below
		if step%3 < 2 { // the third step halves the range, however uneven the weights
			mid = interpolate(lo, hi, want-sh.measure(below), sh.measure(above)-sh.measure(below))
		}
		s.trial = s.cutAt(s.trial[:0], s.open, d, mid)
		for _, r := range s.trial {
			if !r.far {
				near = near.plus(r.mass())
			}
		}
		enough := sh.measure(near) >= want && near.cells >= parts || sh.total.cells-near.cells <= sh.parts-parts
		if enough {
			hi, above = mid, near
		} else {
			lo, below = mid, near
		}
		s.open = s.appendSide(s.open[:0], s.trial, !enough)
	}
	if below.cells >= parts && want-sh.measure(below) < sh.measure(above)-want {
		hi = lo
	}
	return min(hi, last)
}

// interpolate returns the key at which so much of the whole would lie below, if it
// were spread evenly. It keeps off the ends, so that a near miss still narrows the range.
func interpolate(lo, hi, part, whole int64) int64 {
	if part <= 0 || part >= whole {
		return lo + (hi-lo)/2
	}
	margin := 1 + (hi-lo)/64
	return min(max(lo+fraction(hi-lo, part, whole), lo+margin), hi-margin)
}

// head returns the cells of r before a column.
func (s *Slicer) head(r run, col int32) run {
	switch col {
	case r.from:
		return run{}
	case r.to:
		return r
	}
	return s.weigh(r.row, r.from, col)
}

// cutAt appends the region's runs to a list, marked by their side of the key t.
func (s *Slicer) cutAt(list, region []run, d direction, t int64) []run {
	list = slices.Grow(list, len(region))
	for i, r := range region {
		if s.meter.Stopped(i) {
			break
		}
		col := d.crossing(r, t)
		near := s.head(r, col)
		if near.far = false; col > r.from {
			list = append(list, near)
		}
		if col < r.to {
			list = append(list, run{row: r.row, from: col, to: r.to, far: true, weight: r.weight - near.weight})
		}
	}
	return list
}
