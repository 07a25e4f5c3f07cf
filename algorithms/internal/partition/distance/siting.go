package distance

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
)

const (
	// The root's step shrinks after rootPatience steps with no gain, until it is below leastStep.
	rootPatience, leastStep = 12, 1.0 / 256
	// A branch begins near its best rewards, and takes only a few steps.
	branchSteps, branchStep, branchPatience = 10, 0.7, 3
	// deflection is how much of the last direction each step keeps, against zigzags.
	deflection = 0.7
)

// A siting searches depth first for the centres. Its bound is that of Validi, Buchanan and
// Lykhovyd: once each node has a reward for being served, and need not be served just once,
// each centre takes the nodes that pay, within its limits, and the best centres are chosen.
// A site that would lift the bound over the limit is dropped.
type siting struct {
	*instance
	classes [][]int32 // parts that can swap their nodes
	root    ascent
	settled bool // the root's rewards are as good as they get
	stack   []choice

	items []item
	share []float64 // by node: how many times it is served
}

// A site is a node as the centre of a part of some class.
type site struct {
	node, class int32
	// At this price for weight, the nodes that pay keep its limits; and their cost less their rewards is value.
	price, value float64
	exact        bool // the price is the best for the present rewards
}

// A choice is a branch of the search: the first sites are chosen, and the rest may be.
type choice struct {
	sites   []site
	chosen  int
	rewards []float64
}

// An ascent raises the bound of a choice by subgradient steps.
type ascent struct {
	choice
	best, direction []float64 // rewards, and their last change
	bound, step     float64
	stale           int
}

// An item is a node that a site would take at any price below some gain.
type item struct {
	node         int32
	gain, weight float64
}

func newSiting(in *instance, known Answer) *siting {
	q, s := in.q, &siting{instance: in, share: make([]float64, len(in.nodes))}
	pinned := q.PinnedParts()
	for _, part := range q.AllParts() {
		class := slices.IndexFunc(s.classes, func(c []int32) bool { return q.Alike(c[0], part) && !pinned[c[0]] })
		if class < 0 || pinned[part] || q.LimitsMoved() {
			class, s.classes = len(s.classes), append(s.classes, nil)
		}
		s.classes[class] = append(s.classes[class], part)
	}
	root := choice{rewards: make([]float64, len(in.nodes))}
	for i, v := range in.nodes {
		for class, parts := range s.classes {
			if pin := q.Pinned(v); (pin == 0 || pin == parts[0]) && q.Weight[v] <= in.tight.Max[parts[0]] {
				root.sites = append(root.sites, site{node: int32(i), class: int32(class)})
			}
		}
		in.row(int32(i))
	}
	for i, v := range in.nodes {
		part := known.Label[v]
		mean := float64(known.Cost[part]) / float64(known.Weight[part]+1)
		root.rewards[i] = in.rows[in.index[known.Centre[part]]][i]/2 + float64(mean*in.weight[i])
	}
	s.root = newAscent(root, 1)
	return s
}

func newAscent(c choice, step float64) ascent {
	return ascent{choice: c, best: slices.Clone(c.rewards), direction: make([]float64, len(c.rewards)), bound: math.Inf(-1), step: step}
}

// ascendRoot goes on with the bound for all the sites, and returns it.
func (s *siting) ascendRoot() float64 {
	for !s.settled && s.ruler.Meter.Live() {
		s.ascend(&s.root, float64(s.best), rootPatience)
		s.settled = s.root.step < leastStep || s.root.bound > float64(s.best) || len(s.nodes) <= tiedNodes && s.root.step < 1
	}
	return s.root.bound
}

func (s *siting) open() bool { return len(s.stack) > 0 }

func (s *siting) begin() {
	s.stack = append(s.stack[:0], choice{sites: slices.Clone(s.root.sites), rewards: slices.Clone(s.root.best)})
}

// step takes one choice from the stack, and ends or divides it. If that has all its centres, it returns them with their prices.
func (s *siting) step() (centres []int32, prices []float64) {
	c := s.stack[len(s.stack)-1]
	if s.stack = s.stack[:len(s.stack)-1]; c.chosen == s.q.Parts {
		centres, prices = make([]int32, c.chosen+1), make([]float64, c.chosen+1)
		filled := make([]int, len(s.classes))
		for _, site := range c.sites[:c.chosen] {
			part := s.classes[site.class][filled[site.class]]
			centres[part], prices[part], filled[site.class] = site.node, site.price, filled[site.class]+1
		}
		return centres, prices
	}
	a := newAscent(c, branchStep)
	for range branchSteps {
		if s.ascend(&a, s.limit, branchPatience); a.bound > s.limit {
			return nil, nil
		}
	}
	c = choice{a.sites, c.chosen, a.best}
	if _, ok := s.pick(&c, s.limit); !ok {
		return nil, nil
	}
	first := c.sites[c.chosen]
	with := append(slices.Clone(c.sites[:c.chosen]), first)
	full := s.wanted(with)[first.class] == 0
	for _, other := range c.sites[c.chosen+1:] {
		if other.node != first.node && !(full && other.class == first.class) {
			with = append(with, other)
		}
	}
	s.stack = append(s.stack, choice{slices.Delete(c.sites, c.chosen, c.chosen+1), c.chosen, c.rewards}, choice{with, c.chosen + 1, slices.Clone(c.rewards)})
	return nil, nil
}

// wanted returns how many more sites each class needs.
func (s *siting) wanted(chosen []site) []int {
	wanted := make([]int, len(s.classes))
	for class, parts := range s.classes {
		wanted[class] = len(parts)
	}
	for _, site := range chosen {
		wanted[site.class]--
	}
	return wanted
}

// ascend takes one step towards rewards at which the bound passes a limit.
func (s *siting) ascend(a *ascent, limit float64, patience int) {
	bound, ok := s.pick(&a.choice, limit)
	if !ok {
		bound = max(bound, limit+1)
	}
	if a.stale++; bound > a.bound {
		if bound-a.bound > (limit-bound)/1024 {
			a.stale = 0
		}
		a.bound = bound
		copy(a.best, a.rewards)
	}
	if a.stale >= patience {
		a.step, a.stale = a.step/2, 0
	}
	if !ok {
		return
	}
	clear(s.share)
	for i := range a.sites[:s.q.Parts] {
		s.fill(&a.sites[i], a.rewards, s.share)
	}
	var norm float64
	for v, share := range s.share {
		a.direction[v] = float64(deflection*a.direction[v]) + 1 - share
		norm += float64(s.weight[v] * float64(a.direction[v]*a.direction[v]))
	}
	// Polyak's step, aimed a little past the limit so that it gets there.
	length := float64(a.step*(limit-bound+limit/1024)) / max(norm, 1)
	for v, change := range a.direction {
		a.rewards[v] += float64(length * float64(change*s.weight[v]))
	}
}

// pick returns the bound of a choice, and whether that is within a limit. If so it puts the best sites
// after those that are chosen, and drops each that would take the bound over the limit.
func (s *siting) pick(c *choice, limit float64) (bound float64, ok bool) {
	var d dual
	for _, reward := range c.rewards {
		d.add(reward, math.Abs(reward))
	}
	rewards, dearest := d.size, 0.0
	for i := range c.sites {
		if site := &c.sites[i]; i < c.chosen {
			s.fill(site, c.rewards, nil)
		} else {
			site.exact = false
			s.evaluate(site, c.rewards)
		}
	}
	// A site's value can only rise when its price is put right, so only the best need that.
	wanted, last := s.wanted(c.sites[:c.chosen]), make([]float64, len(s.classes))
	for picked := c.chosen; picked < s.q.Parts; {
		best := -1
		for i := picked; i < len(c.sites); i++ {
			if wanted[c.sites[i].class] > 0 && (best < 0 || c.sites[i].value < c.sites[best].value) {
				best = i
			}
		}
		if s.ruler.Meter.Spend(1 + len(c.sites)/8); best < 0 {
			return limit + 1, false
		}
		if site := &c.sites[best]; !site.exact {
			s.fill(site, c.rewards, nil)
		} else {
			wanted[site.class], last[site.class] = wanted[site.class]-1, site.value
			c.sites[picked], c.sites[best], picked = *site, c.sites[picked], picked+1
		}
	}
	for _, site := range c.sites {
		dearest = max(dearest, math.Abs(site.price))
	}
	for _, site := range c.sites[:s.q.Parts] {
		d.add(site.value, 0)
	}
	// No term of a value that counts is larger than its reward and its price.
	d.add(0, float64(float64(s.q.Parts+2)*(2*rewards+float64(3*dearest*float64(s.q.Total))))+math.Abs(limit))
	if bound = d.bound(); bound > limit {
		return bound, false
	}
	rest := slices.DeleteFunc(c.sites[s.q.Parts:], func(site site) bool { return bound+(site.value-last[site.class]) > limit })
	c.sites = c.sites[:s.q.Parts+len(rest)]
	return bound, true
}

// evaluate works out a site's value at its price. At any price that is a lower bound.
func (s *siting) evaluate(at *site, rewards []float64) {
	row, weights, part := s.rows[at.node], s.weight[:len(rewards)], s.classes[at.class][0]
	row = row[:len(rewards)]
	price, twice := at.price, 0.0
	for v, reward := range rewards {
		term := row[v] - reward + float64(price*weights[v])
		twice += term - math.Abs(term) // twice the negative ones, with no branch
	}
	own := max(float64(price*weights[at.node])-rewards[at.node], 0)
	at.value = twice/2 + own - max(float64(price*float64(s.tight.Min[part])), float64(price*float64(s.tight.Max[part])))
	s.ruler.Meter.Spend(2 + len(row)/16)
}

// fill gives a site its best price, as in the fractional knapsack problem. It adds what it takes of each node to shares, unless that is nil.
func (s *siting) fill(at *site, rewards, shares []float64) {
	part, own := s.classes[at.class][0], s.weight[at.node]
	least, most := float64(s.tight.Min[part])-own, float64(s.tight.Max[part])-own
	items, paying := s.items[:0], 0.0
	for v, cost := range s.rows[at.node] {
		if weight := s.weight[v]; weight > 0 && int32(v) != at.node && cost < centre.Far {
			if items = append(items, item{int32(v), (rewards[v] - cost) / weight, weight}); rewards[v] > cost {
				paying += weight
			}
		}
	}
	s.items = items
	want := min(max(paying, least), most)
	taken, fraction := take(items, want)
	if at.price, at.exact = 0, true; want != paying && len(items) > 0 {
		at.price = items[min(taken, len(items)-1)].gain
	}
	s.evaluate(at, rewards)
	s.ruler.Meter.Spend(len(items))
	if shares != nil {
		shares[at.node]++
		for _, it := range items[:taken] {
			shares[it.node]++
		}
		if taken < len(items) {
			shares[items[taken].node] += fraction
		}
	}
}

// take puts first the items that gain most, up to some weight. It returns how many fit whole, and the fraction of the next.
func take(items []item, weight float64) (whole int, fraction float64) {
	for end := len(items); whole < end; {
		pivot, above, below := items[(whole+end)/2].gain, whole, end
		var heavier float64
		for i := whole; i < below; {
			switch it := items[i]; {
			case it.gain > pivot:
				items[i], items[above] = items[above], it
				heavier, above, i = heavier+it.weight, above+1, i+1
			case it.gain < pivot:
				below--
				items[i], items[below] = items[below], it
			default:
				i++
			}
		}
		if heavier > weight {
			end = above
			continue
		}
		for weight, whole = weight-heavier, above; whole < below; whole++ {
			if items[whole].weight > weight {
				return whole, weight / items[whole].weight
			}
			weight -= items[whole].weight
		}
	}
	return whole, 0
}
