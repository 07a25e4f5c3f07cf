package metric

import (
	"cmp"
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
)

// Straights returns the straight distance from each free node to the nearest of some, and +Inf
// for a blocked one. The nodes must have positions. It stops early if the meter is cancelled.
func (s *Space) Straights(sources []int32, m *effort.Meter) []float64 {
	var sites []site
	for _, v := range sources {
		at := s.Position(v)
		if sites = append(sites, site{at: s.crs.Cartesian(at), node: v}); s.period > 0 {
			for _, x := range [...]float64{at[0] - s.period, at[0] + s.period} {
				sites = append(sites, site{at: s.crs.Cartesian([2]float64{x, at[1]}), node: v})
			}
		}
	}
	arrange(sites, m)
	distances := slices.Repeat([]float64{math.Inf(1)}, len(s.weights()))
	var q query
	for v, w := range s.weights() {
		if w == grid.Blocked || len(sites) == 0 {
			continue
		}
		if m.Spend(8); m.Cancelled() {
			break
		}
		// The last node's nearest is a good first guess, since nodes in a row lie together.
		q.at, q.nearest = s.crs.Cartesian(s.Position(int32(v))), cmp.Or(q.nearest, &sites[0])
		q.squared = squared(q.at, q.nearest.at)
		q.search(sites)
		distances[v] = s.Straight(int32(v), q.nearest.node)
	}
	return distances
}

// A site is a source in a k-d tree, which is a slice with its root in the middle.
type site struct {
	at        [3]float64
	low, high [3]float64 // the box round its subtree
	node      int32
	axis      int8
}

func arrange(sites []site, m *effort.Meter) {
	if m.Spend(len(sites)); len(sites) == 0 || m.Cancelled() {
		return
	}
	low, high, widest := sites[0].at, sites[0].at, 0
	for axis := range low {
		for i := range sites {
			low[axis], high[axis] = min(low[axis], sites[i].at[axis]), max(high[axis], sites[i].at[axis])
		}
		if high[axis]-low[axis] > high[widest]-low[widest] {
			widest = axis
		}
	}
	slices.SortFunc(sites, func(a, b site) int { return cmp.Or(cmp.Compare(a.at[widest], b.at[widest]), int(a.node-b.node)) })
	middle := len(sites) / 2
	sites[middle].low, sites[middle].high, sites[middle].axis = low, high, int8(widest)
	arrange(sites[:middle], m)
	arrange(sites[middle+1:], m)
}

type query struct {
	at      [3]float64
	nearest *site
	squared float64
}

func (q *query) search(sites []site) {
	if len(sites) == 0 {
		return
	}
	middle := len(sites) / 2
	root, inBox := &sites[middle], q.at
	for axis, x := range inBox {
		inBox[axis] = min(max(x, root.low[axis]), root.high[axis])
	}
	if squared(q.at, inBox) >= q.squared {
		return
	}
	if d := squared(q.at, root.at); d < q.squared {
		q.nearest, q.squared = root, d
	}
	near, far := sites[:middle], sites[middle+1:]
	if q.at[root.axis] > root.at[root.axis] {
		near, far = far, near
	}
	q.search(near)
	q.search(far)
}

func squared(a, b [3]float64) float64 {
	x, y, z := a[0]-b[0], a[1]-b[1], a[2]-b[2]
	return float64(x*x) + float64(y*y) + float64(z*z)
}
