package initial

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

// Strips divides a full rectangle by straight cuts: into bands of rows, and each
// band into blocks of columns. A cut has one step, where the weights balance, unless
// the limits let it run straight. It ignores pins,
// and returns nil if a band would lack a whole row or a block a whole column.
func Strips(p *problem.Problem, m *effort.Meter) []int32 {
	if p.Total == 0 {
		return nil
	}
	due := append([]float64{0}, p.Aims(p.AllParts(), p.Total)...)
	for part := range p.Parts {
		due[part+1] += due[part]
	}
	for part := range due {
		due[part] = float64(due[part] / due[p.Parts] * float64(p.Total))
	}
	s := slicer{Problem: p, labels: dense.Make[int32](int(p.Len())), due: due, play: math.Inf(1)}
	for part := 1; part <= p.Parts; part++ {
		aim := due[part] - due[part-1]
		s.play = min(s.play, (aim-float64(p.Min[part]))/sides, (float64(p.Max[part])-aim)/sides, aim/(2*sides))
	}
	bands := bandCount(p.Rows, p.Cols, p.Parts)
	var from int
	var before int64 // the weight of the cells before from
	for band := range bands {
		first, last := band*p.Parts/bands, (band+1)*p.Parts/bands
		to, weight := len(p.Weight), p.Total-before
		if band < bands-1 {
			to, weight = s.advance(from, due[last]-float64(before))
			to, weight = s.toWholeRow(to, weight, float64(s.play*float64(p.Parts/bands)))
		}
		if m.Spend((to - from) / 8); m.Cancelled() || !s.cutBand(from, to, first, last, weight) {
			return nil
		}
		from, before = to, before+weight
	}
	return s.labels
}

// Each of a block's sides may use its share of the block's play.
const sides = 4

// bandCount returns the number of bands whose cuts would be shortest on even ground.
func bandCount(rows, cols, parts int) (best int) {
	shortest := -1.0
	for bands := min(parts, rows); bands >= 1; bands-- {
		each, fuller := parts/bands, parts%bands
		blocks := float64(float64(fuller)*float64(each*(each+1))) + float64(float64(bands-fuller)*float64(each*(each-1)))
		if length := float64((bands-1)*cols) + blocks*float64(rows)/float64(parts); shortest < 0 || length < shortest {
			best, shortest = bands, length
		}
	}
	return best
}

type slicer struct {
	*problem.Problem
	labels []int32
	due    []float64 // the weight of the parts up to each
	play   float64   // the weight by which a cut may miss its place, for each part beside it
}

// advance returns the cell up to which those from one on come nearest to a weight.
func (s *slicer) advance(from int, want float64) (to int, weight int64) {
	const block = 64
	for to = from; to+block <= len(s.Weight); to += block {
		sum := dense.Sum(s.Weight[to:][:block])
		if float64(weight+sum) >= want {
			break
		}
		weight += sum
	}
	for ; to < len(s.Weight) && float64(2*weight+s.Weight[to]) < 2*want; to++ {
		weight += s.Weight[to]
	}
	return to, weight
}

// toWholeRow moves the end of a band to the nearest end of a row, unless that changes its weight by more than some play.
func (s *slicer) toWholeRow(to int, weight int64, play float64) (int, int64) {
	end := (to + s.Cols/2) / s.Cols * s.Cols
	change := dense.Sum(s.Weight[min(to, end):max(to, end)])
	switch {
	case float64(change) >= play:
		return to, weight
	case end < to:
		return end, weight - change
	}
	return end, weight + change
}

// cutBand labels the cells from one up to another with the parts after first, up to last.
func (s *slicer) cutBand(from, to, first, last int, weight int64) bool {
	cols := s.Cols
	top, bottom := (from+cols-1)/cols, to/cols // the whole rows
	if top >= bottom {
		return false
	}
	var sums []int64
	if last-first > 1 {
		sums = make([]int64, cols)
		for v := from; v < to; v += cols - v%cols {
			line := s.Weight[v:min(v-v%cols+cols, to)]
			for i, into := 0, sums[v%cols:][:len(line)]; i < len(line); i++ {
				into[i] += line[i]
			}
		}
	}
	// A block ends at a column, of which it takes the cells above some row.
	var begin problem.Point
	var col int
	var before int64 // the weight of the columns left of col
	for part := first + 1; part <= last; part++ {
		end := problem.Point{Col: int32(cols)}
		if part < last {
			want := float64((s.due[part] - s.due[first]) / (s.due[last] - s.due[first]) * float64(weight))
			for ; col < cols-1 && float64(before+sums[col]) <= want; col++ {
				before += sums[col]
			}
			switch short, over := want-float64(before), float64(before+sums[col])-want; {
			case min(short, over) >= s.play:
				end = s.step(col, top, bottom, from, short)
			case short <= over:
				end = problem.Point{Col: int32(col)}
			default:
				end = problem.Point{Col: int32(col + 1)}
			}
		}
		if whole := begin.Col + min(begin.Row, 1); whole >= end.Col {
			return false
		}
		s.paint(from, to, begin, end, int32(part))
		begin = end
	}
	return true
}

// step returns where to cut a column so that the cells above weigh about so much.
// Each side of it keeps a cell in a whole row, or none at all.
func (s *slicer) step(col, top, bottom, from int, want float64) problem.Point {
	var weight int64
	if v := (top-1)*s.Cols + col; v >= from {
		weight = s.Weight[v]
	}
	row := top
	for ; row < bottom && float64(2*weight+s.Weight[row*s.Cols+col]) < 2*want; row++ {
		weight += s.Weight[row*s.Cols+col]
	}
	switch row {
	case top:
		return problem.Point{Col: int32(col)}
	case bottom:
		return problem.Point{Col: int32(col + 1)}
	}
	return problem.Point{Row: int32(row), Col: int32(col)}
}

func (s *slicer) paint(from, to int, begin, end problem.Point, label int32) {
	edge := func(at problem.Point, row int) int {
		if row < int(at.Row) {
			return row*s.Cols + int(at.Col) + 1
		}
		return row*s.Cols + int(at.Col)
	}
	for row := from / s.Cols; row*s.Cols < to; row++ {
		if left, right := max(edge(begin, row), from), min(edge(end, row), to); left < right {
			dense.Fill(s.labels[left:right], label)
		}
	}
}

// Even reports whether a full rectangle's weight is spread so evenly that straight
// cuts are about the shortest. It compares samples from each of 4×4 blocks. A rare
// heavy cell says little about its block, so it counts as a few ordinary ones.
func Even(p *problem.Problem) bool {
	const blocks, samples, outlier, unevenness = 4, 16, 4, 2
	ceiling := outlier * (p.Total/int64(p.Free) + 1)
	var sums [blocks * blocks]int64
	for block := range sums {
		for i := range samples * samples {
			row := (block/blocks*samples + i/samples) * p.Rows / (blocks * samples)
			col := (block%blocks*samples + i%samples) * p.Cols / (blocks * samples)
			sums[block] += min(p.Weight[row*p.Cols+col], ceiling)
		}
	}
	return slices.Min(sums[:]) > slices.Max(sums[:])/unevenness
}
