package grid

import (
	"cmp"
	"math"
	"math/big"

	"github.com/gridlua/gridlua/algorithms/internal/dense"
)

// An Objective says which of two partitions is the better.
type Objective string

// The objectives, under the names that scripts use.
const (
	// MaxMin raises the lightest part.
	MaxMin Objective = "max_min"
	// MinMax lowers the heaviest part.
	MinMax Objective = "min_max"
	// MinCut shortens the borders.
	MinCut Objective = "cut"
	// MinMoved moves the least weight away from a start.
	MinMoved Objective = "moved"
	// MinDistance lowers the [Distance] from the nodes to their parts' centres.
	MinDistance Objective = "distance"
	// MinSplits splits groups of nodes the fewest times.
	MinSplits Objective = "splits"
	// MinLength shortens the borders of a grid, as [Partition.Length] measures them.
	MinLength Objective = "length"
)

// Terms record the question that a partition answers. Lists by part begin with
// part 1, and cells are given by their [Grid.Index]. The zero value stands for
// [MaxMin] with equal shares and no limits.
type Terms struct {
	Objective Objective
	// Bound is a value that no partition on these terms improves on. It is at the
	// scale of the weights, or for [MinCut] that of the costs. If it is nil, the
	// partition keeps the bound that it has.
	Bound *big.Rat
	// Shares are the parts' targets, on any scale; nil if they are equal.
	Shares []int64
	// Min and Max are each part's limits, at the scale of the weights; nil if there are none.
	Min, Max []int64
	// Pins lists the cells or nodes that each part must hold.
	Pins [][]int
	// Start holds the labels that the search began from, or nil.
	Start []int32
	// Bridges are the pairs of cells or nodes that count as joined, at no cost.
	Bridges [][2]int

	// Also holds further weights, which have limits of their own.
	Also []Weighting
	// Count says how the number of parts was chosen, if it was, and PartsBound is then [Partition.PartsBound].
	Count      Count
	PartsBound int
	// Groups is nil if there are none. MaxSplits, if set, limits [Partition.Splits].
	Groups    *Grouping
	MaxSplits *int
	// Distance is nil unless the objective is [MinDistance]. Fixed centres are among the Pins too.
	Distance *Distance
	// MaxMoved, if set, is the most weight that may leave its part in the Start.
	MaxMoved *int64
	// Locked lists the parts that must be exactly as in the Start.
	Locked []int
	// Relaxed says that the partition misses some limit, and is only the nearest that was found.
	Relaxed bool
}

// WithTerms returns the same partition as the answer to another question. It keeps
// the slices and takes the caller's word for them; [Partition.Verify] checks them.
func (p *Partition) WithTerms(t Terms) *Partition {
	q := *p
	q.terms, q.moved = t, dense.Changed(t.Start, p.labels, p.nodes().weights)
	q.splits = t.Groups.splits(p.labels)
	return &q
}

func (p *Partition) nodes() *Grid { return p.Map().asGrid() }

// Terms returns the question that the partition answers. Do not change what they refer to.
func (p *Partition) Terms() Terms { return p.terms }

// Objective returns what was optimised.
func (p *Partition) Objective() Objective { return cmp.Or(p.terms.Objective, MaxMin) }

// Moved returns the weight that is in another part than at the start, and
// whether there was a start. What the start left unassigned does not count.
func (p *Partition) Moved() (weight int64, ok bool) { return p.moved, p.terms.Start != nil }

// Value returns the partition's figure for its objective, in the user's units.
// With unequal targets, [MaxMin] and [MinMax] divide each weight by its share,
// the shares scaled to a mean of 1.
func (p *Partition) Value() float64 {
	value, _ := p.ExactValue()
	return nearest(value)
}

// ValueBound returns a value that no partition improves on, in the user's units:
// an upper bound for [MaxMin], and a lower one for the other objectives.
func (p *Partition) ValueBound() float64 {
	_, bound := p.ExactValue()
	return nearest(bound)
}

// ExactValue returns [Partition.Value] and [Partition.ValueBound] unrounded.
func (p *Partition) ExactValue() (value, bound *big.Rat) {
	unit := new(big.Rat).SetInt(p.ValueScale().Denominator())
	return new(big.Rat).Quo(p.scaledValue(), unit), new(big.Rat).Quo(p.scaledBound(), unit)
}

// ValueScale returns the scale of the objective's figure, which [Partition.Bound] is at.
func (p *Partition) ValueScale() Scale {
	switch p.Objective() {
	case MinCut:
		return p.CutScale()
	case MinSplits:
		return 0
	case MinLength:
		return LengthScale
	}
	return p.Scale()
}

// Bound returns [Partition.ValueBound] at the scale of the weights, or for
// [MinCut] that of the costs. By default it is a balance that no partition into as
// many parts exceeds. Unequal targets can make it a fraction, which is rounded outwards.
func (p *Partition) Bound() int64 {
	if p.terms.Bound == nil {
		return p.bound
	}
	whole := new(big.Int).Quo(p.terms.Bound.Num(), p.terms.Bound.Denom())
	switch {
	case !whole.IsInt64():
		return math.MaxInt64
	case p.Objective() == MaxMin && !p.terms.Bound.IsInt():
		return whole.Int64() + 1
	}
	return whole.Int64()
}

// Optimal reports whether the value meets the bound, which proves it the best.
func (p *Partition) Optimal() bool { return p.Valid() && p.scaledValue().Cmp(p.scaledBound()) == 0 }

// Ratio returns the larger of the value and the bound over the smaller: 1 when
// they are equal, and +Inf when only one is zero.
func (p *Partition) Ratio() float64 {
	small, large := p.scaledValue(), p.scaledBound()
	if p.Objective() != MaxMin {
		small, large = large, small
	}
	switch {
	case small.Cmp(large) == 0:
		return 1
	case small.Sign() == 0:
		return math.Inf(1)
	}
	return nearest(new(big.Rat).Quo(large, small))
}

// Targets returns the weight that is due to each part, in the user's units.
func (p *Partition) Targets() []float64 {
	targets, sum := make([]float64, p.Parts()), float64(p.shareSum())
	for i := range targets {
		targets[i] = p.Scale().Float(p.nodes().total) * float64(p.share(i)) / sum
	}
	return targets
}

// Deviations returns the fraction by which each part misses its target: negative
// for a part that is too light.
func (p *Partition) Deviations() []float64 { return p.deviationsOf(p.weights, p.nodes().total) }

// deviationsOf is [Partition.Deviations] for the parts' sums of any weight, given its total.
func (p *Partition) deviationsOf(weights []int64, whole int64) []float64 {
	deviations, total, sum := make([]float64, p.Parts()), big.NewInt(whole), big.NewInt(p.shareSum())
	if total.Sign() == 0 {
		return deviations
	}
	var due, miss big.Int
	for i, w := range weights {
		due.Mul(big.NewInt(p.share(i)), total)
		miss.Sub(miss.Mul(big.NewInt(w), sum), &due)
		deviations[i] = nearest(new(big.Rat).SetFrac(&miss, &due))
	}
	return deviations
}

// Deviation returns the largest fraction by which a part misses its target.
func (p *Partition) Deviation() float64 { return largestMagnitude(p.Deviations()) }

func largestMagnitude(list []float64) (largest float64) {
	for _, d := range list {
		largest = max(largest, math.Abs(d))
	}
	return largest
}

func (p *Partition) share(i int) int64 {
	if p.terms.Shares == nil {
		return 1
	}
	return p.terms.Shares[i]
}

func (p *Partition) shareSum() (sum int64) {
	for i := range p.weights {
		sum += p.share(i)
	}
	return sum
}

func (p *Partition) scaledBound() *big.Rat {
	if p.terms.Bound == nil {
		return big.NewRat(p.bound, 1)
	}
	return p.terms.Bound
}

func (p *Partition) scaledValue() *big.Rat {
	better := -1 // how the part that sets the value compares with the others
	switch p.Objective() {
	case MinCut:
		return big.NewRat(int64(p.cut), 1)
	case MinMoved:
		return big.NewRat(p.moved, 1)
	case MinLength:
		length, _ := p.Length()
		return big.NewRat(length, 1)
	case MinDistance:
		return p.terms.Distance.total(p.terms.Distance.Sums)
	case MinSplits:
		return big.NewRat(int64(p.splits), 1)
	case MinMax:
		better = 1
	}
	worst := 0
	for i, w := range p.weights {
		order := cmp.Compare(w, p.weights[worst])
		if p.share(i) != p.share(worst) {
			order = big.NewRat(w, p.share(i)).Cmp(big.NewRat(p.weights[worst], p.share(worst)))
		}
		if order == better {
			worst = i
		}
	}
	value := big.NewRat(p.weights[worst], p.share(worst))
	return value.Mul(value, big.NewRat(p.shareSum(), int64(p.Parts())))
}

func nearest(r *big.Rat) float64 {
	f, _ := r.Float64()
	return f
}
