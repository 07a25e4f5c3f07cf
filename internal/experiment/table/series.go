package table

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/gridlua/gridlua/internal/render/chart"
)

// series reduces samples to what the kind of plot draws, and drops those left empty.
func (b *plotter) series(samples []sample) (all []chart.Series) {
	var edges []float64
	if b.Kind == chart.Histogram {
		edges = b.edges(samples)
	}
	for _, s := range samples {
		out := chart.Series{Name: s.name}
		switch b.Kind {
		case chart.Line:
			out.Points = slices.DeleteFunc(eachX(s.points, b.meanPoint), func(p chart.Point) bool { return b.offLog(p.X, p.Y) })
		case chart.Scatter:
			out.Points = slices.DeleteFunc(s.points, func(p chart.Point) bool { return b.offLog(p.X, p.Y) })
		case chart.Box:
			out.Boxes = slices.DeleteFunc(eachX(s.points, b.box), func(q chart.Quartiles) bool { return b.offLog(q.X, q.Median) })
		case chart.Histogram:
			out.Bins = b.count(s.points, edges)
		}
		if len(out.Points)+len(out.Boxes)+len(out.Bins) > 0 {
			all = append(all, out)
		}
	}
	return all
}

// offLog reports and counts a point that a logarithmic axis cannot show. It is asked
// after the statistics are taken, so that the choice of axis does not change them.
func (b *plotter) offLog(x, y float64) bool {
	off := b.LogX && x <= 0 || b.LogY && y <= 0
	if off {
		b.notPositive++
	}
	return off
}

// eachX reduces the sorted values of y at each x, from left to right.
func eachX[T any](points []chart.Point, reduce func(x float64, ys []float64) T) (out []T) {
	slices.SortFunc(points, func(p, q chart.Point) int { return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y)) })
	var ys []float64
	for i, p := range points {
		if ys = append(ys, p.Y); i+1 == len(points) || points[i+1].X != p.X {
			out, ys = append(out, reduce(p.X, ys)), nil
		}
	}
	return out
}

func (b *plotter) meanPoint(x float64, ys []float64) chart.Point {
	s := describe(ys)
	low, high := s.low, s.high
	switch b.Bars {
	case "sd":
		low, high = s.mean-s.sd, s.mean+s.sd
	case "range":
		low, high = s.min, s.max
	case "none":
		low, high = s.mean, s.mean
	}
	return chart.Point{X: x, Y: s.mean, Low: max(low, -math.MaxFloat64), High: min(high, math.MaxFloat64)}
}

// box follows Tukey: whiskers reach the farthest values within 1.5 box lengths of the box.
func (b *plotter) box(x float64, ys []float64) chart.Quartiles {
	q := chart.Quartiles{X: x, Q1: quantile(ys, 0.25), Median: quantile(ys, 0.5), Q3: quantile(ys, 0.75)}
	q.Low, q.High = q.Q1, q.Q3
	reach := float64(1.5 * (q.Q3 - q.Q1))
	for _, y := range ys {
		if y >= q.Q1-reach && y <= q.Q3+reach {
			q.Low, q.High = min(q.Low, y), max(q.High, y)
		} else if !b.offLog(x, y) {
			q.Outliers = append(q.Outliers, y)
		}
	}
	return q
}

// edges chooses the bins that all series share. Unless told how many, it follows
// Rice's rule, and gives each bin of a column of integers the same number of them.
func (b *plotter) edges(samples []sample) []float64 {
	lo, hi, most, whole := math.Inf(1), math.Inf(-1), 0, true
	for _, s := range samples {
		most = max(most, len(s.points))
		for _, p := range s.points {
			if p.Y > 0 || !b.LogX {
				lo, hi, whole = min(lo, p.Y), max(hi, p.Y), whole && p.Y == math.Trunc(p.Y) && math.Abs(p.Y) < 1e15
			}
		}
	}
	n := cmp.Or(b.Bins, min(int(math.Ceil(2*math.Cbrt(float64(most)))), 100))
	switch {
	case lo > hi:
		return nil
	case whole && !b.LogX && b.Bins == 0:
		width := math.Ceil((hi - lo + 1) / float64(max(n, 20)))
		edges := []float64{lo - 0.5}
		for edges[len(edges)-1] < hi {
			edges = append(edges, edges[len(edges)-1]+width)
		}
		return edges
	case lo == hi:
		half := cmp.Or(math.Abs(lo)/20, 0.5)
		if b.LogX {
			half = lo / 20
		}
		return []float64{max(lo-half, -math.MaxFloat64), min(hi+half, math.MaxFloat64)}
	}
	edges := []float64{lo}
	for i := 1; i < n; i++ {
		f := float64(i) / float64(n)
		edge := float64(lo*(1-f)) + float64(hi*f)
		if b.LogX {
			edge = math.Pow(lo, 1-f) * math.Pow(hi, f)
		}
		if edge > edges[len(edges)-1] && edge < hi {
			edges = append(edges, edge)
		}
	}
	return append(edges, hi)
}

// count fills bins that hold their left edge; the last holds its right edge too.
func (b *plotter) count(points []chart.Point, edges []float64) []chart.Bin {
	points = slices.DeleteFunc(points, func(p chart.Point) bool { return b.offLog(p.Y, 1) })
	if len(points) == 0 {
		return nil
	}
	bins := make([]chart.Bin, len(edges)-1)
	for i := range bins {
		bins[i] = chart.Bin{From: edges[i], To: edges[i+1]}
	}
	for _, p := range points {
		bins[sort.Search(len(bins)-1, func(i int) bool { return p.Y < bins[i].To })].Count++
	}
	return bins
}
