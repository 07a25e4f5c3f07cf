package problem

import "math"

// A Weighting is the [Criterion] of a further weight, with each part's limits on it.
// Its sums are the parts' weights.
type Weighting struct {
	// Weight has an entry for each node, and Min and Max are lists by part.
	Weight, Min, Max []int64

	rate     float64 // the main weight that one unit of this is worth
	widening int64   // by which the limits are looser than those of the finest level
}

// NewWeighting returns a further weight for a graph. It keeps the slices, and may change least.
func NewWeighting(g *Graph, weights, least, most []int64) *Weighting {
	var total int64
	for v, w := range weights {
		if !g.Blocked(int32(v)) {
			total += w
		}
	}
	for part := range least {
		least[part] = min(least[part], total+1) // so that no miss overflows
	}
	return &Weighting{Weight: weights, Min: least, Max: most, rate: float64(max(g.Total, 1)) / float64(max(total, 1))}
}

// Measure implements [Criterion], as do the methods that follow.
func (w *Weighting) Measure(labels []int32) Sums {
	sums := make(Sums, len(w.Min))
	for v, part := range labels {
		sums[part] += w.Weight[v]
	}
	return sums
}

func (w *Weighting) Move(s Sums, v, from, to int32) Sums {
	s[from] -= w.Weight[v]
	s[to] += w.Weight[v]
	return s
}

func (w *Weighting) Try(s Sums, nodes []int32, from, to int32, prices *Prices) (c Change) {
	var weight int64
	for _, v := range nodes {
		weight += w.Weight[v]
	}
	w.charge(&c, from, s[from], s[from]-weight, prices)
	w.charge(&c, to, s[to], s[to]+weight, prices)
	return c
}

func (w *Weighting) charge(c *Change, part int32, was, is int64, prices *Prices) {
	if before, after := w.miss(part, was), w.miss(part, is); before != after {
		c.Excess += int64(math.Ceil(after)) - int64(math.Ceil(before))
		c.Penalty += prices.Charge(part, before, after)
	}
}

func (w *Weighting) miss(part int32, weight int64) float64 {
	return float64(w.rate * float64(max(w.Min[part]-w.widening-weight, weight-w.Max[part]-w.widening, 0)))
}

func (w *Weighting) Miss(s Sums, part int32) int64 {
	if part == 0 {
		return 0
	}
	return int64(math.Ceil(w.miss(part, s[part])))
}

func (*Weighting) Report(Sums, *Score) {}
func (*Weighting) Global() bool        { return false }
func (*Weighting) Apart() []int32      { return nil }

func (w *Weighting) Alike(a, b int32) bool { return w.Min[a] == w.Min[b] && w.Max[a] == w.Max[b] }

// CoarsePlay is the fraction of a typical node's weight by which a coarse level's limits are loosened.
const CoarsePlay = 0.25

func (w *Weighting) Contract(coarse []int32, n int32) Criterion {
	c, sums := *w, make([]int64, n+1)
	for v, node := range coarse {
		sums[node] += w.Weight[v]
	}
	var total, squares float64
	for _, weight := range sums[1:] {
		total, squares = total+float64(weight), squares+float64(float64(weight)*float64(weight))
	}
	c.Weight, c.widening = sums[1:], int64(float64(squares/max(total, 1))*CoarsePlay)
	return &c
}

func (w *Weighting) Induce(nodes, parts, _ []int32) Criterion {
	c := *w
	c.Weight, c.Min, c.Max = make([]int64, len(nodes)), make([]int64, len(parts)+1), make([]int64, len(parts)+1)
	for i, v := range nodes {
		c.Weight[i] = w.Weight[v]
	}
	for i, part := range parts {
		c.Min[i+1], c.Max[i+1] = w.Min[part], w.Max[part]
	}
	return &c
}

// Unwidened returns the weighting with the limits of the finest level.
func (w *Weighting) Unwidened() *Weighting {
	c := *w
	c.widening = 0
	return &c
}

// OnlyWeights reports whether the parts' weights, however many, and their pins are all that is asked.
func (p *Problem) OnlyWeights() bool {
	for _, c := range p.Criteria {
		if _, ok := c.(*Weighting); !ok {
			return false
		}
	}
	return !p.LimitsMoved()
}

// SeveralWeights reports whether there is a further weight to balance.
func (p *Problem) SeveralWeights() bool {
	for _, c := range p.Criteria {
		if _, ok := c.(*Weighting); ok {
			return true
		}
	}
	return false
}
