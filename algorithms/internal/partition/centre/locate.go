package centre

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/grid"
	"github.com/gridlua/gridlua/algorithms/internal/dense"
)

const (
	// The search for a part's centre tries nodes until it has ruled out the rest, or has
	// measured so many distances. That tries every node of a part of 512.
	triedDistances = 1 << 18
	// Straight lines are cheap, and fewestTries of them surround the best point.
	fewestTries = 8
	// Weiszfeld's iteration takes medianSteps on medianSample nodes to come near the best point.
	medianSteps, medianSample = 12, 2048
	// landmarks is how many far ends of a part show where its middle is.
	landmarks = 4
	// slack is more than the relative error of any sum here.
	slack = 1e-9
)

// A Siting gives each part its centre and its cost, as lists by part. An empty part's centre is -1.
type Siting struct {
	Centre []int32
	Cost   []int64
}

// Total returns the sum of the costs.
func (s Siting) Total() (sum int64) {
	for _, cost := range s.Cost {
		sum = min(sum+cost, Far)
	}
	return sum
}

// Terms returns a question's distance with these centres and costs.
func (s Siting) Terms(asked grid.Distance) *grid.Distance {
	asked.Centres, asked.Sums = nil, slices.Clone(s.Cost[1:])
	for i, v := range s.Centre[1:] {
		if asked.Centres = append(asked.Centres, int(v)); asked.Sums[i] == Far {
			asked.Sums[i] = grid.Unreachable
		}
	}
	return &asked
}

// Site measures some labels, in which 0 is no part, about fixed centres. If those are nil it finds the
// best of each part. That is certain for a small part, and by path on a small map; otherwise it may be the
// best of some near the middle. Hints, unless they are nil, are centres by part to do no worse than.
func (r *Ruler) Site(labels []int32, parts int, fixed, hints []int32) Siting {
	if fixed != nil {
		return r.measure(labels, fixed)
	}
	return r.locate(labels, parts, hints)
}

func (r *Ruler) measure(labels, centres []int32) Siting {
	s, sources := Siting{centres, make([]int64, len(centres))}, make([]*Source, len(centres))
	for part := 1; part < len(centres); part++ {
		sources[part] = r.From(centres[part])
	}
	for v, part := range labels {
		if part > 0 {
			s.Cost[part] = min(s.Cost[part]+r.Cost(int32(v), sources[part].Raised(int32(v))), Far)
		}
		if r.Meter.Stopped(v) && r.Meter.Cancelled() {
			break
		}
	}
	return s
}

func (r *Ruler) locate(labels []int32, parts int, hints []int32) Siting {
	s := Siting{slices.Repeat([]int32{-1}, parts+1), make([]int64, parts+1)}
	var l locator
	for part, members := range dense.Members(labels, parts) {
		if part == 0 || len(members) == 0 || r.Meter.Cancelled() {
			continue
		}
		l = locator{Ruler: r, labels: labels, members: members, best: -1, open: l.open[:0]}
		hint := int32(-1)
		if hints != nil && hints[part] >= 0 && labels[hints[part]] == int32(part) {
			hint = hints[part]
		}
		l.search(hint)
		s.Centre[part], s.Cost[part] = l.best, l.cost
	}
	r.Keep(s.Centre)
	return s
}

// A locator searches for the centre of one part. Each node that it tries gives a lower
// bound on the cost of every other, which rules most of them out.
type locator struct {
	*Ruler
	labels, members []int32
	weight          float64
	open            []candidate // not yet tried or ruled out
	best            int32
	cost            int64
}

// A candidate with a lower guess is tried sooner.
type candidate struct {
	node  int32
	guess float32
}

func (l *locator) search(hint int32) {
	for _, v := range l.members {
		l.weight += float64(l.graph.Weight[v])
	}
	tries := max(triedDistances/len(l.members), fewestTries)
	if !l.ByPath {
		l.guessByPoints()
	} else if l.guessByLandmarks(); l.graph.Len() > rememberedNodes {
		tries = max(triedDistances/l.graph.Free, 1)
	}
	if hint >= 0 && l.ByPath {
		l.try(hint)
	}
	for ; tries > 0 && len(l.open) > 0 && (l.best < 0 || l.cost > 0) && !l.Meter.Cancelled(); tries-- {
		l.try(l.next())
	}
	if hint >= 0 && slices.ContainsFunc(l.open, func(c candidate) bool { return c.node == hint }) {
		l.try(hint)
	}
}

// next returns the candidate with the lowest guess. Guesses by path are rough, so there a neighbour of the best comes first.
func (l *locator) next() int32 {
	var beside []int32
	if l.ByPath && l.best >= 0 {
		for _, step := range l.steps(l.best, nil) {
			beside = append(beside, step.To)
		}
	}
	first, near := l.open[0], false
	for _, c := range l.open {
		if is := slices.Contains(beside, c.node); is && !near || is == near && c.guess < first.guess {
			first, near = c, is
		}
	}
	return first.node
}

// try measures the part about one node.
func (l *locator) try(node int32) {
	source := l.From(node)
	var cost int64
	var atLeast func(int32) float64 // for weight × distance^power about another node
	if l.ByPath {
		cost, atLeast = l.measurePaths(source)
	} else {
		cost, atLeast = l.measureLines(source)
	}
	if l.best < 0 || cost < l.cost {
		node, l.best, l.cost = l.best, node, cost
	}
	if l.graph.Len() > rememberedNodes {
		delete(l.sources, node)
	}
	// Rounding moves each node's cost by under a unit.
	limit := float64(float64(l.cost+int64(len(l.members)))*(1+slack)) / l.rate
	l.Meter.Spend((len(l.members)+len(l.open))/2 + 1)
	l.open = slices.DeleteFunc(l.open, func(c candidate) bool { return c.node == source.node || atLeast(c.node) > limit })
}

// measureLines bounds the cost elsewhere by its tangent, since it is convex in the centre's point.
func (l *locator) measureLines(s *Source) (cost int64, atLeast func(int32) float64) {
	var slope Point
	var sum, curve float64
	for _, v := range l.members {
		offset, weight := l.Offset(l.At(v), s.at), float64(l.graph.Weight[v])
		raised := offset.Dot(offset)
		if l.Power == 2 {
			slope, curve = slope.Plus(2*weight, offset), l.weight
		} else if raised = math.Sqrt(raised); raised > 0 {
			slope = slope.Plus(weight/raised, offset)
		}
		if sum += float64(weight * raised); l.Globe {
			raised = s.Raised(v)
		}
		cost += l.Cost(v, raised)
	}
	if l.Wraps() {
		return cost, func(int32) float64 { return 0 } // round a cylinder it is not convex
	}
	return cost, func(v int32) float64 {
		offset := l.Offset(s.at, l.At(v))
		return float64(sum*(1-slack)) + slope.Dot(offset) + float64(curve*offset.Dot(offset))
	}
}

// measurePaths bounds the cost elsewhere by the triangle inequality and Jensen's.
func (l *locator) measurePaths(s *Source) (cost int64, atLeast func(int32) float64) {
	for _, v := range l.members {
		cost = min(cost+l.Cost(v, s.Raised(v)), Far)
	}
	mean := l.meanPath(s)
	return cost, func(v int32) float64 {
		if cost == Far {
			return 0
		}
		return float64(l.weight*l.Raise(math.Abs(s.path(v, math.Inf(1))-mean))) * (1 - slack)
	}
}

// mass is a node's weight, except that in a part with none all nodes count alike.
func (l *locator) mass(v int32) float64 {
	if l.weight == 0 {
		return 1
	}
	return float64(l.graph.Weight[v])
}

func (l *locator) meanPath(s *Source) float64 {
	var sum, total float64
	for _, v := range l.members {
		if length := s.path(v, math.Inf(1)); !math.IsInf(length, 1) {
			sum, total = sum+float64(l.mass(v)*length), total+l.mass(v)
		}
	}
	return sum / max(total, 1)
}

// guessByPoints ranks the nodes by how near they lie to the centroid, or for power 1 the geometric median.
func (l *locator) guessByPoints() {
	middle := l.step(l.At(l.members[0]), 1, 2)
	if stride := len(l.members)/medianSample | 1; l.Power == 1 {
		for range medianSteps {
			middle = l.step(middle, stride, 1)
		}
	}
	scale := 1 / max(l.Squared(middle, l.At(l.members[0])), l.Squared(middle, l.At(l.members[len(l.members)-1])), math.SmallestNonzeroFloat32)
	for _, v := range l.members {
		l.open = append(l.open, candidate{v, float32(l.Squared(middle, l.At(v)) * scale)})
	}
}

// step moves a point towards the middle of one in every so many nodes.
func (l *locator) step(from Point, stride, power int) Point {
	var pull Pull
	for i := 0; i < len(l.members); i += stride {
		pull.Add(l.Offset(from, l.At(l.members[i])), l.mass(l.members[i]), power)
	}
	l.Meter.Spend(len(l.members)/stride/4 + 1)
	return pull.Move(from)
}

// A Pull sums up where some weights draw a centre. For power 2 that is their centroid,
// and for power 1 it is one step of Weiszfeld's iteration.
type Pull struct {
	sum   Point
	total float64
}

// Add takes in a weight at some offset from the centre.
func (p *Pull) Add(offset Point, weight float64, power int) {
	if power == 1 {
		length := math.Sqrt(offset.Dot(offset))
		if length == 0 {
			return
		}
		weight /= length
	}
	p.sum, p.total = p.sum.Plus(weight, offset), p.total+weight
}

// Move returns where the centre goes.
func (p *Pull) Move(centre Point) Point {
	if p.total == 0 {
		return centre
	}
	return centre.Plus(1/p.total, p.sum)
}

// guessByLandmarks ranks the nodes by how near they lie to the mean distance from each of some far ends of the part.
func (l *locator) guessByLandmarks() {
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(l.members))
	for _, v := range l.members {
		l.open = append(l.open, candidate{node: v})
	}
	part, from := l.labels[l.members[0]], l.members[0]
	for range landmarks {
		s := l.From(from)
		if l.graph.Len() > rememberedNodes {
			delete(l.sources, from)
			s = l.newSource(from)
			s.inside = func(v int32) bool { return l.labels[v] == part }
		}
		mean, farthest := l.meanPath(s), 0
		for i, v := range l.members {
			length := s.path(v, math.Inf(1))
			l.open[i].guess += float32(float64((length - mean) * (length - mean)))
			if nearest[i] = min(nearest[i], length); nearest[i] > nearest[farthest] {
				farthest = i
			}
		}
		from = l.members[farthest]
	}
}
