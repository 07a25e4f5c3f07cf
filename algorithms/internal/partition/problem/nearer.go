package problem

import "slices"

// Nearer is the [Criterion] that a problem's limits be missed by less than some weight in
// all. It serves enumeration only, which needs none of the methods that it leaves out.
type Nearer struct {
	Criterion
	p    *Problem
	than int64
}

// NewNearer returns that criterion for a small problem. Its sums are the labels.
func NewNearer(p *Problem, than int64) *Nearer { return &Nearer{p: p, than: than} }

func (*Nearer) Measure(labels []int32) Sums { return make(Sums, len(labels)) }
func (*Nearer) Global() bool                { return true }

func (n *Nearer) Alike(a, b int32) bool { return n.p.Alike(a, b) && !n.p.LimitsMoved() }

func (*Nearer) Move(s Sums, v, _, to int32) Sums {
	s[v] = int64(to)
	return s
}

// Miss counts the parts that have nodes so far.
func (n *Nearer) Miss(s Sums, part int32) int64 {
	if part != 0 {
		return 0
	}
	p, labels, weights := n.p, make([]int32, len(s)), make([]int64, n.p.Parts+1)
	var moved, excess int64
	for v, label := range s {
		if labels[v] = int32(label); label != 0 {
			weights[label], moved = weights[label]+p.Weight[v], moved+p.Moves(int32(v), labels[v])
		}
	}
	parts := slices.DeleteFunc(p.AllParts(), func(part int32) bool { return !slices.Contains(labels, part) })
	for _, part := range parts {
		excess += p.Miss(part, weights[part])
	}
	for _, c := range p.Criteria {
		sums := c.Measure(labels)
		for _, part := range append(parts, 0) {
			excess += c.Miss(sums, part)
		}
	}
	return max(excess+max(moved-p.MaxMoved, 0)-n.than+1, 0)
}
