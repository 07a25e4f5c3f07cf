package problem

import (
	"math"
	"slices"
)

// AnySplits is the limit on splits that limits nothing.
const AnySplits = math.MaxInt32

// Splits is the [Criterion] that groups of nodes be split few times: the sum over the groups
// of the parts that each lies in, less one.
//
// Its sums begin with that figure. For each group of several nodes there follow the number of
// its parts, and a table of its nodes in each, by open addressing. They take linear memory.
type Splits struct {
	// Group has each node's group, from 1 to Groups, or 0.
	Group  []int32
	Groups int32
	// Most is the limit.
	Most int64
	// Price is the border that it is worth to have one split fewer.
	Price float64

	held  [][2]int32 // pairs of a group and a part that count even while they share no node
	first []int32    // by group: where its sums begin
	parts int32
	worth int64 // the weight that a split too many counts as
}

// splitShare is the share of a part's mean weight that a split too many counts as. That makes
// the limit all but hard, yet lets a part give up a small piece of a group to keep it.
const splitShare = 4

// NewSplits returns the criterion for a problem's nodes. It keeps the slice, in which a blocked node must have 0.
func NewSplits(p *Problem, group []int32, groups int32, most int64) *Splits {
	c := Splits{Most: most, parts: int32(p.Parts), worth: min(p.Total/int64(splitShare*p.Parts)+1, math.MaxInt64/(8*int64(p.Len()+1)))}
	return c.over(group, groups)
}

// over returns the criterion for other nodes.
func (c Splits) over(group []int32, groups int32) *Splits {
	c.Group, c.Groups, c.first = group, groups, make([]int32, groups+2)
	for _, g := range group {
		c.first[g+1]++
	}
	for _, pair := range c.held {
		c.first[pair[0]+1]++
	}
	c.first[0], c.first[1] = 1, 1
	for g := int32(1); g <= groups; g++ {
		size := c.first[g+1]
		if c.first[g+1] = c.first[g]; size > 1 {
			c.first[g+1] += 1 + min(2*size, c.parts) // half empty, or with a slot for every part
		}
	}
	return &c
}

// Splits returns the problem's criterion of that kind, or nil.
func (p *Problem) Splits() *Splits {
	for _, c := range p.Criteria {
		if splits, ok := c.(*Splits); ok {
			return splits
		}
	}
	return nil
}

// Splitting returns the problem, which must have groups, with another limit on their splits.
func (p *Problem) Splitting(most int64) *Problem {
	c := *p.Splits()
	c.Most = most
	return p.withSplits(&c)
}

// PricingSplits returns the problem, which must have groups, with a price on their splits.
func (p *Problem) PricingSplits(price float64) *Problem {
	c := *p.Splits()
	c.Price = price
	return p.withSplits(&c)
}

// Confining returns the problem, which must have groups, with others in their place. Each of
// those must have a node, and may lie only in the parts that some pairs of a group and a part allow.
// Its partitions have other sums than p's.
func (p *Problem) Confining(group []int32, groups int32, pairs [][2]int32) *Problem {
	c := *p.Splits()
	c.held = pairs
	confined := c.over(group, groups)
	confined.Most = confined.Measure(nil)[0]
	return p.withSplits(confined)
}

func (p *Problem) withSplits(c *Splits) *Problem {
	criteria := slices.Clone(p.Criteria)
	criteria[slices.Index(criteria, Criterion(p.Splits()))] = c
	return p.WithCriteria(criteria...)
}

// Divisible reports whether a group has several nodes.
func (c *Splits) Divisible(group int32) bool { return c.first[group+1] > c.first[group] }

// A tally is a group's table. An entry is a part in its high half and a count in its low one, or 0.
type tally []int64

func (c *Splits) tally(s Sums, group int32) tally {
	return tally(s[c.first[group]+1 : c.first[group+1]])
}

// slot returns where a part is, or would be put.
func (t tally) slot(part int32) int {
	at := int(uint32(part) % uint32(len(t)))
	for t[at] != 0 && int32(t[at]>>32) != part {
		at = (at + 1) % len(t)
	}
	return at
}

func (t tally) count(part int32) int32 { return int32(t[t.slot(part)]) }

// remove empties a slot, and puts back the entries that may have been displaced past it.
func (t tally) remove(at int) {
	t[at] = 0
	for at = (at + 1) % len(t); t[at] != 0; at = (at + 1) % len(t) {
		entry := t[at]
		t[at] = 0
		t[t.slot(int32(entry>>32))] = entry
	}
}

// add changes the number of a divisible group's nodes in a part.
func (c *Splits) add(s Sums, group, part int32, nodes int64) {
	t, parts := c.tally(s, group), &s[c.first[group]]
	at := t.slot(part)
	if t[at] == 0 {
		t[at], s[0], *parts = int64(part)<<32, s[0]+min(*parts, 1), *parts+1
	}
	if t[at] += nodes; int32(t[at]) == 0 {
		t.remove(at)
		*parts--
		s[0] -= min(*parts, 1)
	}
}

// Measure implements [Criterion], as do the methods that follow.
func (c *Splits) Measure(labels []int32) Sums {
	s := make(Sums, c.first[c.Groups+1])
	for _, pair := range c.held {
		c.add(s, pair[0], pair[1], 1)
	}
	for v, end := 0, 0; v < len(labels); v = end {
		group, part := c.Group[v], labels[v]
		for end++; end < len(labels) && c.Group[end] == group && labels[end] == part; {
			end++
		}
		if part != 0 && c.Divisible(group) {
			c.add(s, group, part, int64(end-v))
		}
	}
	return s
}

func (c *Splits) Move(s Sums, v, from, to int32) Sums {
	if group := c.Group[v]; c.Divisible(group) {
		if from != 0 {
			c.add(s, group, from, -1)
		}
		if to != 0 {
			c.add(s, group, to, 1)
		}
	}
	return s
}

func (c *Splits) Try(s Sums, nodes []int32, from, to int32, prices *Prices) Change {
	after := s[0]
	for i, v := range nodes {
		group := c.Group[v]
		if !c.Divisible(group) || slices.ContainsFunc(nodes[:i], func(u int32) bool { return c.Group[u] == group }) {
			continue
		}
		t := c.tally(s, group)
		left := t.count(from)
		for _, u := range nodes[i:] {
			if c.Group[u] == group {
				left--
			}
		}
		if left == 0 {
			after--
		}
		if t.count(to) == 0 {
			after++
		}
	}
	if after == s[0] {
		return Change{}
	}
	was, is := c.miss(s[0]), c.miss(after)
	return Change{Excess: is - was, Penalty: prices.Charge(0, float64(was), float64(is)), Pull: float64(c.Price * float64(after-s[0]))}
}

func (c *Splits) miss(splits int64) int64 { return max(splits-c.Most, 0) * c.worth }

func (c *Splits) Miss(s Sums, part int32) int64 {
	if part != 0 {
		return 0
	}
	return c.miss(s[0])
}

func (c *Splits) Report(s Sums, into *Score) {
	into.Splits, into.Pull = s[0], into.Pull+float64(c.Price*float64(s[0]))
}

func (*Splits) Global() bool            { return true }
func (c *Splits) Alike(a, b int32) bool { return c.held == nil || a == b }

// Apart lets groups of one node be merged, since they cannot be split.
func (c *Splits) Apart() []int32 {
	apart := make([]int32, len(c.Group))
	for v, group := range c.Group {
		if c.Divisible(group) {
			apart[v] = group
		}
	}
	return apart
}

func (c *Splits) Contract(coarse []int32, n int32) Criterion {
	group := slices.Repeat([]int32{-1}, int(n)+1)
	for v, node := range coarse {
		if group[node] < 0 {
			group[node] = c.Group[v]
		} else if group[node] != c.Group[v] {
			group[node] = 0
		}
	}
	return c.over(group[1:], c.Groups)
}

// Induce takes from the limit the splits that there would be if the nodes made one part.
func (c *Splits) Induce(nodes, parts, labels []int32) Criterion {
	merged, group, code := slices.Clone(labels), make([]int32, len(nodes)), map[int32]int32{0: 0}
	for i, v := range nodes {
		if _, ok := code[c.Group[v]]; !ok {
			code[c.Group[v]] = int32(len(code))
		}
		merged[v], group[i] = parts[0], code[c.Group[v]]
	}
	inner := *c
	inner.held = nil // their parts have other numbers
	inner.Most, inner.parts = c.Most-c.Measure(merged)[0], int32(len(parts))
	return inner.over(group, int32(len(code)-1))
}
