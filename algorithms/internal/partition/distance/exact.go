package distance

import (
	"math"
	"slices"

	"github.com/gridlua/gridlua/algorithms/internal/effort"
	"github.com/gridlua/gridlua/algorithms/internal/partition/centre"
	"github.com/gridlua/gridlua/algorithms/internal/partition/problem"
	"github.com/gridlua/gridlua/algorithms/internal/partition/state"
)

const (
	// A set of parts is one word.
	exactParts = 63
	// Free centres need the cost of every pair of nodes, which for freeNodes takes 50 MB.
	freeNodes = 2500
	// Past fixedNodes each branch is too dear for a search to end.
	fixedNodes = 4096
	// The first search allows firstGap of the bound, and each further one gapFactor times as much, or
	// quickFactor while their work is slow to grow.
	firstGap, gapFactor, quickFactor = 1.0 / 2048, 1.5, 3
	// tiedNodes is the most for which ties are searched for the shortest border.
	tiedNodes = 20
)

// Exact is a branch and bound for a small map: first over the centres, if they are free, and
// then over the nodes' parts. It searches for answers within a limit that starts at the
// bound and rises, so that each search that fails raises the bound. It can stop and go on.
type Exact struct {
	// Bound is a cost that no valid partition is below. It is [centre.Far] if there is none.
	Bound int64
	// Done says that there is nothing more to prove.
	Done bool

	*instance
	siting             *siting // nil for fixed centres
	assignment         *assignment
	searching          bool
	spent, spentBefore int64   // on this search and the last
	trial, gap         float64 // the limit of this search, and how far that lay above the first bound
}

// An instance is a question with its free nodes numbered from 0, and what the searches share.
type instance struct {
	q          *Question
	ruler      *centre.Ruler
	nodes      []int32
	index      []int32 // the inverse of nodes
	weight     []float64
	neighbours [][]int32
	tight      *problem.Problem
	rows       [][]float64 // by centre, then by node: the cost, a whole number
	grain      int64       // of which every cost is a multiple

	best, cut int64 // of the best answer known
	found     []Answer
	limit     float64 // the highest cost that is looked for
}

// ExactWork returns about the least work in which [Exact] gives a useful bound, or false if the map is too large.
func (q *Question) ExactWork() (work int64, ok bool) {
	if q.Fixed != nil {
		return int64(16 * q.Free * q.Parts), q.Parts <= exactParts && q.Free <= fixedNodes
	}
	return int64(q.Free * q.Free * 4), q.Parts <= exactParts && q.Free <= freeNodes
}

func (q *Question) newInstance(r *centre.Ruler) *instance {
	in := &instance{q: q, ruler: r, index: make([]int32, q.Len()), tight: q.Tightened(), best: centre.Far, cut: problem.NoCut}
	for v := range q.Len() {
		if !q.Blocked(v) {
			in.index[v], in.nodes, in.weight = int32(len(in.nodes)), append(in.nodes, v), append(in.weight, float64(q.Weight[v]))
		}
	}
	in.neighbours, in.rows = make([][]int32, len(in.nodes)), make([][]float64, len(in.nodes))
	for i, v := range in.nodes {
		for _, arc := range q.Arcs(v) {
			in.neighbours[i] = append(in.neighbours[i], in.index[v+arc.Step])
		}
	}
	return in
}

// row returns the cost of each node about one.
func (in *instance) row(i int32) []float64 {
	if in.rows[i] == nil {
		source, heaviest := in.ruler.From(in.nodes[i]), slices.Max(in.tight.Max[1:])
		in.rows[i] = make([]float64, len(in.nodes))
		for j, v := range in.nodes {
			cost := int64(centre.Far) // of two nodes that no part can hold together
			if int32(j) == i || in.q.Weight[v]+in.q.Weight[in.nodes[i]] <= heaviest {
				cost = in.ruler.Cost(v, source.Raised(v))
			}
			in.rows[i][j] = float64(cost)
			for cost != 0 && cost != centre.Far && in.grain != 1 {
				in.grain, cost = cost, in.grain%cost
			}
		}
		in.ruler.Keep(in.q.Fixed)
		in.ruler.Meter.Spend(len(in.nodes) / 2)
	}
	return in.rows[i]
}

// know takes in the cost and the cut of a valid answer, and reports whether it is the best.
func (in *instance) know(cost, cut int64) bool {
	if cost > in.best || cost == in.best && cut >= in.cut {
		return false
	}
	in.best, in.cut = cost, cut
	if len(in.nodes) > tiedNodes {
		cost -= max(in.grain, 1)
	}
	in.limit = min(in.limit, float64(cost))
	return true
}

// offer takes a part for each node, and the centres that led to them.
func (in *instance) offer(parts, centres []int32) {
	labels, hints := make([]int32, in.q.Len()), slices.Clone(centres)
	for i, part := range parts {
		labels[in.nodes[i]] = part
	}
	for part := range hints {
		hints[part] = in.nodes[centres[part]]
	}
	if s := state.Measure(in.q.Problem, labels, in.ruler.Meter); s.Score(in.q.Problem).Excess == 0 {
		if a := in.q.Site(s, hints, in.ruler); a.Partition != nil && in.know(a.Total(), s.Cut) {
			in.found = append(in.found, a)
		}
	}
}

// NewExact returns a search with a ruler of its own. [Question.ExactWork] must allow it.
func (q *Question) NewExact() *Exact {
	e := &Exact{instance: q.newInstance(centre.NewRuler(q.Gauge, nil))}
	e.assignment = newAssignment(e.instance)
	return e
}

// Run goes on for as long as the meter allows, given a valid answer and a bound.
// It returns any better answers, the best last.
func (e *Exact) Run(known Answer, bound int64, m *effort.Meter) []Answer {
	e.ruler.Meter, e.found = m, nil
	if e.q.Fixed == nil && e.siting == nil {
		e.siting = newSiting(e.instance, known)
	}
	for _, v := range e.q.Fixed[min(len(e.q.Fixed), 1):] {
		e.row(e.index[v])
	}
	e.know(known.Total(), known.Cut)
	e.raise(float64(bound))
	if e.siting != nil && !e.Done {
		if e.raise(e.siting.ascendRoot()); !e.siting.settled {
			return nil
		}
	}
	for !e.Done && m.Live() {
		if !e.searching {
			e.begin()
		}
		before := m.Spent()
		ended := e.search()
		if e.spent += m.Spent() - before; ended && !m.Cancelled() {
			e.searching, e.Done = false, e.trial >= float64(e.best)
			e.raise(min(e.trial+1, float64(e.best)))
		}
	}
	return e.found
}

// raise takes in a bound, and rounds it up to a cost that a partition can have.
func (e *Exact) raise(bound float64) {
	grain := max(e.grain, 1)
	e.Bound = min(max(e.Bound, (int64(math.Ceil(min(max(bound, 0), centre.Far)))+grain-1)/grain*grain), e.best)
	e.Done = e.Done || e.Bound >= e.best && len(e.nodes) > tiedNodes
}

// begin starts a search with a higher limit than the last.
func (e *Exact) begin() {
	factor := float64(gapFactor)
	if 2*e.spent < 3*e.spentBefore {
		factor = quickFactor
	}
	e.spentBefore, e.spent = e.spent, 0
	step := max(float64(e.gap*(factor-1)), float64(float64(max(e.Bound, e.best/8))*firstGap), 1)
	// A search that would end just short of the best answer is not worth its work.
	if e.gap, e.trial = e.gap+step, math.Floor(float64(e.Bound)+step); e.trial+step/4 >= float64(e.best) || len(e.nodes) <= tiedNodes {
		e.trial = float64(e.best)
	}
	best, cut := e.best, e.cut
	e.best, e.limit, e.searching = math.MaxInt64, e.trial, true
	if e.know(best, cut); e.siting != nil {
		e.siting.begin()
		return
	}
	centres := make([]int32, len(e.q.Fixed))
	for part := 1; part < len(centres); part++ {
		centres[part] = e.index[e.q.Fixed[part]]
	}
	e.assignment.begin(centres, make([]float64, len(centres)))
}

// search reports whether it has come to its end.
func (e *Exact) search() bool {
	for e.ruler.Meter.Live() {
		switch {
		case e.assignment.open():
			e.assignment.step()
		case e.siting == nil || !e.siting.open():
			return true
		default:
			if centres, prices := e.siting.step(); centres != nil {
				e.assignment.begin(centres, prices)
			}
		}
	}
	return false
}
