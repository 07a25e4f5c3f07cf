package problem

import (
	"slices"
)

// The search turns every objective into limits: it asks for a short border with
// no part below some level, say. These methods return such narrower problems.

// With returns the problem with other limits. It keeps the slices.
func (p *Problem) With(least, most []int64) *Problem {
	q := *p
	q.Min, q.Max = least, most
	return &q
}

// AtLeast returns the problem in which no part lies below a level, or with
// strictly at or below it.
func (p *Problem) AtLeast(l Level, strictly bool) *Problem {
	least := slices.Clone(p.Min)
	for part := 1; part <= p.Parts; part++ {
		if strictly {
			least[part] = max(least[part], l.Floor(p.Share[part])+1)
		} else {
			least[part] = max(least[part], l.Ceiling(p.Share[part]))
		}
	}
	return p.With(least, p.Max)
}

// AtMost is the counterpart of [Problem.AtLeast].
func (p *Problem) AtMost(l Level, strictly bool) *Problem {
	most := slices.Clone(p.Max)
	for part := 1; part <= p.Parts; part++ {
		if strictly {
			most[part] = min(most[part], l.Ceiling(p.Share[part])-1)
		} else {
			most[part] = min(most[part], l.Floor(p.Share[part]))
		}
	}
	return p.With(p.Min, most)
}

// MovingAtMost returns the problem in which no more than so much weight may leave
// the part that the start gives it.
func (p *Problem) MovingAtMost(weight int64) *Problem {
	q := *p
	q.MaxMoved = min(weight, p.MaxMoved)
	return &q
}

// LimitsMoved reports whether [Problem.MaxMoved] can matter.
func (p *Problem) LimitsMoved() bool { return p.Start != nil && p.MaxMoved < p.Total }

// Sum adds up a list by part. A sum past any total is only roughly right.
func Sum(list []int64) (sum int64) {
	for _, x := range list[1:] {
		sum = CappedSum(sum, x)
	}
	return sum
}

// Tightened returns the same problem, with each part's limits narrowed to what
// the limits of the others leave for it.
func (p *Problem) Tightened() *Problem {
	least, most := slices.Clone(p.Min), slices.Clone(p.Max)
	mins, maxes := Sum(p.Min), Sum(p.Max)
	for part := 1; part <= p.Parts; part++ {
		least[part] = max(p.Min[part], p.Total-(maxes-p.Max[part]))
		most[part] = min(p.Max[part], p.Total-(mins-p.Min[part]))
	}
	return p.With(least, most)
}

// Widened returns the problem with each limit loosened by so much weight.
func (p *Problem) Widened(by int64) *Problem {
	least, most := slices.Clone(p.Min), slices.Clone(p.Max)
	for part := 1; part <= p.Parts; part++ {
		least[part], most[part] = max(least[part]-by, 0), most[part]+by
	}
	return p.With(least, most)
}

// Aims returns weights for some parts that add up to about a total. They are in
// proportion to the shares, as far as the limits allow. The list follows parts.
func (p *Problem) Aims(parts []int32, total int64) []float64 {
	aims := make([]float64, len(parts))
	fill := func(perShare float64) (sum float64) {
		for i, part := range parts {
			aims[i] = max(min(float64(perShare*float64(p.Share[part])), float64(p.Max[part])), float64(p.Min[part]))
			sum += aims[i]
		}
		return sum
	}
	var shares float64
	for _, part := range parts {
		shares += float64(p.Share[part])
	}
	want := float64(total)
	low, high := 0.0, want
	for step, try := 0, want/shares; step < aimSteps; step, try = step+1, (low+high)/2 {
		sum := fill(try)
		if max(sum-want, want-sum) <= want/aimPrecision {
			break
		}
		if sum < want {
			low = try
		} else {
			high = try
		}
	}
	return aims
}

// An aim only guides a first partition, so bisection may stop at a thousandth, or
// after enough steps for shares that lie far apart.
const (
	aimPrecision = 1000
	aimSteps     = 40
)

// AllParts returns every label but 0.
func (p *Problem) AllParts() []int32 {
	parts := make([]int32, p.Parts)
	for i := range parts {
		parts[i] = int32(i + 1)
	}
	return parts
}

// Uniform reports whether the parts have the same share and limits.
func (p *Problem) Uniform() bool {
	for part := int32(2); int(part) <= p.Parts; part++ {
		if !p.Alike(1, part) {
			return false
		}
	}
	return true
}

// Alike reports whether two parts have the same share and limits.
func (p *Problem) Alike(a, b int32) bool {
	return p.Share[a] == p.Share[b] && p.Min[a] == p.Min[b] && p.Max[a] == p.Max[b] && p.AlikeInCriteria(a, b)
}

// Induced returns the problem of dividing some nodes among some parts. Its node i
// is nodes[i], and its part i+1 is parts[i]. It has no start. The labels are
// those of a partition in which these parts hold just these nodes.
func (p *Problem) Induced(nodes, parts, labels []int32) *Problem {
	place := make([]int32, p.Len())
	for i, v := range nodes {
		place[v] = int32(i + 1)
	}
	weights, first, arcs := make([]int64, len(nodes)), make([]int32, 1, len(nodes)+1), make([]Arc, 0, 4*len(nodes))
	for i, v := range nodes {
		weights[i] = p.Weight[v]
		for _, a := range p.Arcs(v) {
			if u := place[v+a.Step]; u > 0 {
				arcs = append(arcs, Arc{u - 1 - int32(i), a.Cost})
			}
		}
		first = append(first, int32(len(arcs)))
	}
	q := New(NewGraph(weights, first, arcs), len(parts), p.Objective)
	for i, part := range parts {
		q.Min[i+1], q.Max[i+1], q.Share[i+1] = p.Min[part], p.Max[part], p.Share[part]
	}
	for _, c := range p.Criteria {
		q.Criteria = append(q.Criteria, c.Induce(nodes, parts, labels))
	}
	if p.Placed() {
		q.Place = make([]Point, len(nodes))
		for i, v := range nodes {
			q.Place[i] = p.At(v)
		}
	}
	for i, v := range nodes {
		if pin := p.Pinned(v); pin != 0 {
			if q.Pin == nil {
				q.Pin = make([]int32, len(nodes))
			}
			q.Pin[i] = int32(slices.Index(parts, pin) + 1)
		}
	}
	return q
}
