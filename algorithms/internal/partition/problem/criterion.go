package problem

import "slices"

// A Criterion is something that a question asks of a partition beyond its weights and its
// cut: a further weight to balance, say, or a cost for each node in each part. It may limit
// each part or the whole, and it may add to what the annealer lowers. It never changes: its
// state is the [Sums] that a partition keeps for it.
//
// The label 0 is that of a node in no part, which counts for nothing. Implementations are pointers,
// so that they can be compared.
type Criterion interface {
	// Measure returns the sums of some labels.
	Measure(labels []int32) Sums
	// Move changes the sums for v going from one part to another, and returns them.
	Move(s Sums, v, from, to int32) Sums
	// Try returns what it would change if some nodes went from one part to another.
	Try(s Sums, nodes []int32, from, to int32, prices *Prices) Change

	// Miss returns how far a part lies outside its limits, or for part 0 how far the whole
	// does, as a comparable amount of the main weight. That of the whole must not fall
	// when a part that had no nodes is given some that had no part.
	Miss(s Sums, part int32) int64
	// Report puts its figure, if it has one, in a score, and adds to the score's Pull.
	Report(s Sums, into *Score)
	// Global reports whether it limits the whole, so that parts cannot be changed independently.
	Global() bool
	// Alike reports whether two parts could swap their nodes with no effect.
	Alike(a, b int32) bool

	// Apart returns labels of which no coarse node may hold two, or nil.
	Apart() []int32
	// Contract returns it for n coarse nodes, given each node's: from 1, or 0 if it is blocked.
	Contract(coarse []int32, n int32) Criterion
	// Induce returns it for [Problem.Induced], in which the other nodes keep their labels.
	Induce(nodes, parts, labels []int32) Criterion
}

// Sums are all that a criterion needs to know of a partition, in a layout of its own.
type Sums []int64

// A Change is what a move would do to the criteria.
type Change struct {
	// Excess is exactly what it adds to the misses, and Penalty is the price of that.
	Excess  int64
	Penalty float64
	// Pull is what it adds to [Score.Pull].
	Pull float64
}

// Prices say what the annealer charges for missing limits, in units of the cut.
type Prices struct {
	// Missing a limit by some weight w costs w × (Linear + w × Square).
	Linear, Square float64
	// Factor multiplies that, by part. That of part 0 is for the whole.
	Factor []float64
}

// Charge returns what it costs for a part to go from missing a limit by one weight to missing it by another.
func (p *Prices) Charge(part int32, before, after float64) float64 {
	return float64(p.Factor[part] * float64((after-before)*(p.Linear+float64(p.Square*(after+before)))))
}

// WithCriteria returns the problem with other criteria. It scores a partition that was measured
// for p only if they have the same sums as the first of p's, and differ in their limits alone.
func (p *Problem) WithCriteria(criteria ...Criterion) *Problem {
	q := *p
	q.Criteria = criteria
	return &q
}

// Global reports whether there is a limit on the whole, and not only on each part.
func (p *Problem) Global() bool {
	return p.LimitsMoved() || slices.ContainsFunc(p.Criteria, Criterion.Global)
}

// Plain reports whether the parts' weights and pins are all that is limited.
func (p *Problem) Plain() bool { return p.Criteria == nil && !p.LimitsMoved() }

// AlikeInCriteria is [Criterion.Alike] for them all.
func (p *Problem) AlikeInCriteria(a, b int32) bool {
	return !slices.ContainsFunc(p.Criteria, func(c Criterion) bool { return !c.Alike(a, b) })
}
