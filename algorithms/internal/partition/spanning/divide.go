package spanning

import (
	"cmp"
	"math"
	"math/bits"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/dense"
	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
)

const (
	// A branch keeps as many plans as the work that is left can carry through the tree, within these limits.
	fewestPlans, mostPlans = 64, 1 << 15
	// mostSteps holds the record of the plans' cuts to 48 MiB.
	mostSteps = 1 << 22
	// ample is more room under the high limits than any cuts can use up.
	ample = 32 * grid.MaxTotal
)

// A Divider cuts a tree into parts that keep their limits and pins, by a dynamic program over
// its branches. It takes polynomial time for parts that are alike, as in Ito, Nishizeki,
// Schröder, Uno and Zhou, and up to twice as long for each part that is unlike the others.
// The zero value is ready to use, by one goroutine.
type Divider struct {
	classes     []class
	bias, carry tally // a count with its bias reaches its carry bit once it is too large
	// What a plan may come to.
	parts                       int32
	heaviest, over, under, cost int64
	gap                         int64 // the least distance between a part's limits

	plans [][]plan // by place
	spare []plan
	steps []step
	width int
	exact bool // no plan has been dropped that might be needed
	meter *effort.Meter
}

// A class is some parts that can stand in for each other.
type class struct {
	least, most int64
	pin         int32 // its one part, if that has pins
	parts       []int32
	one         tally
}

// A tally counts the parts of each class, in a field of bits.
type tally [2]uint64

func (a tally) plus(b tally) tally { return tally{a[0] + b[0], a[1] + b[1]} }

// A plan is a way to cut whole parts from a branch, and leave the rest joined to its top.
type plan struct {
	used        tally
	rest, cost  int64
	over, under int64 // what the whole parts have above their low limits, and below their high ones
	parts       int32
	pin         int32    // the part whose pins the rest holds
	cuts        [2]int32 // steps
}

// A step is a cut and the step before it, or with a negative class the union of two steps. Step 0 is no cut.
type step struct{ before, place, class int32 }

// Divide returns the cheapest cuts of a tree into some parts, at a cost of at most maxCost, or nil.
// The tree must hold all those parts' pins and no others. Costs are by place, or nil if all
// are 0. The result is exact unless the work or the memory ran short, or there are more than
// 64 kinds of part; cuts that it does return always keep the limits.
func (d *Divider) Divide(t *Tree, p *problem.Problem, parts []int32, costs []int64, maxCost int64, m *effort.Meter) (cuts []Cut, exact bool) {
	if !d.begin(t, p, parts, m) {
		return nil, false
	}
	d.cost = maxCost
	for i, v := range t.Node {
		d.plans[i] = append(d.plans[i][:0], plan{rest: p.Weight[v], pin: p.Pinned(v)})
	}
	for i := int32(len(t.Node) - 1); i > 0; i-- {
		var cost int64
		if costs != nil {
			cost = costs[i]
		}
		up := t.Up[i]
		merged := d.merge(d.plans[up], d.withCuts(d.plans[i], i, cost))
		if d.plans[up], d.spare = merged, d.plans[up]; cap(d.plans[i]) > fewestPlans {
			d.plans[i] = nil
		}
		if stopped := !m.Live() || len(d.steps) > mostSteps; stopped || len(merged) == 0 {
			return nil, d.exact && !stopped
		}
	}
	best := plan{cost: math.MaxInt64}
	for _, a := range d.plans[0] {
		for c := 0; c < len(d.classes) && a.parts == d.parts-1 && a.cost < best.cost; c++ {
			if b, ok := d.cut(a, c, 0, 0); ok {
				best = b
			}
		}
	}
	return d.cutsOf(best.cuts[0]), d.exact
}

// begin sorts the parts into classes, and reports whether a tally can count them.
func (d *Divider) begin(t *Tree, p *problem.Problem, parts []int32, m *effort.Meter) bool {
	total, pinned := int64(0), map[int32]int32{}
	for _, v := range t.Node {
		if total += p.Weight[v]; p.Pinned(v) != 0 {
			pinned[p.Pin[v]] = p.Pin[v]
		}
	}
	*d = Divider{
		classes: d.classes[:0], plans: dense.Resized(d.plans, len(t.Node)), spare: d.spare, steps: append(d.steps[:0], step{}),
		parts: int32(len(parts)), over: total, under: -total, gap: math.MaxInt64, exact: true, meter: m,
		width: int(min(max(m.Left()/int64(len(t.Node)), fewestPlans), mostPlans)),
	}
	for _, part := range parts {
		c := class{least: p.Min[part], most: min(p.Max[part], total), pin: pinned[part]}
		i := slices.IndexFunc(d.classes, func(e class) bool { return e.least == c.least && e.most == c.most && e.pin == c.pin })
		if i < 0 {
			if i, d.classes = len(d.classes), append(d.classes, c); i == 64 {
				return false
			}
		}
		d.classes[i].parts = append(d.classes[i].parts, part)
		d.heaviest, d.gap = max(d.heaviest, c.most), min(d.gap, c.most-c.least)
		d.over, d.under = max(d.over-c.least, -1), min(d.under+c.most, ample)
	}
	word, shift := 0, 0
	for i := range d.classes {
		count := uint64(len(d.classes[i].parts))
		size := bits.Len64(count)
		if shift+size >= 64 {
			if word, shift = word+1, 0; word == len(tally{}) {
				return false
			}
		}
		d.classes[i].one[word] = 1 << shift
		d.bias[word] |= (1<<size - 1 - count) << shift
		d.carry[word] |= 1 << (shift + size)
		shift += size + 1
	}
	return true
}

// viable reports whether a plan leaves the other parts what they need.
func (d *Divider) viable(a *plan) bool {
	counts := a.used.plus(d.bias)
	return counts[0]&d.carry[0]|counts[1]&d.carry[1] == 0 && a.rest <= d.heaviest && a.cost <= d.cost && a.over <= d.over && a.under <= d.under
}

// cut makes the rest of a plan a part of some class, if it can be one.
func (d *Divider) cut(a plan, class int, place int32, cost int64) (plan, bool) {
	c := &d.classes[class]
	if a.rest < c.least || a.rest > c.most || a.pin != c.pin {
		return a, false
	}
	b := plan{used: a.used.plus(c.one), cost: a.cost + cost, over: a.over + a.rest - c.least, under: min(a.under+c.most-a.rest, ample), parts: a.parts + 1}
	if !d.viable(&b) {
		return a, false
	}
	b.cuts[0], d.steps = int32(len(d.steps)), append(d.steps, step{a.cuts[0], place, int32(class)})
	return b, true
}

// withCuts adds to a branch's plans those that cut it from its parent.
func (d *Divider) withCuts(plans []plan, place int32, cost int64) []plan {
	joined := len(plans)
	for _, a := range plans {
		for c := range d.classes {
			if a.rest >= d.classes[c].least && a.rest <= d.classes[c].most {
				if b, ok := d.cut(a, c, place, cost); ok {
					plans = append(plans, b)
				}
			}
		}
	}
	d.meter.Spend(1 + joined*len(d.classes)/8)
	return plans[:joined+len(d.prune(plans[joined:]))]
}

// merge returns, in d.spare's memory, the plans that join one of each list.
func (d *Divider) merge(upper, lower []plan) []plan {
	merged := d.spare[:0]
	for i := 0; i < len(upper) && d.meter.Spend(1+len(lower)/2); i++ {
		a := &upper[i]
		for j := range lower {
			b := &lower[j]
			c := plan{
				a.used.plus(b.used), a.rest + b.rest, a.cost + b.cost, a.over + b.over, min(a.under+b.under, ample),
				a.parts + b.parts, max(a.pin, b.pin), [2]int32{a.cuts[0], b.cuts[0]},
			}
			if c.parts < d.parts && (a.pin == b.pin || min(a.pin, b.pin) == 0) && d.viable(&c) {
				merged = append(merged, c)
			}
		}
		if len(merged) > 4*d.width {
			merged = d.prune(merged)
		}
	}
	merged = d.prune(merged)
	for i := range merged {
		if c := &merged[i].cuts; min(c[0], c[1]) == 0 {
			*c = [2]int32{max(c[0], c[1])}
		} else {
			*c, d.steps = [2]int32{int32(len(d.steps))}, append(d.steps, step{c[0], c[1], -1})
		}
	}
	return merged
}

// prune drops each plan that others can stand in for. Where two rests lie no further apart than
// any part's limits, one of them serves whenever a rest between them would.
func (d *Divider) prune(plans []plan) []plan {
	if len(plans) < 2 {
		return plans
	}
	d.meter.Spend(len(plans) * bits.Len(uint(len(plans))) / 2)
	slices.SortFunc(plans, func(a, b plan) int {
		if a.used != b.used {
			return slices.Compare(a.used[:], b.used[:])
		}
		return cmp.Or(int(a.pin-b.pin), cmp.Compare(a.rest, b.rest), cmp.Compare(a.cost, b.cost))
	})
	kept := plans[:0]
	for _, c := range plans {
		rival := func(back int) bool {
			return len(kept) >= back && kept[len(kept)-back].used == c.used && kept[len(kept)-back].pin == c.pin
		}
		if rival(1) && kept[len(kept)-1].rest == c.rest {
			continue
		}
		for n := len(kept); rival(2) && c.rest-kept[n-2].rest <= d.gap+1 && kept[n-1].cost >= max(kept[n-2].cost, c.cost); n-- {
			kept = kept[:n-1]
		}
		kept = append(kept, c)
	}
	if len(kept) > d.width {
		for i := range d.width {
			kept[i] = kept[int64(i)*int64(len(kept))/int64(d.width)]
		}
		kept, d.exact = kept[:d.width], false
	}
	return kept
}

// cutsOf follows the steps back from one.
func (d *Divider) cutsOf(last int32) (cuts []Cut) {
	for pending := []int32{last}; len(pending) > 0; {
		at := pending[len(pending)-1]
		if pending = pending[:len(pending)-1]; at == 0 {
			continue
		}
		s := d.steps[at]
		if pending = append(pending, s.before); s.class < 0 {
			pending = append(pending, s.place)
			continue
		}
		c := &d.classes[s.class]
		cuts, c.parts = append(cuts, Cut{s.place, c.parts[0]}), c.parts[1:]
	}
	return cuts
}
